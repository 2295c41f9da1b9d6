package org.herds.app;

import android.content.Intent;
import android.os.Bundle;
import android.view.MotionEvent;
import android.view.WindowManager;
import org.golang.app.GoNativeActivity;

/**
 * MainActivity is Fyne's activity with our own keyboard, Back key and life cycle. Fyne hears only of
 * its surface, which a permission dialog leaves alone, as does a dark screen on some phones.
 */
public final class MainActivity extends GoNativeActivity {
	// Fyne has the request codes 1 and 2.
	static final int ASK_FOR_LOCATION = 10;
	static final int TAKE_PHOTO = 11;
	static final int PICK_FILE = 12;

	/** The extra in which {@link OpenBundleActivity} passes on a file's address. */
	static final String SHARED_FILE = "org.herds.app.SHARED_FILE";

	private static volatile MainActivity current;

	private Keyboard keyboard;

	/** The newest activity. Android may replace it at any time, so nothing may keep it. */
	static MainActivity current() {
		MainActivity activity = current;
		if (activity == null) {
			throw new IllegalStateException("the app has no window");
		}
		return activity;
	}

	// Fyne looks these two up by name in the activity's own class, so they take the place of its own.

	static void showKeyboard(int kind) {
		current().keyboard.show(kind);
	}

	static void hideKeyboard() {
		current().keyboard.hide();
	}

	@Override
	public void onCreate(Bundle savedState) {
		Crashes.keep(this);
		Native.load(this);
		keyboard = new Keyboard(this);
		current = this;
		super.onCreate(savedState);
		keyboard.addToWindow();
		Notifications.prepare(this);

		// Android hands the first intent back each time that it makes the activity anew.
		boolean isRepeat = savedState != null || (getIntent().getFlags() & Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY) != 0;
		if (!isRepeat) {
			takeSharedFile(getIntent());
		}
	}

	@Override
	protected void onNewIntent(Intent intent) {
		super.onNewIntent(intent);
		takeSharedFile(intent);
	}

	private static void takeSharedFile(Intent intent) {
		String address = intent.getStringExtra(SHARED_FILE);
		if (address != null) {
			Native.shared(address);
		}
	}

	@Override
	protected void onResume() {
		super.onResume();
		Native.shown();
	}

	@Override
	protected void onStop() {
		super.onStop();
		if (current == this) {
			Native.hidden();
		}
	}

	@Override
	protected void onActivityResult(int request, int result, Intent answer) {
		super.onActivityResult(request, result, answer);
		if (request == PICK_FILE) {
			boolean chosen = result == RESULT_OK && answer != null && answer.getData() != null;
			Native.picked(chosen ? answer.getData().toString() : "");
		}
	}

	/** A keyboard that is up takes Back for itself, so this one is always meant for the screen. */
	@Override
	public void onBackPressed() {
		Native.back();
	}

	/**
	 * Leaves the app without ending the activity. If it were opened again at once, Android would destroy
	 * the old activity after making the new one, and Fyne would stop drawing.
	 */
	@Override
	public void finishActivity() {
		moveTaskToBack(true);
	}

	/** Fyne has had the event already, and passes every one on as unhandled. */
	@Override
	public boolean dispatchTouchEvent(MotionEvent event) {
		int action = event.getActionMasked();
		keyboard.setFingerDown(action != MotionEvent.ACTION_UP && action != MotionEvent.ACTION_CANCEL);
		return true;
	}

	void keepScreenOn(final boolean on) {
		runOnUiThread(new Runnable() {
			@Override
			public void run() {
				int flag = WindowManager.LayoutParams.FLAG_KEEP_SCREEN_ON;
				getWindow().setFlags(on ? flag : 0, flag);
			}
		});
	}
}
