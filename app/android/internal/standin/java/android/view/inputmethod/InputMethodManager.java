package android.view.inputmethod;

import android.os.IBinder;
import android.os.Looper;
import android.view.View;
import android.widget.TextView;
import java.util.Objects;
import standin.Task;

public final class InputMethodManager {
	/** The box that the keyboard types into, or null while it is down. */
	private static volatile TextView target;

	// The stand-in calls these.

	public static boolean isUp() {
		return target != null;
	}

	public static void dismiss() {
		if (isUp()) {
			target = null;
			Task.layOut();
		}
	}

	/** Puts a text in place of the last few code points, as a keyboard does when it corrects a word. */
	public static void replace(int erased, String text) {
		Objects.requireNonNull(target, "the keyboard is down").replaceEnd(erased, text);
	}

	public boolean showSoftInput(View view, int flags) {
		if (!view.isFocused()) {
			return false;
		}
		target = (TextView) view;
		Looper.post(Task::layOut, 0);
		return true;
	}

	public boolean hideSoftInputFromWindow(IBinder token, int flags) {
		if (token != null) {
			Looper.post(InputMethodManager::dismiss, 0);
		}
		return token != null;
	}
}
