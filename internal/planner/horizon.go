package planner

import (
	"context"
	"fmt"
	"slices"
	"time"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Horizon is some lines over some weeks, ready to be solved by prizes.
type Horizon struct {
	*basis
	plant   core.Plant // with an order for each of the basis's
	mapping time.Duration
}

// Horizon reads the orders and maps them to each line's working time.
func (d *Document) Horizon(s settings.Settings) (*Horizon, error) {
	book, err := d.readyBook(s.Read, true)
	if err != nil {
		return nil, err
	}
	began := time.Now()
	b, err := newBasis(book, s, true)
	if err != nil {
		return nil, err
	}
	b.warnings = slices.Concat(d.file.Warnings, b.warnings)
	h := &Horizon{basis: b, plant: b.plant()}
	h.mapping = time.Since(began)
	return h, nil
}

func (b *basis) plant() core.Plant {
	plant := core.Plant{Orders: make([]core.PlantOrder, len(b.orders))}
	for _, l := range b.lines {
		plant.Lines = append(plant.Lines, core.Line{Weeks: l.bounds})
	}
	for i := range b.orders {
		o, mapped := &b.orders[i], &plant.Orders[i]
		mapped.Need, mapped.Carry = o.need, o.running || o.deadline+b.grace() > b.slot.To
		mapped.Prize, mapped.SplitPrize = b.prizes(o)
		for line := range b.lines {
			if whole, _ := o.lengths(line); whole > 0 && o.role != excluded {
				mapped.Routes = append(mapped.Routes, b.route(o, line))
			}
		}
	}
	return plant
}

func (b *basis) route(o *order, line int) core.Route {
	axis := &b.lines[line].axis
	route := core.Route{Line: line, OnTime: b.window(o, line)}
	route.Duration, route.First = o.lengths(line)
	switch {
	case o.role == waiting:
		route.OnTime.To = route.OnTime.From // it gets room as a late order does
	case o.role == placed && !o.asFragment, o.role == reserved:
		route.First = 0
	case route.First > 0:
		route.Remainder = o.length(line, core.Remainder)
		after := o.deadline
		if o.running { // a run that is late already has its remainder after it, on any line
			after = max(after, b.lines[o.line].axis.End(o.First))
		}
		route.Grace.From = max(axis.Before(after), route.OnTime.To)
		route.Grace.To = max(axis.Before(after+b.grace()), route.Grace.From)
	}
	return route
}

// PrizeRule says where the prizes come from, and which end of their column counts for more.
func (h *Horizon) PrizeRule() message.Text { return h.book.PrizeRule }

// prizes returns what an order earns in full and split.
func (b *basis) prizes(o *order) (full, split float64) {
	switch worth := b.settings.Horizon.SplitWorth; {
	case !o.counted:
		return 0, 0
	case worth != nil:
		return o.Prize, o.Prize * *worth
	}
	return o.Prize, o.SplitPrize
}

// Solve returns the plan that earns most. A limit or a cancelled context is no
// error: the plan is then the best so far. Decisions that contradict each other
// give a *Conflict. If progress is not nil, another goroutine passes it better
// plans while the search runs.
func (h *Horizon) Solve(ctx context.Context, search Search, progress func(*Plan)) (*Plan, error) {
	began := time.Now().Add(-h.mapping)
	limits := core.HorizonSettings{Settings: search.Settings}
	if progress != nil {
		limits.Progress = func(result core.HorizonResult) {
			// A plan that fails its check is not shown; the last one reports the fault.
			if plan, err := h.planOf(result, time.Since(began)); err == nil {
				progress(plan)
			}
		}
	}
	for {
		result, err := core.Horizon(ctx, h.plant, limits)
		if err == nil {
			return h.planOf(result, time.Since(began))
		}
		b, err := h.relent(err)
		if err != nil {
			return nil, err
		}
		h, limits.Settings = &Horizon{basis: b, plant: b.plant()}, search.left(began)
	}
}

func (h *Horizon) planOf(result core.HorizonResult, elapsed time.Duration) (*Plan, error) {
	runs := make([][]report.Run, len(h.lines))
	full, served := result.Full, result.Served
	for _, run := range result.Runs {
		counted := h.orders[run.Order].counted
		runs[run.Line] = append(runs[run.Line], h.onClock(run.Run, run.Line, counted))
		if !counted && run.Part == core.Full { // the solver counts the mandatory runs that earn nothing, too
			full--
		}
		if !counted && (run.Part == core.Full || run.Part == core.First) {
			served--
		}
	}
	if err := h.rules().Check(runs, full, served); err != nil {
		return nil, fmt.Errorf("the plan failed its check: %w", err)
	}
	plan := h.newPlan(runs)
	plan.Prizes = &report.Prizes{Value: result.Value, Bound: result.Bound, Proven: result.Proven}
	plan.Proof, plan.Stop, plan.Elapsed = message.New("Proven best."), result.Stop, elapsed
	if !result.Proven {
		plan.Proof = message.New("No plan earns more than %v; this one is within %v%% of that. %s",
			roundedUp(result.Bound), roundedUp(100*result.Gap()), stopInWords(result.Stop))
	}
	return plan, nil
}

// roundedUp keeps a bound true at two decimal places.
func roundedUp(x float64) report.Decimal { return report.Decimal(float64(roundUp(x*100)) / 100) }
