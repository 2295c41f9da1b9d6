package android.net;

import java.util.List;
import standin.Installed;
import standin.Storage;

/** Mobile data is always the default network. The office's Wi-Fi, if the phone is on it, holds all of loopback. */
public class ConnectivityManager {
	public Network[] getAllNetworks() {
		Installed.require("ACCESS_NETWORK_STATE");
		Network mobile = new Network(false);
		return Storage.setting("network").equals("office") ? new Network[] {mobile, new Network(true)} : new Network[] {mobile};
	}

	public NetworkCapabilities getNetworkCapabilities(Network network) {
		return new NetworkCapabilities(network.isWifi);
	}

	public LinkProperties getLinkProperties(Network network) {
		return new LinkProperties(network.isWifi ? List.of(new RouteInfo(true), new RouteInfo(false)) : List.of(new RouteInfo(true)));
	}
}
