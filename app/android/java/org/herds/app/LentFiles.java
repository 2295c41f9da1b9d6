package org.herds.app;

import android.content.ContentProvider;
import android.content.ContentValues;
import android.content.Context;
import android.database.Cursor;
import android.database.MatrixCursor;
import android.net.Uri;
import android.os.ParcelFileDescriptor;
import android.provider.OpenableColumns;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;

/**
 * LentFiles lets another app have one file at a time, which an intent has granted it. It reads from the
 * scratch folder and writes the camera's photo, so neither passes through the gallery or Downloads.
 *
 * <p>A scratch file's address is /TYPE/SUBTYPE/NAME, so that Go alone need know the types.
 */
public final class LentFiles extends ContentProvider {
	private static final String ROOT = "content://org.herds.app.files/";

	static File photo(Context context) {
		return new File(context.getFilesDir(), "camera.jpg");
	}

	static Uri photoAddress() {
		return Uri.parse(ROOT + "camera.jpg");
	}

	private static File scratch(Context context) {
		return new File(Phone.dataFolder(context), "scratch");
	}

	static Uri addressOf(Context context, File file, String type) throws IOException {
		if (!isScratch(context, file)) {
			throw new FileNotFoundException("only a file in the scratch folder can be lent");
		}
		return Uri.parse(ROOT + type + "/" + Uri.encode(file.getName()));
	}

	private static boolean isScratch(Context context, File file) {
		try {
			return scratch(context).getCanonicalFile().equals(file.getCanonicalFile().getParentFile());
		} catch (IOException unreadable) {
			return false;
		}
	}

	/** Gives null for an address that is not one of ours. */
	private File fileAt(Uri address) {
		if (address.equals(photoAddress())) {
			return photo(getContext());
		}
		List<String> path = address.getPathSegments();
		if (path.size() != 3) {
			return null;
		}
		File file = new File(scratch(getContext()), path.get(2));
		return isScratch(getContext(), file) ? file : null;
	}

	@Override
	public boolean onCreate() {
		return true;
	}

	@Override
	public ParcelFileDescriptor openFile(Uri address, String mode) throws FileNotFoundException {
		File file = fileAt(address);
		if (file == null || !mode.equals("r") && !address.equals(photoAddress())) {
			throw new FileNotFoundException(address.toString());
		}
		return ParcelFileDescriptor.open(file, ParcelFileDescriptor.parseMode(mode));
	}

	@Override
	public String getType(Uri address) {
		List<String> path = address.getPathSegments();
		return path.size() == 3 ? path.get(0) + "/" + path.get(1) : "image/jpeg";
	}

	@Override
	public Cursor query(Uri address, String[] wanted, String selection, String[] arguments, String order) {
		File file = fileAt(address);
		if (file == null) {
			return null;
		}
		String[] columns = wanted != null ? wanted : new String[] {OpenableColumns.DISPLAY_NAME, OpenableColumns.SIZE};
		Object[] row = new Object[columns.length];
		for (int i = 0; i < columns.length; i++) {
			if (columns[i].equals(OpenableColumns.DISPLAY_NAME)) {
				row[i] = file.getName();
			} else if (columns[i].equals(OpenableColumns.SIZE)) {
				row[i] = file.length();
			}
		}
		MatrixCursor cursor = new MatrixCursor(columns);
		cursor.addRow(row);
		return cursor;
	}

	// Some camera apps call these on their output, and stop if they throw.

	@Override
	public Uri insert(Uri address, ContentValues values) {
		return null;
	}

	@Override
	public int update(Uri address, ContentValues values, String selection, String[] arguments) {
		return 0;
	}

	@Override
	public int delete(Uri address, String selection, String[] arguments) {
		return 0;
	}
}
