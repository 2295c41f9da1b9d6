package android.app;

import android.os.Build;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import standin.Storage;

public class NotificationManager {
	private static final Set<String> CHANNELS = ConcurrentHashMap.newKeySet();

	public void createNotificationChannel(NotificationChannel channel) {
		CHANNELS.add(channel.id);
	}

	/** From Android 8 on, one that has no channel is dropped in silence. One replaces another with the same tag and ID. */
	public void notify(String tag, int id, Notification notification) {
		if (notification.icon == 0) {
			throw new IllegalArgumentException("Invalid notification (no valid small icon)");
		}
		if (Build.VERSION.SDK_INT < 26 || notification.channel != null && CHANNELS.contains(notification.channel)) {
			String opens = notification.onTap == null ? "" : notification.onTap.intent.getComponent().getClassName();
			Storage.write("notification", Map.of("text", notification.text, "opens", opens));
			Map<String, String> showing = new HashMap<>(Storage.read("shade"));
			showing.put(id + "-" + Objects.hashCode(tag), notification.text);
			Storage.write("shade", showing);
		}
	}
}
