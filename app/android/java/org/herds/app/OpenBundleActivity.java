package org.herds.app;

import android.app.Activity;
import android.content.Intent;
import android.net.Uri;
import android.os.Bundle;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * OpenBundleActivity takes a file or a message from another app, and passes it to the app's own task.
 * MainActivity cannot take it directly: Android would make a second one in the sender's task, and Fyne has one window.
 */
public final class OpenBundleActivity extends Activity {
	@Override
	protected void onCreate(Bundle savedState) {
		super.onCreate(savedState);
		Uri file = fileIn(getIntent());
		if (file == null) {
			file = fileOfMessage(getIntent().getStringExtra(Intent.EXTRA_TEXT));
		}
		Intent open = Launcher.intent(this);
		open.addFlags(Intent.FLAG_ACTIVITY_CLEAR_TOP);
		if (file != null) {
			open.putExtra(MainActivity.SHARED_FILE, file.toString());
		}
		if (file == null || !startLending(open, file)) {
			startActivity(open);
		}
		finish();
	}

	private static Uri fileIn(Intent intent) {
		if (intent.getData() != null) {
			return intent.getData();
		}
		Object stream = intent.getParcelableExtra(Intent.EXTRA_STREAM);
		return stream instanceof Uri ? (Uri) stream : null;
	}

	/** Writes a shared message, such as an invitation, to a file, so that the app takes both in one way. */
	private Uri fileOfMessage(String message) {
		if (message == null) {
			return null;
		}
		File file = new File(getCacheDir(), "message");
		try {
			FileOutputStream out = new FileOutputStream(file);
			try {
				out.write(message.getBytes("UTF-8"));
			} finally {
				out.close();
			}
		} catch (IOException diskFull) {
			return null; // the app still opens, and the code can be pasted
		}
		return Uri.parse("file://" + file.getAbsolutePath());
	}

	/**
	 * Passes on our right to read the file, which ends with this activity. It fails if there is none to
	 * pass on, and the app then tries the file and says why it cannot be read.
	 */
	private boolean startLending(Intent open, Uri file) {
		if (!"content".equals(file.getScheme())) {
			return false;
		}
		Intent lending = new Intent(open);
		OtherApps.lend(lending, file);
		try {
			startActivity(lending);
			return true;
		} catch (SecurityException notGranted) {
			return false;
		}
	}
}
