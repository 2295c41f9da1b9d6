package org.herds.app;

import android.app.job.JobInfo;
import android.app.job.JobScheduler;
import android.content.ComponentName;
import android.content.Context;

/** SyncSchedule tells Android when to run {@link SyncJob}. The jobs outlast a restart of the phone. */
final class SyncSchedule {
	/** This one runs as soon as there is a network, for reports that are waiting. */
	static final int SEND = 1;
	/** This one fetches news: hourly, or on a team's phone as often as Android allows. */
	static final int FETCH = 2;
	/** This one is for an office's Wi-Fi. Android does not count a network that has no internet. */
	static final int OFFICE = 3;

	private static final long MINUTE = 60 * 1000;

	private SyncSchedule() {}

	static void plan(Context context, boolean hasServer, boolean onWifi, boolean withTeam, boolean unsent) {
		JobScheduler scheduler = (JobScheduler) context.getSystemService(Context.JOB_SCHEDULER_SERVICE);
		long period = (withTeam ? 15 : 60) * MINUTE;
		repeat(scheduler, hasServer, job(context, FETCH).setRequiredNetworkType(JobInfo.NETWORK_TYPE_ANY).setPeriodic(period).build());
		repeat(scheduler, hasServer && onWifi, job(context, OFFICE).setPeriodic(15 * MINUTE).build());
		if (hasServer && unsent) {
			// The minute leaves the first try to the open app, which cancels the job if it gets through.
			schedule(scheduler, job(context, SEND)
				.setRequiredNetworkType(JobInfo.NETWORK_TYPE_ANY)
				.setMinimumLatency(MINUTE)
				.setBackoffCriteria(2 * MINUTE, JobInfo.BACKOFF_POLICY_LINEAR)
				.build());
		} else {
			scheduler.cancel(SEND);
		}
	}

	private static JobInfo.Builder job(Context context, int id) {
		return new JobInfo.Builder(id, new ComponentName(context, "org.herds.app.SyncJob")).setPersisted(true);
	}

	/** Leaves a job that is there already, since scheduling it again would restart its period. */
	private static void repeat(JobScheduler scheduler, boolean wanted, JobInfo job) {
		if (!wanted) {
			scheduler.cancel(job.getId());
			return;
		}
		for (JobInfo pending : scheduler.getAllPendingJobs()) {
			if (pending.getId() == job.getId() && pending.getIntervalMillis() == job.getIntervalMillis()) {
				return;
			}
		}
		schedule(scheduler, job);
	}

	private static void schedule(JobScheduler scheduler, JobInfo job) {
		if (scheduler.schedule(job) <= JobScheduler.RESULT_FAILURE) {
			throw new IllegalStateException("Android refused the job " + job.getId());
		}
	}
}
