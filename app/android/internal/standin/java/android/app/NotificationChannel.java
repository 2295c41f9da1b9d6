package android.app;

import android.os.Build;

public final class NotificationChannel {
	final String id;

	public NotificationChannel(String id, CharSequence name, int importance) {
		Build.requireVersion(26);
		this.id = id;
	}
}
