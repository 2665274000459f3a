package core

import (
	"sync"
	"time"

	"otif/core/internal/parallel"
)

// progressInterval is the least time between two progress reports.
const progressInterval = 100 * time.Millisecond

// stream reports what is known so far, until the function that it returns is
// called. A plan that fails its check is withheld, and fails again at the end if
// it is still best. Where looking takes long, it looks less often.
func stream[T any](progress func(T), look func() (T, error)) (stop func()) {
	if progress == nil {
		return func() {}
	}
	return inBackground(func(done <-chan struct{}) {
		for pause := progressInterval * 4 / 5; parallel.WaitFor(time.After(pause), done); {
			began := time.Now()
			known, err := look()
			pause = max(progressInterval, 4*time.Since(began))
			if err == nil {
				progress(known)
			}
		}
	})
}

// inBackground runs report on another goroutine. The function that it returns
// closes done, and waits for report to end. Calling it again does nothing, so it
// can also be deferred: no report may outlive a search that panics.
func inBackground(report func(done <-chan struct{})) (stop func()) {
	done := make(chan struct{})
	var reporting sync.WaitGroup
	reporting.Go(func() { report(done) })
	return sync.OnceFunc(func() {
		close(done)
		reporting.Wait()
	})
}
