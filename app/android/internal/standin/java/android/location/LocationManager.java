package android.location;

import android.os.Looper;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import standin.Installed;
import standin.Storage;

/** The receiver gives a fix only while somebody listens, and only if the test has put a position in the sky. */
public class LocationManager {
	private static final Set<LocationListener> LISTENERS = ConcurrentHashMap.newKeySet();
	private static volatile Location last;

	public static boolean isPowered() {
		return !LISTENERS.isEmpty();
	}

	public boolean isProviderEnabled(String provider) {
		return provider.equals("gps") && Storage.setting("gps").equals("on");
	}

	public void requestLocationUpdates(String provider, long every, float metres, LocationListener listener, Looper looper) {
		Installed.require("ACCESS_FINE_LOCATION");
		if (!provider.equals("gps") || Storage.setting("gps").equals("absent")) {
			throw new IllegalArgumentException("provider doesn't exist: " + provider);
		}
		Objects.requireNonNull(looper, "the calling thread has no looper");
		LISTENERS.add(listener);
	}

	public void removeUpdates(LocationListener listener) {
		LISTENERS.remove(listener);
	}

	public Location getLastKnownLocation(String provider) {
		Installed.require("ACCESS_FINE_LOCATION");
		String sky = Storage.setting("sky");
		if (isPowered() && isProviderEnabled(provider) && !sky.isEmpty()) {
			last = new Location(sky);
		}
		return last;
	}
}
