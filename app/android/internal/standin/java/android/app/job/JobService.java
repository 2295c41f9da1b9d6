package android.app.job;

import android.content.ContextWrapper;
import android.os.Looper;
import standin.Jobs;

public abstract class JobService extends ContextWrapper {
	public abstract boolean onStartJob(JobParameters job);

	public abstract boolean onStopJob(JobParameters job);

	public final void jobFinished(JobParameters job, boolean again) {
		Looper.post(() -> Jobs.finished(job, again), 0);
	}
}
