package org.herds.app;

import android.content.Context;
import android.database.Cursor;
import android.net.Uri;
import android.os.ParcelFileDescriptor;
import android.provider.OpenableColumns;
import java.io.FileNotFoundException;

/** Documents opens files that other apps hold. */
final class Documents {
	private Documents() {}

	/** Gives the name that the user knows the file by, or else the end of its address. */
	static String name(Context context, String address) {
		Uri uri = Uri.parse(address);
		Cursor row = context.getContentResolver().query(uri, new String[] {OpenableColumns.DISPLAY_NAME}, null, null, null);
		if (row == null) {
			return uri.getLastPathSegment();
		}
		try {
			int column = row.getColumnIndex(OpenableColumns.DISPLAY_NAME);
			return column >= 0 && row.moveToFirst() ? row.getString(column) : uri.getLastPathSegment();
		} finally {
			row.close();
		}
	}

	/** Gives a descriptor, which the caller must close. */
	static int open(Context context, String address, String mode) throws FileNotFoundException {
		ParcelFileDescriptor file = context.getContentResolver().openFileDescriptor(Uri.parse(address), mode);
		if (file == null) {
			throw new FileNotFoundException("the app that holds the file has stopped");
		}
		return file.detachFd();
	}
}
