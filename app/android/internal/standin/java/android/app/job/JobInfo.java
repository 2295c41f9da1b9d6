package android.app.job;

import android.content.ComponentName;

public class JobInfo {
	int id;
	String service;
	int network;
	long period;
	long latency;
	boolean persisted;

	public int getId() {
		return id;
	}

	public long getIntervalMillis() {
		return period;
	}

	public static final class Builder {
		private static final long SHORTEST_PERIOD = 15 * 60 * 1000;

		private final JobInfo made = new JobInfo();

		public Builder(int id, ComponentName service) {
			made.id = id;
			made.service = service.getClassName();
		}

		public Builder setPersisted(boolean persisted) {
			made.persisted = persisted;
			return this;
		}

		public Builder setRequiredNetworkType(int network) {
			made.network = network;
			return this;
		}

		public Builder setPeriodic(long period) {
			made.period = Math.max(period, SHORTEST_PERIOD);
			return this;
		}

		public Builder setMinimumLatency(long latency) {
			made.latency = latency;
			return this;
		}

		public Builder setBackoffCriteria(long first, int policy) {
			return this;
		}

		public JobInfo build() {
			if (made.period != 0 && made.latency != 0) {
				throw new IllegalArgumentException("a periodic job cannot have a minimum latency");
			}
			if (made.period == 0 && made.latency == 0 && made.network == 0) {
				throw new IllegalArgumentException("a job must have a constraint");
			}
			return made;
		}
	}
}
