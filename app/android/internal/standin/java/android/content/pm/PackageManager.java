package android.content.pm;

import android.content.ComponentName;
import org.w3c.dom.Element;
import standin.Installed;

public class PackageManager {
	public ActivityInfo getActivityInfo(ComponentName activity, int flags) {
		ActivityInfo info = new ActivityInfo();
		for (Element entry : Installed.within(Installed.component("activity", activity.getClassName()), "meta-data")) {
			info.metaData.putString(entry.getAttribute("android:name"), entry.getAttribute("android:value"));
		}
		return info;
	}
}
