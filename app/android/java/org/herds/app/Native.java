package org.herds.app;

import android.content.Context;

/** Native is all that Java calls in Go. {@link Phone} is the other direction. */
final class Native {
	private static boolean loaded;

	private Native() {}

	/** Starts Go's runtime in this process, once. It opens no window. */
	static synchronized void load(Context context) {
		if (!loaded) {
			System.loadLibrary("herds");
			attach(new Phone(context.getApplicationContext()));
			loaded = true;
		}
	}

	private static native void attach(Phone phone);

	/** The app is in front again, after another app, a dialog of the system's or a dark screen. */
	static native void shown();

	static native void hidden();

	static native void back();

	/** The keyboard has erased some code points before the cursor, and then typed a text. */
	static native void typed(int erased, String text);

	/** The file picker has closed. The address is empty if the user chose nothing. */
	static native void picked(String address);

	/** Another app has handed us a file. */
	static native void shared(String address);

	/** Syncs until it is done or stopped, and reports whether to try again soon. */
	static native boolean sync(int run);

	/** Ends the sync with this number, even if it has not begun. */
	static native void stopSync(int run);
}
