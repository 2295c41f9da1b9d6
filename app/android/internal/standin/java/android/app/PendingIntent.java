package android.app;

import android.content.Context;
import android.content.Intent;

public final class PendingIntent {
	private static final int FLAG_IMMUTABLE = 1 << 26;
	private static final int FLAG_MUTABLE = 1 << 25;

	final Intent intent;

	private PendingIntent(Intent intent) {
		this.intent = intent;
	}

	/** Android demands a flag of apps that target version 12, as ours one day will. */
	public static PendingIntent getActivity(Context context, int request, Intent intent, int flags) {
		if ((flags & (FLAG_IMMUTABLE | FLAG_MUTABLE)) == 0) {
			throw new IllegalArgumentException("a PendingIntent needs FLAG_IMMUTABLE or FLAG_MUTABLE");
		}
		return new PendingIntent(intent);
	}
}
