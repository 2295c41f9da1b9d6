package standin;

import android.app.job.JobParameters;
import android.app.job.JobService;
import android.os.Looper;
import java.util.concurrent.CompletableFuture;

/** Jobs runs one job at a time, when the test says that it is due. */
public final class Jobs {
	private static JobService service;
	private static JobParameters running;
	private static volatile CompletableFuture<String> end;

	private Jobs() {}

	static void start(int id) {
		end = new CompletableFuture<>();
		Looper.call(() -> {
			service = Installed.make(Installed.component("service", Storage.read("job-" + id).get("service")), JobService.class);
			running = new JobParameters(id);
			return service.onStartJob(running) || end.complete("declined");
		});
	}

	static void stop() {
		end.complete(service.onStopJob(running) ? "again" : "dropped");
	}

	public static void finished(JobParameters job, boolean again) {
		if (job == running) {
			end.complete(again ? "again" : "done");
		}
	}

	static String awaitEnd() {
		String outcome = end.join();
		String job = "job-" + running.getJobId();
		if (!outcome.equals("again") && "0".equals(Storage.read(job).get("period"))) {
			Storage.remove(job);
		}
		return outcome;
	}
}
