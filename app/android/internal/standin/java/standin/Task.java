package standin;

import android.app.Activity;
import android.content.ComponentName;
import android.content.Intent;
import android.location.LocationManager;
import android.os.Bundle;
import android.os.Looper;
import android.view.MotionEvent;
import android.view.inputmethod.InputMethodManager;
import java.util.Map;
import org.w3c.dom.Element;

/** Task takes the app's activities through their life, in Android's order. Only the main thread uses it. */
public final class Task {
	private static Activity main;
	private static boolean stopped = true;
	private static boolean hasSurface;
	private static boolean asksPermission;
	private static Runnable pendingResult = () -> {};

	private Task() {}

	private static Intent launcherIntent() {
		Element launcher = Installed.all("activity").stream()
			.filter(activity -> Installed.values(activity, "category", "name").contains("android.intent.category.LAUNCHER")).findFirst().orElseThrow();
		return new Intent("android.intent.action.MAIN").setComponent(new ComponentName(null, launcher.getAttribute("android:name")));
	}

	/** Opens the app from the home screen, or brings it back. */
	static void launch() {
		if (main == null) {
			create(launcherIntent(), null);
		} else {
			comeToFront();
		}
	}

	/** Starts one of the app's own activities. */
	public static void start(Intent intent) {
		Element declared = Installed.component("activity", intent.getComponent().getClassName());
		if (!declared.getAttribute("android:launchMode").equals("singleTop")) {
			Activity passing = Installed.make(declared, Activity.class);
			passing.create(intent, null);
			if (!passing.isFinishing()) {
				throw new IllegalStateException("an activity with no window did not finish");
			}
			Grants.end(passing);
		} else if (!intent.hasFlag(Intent.FLAG_ACTIVITY_NEW_TASK)) {
			throw new IllegalStateException("a second window would open, in another app's task");
		} else if (main == null) {
			create(intent, null);
		} else {
			main.deliver(intent);
			comeToFront();
		}
	}

	private static void create(Intent intent, Bundle savedState) {
		main = Installed.make(Installed.component("activity", intent.getComponent().getClassName()), Activity.class);
		main.create(intent, savedState);
		Platform.attachInput();
		comeToFront();
	}

	private static void comeToFront() {
		pendingResult.run();
		pendingResult = () -> {};
		stopped = false;
		main.resume();
		if (!hasSurface) {
			hasSurface = true;
			Platform.showSurface();
		}
		layOut();
	}

	/** Gives the app another's result, and makes its activity anew if it was killed meanwhile. */
	static void returnWith(int request, int result, Intent answer) {
		if (request >= 0) {
			pendingResult = () -> main.deliverResult(request, result, answer);
		}
		if (main == null) {
			create(launcherIntent(), new Bundle());
		} else {
			comeToFront();
		}
	}

	private static void stop() {
		InputMethodManager.dismiss();
		if (!stopped) {
			stopped = true;
			main.stop();
		}
	}

	/** Puts the app behind another. */
	public static void leave() {
		stop();
		if (hasSurface) {
			hasSurface = false;
			Platform.destroySurface();
		}
	}

	/** Some versions of Android keep the surface of an app whose screen goes dark. */
	static void timeOut() {
		if (!main.getWindow().keepsScreenOn()) {
			stop();
		}
	}

	static void recreate() {
		Intent first = main.getIntent();
		leave();
		Platform.destroy();
		create(first, new Bundle());
	}

	static void back() {
		if (InputMethodManager.isUp()) {
			InputMethodManager.dismiss(); // the app is not told
		} else {
			main.onBackPressed();
		}
	}

	/** The dialog covers only part of the app, whose surface therefore stays as it is. */
	public static void askPermission() {
		asksPermission = true;
	}

	static void answerPermission() {
		asksPermission = false;
		main.resume();
	}

	public static void layOut() {
		main.getWindow().getDecorView().layOut();
	}

	/** Native code has a touch first, and the activity gets it if that does not handle it. */
	static void touch(int action, float x, float y) {
		if (Looper.call(() -> stopped || asksPermission)) {
			throw new IllegalStateException("the app is not in front");
		}
		if (!Platform.touch(action, x, y)) {
			Looper.call(() -> main.dispatchTouchEvent(new MotionEvent(action)));
		}
	}

	static String state() {
		return Storage.encode(Map.of(
			"in-front", String.valueOf(!stopped),
			"asks-permission", String.valueOf(asksPermission),
			"keyboard", String.valueOf(InputMethodManager.isUp()),
			"gps", String.valueOf(LocationManager.isPowered()),
			"screen-kept-on", String.valueOf(main != null && main.getWindow().keepsScreenOn())));
	}
}
