package org.herds.app;

import android.content.Context;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;

/** Crashes keeps Java's crashes beside Go's, for the diagnosis that More shares. */
final class Crashes {
	private static final int MOST_CAUSES = 5;

	private static boolean keeping;

	private Crashes() {}

	/** Notes any crash of this process, and then lets Android handle it as before. */
	static synchronized void keep(Context component) {
		if (keeping) {
			return;
		}
		keeping = true;
		final Context context = component.getApplicationContext();
		final Thread.UncaughtExceptionHandler android = Thread.getDefaultUncaughtExceptionHandler();
		Thread.setDefaultUncaughtExceptionHandler(new Thread.UncaughtExceptionHandler() {
			@Override
			public void uncaughtException(Thread thread, Throwable crash) {
				note(context, crash);
				android.uncaughtException(thread, crash);
			}
		});
	}

	/** Leaves out the exceptions' messages, which may quote a name or a position. */
	static void note(Context context, Throwable crash) {
		File folder = new File(Phone.dataFolder(context), "diagnosis");
		folder.mkdirs();
		try {
			PrintWriter out = new PrintWriter(new File(folder, "crash-" + System.currentTimeMillis() + ".txt"), "UTF-8");
			Throwable cause = crash;
			for (int i = 0; cause != null && i < MOST_CAUSES; i++) {
				out.println("java: " + cause.getClass().getName());
				for (StackTraceElement call : cause.getStackTrace()) {
					out.println("\tat " + call.getClassName() + "." + call.getMethodName() + " line " + call.getLineNumber());
				}
				cause = cause.getCause();
			}
			out.close();
		} catch (IOException full) {
			// There is nowhere left to say so.
		}
	}
}
