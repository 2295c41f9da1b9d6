package android.app.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import standin.Installed;
import standin.Storage;

public class JobScheduler {
	public int schedule(JobInfo job) {
		if (!Installed.component("service", job.service).getAttribute("android:permission").equals("android.permission.BIND_JOB_SERVICE")) {
			throw new IllegalArgumentException("the service does not require BIND_JOB_SERVICE");
		}
		if (job.persisted) {
			Installed.require("RECEIVE_BOOT_COMPLETED");
		}
		if (job.network != 0) {
			Installed.require("ACCESS_NETWORK_STATE");
		}
		if (Storage.setting("jobs").equals("refused")) {
			return 0;
		}
		Storage.write("job-" + job.id, Map.of(
			"id", String.valueOf(job.id),
			"service", job.service,
			"process", Installed.component("service", job.service).getAttribute("android:process"),
			"needs-internet", String.valueOf(job.network != 0),
			"period", String.valueOf(job.period),
			"persisted", String.valueOf(job.persisted)));
		return 1;
	}

	public void cancel(int id) {
		Storage.remove("job-" + id);
	}

	public List<JobInfo> getAllPendingJobs() {
		List<JobInfo> jobs = new ArrayList<>();
		for (String name : Storage.ROOT.toFile().list((folder, file) -> file.startsWith("job-"))) {
			Map<String, String> stored = Storage.read(name);
			JobInfo job = new JobInfo();
			job.id = Integer.parseInt(stored.get("id"));
			job.period = Long.parseLong(stored.get("period"));
			jobs.add(job);
		}
		return jobs;
	}
}
