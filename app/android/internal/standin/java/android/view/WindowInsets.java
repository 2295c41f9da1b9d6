package android.view;

import android.view.inputmethod.InputMethodManager;

/** The surface keeps its size under the status bar and the keyboard, and only these tell of them. */
public final class WindowInsets {
	public int getSystemWindowInsetTop() {
		return 24;
	}

	public int getSystemWindowInsetBottom() {
		return InputMethodManager.isUp() ? 280 : 0;
	}

	public int getSystemWindowInsetLeft() {
		return 0;
	}

	public int getSystemWindowInsetRight() {
		return 0;
	}
}
