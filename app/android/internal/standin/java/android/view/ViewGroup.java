package android.view;

public class ViewGroup extends View {
	public static class LayoutParams {
		public LayoutParams(int width, int height) {}
	}
}
