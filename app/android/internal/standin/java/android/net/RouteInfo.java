package android.net;

import java.net.InetAddress;

public final class RouteInfo {
	private final boolean isDefault;

	RouteInfo(boolean isDefault) {
		this.isDefault = isDefault;
	}

	public boolean isDefaultRoute() {
		return isDefault;
	}

	public boolean matches(InetAddress host) {
		return isDefault || host.isLoopbackAddress();
	}
}
