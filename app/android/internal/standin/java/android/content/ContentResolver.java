package android.content;

import android.database.Cursor;
import android.database.MatrixCursor;
import android.net.Uri;
import android.os.ParcelFileDescriptor;
import java.io.FileNotFoundException;
import standin.Grants;

public class ContentResolver {
	public final ParcelFileDescriptor openFileDescriptor(Uri address, String mode) throws FileNotFoundException {
		if (address.getScheme().equals("file")) { // the app has no permission for shared storage
			throw new FileNotFoundException(address.getPath() + ": open failed: EACCES (Permission denied)");
		}
		return ParcelFileDescriptor.open(Grants.fileAt(address).toFile(), ParcelFileDescriptor.parseMode(mode));
	}

	public final Cursor query(Uri address, String[] columns, String selection, String[] arguments, String order) {
		MatrixCursor cursor = new MatrixCursor(new String[] {"_display_name"});
		cursor.addRow(new Object[] {Grants.fileAt(address).getFileName()});
		return cursor;
	}
}
