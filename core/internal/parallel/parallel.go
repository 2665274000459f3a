// Package parallel spreads numbered tasks over goroutines. It stands in for
// errgroup, which has no number for a worker's scratch space and starts a goroutine for each task.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// For calls do once for each task below tasks, starting them in order, and
// returns when all have ended. Calls with the same worker, a number below
// workers, never overlap, so it can index scratch space. A panic in a task
// is raised again in the caller.
func For(workers, tasks int, do func(worker, task int)) {
	workers = min(workers, tasks)
	if workers <= 1 {
		for task := range tasks {
			do(0, task)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[string]
		// Counting tasks rather than goroutines spares short jobs the wait
		// for a worker that has yet to wake.
		unfinished sync.WaitGroup
	)
	run := func(worker, task int) {
		defer unfinished.Done()
		defer func() {
			if cause := recover(); cause != nil {
				failure.CompareAndSwap(nil, new(fmt.Sprintf("%v\n\n%s", cause, debug.Stack())))
			}
		}()
		do(worker, task)
	}
	work := func(worker int) {
		for task := int(next.Add(1)) - 1; task < tasks; task = int(next.Add(1)) - 1 {
			run(worker, task)
		}
	}
	unfinished.Add(tasks)
	for worker := 1; worker < workers; worker++ {
		go work(worker)
	}
	work(0)
	unfinished.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
