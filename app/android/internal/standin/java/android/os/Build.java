package android.os;

import standin.Storage;

public class Build {
	public static final String MANUFACTURER = "Stand-in";
	public static final String MODEL = "JVM";

	public static class VERSION {
		public static final int SDK_INT = Integer.parseInt(Storage.setting("api"));
		public static final String RELEASE = "stand-in";
	}

	/** The stand-in calls this from what older versions of Android do not have. */
	public static void requireVersion(int api) {
		if (VERSION.SDK_INT < api) {
			throw new NoSuchMethodError("that needs API " + api);
		}
	}
}
