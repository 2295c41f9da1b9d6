package android.net;

import java.util.List;

public final class LinkProperties {
	private final List<RouteInfo> routes;

	LinkProperties(List<RouteInfo> routes) {
		this.routes = routes;
	}

	public List<RouteInfo> getRoutes() {
		return routes;
	}
}
