package android.database;

public interface Cursor {
	int getColumnIndex(String name);

	boolean moveToFirst();

	String getString(int column);

	void close();
}
