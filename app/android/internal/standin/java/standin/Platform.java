package standin;

import android.app.Activity;

/** Platform is the native side of the stand-in, in libandroid.c. */
public final class Platform {
	static {
		System.loadLibrary("android");
	}

	private Platform() {}

	public static native void create(Activity activity);

	public static native void resume();

	public static native void attachInput();

	public static native void showSurface();

	public static native void destroySurface();

	public static native void destroy();

	/** Waits until the app has taken the touch, and reports whether it called it handled. */
	public static native boolean touch(int action, float x, float y);

	public static native String readScreen();

	/** Gives a descriptor, or -1. */
	public static native int open(String path, boolean write);

	public static native int duplicate(int descriptor);

	public static native void close(int descriptor);

	public static native boolean bindToWifi(int socket);
}
