package android.os;

import java.util.HashMap;
import java.util.Map;

public final class Bundle {
	private final Map<String, String> texts = new HashMap<>();

	public void putString(String name, String text) {
		texts.put(name, text);
	}

	public String getString(String name) {
		return texts.get(name);
	}
}
