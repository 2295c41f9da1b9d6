package org.herds.app;

import android.content.Context;
import android.net.ConnectivityManager;
import android.net.LinkProperties;
import android.net.Network;
import android.net.NetworkCapabilities;
import android.net.RouteInfo;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** Wifi reaches an office's laptop. With mobile data on, Android routes past a Wi-Fi that has no internet. */
final class Wifi {
	private Wifi() {}

	private static ConnectivityManager manager(Context context) {
		return (ConnectivityManager) context.getSystemService(Context.CONNECTIVITY_SERVICE);
	}

	private static List<Network> networks(Context context) {
		List<Network> wifi = new ArrayList<>();
		for (Network network : manager(context).getAllNetworks()) {
			NetworkCapabilities kind = manager(context).getNetworkCapabilities(network);
			if (kind != null && kind.hasTransport(NetworkCapabilities.TRANSPORT_WIFI)) {
				wifi.add(network);
			}
		}
		return wifi;
	}

	static boolean isConnected(Context context) {
		return !networks(context).isEmpty();
	}

	/** Ties a socket to the Wi-Fi if the address, in digits, lies on it. Any other goes Android's own way. */
	static void route(Context context, int descriptor, String address) throws IOException {
		InetAddress host = InetAddress.getByName(address);
		for (Network network : networks(context)) {
			if (holds(manager(context).getLinkProperties(network), host)) {
				ParcelFileDescriptor socket = ParcelFileDescriptor.fromFd(descriptor);
				try {
					network.bindSocket(socket.getFileDescriptor());
				} finally {
					socket.close(); // it is a copy of the descriptor
				}
				return;
			}
		}
	}

	private static boolean holds(LinkProperties link, InetAddress host) {
		if (link == null) {
			return false;
		}
		for (RouteInfo route : link.getRoutes()) {
			if (!route.isDefaultRoute() && route.matches(host)) {
				return true;
			}
		}
		return false;
	}
}
