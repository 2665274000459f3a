package parallel

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestForRunsEachTaskOnceAndEachWorkerAlone(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		runs, busy := make([]int, 500), make([]atomic.Bool, workers)
		For(workers, len(runs), func(worker, task int) {
			if busy[worker].Swap(true) {
				t.Errorf("worker %d has two tasks at once", worker)
			}
			runs[task]++
			busy[worker].Store(false)
		})
		if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
			t.Errorf("%d workers ran tasks %v times", workers, runs)
		}
	}
}

func TestForRaisesAPanicInTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "task 5 failed") {
			t.Errorf("recovered %q", cause)
		}
	}()
	For(3, 10, func(_, task int) {
		if task == 5 {
			panic("task 5 failed")
		}
	})
}
