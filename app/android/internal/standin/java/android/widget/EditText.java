package android.widget;

import android.content.Context;
import android.text.Editable;
import java.util.Objects;

public class EditText extends TextView {
	public EditText(Context context) {}

	public Editable getText() {
		return new Text(text);
	}

	public void setSelection(int index) {
		Objects.checkIndex(index, text.length() + 1);
	}
}
