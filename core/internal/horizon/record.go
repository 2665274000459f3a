package horizon

import (
	"sync"

	"otif/core/internal/horizon/model"
)

// A Record is the best plan and the best bound of a search. It is safe for
// concurrent use.
type Record struct {
	// Changed has a value waiting whenever either has improved.
	Changed chan struct{}

	mu       sync.Mutex
	plan     model.Plan
	task     int
	bound    int64
	least    int64 // every plan is worth as much
	searches int   // that have begun
}

// NewRecord returns the record of a search that has not begun.
func NewRecord(p *model.Plant) *Record {
	r := &Record{Changed: make(chan struct{}, 1), plan: model.Plan{Value: model.NoPlan}, bound: p.Total, least: p.Least()}
	r.tighten(p.Total - 1)
	return r
}

// Best returns the best plan, whose value may be model.NoPlan, and a value that
// no plan passes, which is model.NoPlan if there is none.
func (r *Record) Best() (plan model.Plan, bound int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.plan, r.bound
}

// nextSearch returns the number before a new search's first task. Tasks seed the
// negotiations, so a search that takes the record up again repeats none of them.
func (r *Record) nextSearch() int {
	const tasksOfSearch = 1 << 20
	r.searches++
	return (r.searches - 1) * tasksOfSearch
}

// offer takes a plan from a numbered task. Of equal plans the lowest
// task's first is kept, whichever task ran sooner.
func (r *Record) offer(plan model.Plan, task int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if plan.Value > r.plan.Value || plan.Value == r.plan.Value && task < r.task {
		r.plan, r.task = plan, task
		r.signal()
	}
}

// decided reports whether a numbered task can no longer change the plan.
func (r *Record) decided(task int) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.plan.Value >= r.bound && r.task <= task
}

// open reports whether a better plan may exist.
func (r *Record) open() bool {
	plan, bound := r.Best()
	return plan.Value < bound
}

// reached returns the value that a plan has to pass to be news.
func (r *Record) reached() int64 {
	plan, _ := r.Best()
	return max(plan.Value, r.least-1)
}

func (r *Record) tighten(bound int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if bound < r.least {
		bound = model.NoPlan
	}
	if bound < r.bound {
		r.bound = bound
		r.signal()
	}
}

func (r *Record) signal() {
	select {
	case r.Changed <- struct{}{}:
	default:
	}
}
