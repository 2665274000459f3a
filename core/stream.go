package core

import (
	"sync"
	"time"
)

// progressInterval is the least time between two progress reports.
const progressInterval = 100 * time.Millisecond

// inBackground runs report on another goroutine. The function that it returns
// closes done, and waits for report to end.
func inBackground(report func(done <-chan struct{})) (stop func()) {
	done := make(chan struct{})
	var reporting sync.WaitGroup
	reporting.Go(func() { report(done) })
	return func() {
		close(done)
		reporting.Wait()
	}
}

func waitFor[T any](event <-chan T, done <-chan struct{}) (happened bool) {
	select {
	case <-event:
		return true
	case <-done:
		return false
	}
}
