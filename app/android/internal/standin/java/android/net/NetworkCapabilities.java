package android.net;

public final class NetworkCapabilities {
	private final int transport;

	NetworkCapabilities(boolean isWifi) {
		transport = isWifi ? 1 : 0;
	}

	public boolean hasTransport(int wanted) {
		return wanted == transport;
	}
}
