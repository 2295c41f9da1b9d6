package android.content;

import standin.Storage;

public class ClipboardManager {
	public CharSequence getText() {
		return Storage.setting("clipboard");
	}
}
