// Package parallel spreads work over all cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Do calls do once for each job from 0 up to jobs, and returns when all are done.
func Do(jobs int, do func(job int)) { Start(jobs, do).Finish() }

// Work is a list of jobs that is under way.
type Work struct {
	jobs    int
	do      func(job int)
	taken   atomic.Int64
	workers sync.WaitGroup
}

// Start is [Do] on all cores but one, which is left to the caller until it calls [Work.Finish].
func Start(jobs int, do func(job int)) *Work {
	w := &Work{jobs: jobs, do: do}
	for range min(runtime.GOMAXPROCS(0), jobs) - 1 {
		w.workers.Go(w.doRemaining)
	}
	return w
}

// Finish helps with the jobs that are left, and returns when all are done.
func (w *Work) Finish() {
	w.doRemaining()
	w.workers.Wait()
}

func (w *Work) doRemaining() {
	for {
		job := int(w.taken.Add(1)) - 1
		if job >= w.jobs {
			return
		}
		w.do(job)
	}
}
