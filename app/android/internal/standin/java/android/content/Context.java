package android.content;

import android.app.NotificationManager;
import android.app.job.JobScheduler;
import android.content.pm.PackageManager;
import android.content.res.Resources;
import android.location.LocationManager;
import android.net.ConnectivityManager;
import android.view.inputmethod.InputMethodManager;
import java.io.File;
import standin.Installed;
import standin.Storage;

public class Context {
	private static final Context APPLICATION = new ContextWrapper();

	public Context getApplicationContext() {
		return APPLICATION;
	}

	private static File folder(String name) {
		File folder = Storage.ROOT.resolve(name).toFile();
		folder.mkdirs();
		return folder;
	}

	public File getFilesDir() {
		return folder("files");
	}

	public File getCacheDir() {
		return folder("cache");
	}

	public int checkSelfPermission(String permission) {
		return Installed.holds(permission) ? 0 : -1;
	}

	public PackageManager getPackageManager() {
		return new PackageManager();
	}

	public Resources getResources() {
		return new Resources();
	}

	public ContentResolver getContentResolver() {
		return new ContentResolver();
	}

	public Object getSystemService(String name) {
		return switch (name) {
			case "clipboard" -> new ClipboardManager();
			case "connectivity" -> new ConnectivityManager();
			case "input_method" -> new InputMethodManager();
			case "jobscheduler" -> new JobScheduler();
			case "location" -> new LocationManager();
			case "notification" -> new NotificationManager();
			default -> null;
		};
	}
}
