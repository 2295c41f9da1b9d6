package android.app;

import android.content.Context;
import android.os.Build;

public class Notification {
	int icon;
	String channel;
	String text;
	PendingIntent onTap;

	public abstract static class Style {}

	public static class BigTextStyle extends Style {
		public BigTextStyle bigText(CharSequence text) {
			return this;
		}
	}

	public static class Builder {
		private final Notification made = new Notification();

		public Builder(Context context) {}

		public Builder setChannelId(String channel) {
			Build.requireVersion(26);
			made.channel = channel;
			return this;
		}

		public Builder setSmallIcon(int icon) {
			made.icon = icon;
			return this;
		}

		public Builder setContentTitle(CharSequence title) {
			return this;
		}

		public Builder setContentText(CharSequence text) {
			made.text = text.toString();
			return this;
		}

		public Builder setStyle(Style style) {
			return this;
		}

		public Builder setAutoCancel(boolean cancels) {
			return this;
		}

		public Builder setContentIntent(PendingIntent onTap) {
			made.onTap = onTap;
			return this;
		}

		public Notification build() {
			return made;
		}
	}
}
