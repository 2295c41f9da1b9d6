package org.herds.app;

import android.content.Context;
import android.os.Build;
import java.io.File;
import java.io.IOException;
import java.util.Locale;

/**
 * Phone is all that Go calls in Java, by name and from any thread. An exception becomes a Go error.
 *
 * <p>No method may wait for the main thread, which Fyne blocks while it waits for Go to draw.
 */
final class Phone {
	private final Context context;
	private final Gps gps;

	Phone(Context context) {
		this.context = context;
		this.gps = new Gps(context);
	}

	/** The folder that holds the range. Go's own way to it, by FILESDIR, is set only for an activity. */
	static File dataFolder(Context context) {
		return new File(context.getFilesDir(), "herds");
	}

	String dataFolder() {
		return dataFolder(context).getPath();
	}

	String language() {
		return Locale.getDefault().toLanguageTag();
	}

	String describe() {
		return "Android " + Build.VERSION.RELEASE + " (API " + Build.VERSION.SDK_INT + "), " + Build.MANUFACTURER + " " + Build.MODEL;
	}

	int gpsState() {
		return gps.state();
	}

	void askForLocation() {
		MainActivity.current().requestPermissions(Gps.PERMISSIONS, MainActivity.ASK_FOR_LOCATION);
	}

	void startGps() {
		gps.start();
	}

	void stopGps() {
		gps.stop();
	}

	double[] lastFix() {
		return gps.lastFix();
	}

	void keepScreenOn(boolean on) {
		MainActivity.current().keepScreenOn(on);
	}

	String photoPath() {
		return LentFiles.photo(context).getPath();
	}

	void openCamera() {
		OtherApps.openCamera(MainActivity.current());
	}

	void pickFile() {
		OtherApps.pickFile(MainActivity.current());
	}

	void pickNewFile(String name, String type) {
		OtherApps.pickNewFile(MainActivity.current(), name, type);
	}

	void shareText(String text) {
		OtherApps.shareText(MainActivity.current(), text);
	}

	void shareFile(String path, String type) throws IOException {
		OtherApps.shareFile(MainActivity.current(), LentFiles.addressOf(context, new File(path), type), type);
	}

	void viewFile(String path, String type) throws IOException {
		OtherApps.viewFile(MainActivity.current(), LentFiles.addressOf(context, new File(path), type), type);
	}

	String documentName(String address) {
		return Documents.name(context, address);
	}

	int openDocument(String address, String mode) throws IOException {
		return Documents.open(context, address, mode);
	}

	void showNotification(String subject, String title, String text) throws ReflectiveOperationException {
		Notifications.show(context, subject, title, text);
	}

	void planSync(boolean hasServer, boolean onWifi, boolean withTeam, boolean unsent) {
		SyncSchedule.plan(context, hasServer, onWifi, withTeam, unsent);
	}

	void routeSocket(int descriptor, String address) throws IOException {
		Wifi.route(context, descriptor, address);
	}
}
