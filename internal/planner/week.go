package planner

import (
	"context"
	"slices"
	"time"

	"otif/core"
	"otif/internal/orderbook"
	"otif/internal/settings"
)

// A Week is one line over one slot, which is usually a week, ready to be solved.
type Week struct {
	*basis
	problem core.Problem // with an order for each of the basis's
	mapping time.Duration
}

// A Search limits a solve. The zero value has the default limits.
type Search struct {
	core.Settings
	Engine core.Engine // for a front
}

// Week reads the orders and maps them to the slot's working time.
func (d *Document) Week(s settings.Settings) (*Week, error) {
	book, err := d.readyBook(s.Read, false)
	if err != nil {
		return nil, err
	}
	w, err := newWeek(book, s)
	if err == nil {
		w.warnings = slices.Concat(d.file.Warnings, w.warnings)
	}
	return w, err
}

func newWeek(book *orderbook.Book, s settings.Settings, asked ...settings.Trial) (*Week, error) {
	began := time.Now()
	b, err := newBasis(book, s, false, asked...)
	if err != nil {
		return nil, err
	}
	w := &Week{basis: b, problem: b.frontProblem()}
	w.mapping = time.Since(began)
	return w, nil
}

func (b *basis) frontProblem() core.Problem {
	problem := core.Problem{Capacity: b.lines[0].axis.Capacity(), Orders: make([]core.Order, len(b.orders))}
	for i := range b.orders {
		o := &b.orders[i]
		window := b.window(o, 0)
		whole, first := o.lengths(0)
		problem.Orders[i] = core.Order{
			Release: window.From, Due: window.To, Duration: whole, First: first, Need: o.need, Uncounted: !o.counted,
		}
	}
	return problem
}

// Capacity returns the slot's working time.
func (w *Week) Capacity() core.Time { return w.problem.Capacity }

// Solve returns the front. A limit or a cancelled context is no error: the
// front then has the best plans so far. Decisions that contradict each other
// give a *Conflict. If progress is not nil, another goroutine passes it the
// front so far while the search runs.
func (w *Week) Solve(ctx context.Context, search Search, progress func(*Front)) (*Front, error) {
	began := time.Now().Add(-w.mapping)
	limits := core.FrontSettings{Settings: search.Settings, Engine: search.Engine}
	if progress != nil {
		limits.Progress = func(result core.Result) { progress(w.newFront(result, time.Since(began))) }
	}
	for {
		result, err := core.Front(ctx, w.problem, limits)
		if err == nil {
			return w.newFront(result, time.Since(began)), nil
		}
		b, err := w.relent(err)
		if err != nil {
			return nil, err
		}
		w, limits.Settings = &Week{basis: b, problem: b.frontProblem()}, search.left(began)
	}
}

// left returns the limits with the time since began taken off.
func (s Search) left(began time.Time) core.Settings {
	const least = 10 * time.Millisecond // to return some plan
	if s.TimeLimit == 0 {
		s.TimeLimit = core.DefaultTimeLimit
	}
	if s.TimeLimit > 0 {
		s.TimeLimit = max(s.TimeLimit-time.Since(began), least)
	}
	return s.Settings
}
