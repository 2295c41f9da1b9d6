package android.app;

import android.os.Bundle;
import standin.Platform;

public class NativeActivity extends Activity {
	@Override
	protected void onCreate(Bundle savedState) {
		Platform.create(this);
		super.onCreate(savedState);
	}

	@Override
	protected void onResume() {
		super.onResume();
		Platform.resume();
	}
}
