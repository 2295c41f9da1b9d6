package android.os;

import java.util.Locale;

public final class LocaleList {
	public Locale get(int index) {
		return Locale.getDefault();
	}

	public String toLanguageTags() {
		return Locale.getDefault().toLanguageTag();
	}
}
