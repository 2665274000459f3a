package jobs

import (
	"context"
	"slices"
	"strings"
	"testing"
)

// queued returns a runner, and a function that plays the window's goroutine until it is idle.
func queued() (*Runner, func()) {
	queue := make(chan func(), 64)
	r := &Runner{Post: func(f func()) { queue <- f }}
	return r, func() {
		for r.Busy() {
			(<-queue)()
		}
	}
}

func TestOnlyTheLatestJobIsShown(t *testing.T) {
	runner, settle := queued()
	latest := Latest{Runner: runner}
	var shown []string
	latest.Go(func(ctx context.Context, show func(func())) {
		<-ctx.Done()
		show(func() { shown = append(shown, "abandoned") })
	})
	latest.Go(func(ctx context.Context, show func(func())) {
		<-ctx.Done()
		show(func() { shown = append(shown, "stopped") })
	})
	latest.Stop()
	settle()
	if !slices.Equal(shown, []string{"stopped"}) {
		t.Errorf("shown %q", shown)
	}
}

func TestAPanicIsReportedWithItsStack(t *testing.T) {
	runner, settle := queued()
	var report string
	runner.Crashed = func(cause error, stack []byte) { report = cause.Error() + string(stack) }
	runner.Go(func() func() { panic("broken") })
	settle()
	if !strings.HasPrefix(report, "broken") || !strings.Contains(report, "jobs_test.go") {
		t.Errorf("report: %s", report)
	}
}
