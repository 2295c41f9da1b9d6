package android.view;

import android.os.IBinder;
import android.os.Looper;
import java.util.ArrayList;
import java.util.List;

public class View {
	public interface OnLayoutChangeListener {
		void onLayoutChange(View view, int left, int top, int right, int bottom, int oldLeft, int oldTop, int oldRight, int oldBottom);
	}

	private static View focused;

	private final List<OnLayoutChangeListener> listeners = new ArrayList<>();
	private boolean attached;
	private int visibility;

	// The stand-in calls these.

	public void attach() {
		attached = true;
		checkThread();
	}

	public void layOut() {
		listeners.forEach(listener -> listener.onLayoutChange(this, 0, 0, 0, 0, 0, 0, 0, 0));
	}

	protected void checkThread() {
		if (attached && !Looper.isMainThread()) {
			throw new IllegalStateException("CalledFromWrongThreadException");
		}
	}

	public boolean isFocused() {
		return focused == this && visibility == 0;
	}

	public final boolean requestFocus() {
		checkThread();
		if (attached && visibility == 0) {
			focused = this;
		}
		return isFocused();
	}

	public int getVisibility() {
		return visibility;
	}

	public void setVisibility(int visibility) {
		checkThread();
		this.visibility = visibility;
	}

	public void setLayoutParams(ViewGroup.LayoutParams layout) {}

	public View getRootView() {
		return this;
	}

	public IBinder getWindowToken() {
		return attached ? new IBinder() {} : null;
	}

	public WindowInsets getRootWindowInsets() {
		return new WindowInsets();
	}

	public void addOnLayoutChangeListener(OnLayoutChangeListener listener) {
		listeners.add(listener);
	}
}
