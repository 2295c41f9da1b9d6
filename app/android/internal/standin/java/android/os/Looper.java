package android.os;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** There is one looper, the main thread's. An exception there ends the process. */
public final class Looper {
	private static final String NAME = "main looper";
	private static final ScheduledExecutorService MAIN = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, NAME));

	public static Looper getMainLooper() {
		return new Looper();
	}

	// The stand-in calls these.

	public static boolean isMainThread() {
		return Thread.currentThread().getName().equals(NAME);
	}

	public static void post(Runnable work, long afterMillis) {
		MAIN.schedule(() -> {
			try {
				work.run();
			} catch (Throwable crash) {
				Thread.getDefaultUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), crash);
			}
		}, afterMillis, TimeUnit.MILLISECONDS);
	}

	/** Runs work on the main thread, and waits for its result. */
	public static <T> T call(Supplier<T> work) {
		CompletableFuture<T> result = new CompletableFuture<>();
		post(() -> result.complete(work.get()), 0);
		return result.join();
	}
}
