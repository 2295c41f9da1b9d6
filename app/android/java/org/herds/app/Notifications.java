package org.herds.app;

import android.app.Notification;
import android.app.NotificationManager;
import android.app.PendingIntent;
import android.content.Context;
import android.os.Build;

/** Notifications shows one notification for each subject. A tap on any of them opens the app. */
final class Notifications {
	private static final String CHANNEL = "rosters";
	private static final int ID = 1;

	// Channels came with Android 8, and we compile against Android 6, so they are reached by reflection.
	private static final int ANDROID_8 = 26;
	private static final int IMPORTANCE_DEFAULT = 3;

	private Notifications() {}

	private static NotificationManager manager(Context context) {
		return (NotificationManager) context.getSystemService(Context.NOTIFICATION_SERVICE);
	}

	/** Makes the channel while the app is in front, which is when Android 13 asks the user to allow it. */
	static void prepare(Context context) {
		try {
			makeChannel(context);
		} catch (ReflectiveOperationException failure) {
			Crashes.note(context, failure); // the app works without notifications
		}
	}

	private static void makeChannel(Context context) throws ReflectiveOperationException {
		if (Build.VERSION.SDK_INT >= ANDROID_8) {
			Class<?> type = Class.forName("android.app.NotificationChannel");
			Object channel = type.getConstructor(String.class, CharSequence.class, int.class).newInstance(CHANNEL, "HERDS", IMPORTANCE_DEFAULT);
			NotificationManager.class.getMethod("createNotificationChannel", type).invoke(manager(context), channel);
		}
	}

	static void show(Context context, String subject, String title, String text) throws ReflectiveOperationException {
		makeChannel(context);
		Notification.Builder builder = new Notification.Builder(context);
		if (Build.VERSION.SDK_INT >= ANDROID_8) {
			Notification.Builder.class.getMethod("setChannelId", String.class).invoke(builder, CHANNEL);
		}
		builder.setSmallIcon(R.drawable.notification);
		builder.setContentTitle(title);
		builder.setContentText(text);
		builder.setStyle(new Notification.BigTextStyle().bigText(text));
		builder.setAutoCancel(true);
		builder.setContentIntent(PendingIntent.getActivity(context, 0, Launcher.intent(context), PendingIntent.FLAG_IMMUTABLE));
		manager(context).notify(subject, ID, builder.build());
	}
}
