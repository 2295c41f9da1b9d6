package android.net;

import android.os.ParcelFileDescriptor;
import java.io.FileDescriptor;
import java.io.IOException;
import java.net.SocketException;
import standin.Platform;

public class Network {
	final boolean isWifi;

	Network(boolean isWifi) {
		this.isWifi = isWifi;
	}

	public void bindSocket(FileDescriptor socket) throws IOException {
		if (isWifi && !Platform.bindToWifi(ParcelFileDescriptor.numberOf(socket))) {
			throw new SocketException("Socket is connected");
		}
	}
}
