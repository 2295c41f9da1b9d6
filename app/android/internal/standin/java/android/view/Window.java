package android.view;

import android.os.Looper;

public class Window {
	private static final int KEEP_SCREEN_ON = 128;

	private final View decor = new View();
	private int flags;

	public boolean keepsScreenOn() {
		return (flags & KEEP_SCREEN_ON) != 0;
	}

	public View getDecorView() {
		return decor;
	}

	public void setFlags(int wanted, int mask) {
		if (!Looper.isMainThread()) {
			throw new IllegalStateException("CalledFromWrongThreadException");
		}
		flags = flags & ~mask | wanted & mask;
	}
}
