package service

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestTheSyncersPauseCountsTheTimeAsleep(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		awake := func() time.Duration { return time.Since(began) }
		clock := func() time.Time {
			if awake() < time.Minute {
				return time.Now()
			}
			return time.Now().Add(8 * time.Hour) // the timers stood still for a night
		}
		if !rest(t.Context(), clock, 30*time.Minute, nil) || awake() != time.Minute {
			t.Errorf("the pause ended after %v awake", awake())
		}
	})
}
