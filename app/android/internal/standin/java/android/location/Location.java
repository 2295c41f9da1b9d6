package android.location;

import android.os.SystemClock;
import java.util.stream.Stream;

public class Location {
	private final double[] numbers;
	private final long takenAt = SystemClock.elapsedRealtimeNanos();

	/** Takes the latitude, the longitude and the accuracy, with spaces between them. */
	Location(String sky) {
		numbers = Stream.of(sky.split(" ")).mapToDouble(Double::parseDouble).toArray();
	}

	public double getLatitude() {
		return numbers[0];
	}

	public double getLongitude() {
		return numbers[1];
	}

	public float getAccuracy() {
		return (float) numbers[2];
	}

	public long getElapsedRealtimeNanos() {
		return takenAt;
	}
}
