package org.herds.app;

import android.app.Activity;
import android.content.ClipData;
import android.content.Intent;
import android.net.Uri;
import android.provider.MediaStore;

/** OtherApps leaves for the camera, the file picker, the share sheet or a viewer. */
final class OtherApps {
	private OtherApps() {}

	/** This needs no camera permission, so long as the manifest names none. */
	static void openCamera(Activity activity) {
		Uri photo = LentFiles.photoAddress();
		Intent intent = new Intent(MediaStore.ACTION_IMAGE_CAPTURE);
		intent.putExtra(MediaStore.EXTRA_OUTPUT, photo);
		lend(intent, photo);
		intent.addFlags(Intent.FLAG_GRANT_WRITE_URI_PERMISSION);
		activity.startActivityForResult(intent, MainActivity.TAKE_PHOTO);
	}

	static void pickFile(Activity activity) {
		Intent intent = new Intent(Intent.ACTION_OPEN_DOCUMENT);
		intent.addCategory(Intent.CATEGORY_OPENABLE);
		intent.setType("*/*");
		activity.startActivityForResult(intent, MainActivity.PICK_FILE);
	}

	static void pickNewFile(Activity activity, String name, String type) {
		Intent intent = new Intent(Intent.ACTION_CREATE_DOCUMENT);
		intent.addCategory(Intent.CATEGORY_OPENABLE);
		intent.setType(type);
		intent.putExtra(Intent.EXTRA_TITLE, name);
		activity.startActivityForResult(intent, MainActivity.PICK_FILE);
	}

	static void shareText(Activity activity, String text) {
		Intent intent = new Intent(Intent.ACTION_SEND);
		intent.setType("text/plain");
		intent.putExtra(Intent.EXTRA_TEXT, text);
		activity.startActivity(Intent.createChooser(intent, null));
	}

	static void shareFile(Activity activity, Uri file, String type) {
		Intent intent = new Intent(Intent.ACTION_SEND);
		intent.setType(type);
		intent.putExtra(Intent.EXTRA_STREAM, file);
		lend(intent, file);
		activity.startActivity(Intent.createChooser(intent, null));
	}

	/** With no chooser, a phone that has no viewer throws, and Go offers to share the file. */
	static void viewFile(Activity activity, Uri file, String type) {
		Intent intent = new Intent(Intent.ACTION_VIEW);
		intent.setDataAndType(file, type);
		lend(intent, file);
		activity.startActivity(intent);
	}

	/** Lets the receiver read a file. The grant lasts as long as the receiving activity. */
	static void lend(Intent intent, Uri file) {
		intent.setClipData(ClipData.newRawUri("", file));
		intent.addFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION);
	}
}
