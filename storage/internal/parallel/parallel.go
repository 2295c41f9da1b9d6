// Package parallel spreads work over all cores.
package parallel

import (
	"runtime"
	"sync"
)

// Do calls do once for each job from 0 up to jobs, and returns when all are done.
func Do(jobs int, do func(job int)) {
	workers := min(runtime.GOMAXPROCS(0), jobs)
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			for job := worker; job < jobs; job += workers {
				do(job)
			}
		})
	}
	group.Wait()
}
