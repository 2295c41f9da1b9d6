package android.view;

public final class MotionEvent {
	private final int action;

	public MotionEvent(int action) {
		this.action = action;
	}

	public int getActionMasked() {
		return action;
	}
}
