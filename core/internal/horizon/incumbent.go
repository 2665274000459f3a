package horizon

import (
	"sync"

	"otif/core/internal/horizon/model"
)

// An Incumbent is the best plan and the best bound of a search. It is safe for
// concurrent use.
type Incumbent struct {
	// Changed has a value waiting whenever either has improved.
	Changed chan struct{}

	mu       sync.Mutex
	plan     model.Plan
	task     int
	bound    int64
	least    int64 // every plan is worth as much
	searches int   // that have begun
}

// NewIncumbent returns the incumbent of a search that has not begun.
func NewIncumbent(p *model.Plant) *Incumbent {
	in := &Incumbent{Changed: make(chan struct{}, 1), plan: model.Plan{Value: model.NoPlan}, bound: p.Total, least: p.Least()}
	in.tighten(p.Total - 1)
	return in
}

// Best returns the best plan, whose value may be model.NoPlan, and a value that
// no plan passes, which is model.NoPlan if there is none.
func (in *Incumbent) Best() (plan model.Plan, bound int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.plan, in.bound
}

// nextSearch returns the number before a new search's first task. Tasks seed the
// negotiations, so a search that takes the incumbent up again repeats none of them.
func (in *Incumbent) nextSearch() int {
	const tasksOfSearch = 1 << 20
	in.searches++
	return (in.searches - 1) * tasksOfSearch
}

// offer takes a plan from a numbered task. Of equal plans the lowest
// task's first is kept, whichever task ran sooner.
func (in *Incumbent) offer(plan model.Plan, task int) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if plan.Value > in.plan.Value || plan.Value == in.plan.Value && task < in.task {
		in.plan, in.task = plan, task
		in.signal()
	}
}

// outranked reports whether a numbered task can no longer change the plan.
func (in *Incumbent) outranked(task int) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.plan.Value >= in.bound && in.task <= task
}

// open reports whether a better plan may exist.
func (in *Incumbent) open() bool {
	plan, bound := in.Best()
	return plan.Value < bound
}

// cutoff returns the value that a plan has to pass to be better.
func (in *Incumbent) cutoff() int64 {
	plan, _ := in.Best()
	return max(plan.Value, in.least-1)
}

func (in *Incumbent) tighten(bound int64) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if bound < in.least {
		bound = model.NoPlan
	}
	if bound < in.bound {
		in.bound = bound
		in.signal()
	}
}

func (in *Incumbent) signal() {
	select {
	case in.Changed <- struct{}{}:
	default:
	}
}
