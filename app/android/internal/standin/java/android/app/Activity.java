package android.app;

import android.content.ContextWrapper;
import android.content.Intent;
import android.os.Bundle;
import android.os.Looper;
import android.view.MotionEvent;
import android.view.View;
import android.view.ViewGroup;
import android.view.Window;
import java.util.List;
import java.util.stream.Stream;
import standin.Grants;
import standin.Installed;
import standin.OtherApp;
import standin.Task;

public class Activity extends ContextWrapper {
	private final Window window = new Window();
	private Intent intent;
	private boolean calledSuper;
	private boolean finishing;

	// The stand-in calls these. Android refuses an override that does not call its super.

	public final void create(Intent first, Bundle savedState) {
		intent = first;
		Grants.take(this, first);
		expectSuper(() -> onCreate(savedState));
	}

	public final void resume() {
		expectSuper(this::onResume);
	}

	public final void stop() {
		expectSuper(this::onStop);
	}

	public final void deliver(Intent later) {
		Grants.take(this, later);
		onNewIntent(later);
	}

	public final void deliverResult(int request, int result, Intent answer) {
		onActivityResult(request, result, answer);
	}

	private void expectSuper(Runnable step) {
		calledSuper = false;
		step.run();
		if (!calledSuper) {
			throw new IllegalStateException("SuperNotCalledException");
		}
	}

	protected void onCreate(Bundle savedState) {
		calledSuper = true;
	}

	protected void onResume() {
		calledSuper = true;
	}

	protected void onStop() {
		calledSuper = true;
	}

	protected void onNewIntent(Intent later) {}

	protected void onActivityResult(int request, int result, Intent answer) {}

	public void onBackPressed() {}

	public boolean dispatchTouchEvent(MotionEvent event) {
		return false;
	}

	public Intent getIntent() {
		return intent;
	}

	public Window getWindow() {
		return window;
	}

	public View findViewById(int id) {
		return window.getDecorView();
	}

	public void addContentView(View view, ViewGroup.LayoutParams layout) {
		view.attach();
	}

	public final void runOnUiThread(Runnable work) {
		if (Looper.isMainThread()) {
			work.run();
		} else {
			Looper.post(work, 0);
		}
	}

	public void finish() {
		finishing = true;
	}

	public boolean isFinishing() {
		return finishing;
	}

	public boolean moveTaskToBack(boolean evenIfNotRoot) {
		Looper.post(Task::leave, 0);
		return true;
	}

	/** Android shows no dialog for a permission that the manifest lacks, or for the precise location alone. */
	public final void requestPermissions(String[] permissions, int request) {
		if (Stream.of(permissions).allMatch(Installed::declares) && List.of(permissions).contains("android.permission.ACCESS_COARSE_LOCATION")) {
			Looper.post(Task::askPermission, 0);
		}
	}

	public void startActivity(Intent next) {
		startActivityForResult(next, -1);
	}

	public void startActivityForResult(Intent next, int request) {
		if (next.getComponent() == null) {
			OtherApp.start(next, request);
			return;
		}
		next.lentFiles().forEach(Grants::fileAt); // only a right that is held can be passed on
		Looper.post(() -> Task.start(next), 0);
	}
}
