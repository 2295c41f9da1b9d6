package standin;

import android.content.Intent;
import android.net.Uri;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Grants are the app's rights to other apps' files. One that comes with an intent ends with its activity. */
public final class Grants {
	private record Grant(Object holder, Uri address) {}

	private static final Map<Uri, Path> FILES = new ConcurrentHashMap<>();
	private static final Set<Grant> GRANTS = ConcurrentHashMap.newKeySet();

	private Grants() {}

	static void host(Uri address, Path file) {
		FILES.put(address, file);
	}

	/** Gives a holder the files that an intent lends. */
	public static void take(Object holder, Intent intent) {
		intent.lentFiles().forEach(address -> GRANTS.add(new Grant(holder, address)));
	}

	static void end(Object holder) {
		GRANTS.removeIf(grant -> grant.holder() == holder);
	}

	public static Path fileAt(Uri address) {
		if (GRANTS.stream().noneMatch(grant -> grant.address().equals(address))) {
			throw new SecurityException("Permission Denial: " + address);
		}
		return FILES.get(address);
	}
}
