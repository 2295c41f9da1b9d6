package standin;

import android.content.ActivityNotFoundException;
import android.content.ClipData;
import android.content.ComponentName;
import android.content.ContentProvider;
import android.content.Intent;
import android.database.Cursor;
import android.net.Uri;
import android.os.Looper;
import android.os.ParcelFileDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.w3c.dom.Element;

/** OtherApp is the camera, the file picker, WhatsApp or a viewer. What it was asked outlasts a kill of our app. */
public final class OtherApp {
	private static final String ASKED = "other-app";
	private static final int RESULT_OK = -1;

	private OtherApp() {}

	public static void start(Intent outer, int request) {
		Intent intent = outer.target();
		if (Storage.setting("no-app-for").equals(outer.getAction())) {
			throw new ActivityNotFoundException(outer.getAction());
		}
		Uri file = intent.fileToUse();
		if (file != null && !file.getScheme().equals("content")) {
			throw new IllegalStateException("FileUriExposedException: " + file);
		}
		if (intent.getAction().endsWith("_DOCUMENT") && intent.getType() == null) {
			throw new ActivityNotFoundException("a picker needs a type");
		}
		Map<String, String> asked = new HashMap<>();
		asked.put("action", intent.getAction());
		asked.put("type", intent.getType());
		asked.put("text", intent.getStringExtra("android.intent.extra.TEXT"));
		asked.put("title", intent.getStringExtra("android.intent.extra.TITLE"));
		asked.put("request", String.valueOf(request));
		asked.put("file", Objects.toString(file, ""));
		asked.put("may-read", String.valueOf(file != null && intent.lentFiles().contains(file)));
		asked.put("may-write", String.valueOf(intent.hasFlag(Intent.FLAG_GRANT_WRITE_URI_PERMISSION)));
		Looper.post(() -> {
			Task.leave();
			Storage.write(ASKED, asked);
		}, 0);
	}

	private static ContentProvider providerOf(Uri file, String right) {
		Element declared = Installed.all("provider").stream()
			.filter(provider -> provider.getAttribute("android:authorities").equals(file.getAuthority())).findFirst().orElseThrow();
		Map<String, String> asked = Storage.read(ASKED);
		if (!declared.getAttribute("android:grantUriPermissions").equals("true") || !asked.get("may-read").equals("true") || !asked.get(right).equals("true")) {
			throw new SecurityException("Permission Denial: " + file);
		}
		ContentProvider provider = Installed.make(declared, ContentProvider.class);
		provider.onCreate();
		return provider;
	}

	static void takePhoto(Path picture) throws IOException {
		Uri output = Uri.parse(Storage.read(ASKED).get("file"));
		ParcelFileDescriptor file = providerOf(output, "may-write").openFile(output, "w");
		Files.write(file.path(), Files.readAllBytes(picture));
		file.close();
		Looper.call(() -> {
			finish(RESULT_OK, null);
			return null;
		});
	}

	/** Copies the file that was shared, and gives its name, size and type as a receiver would learn them. */
	static String readLentFile(Path copy) throws IOException {
		Uri address = Uri.parse(Storage.read(ASKED).get("file"));
		ContentProvider provider = providerOf(address, "may-read");
		ParcelFileDescriptor file = provider.openFile(address, "r");
		Files.write(copy, Files.readAllBytes(file.path()));
		file.close();
		Cursor row = provider.query(address, null, null, null, null);
		row.moveToFirst();
		return Storage.encode(Map.of("name", row.getString(row.getColumnIndex("_display_name")), "size", row.getString(row.getColumnIndex("_size")), "type", provider.getType(address)));
	}

	static void pick(Path file) {
		Uri address = Uri.parse("content://documents/" + System.nanoTime());
		Grants.host(address, file);
		Intent answer = new Intent("").setDataAndType(address, null).addFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION);
		Grants.take(OtherApp.class, answer);
		finish(RESULT_OK, answer);
	}

	static void finish(int result, Intent answer) {
		int request = Integer.parseInt(Storage.read(ASKED).get("request"));
		Storage.remove(ASKED);
		Task.returnWith(request, result, answer);
	}

	/** Views or sends a file, if one of the manifest's filters takes it. */
	static void openWithApp(String action, String address, String type, Path file) {
		Uri uri = Uri.parse(address);
		Grants.host(uri, file);
		Intent intent = new Intent(action).addFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION);
		if (action.endsWith(".SEND")) {
			intent.setType(type).putExtra("android.intent.extra.STREAM", uri).setClipData(ClipData.newRawUri("", uri));
		} else {
			intent.setDataAndType(uri, type);
		}
		Element taker = Installed.all("activity").stream()
			.filter(activity -> activity.getAttribute("android:exported").equals("true"))
			.filter(activity -> Installed.within(activity, "intent-filter").stream().anyMatch(filter -> takes(filter, intent)))
			.findFirst().orElseThrow(() -> new ActivityNotFoundException(address));
		intent.setComponent(new ComponentName(null, taker.getAttribute("android:name")));
		Looper.call(() -> {
			Task.start(intent);
			return null;
		});
	}

	private static boolean takes(Element filter, Intent intent) {
		List<String> types = Installed.values(filter, "data", "mimeType");
		List<String> schemes = Installed.values(filter, "data", "scheme");
		List<String> patterns = Installed.values(filter, "data", "pathPattern");
		Uri data = intent.getData();
		boolean takesData = schemes.isEmpty() || data != null && schemes.contains(data.getScheme())
			&& (patterns.isEmpty() || patterns.stream().anyMatch(pattern -> fits(pattern, data.getPath())));
		return takesData && (types.contains(intent.getType()) || types.contains("*/*"))
			&& Installed.values(filter, "action", "name").contains(intent.getAction())
			&& Installed.values(filter, "category", "name").contains("android.intent.category.DEFAULT");
	}

	/** Android's ".*" stops at the first dot that could follow it, and never goes back. */
	private static boolean fits(String pattern, String path) {
		return path.matches(pattern.replace(".*\\\\.", "[^.]*\\."));
	}
}
