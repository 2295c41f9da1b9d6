package android.content.res;

import android.os.Build;
import android.os.LocaleList;
import java.util.Locale;

public final class Configuration {
	public int uiMode;
	public Locale locale = Locale.getDefault();

	public LocaleList getLocales() {
		Build.requireVersion(24);
		return new LocaleList();
	}
}
