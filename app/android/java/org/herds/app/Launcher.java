package org.herds.app;

import android.content.ComponentName;
import android.content.Context;
import android.content.Intent;

/** Launcher opens the app from outside its task. */
final class Launcher {
	private Launcher() {}

	/** Gives the intent that the home screen sends. With any other, Android may stack a second window. */
	static Intent intent(Context context) {
		Intent intent = new Intent(Intent.ACTION_MAIN);
		intent.addCategory(Intent.CATEGORY_LAUNCHER);
		intent.setComponent(new ComponentName(context, "org.herds.app.MainActivity"));
		intent.addFlags(Intent.FLAG_ACTIVITY_NEW_TASK | Intent.FLAG_ACTIVITY_SINGLE_TOP);
		return intent;
	}
}
