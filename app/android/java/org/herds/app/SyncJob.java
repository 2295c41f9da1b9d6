package org.herds.app;

import android.app.job.JobParameters;
import android.app.job.JobService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** SyncJob runs Go's sync with no window, in a process of its own. Jobs that start together take turns. */
public final class SyncJob extends JobService {
	private static final Executor WORKER = Executors.newSingleThreadExecutor();
	private static final AtomicInteger RUNS = new AtomicInteger();

	/** The runs that Android has started and not stopped, by their job's ID. */
	private final ConcurrentMap<Integer, Run> running = new ConcurrentHashMap<>();

	@Override
	public boolean onStartJob(JobParameters job) {
		Crashes.keep(this);
		if (job.getJobId() == SyncSchedule.OFFICE && !Wifi.isConnected(this)) {
			return false;
		}
		Run run = new Run(job);
		running.put(job.getJobId(), run);
		WORKER.execute(run);
		return true;
	}

	@Override
	public boolean onStopJob(JobParameters job) {
		Run run = running.remove(job.getJobId());
		if (run != null) {
			run.stop();
		}
		return true;
	}

	private final class Run implements Runnable {
		private final JobParameters job;
		private final int number = RUNS.incrementAndGet();
		private boolean begun;
		private boolean stopped;

		Run(JobParameters job) {
			this.job = job;
		}

		private synchronized boolean begin() {
			begun = !stopped;
			return begun;
		}

		synchronized void stop() {
			stopped = true;
			if (begun) {
				Native.stopSync(number);
			}
		}

		@Override
		public void run() {
			boolean tryAgain = false;
			try {
				Native.load(SyncJob.this);
				tryAgain = begin() && Native.sync(number);
			} catch (RuntimeException | LinkageError failure) {
				Crashes.note(SyncJob.this, failure); // Android would show a crash to a guard who is not using the app
			}
			if (running.remove(job.getJobId(), this)) {
				jobFinished(job, tryAgain && job.getJobId() == SyncSchedule.SEND);
			}
		}
	}
}
