package android.view;

public class KeyCharacterMap {
	public static class UnavailableException extends RuntimeException {
		private static final long serialVersionUID = 1;
	}
}
