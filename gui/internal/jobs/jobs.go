// Package jobs runs work away from the window's goroutine, and hands each
// result back to it. Everything here is called on that goroutine.
package jobs

import (
	"context"
	"fmt"
	"runtime/debug"
)

// A Runner starts jobs.
type Runner struct {
	// Post runs a function on the window's goroutine, later.
	Post func(func())
	// Crashed hears of a job that panicked.
	Crashed func(cause error, stack []byte)

	running int
}

// Go runs a job, and then, on the window's goroutine, the function that it returns.
func (r *Runner) Go(job func() (then func())) {
	r.running++
	go func() {
		var then func()
		defer func() {
			if cause := recover(); cause != nil {
				stack := debug.Stack()
				then = func() { r.Crashed(fmt.Errorf("%v", cause), stack) }
			}
			r.Post(func() {
				r.running--
				then()
			})
		}()
		then = job()
	}()
}

// Busy reports whether some job has yet to hand back its result.
func (r *Runner) Busy() bool { return r.running > 0 }

// A Latest runs jobs of one kind, of which only the last one started matters.
type Latest struct {
	Runner *Runner

	cancel  context.CancelFunc
	started int
}

// Go abandons the job before, and starts another. The job may call show as
// often as it likes, to run a function on the window's goroutine; once the
// job is abandoned, such calls do nothing.
func (l *Latest) Go(job func(ctx context.Context, show func(func()))) {
	l.Abandon()
	ctx, cancel := context.WithCancel(context.Background())
	l.cancel = cancel
	mine := l.started
	show := func(f func()) {
		l.Runner.Post(func() {
			if l.started == mine {
				f()
			}
		})
	}
	l.Runner.Go(func() func() {
		job(ctx, show)
		return cancel
	})
}

// Stop cancels the job's context, and still shows what it has.
func (l *Latest) Stop() {
	if l.cancel != nil {
		l.cancel()
	}
}

// Abandon stops the job and drops its results.
func (l *Latest) Abandon() {
	l.Stop()
	l.started++
}
