package whatif

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"otif/core"
	"otif/internal/explain"
	"otif/internal/overtime"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/solving"
)

// A router takes turns with the solver: overtime.Fit proposes overtime for a schedule,
// and the solver confirms it under all the rules, often with a better schedule to fit next.
type router struct {
	base     *scenario.Scenario
	openings [][]overtime.Opening
	budget   solving.Budget
	random   *rand.Rand
}

// An attempt is some overtime, and the most full plan found with it. Its Scenario is nil if none was.
type attempt struct {
	hours overtime.Hours
	solving.Plan
}

// findings are the outcome of a search.
type findings struct {
	plan     solving.Plan
	overtime []report.Overtime
	hopeless []int
}

// How the effort is shared.
const (
	probes      = 20 // that the time limit holds at the least
	idleRounds  = 16 // after which a search that finds nothing better ends
	fitsInARow  = 4
	largestCut  = 0.5 // of the overtime, in one round
	stepsDivide = 8
)

func (r router) search(ctx context.Context, start [][]core.Piece, needed int) (findings, error) {
	limits := r.budget.Share(1)
	slice := r.budget.Share(probes)
	slice.Steps = (slice.Steps + stepsDivide - 1) / stepsDivide
	limits.TimeLimit -= limits.TimeLimit / 5 // for confirm
	searching, stop := limits.Within(ctx)
	defer stop()

	none, err := r.probe(searching, slice, overtime.Fill(r.openings, func(int, int) core.Time { return 0 }), start)
	if err != nil {
		return findings{}, err
	} else if none.Scenario != nil {
		start = none.Schedule.Sequences()
	}
	everything := overtime.Fill(r.openings, func(line, i int) core.Time { return r.openings[line][i].Length() })
	most, err := r.probe(searching, slice, everything, start)
	if err == nil && most.Scenario != nil && most.Schedule.Full < needed {
		most, err = r.probe(searching, r.budget.Share(4), everything, most.Schedule.Sequences())
	}
	if err != nil {
		return findings{}, err
	} else if most.Scenario == nil {
		return findings{}, explain.Failure(r.base, core.ErrNoPlanYet)
	}
	full := min(needed, most.Schedule.Full)
	ladder, err := r.descend(searching, slice, []attempt{most}, none, full)
	if err != nil {
		return findings{}, err
	}
	found, err := r.confirm(ctx, ladder, full)
	found.hopeless = hopeless(most.Scenario)
	return found, err
}

// descend adds to a ladder of attempts that have so many orders in full, each with less overtime than the one before.
func (r router) descend(ctx context.Context, slice solving.Limits, ladder []attempt, next attempt, full int) ([]attempt, error) {
	var err error
	best := func() attempt { return ladder[len(ladder)-1] }
	for round, idle := 0, 0; idle < idleRounds; round, idle = round+1, idle+1 {
		for fits := 0; next.Scenario != nil; fits++ {
			if next.Schedule.Full >= full && next.hours.Total() < best().hours.Total() {
				ladder, idle = append(ladder, next), 0
			}
			if fits == fitsInARow || best().hours.Total() == 0 {
				break
			}
			proposal, ok := overtime.Fit(ctx, r.base, r.openings, next.Schedule, full, r.random)
			if !ok || proposal.Hours.Total() >= best().hours.Total() {
				break
			}
			next, err = r.probe(ctx, slice, proposal.Hours, proposal.Sequences)
			if err != nil {
				return nil, err
			}
		}
		if ctx.Err() != nil || best().hours.Total() == 0 {
			break
		}
		next = best()
		if round > 0 {
			next, err = r.probe(ctx, slice, r.cut(next.hours), next.Schedule.Sequences())
			if err != nil {
				return nil, err
			}
		}
	}
	return ladder, nil
}

// cut returns less overtime, by a Step at the least.
func (r router) cut(hours overtime.Hours) overtime.Hours {
	less := overtime.Fill(r.openings, func(line, i int) core.Time { return hours[line][i] })
	var used []*core.Time
	for line := range less {
		for i := range less[line] {
			if less[line][i] > 0 {
				used = append(used, &less[line][i])
			}
		}
	}
	r.random.Shuffle(len(used), func(i, j int) { used[i], used[j] = used[j], used[i] })
	share := r.random.Float64()
	rest := (1 + core.Time(share*share*largestCut*float64(hours.Total()/overtime.Step))) * overtime.Step
	for _, length := range used {
		taken := min(*length, rest)
		*length, rest = *length-taken, rest-taken
	}
	return less
}

// listed returns the stretches that some hours are worked in.
func (r router) listed(hours overtime.Hours) (list []report.Overtime) {
	for line, l := range r.base.Lines {
		for i, length := range hours[line] {
			if length > 0 {
				list = append(list, report.Overtime{Line: l.Name, Span: r.openings[line][i].Worked(length), Length: length})
			}
		}
	}
	return list
}

// probe looks for the most full plan with some overtime.
func (r router) probe(ctx context.Context, limits solving.Limits, hours overtime.Hours, start [][]core.Piece) (attempt, error) {
	c, err := scenario.New(r.base.Book, withOvertime(r.base, r.listed(hours)))
	if err != nil {
		return attempt{}, err
	}
	solve := limits.For(core.Counts)
	solve.AnyConflict, solve.Engine, solve.Start = true, core.Exact, [][][]core.Piece{start}
	solution, err := core.Solve(ctx, unsplit(c.Factory), solve)
	if solving.IsConflict(err) || errors.Is(err, core.ErrNoPlanYet) {
		return attempt{}, nil
	} else if err != nil {
		return attempt{}, err
	}
	schedule, err := solution.Choices[0].Draft()
	return attempt{hours, solving.Plan{Scenario: c, Schedule: schedule}}, err
}

// unsplit returns a factory that splits only the orders for which a rule asks it,
// so that its front is little more than the most full point.
func unsplit(f core.Factory) core.Factory {
	f.Lines, f.Orders = slices.Clone(f.Lines), slices.Clone(f.Orders)
	frozen := map[int]bool{}
	for i := range f.Lines {
		l := &f.Lines[i]
		l.Previous = l.Previous[:l.Frozen]
		for _, piece := range l.Previous {
			frozen[piece.Order] = true
		}
	}
	for i := range f.Orders {
		o := &f.Orders[i]
		if frozen[i] || o.PromisedFirst || o.Need == core.MustServe || len(o.Fixes) > 0 || slices.ContainsFunc(o.Routes, func(r core.FactoryRoute) bool { return r.Running }) {
			continue
		}
		o.Routes = slices.Clone(o.Routes)
		for k := range o.Routes {
			o.Routes[k].First = 0
		}
	}
	return f
}

// confirm plans as the planner would, and returns the least overtime of a ladder whose most full plan has so many orders on time.
func (r router) confirm(ctx context.Context, ladder []attempt, full int) (found findings, err error) {
	for _, a := range slices.Backward(ladder) {
		solution, err := solving.Front(ctx, a.Scenario, r.budget.Share(2), []solving.Plan{a.Plan}, nil)
		if err != nil {
			return found, err
		}
		polishing, stop := r.budget.Share(1).Within(ctx)
		schedule, err := solution.Choices[0].Schedule(polishing)
		stop()
		if err != nil {
			return found, err
		}
		found.plan, found.overtime = (solving.Plan{Scenario: a.Scenario, Schedule: schedule}), r.listed(a.hours)
		if onTime(found.plan) >= full {
			break
		}
	}
	return found, nil
}
