package portfolio

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/oneline"
	"otif/core/internal/parallel"
	"otif/core/internal/plant"
	"otif/core/internal/restate"
)

// An engine works on a restated plant.
type engine interface {
	run(context.Context, Limits) *Conflict
	// pending returns the plans that have not been unpacked yet, and the bounds. It may be called during a run.
	pending() ([]pendingPlan, upperBound)
}

// A specialist is an engine, with what its findings say of the plant itself.
type specialist struct {
	engine
	// bounds says that its statement loses no plan that keeps the frozen runs and misses no more than missed.
	bounds bool
	missed plant.Time
	// share is its part of the time that is left: 1 if its statement is the plant itself.
	share float64

	// These are from the last collection. If failing, broken is a plan that lacks something.
	upperBound upperBound
	failing    bool
	broken     [][]plant.Piece
}

// callSpecialists sets up those that suit the plant.
func (p *Portfolio) callSpecialists(ctx context.Context, limits Limits) *Conflict {
	var called []*specialist
	var conflict *Conflict
	switch {
	case slices.ContainsFunc(p.plant.Lines, hasChangeovers):
	case p.plant.Goal == plant.Prizes:
		called = p.callColumns()
	case p.plant.Goal == plant.Counts && len(p.plant.Lines) == 1:
		called, conflict = p.callLineFronts(ctx, limits)
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.specialists = called
	return conflict
}

func hasChangeovers(line plant.Line) bool {
	return slices.ContainsFunc(line.Changeovers.Times, func(t plant.Time) bool { return t != 0 })
}

// callLineFronts tries the statement in which all dates hold, and else that of the decisions alone.
func (p *Portfolio) callLineFronts(ctx context.Context, limits Limits) ([]*specialist, *Conflict) {
	// Whether the required jobs fit together is a hard question, which must leave the search its time.
	const decidingShare = 0.5
	ctx, cancel := withShare(ctx, decidingShare)
	defer cancel()
	line := &p.plant.Lines[0]
	oneWeek, quick := len(line.WeekEnds) == 0 || line.WeekEnds[0] >= line.Horizon, limits
	quick.AnyConflict = true
	if relaxed, fits := restate.Of(p.table, restate.Options{}); fits {
		if front, _ := newLineFront(ctx, relaxed, quick); front != nil {
			called := []*specialist{{engine: front, bounds: true, missed: relaxed.Missed, share: helpShare}}
			if !relaxed.Loose {
				if oneWeek && front.front.Slot.InnerJobs <= oneline.MostNarrow {
					called[0].share = 1
				}
				return called, nil
			}
			if strict, fits := restate.Of(p.table, restate.Options{Strict: true}); fits {
				if front, _ := newLineFront(ctx, strict, quick); front != nil {
					called = append(called, &specialist{engine: front, missed: strict.Missed, share: helpShare})
				}
			}
			return called, nil
		}
	}
	decisions, fits := restate.Of(p.table, restate.Options{DecisionsOnly: true})
	if !fits {
		return nil, nil
	}
	front, conflict := newLineFront(ctx, decisions, limits)
	if front == nil {
		return nil, conflict
	}
	return []*specialist{{engine: front, bounds: true, missed: plant.Never, share: helpShare}}, nil
}

// callColumns sets up column generation. Where runs may cross the ends of weeks,
// it gives its best plans on lines that are cut into weeks all the same, and its
// bound on lines that are not.
func (p *Portfolio) callColumns() []*specialist {
	statement, fits := restate.Of(p.table, restate.Options{Strict: true, Links: true})
	if !fits || len(statement.Tasks) == 0 {
		return nil
	}
	weekEnds := make([][]plant.Time, len(p.plant.Lines))
	for line := range weekEnds {
		weekEnds[line] = p.plant.Lines[line].WeekEnds
	}
	cuts := weeksOf(p.plant, statement)
	planner := &specialist{missed: statement.Missed, share: helpShare}
	if cuts == nil && !statement.Loose {
		planner.engine, planner.bounds, planner.share = newColumns(statement, weekEnds), true, 1
		return []*specialist{planner}
	}
	if cuts == nil {
		cuts = weekEnds
	}
	planner.engine = newColumns(statement, cuts)
	// On larger plants than this, the search does better within any usual limit.
	const mostTasks, plannerShare, boundShare = 3000, 0.92, 0.03
	if len(statement.Tasks) <= mostTasks && cutsLoseLittle(p.plant, statement, cuts) {
		planner.share = plannerShare
	}
	relaxed, fits := restate.Of(p.table, restate.Options{Links: true})
	if !fits || len(statement.Tasks) > mostTasks {
		return []*specialist{planner}
	}
	return []*specialist{{engine: newColumns(relaxed, weekEnds), bounds: true, missed: relaxed.Missed, share: boundShare}, planner}
}

// helpShare is the most of the time left that goes to a specialist that is only a help to the search.
const helpShare = 0.25

func (p *Portfolio) runSpecialists(ctx context.Context, limits Limits) *Conflict {
	for i, s := range p.specialists {
		if i > 0 && p.suffices(p.Standing(), limits) {
			break
		}
		if conflict := p.runSpecialist(ctx, s, limits); conflict != nil && s.bounds && !p.hasSoftRules() {
			return conflict
		}
	}
	return nil
}

func (p *Portfolio) runSpecialist(ctx context.Context, s *specialist, limits Limits) (conflict *Conflict) {
	if limits.Steps > 0 {
		conflict = s.run(ctx, limits)
		p.collect(ctx, s, limits.Workers)
		return conflict
	}
	const (
		collectEvery = 60 * time.Millisecond
		collectShare = 0.7 // what is collected has yet to be checked
	)
	began, left := time.Now(), timeLeft(ctx)
	part := func(share float64) time.Duration { return time.Duration(share * float64(left)) }
	share := s.share
	if share < 1 && !limits.Persist {
		share = min(share, helpShare)
	}
	running, stop := context.WithCancel(ctx)
	if share < 1 {
		defer time.AfterFunc(part(share), stop).Stop()
	}
	parallel.For(2, 2, func(_, task int) {
		if task == 0 {
			defer stop()
			conflict = s.run(running, limits)
			return
		}
		for pause := collectEvery; parallel.WaitFor(time.After(pause), running.Done()); {
			looked := time.Now()
			p.collect(running, s, 1)
			if s.failing && time.Since(began) > part(helpShare) {
				stop()
			}
			pause = max(collectEvery, 10*time.Since(looked))
		}
	})
	if _, limited := ctx.Deadline(); limited {
		var stopCollecting context.CancelFunc
		ctx, stopCollecting = withShare(ctx, collectShare)
		defer stopCollecting()
	}
	p.collect(ctx, s, limits.Workers)
	return conflict
}

// usualTime stands for the time left where a context has no deadline.
const usualTime = 10 * time.Second

func timeLeft(ctx context.Context) time.Duration {
	if deadline, limited := ctx.Deadline(); limited {
		return time.Until(deadline)
	}
	return usualTime
}

func withShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, time.Duration(share*float64(timeLeft(ctx))))
}

// hasSoftRules reports whether a statement may require more than the decisions of its tasks.
func (p *Portfolio) hasSoftRules() bool {
	return slices.ContainsFunc(p.plant.Lines, func(l plant.Line) bool { return l.Frozen > 0 }) ||
		slices.ContainsFunc(p.plant.Orders, func(o plant.Order) bool {
			return o.Dated() || o.Running()
		})
}
