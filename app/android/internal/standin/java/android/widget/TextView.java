package android.widget;

import android.text.Editable;
import android.text.TextWatcher;
import android.view.View;
import java.util.ArrayList;
import java.util.List;

public class TextView extends View {
	public interface OnEditorActionListener {}

	protected record Text(String content) implements Editable {
		@Override
		public int length() {
			return content.length();
		}

		@Override
		public char charAt(int index) {
			return content.charAt(index);
		}

		@Override
		public CharSequence subSequence(int start, int end) {
			return content.subSequence(start, end);
		}

		@Override
		public String toString() {
			return content;
		}
	}

	protected String text = "";
	private final List<TextWatcher> watchers = new ArrayList<>();

	/** The stand-in's keyboard calls this. */
	public void replaceEnd(int erased, String typed) {
		replaceFrom(text.offsetByCodePoints(text.length(), -erased), typed);
	}

	private void replaceFrom(int start, String typed) {
		checkThread();
		int gone = text.length() - start;
		watchers.forEach(watcher -> watcher.beforeTextChanged(text, start, gone, typed.length()));
		text = text.substring(0, start) + typed;
		watchers.forEach(watcher -> watcher.onTextChanged(text, start, gone, typed.length()));
		watchers.forEach(watcher -> watcher.afterTextChanged(new Text(text)));
	}

	public final void setText(CharSequence whole) {
		replaceFrom(0, whole.toString());
	}

	public void addTextChangedListener(TextWatcher watcher) {
		watchers.add(watcher);
	}

	public void setOnEditorActionListener(OnEditorActionListener listener) {}

	public void setImeOptions(int options) {}

	public void setInputType(int type) {
		checkThread();
	}
}
