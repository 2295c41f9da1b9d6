package android.database;

import java.util.List;
import java.util.Objects;

/** This one holds a single row. */
public class MatrixCursor implements Cursor {
	private final List<String> columns;
	private Object[] row;
	private boolean onRow;

	public MatrixCursor(String[] columns) {
		this.columns = List.of(columns);
	}

	public void addRow(Object[] values) {
		if (values.length != columns.size()) {
			throw new IllegalArgumentException("the row does not fit the columns");
		}
		row = values;
	}

	@Override
	public int getColumnIndex(String name) {
		return columns.indexOf(name);
	}

	@Override
	public boolean moveToFirst() {
		onRow = row != null;
		return onRow;
	}

	@Override
	public String getString(int column) {
		if (!onRow) {
			throw new IndexOutOfBoundsException("the cursor is before its first row");
		}
		return Objects.toString(row[column], null);
	}

	@Override
	public void close() {}
}
