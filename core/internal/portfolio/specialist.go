package portfolio

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/complete"
	"otif/core/internal/dates"
	"otif/core/internal/plant"
	"otif/core/internal/restate"
	"otif/core/internal/schedule"
)

// An engine works on a restated plant.
type engine interface {
	run(context.Context, Limits) *Conflict
	// harvest returns the plans that are new since its last call, and the bounds.
	harvest() ([][][]plant.Piece, ceiling)
}

// A specialist is an engine, with what its findings say of the plant itself.
type specialist struct {
	engine
	// bounds says that its statement loses no plan that keeps the frozen runs and misses no more than missed.
	bounds bool
	missed plant.Time
	// exact says that its statement is the plant itself, as far as its plans have shown.
	exact   bool
	ceiling ceiling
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
	line := &p.plant.Lines[0]
	oneWeek, quick := len(line.WeekEnds) == 0 || line.WeekEnds[0] >= line.Horizon, limits
	quick.AnyConflict = true
	if relaxed, fits := restate.Of(p.table, restate.Options{}); fits {
		if front, _ := newLineFront(ctx, relaxed, quick); front != nil {
			called := []*specialist{{engine: front, bounds: true, missed: relaxed.Missed, exact: oneWeek && !relaxed.Loose}}
			if !relaxed.Loose {
				return called, nil
			}
			if strict, fits := restate.Of(p.table, restate.Options{Strict: true}); fits {
				if front, _ := newLineFront(ctx, strict, quick); front != nil {
					called = append(called, &specialist{engine: front})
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
	return []*specialist{{engine: front, bounds: true, missed: plant.Never}}, nil
}

func (p *Portfolio) callColumns() []*specialist {
	statement, fits := restate.Of(p.table, restate.Options{Strict: true, Links: true})
	if !fits || len(statement.Tasks) == 0 {
		return nil
	}
	cuts, own := cutsOf(p.plant)
	faithful := own && !statement.Loose
	return []*specialist{{engine: newColumns(statement, cuts), bounds: faithful, missed: statement.Missed, exact: faithful}}
}

// cutsOf returns where column generation cuts each line into slots, and whether no run may cross a cut anyway.
func cutsOf(p *plant.Plant) (cuts [][]plant.Time, own bool) {
	for i := range p.Lines {
		cuts = append(cuts, p.Lines[i].WeekEnds)
	}
	return cuts, true
}

// specialistShare is the part of the time that goes to specialists that cannot have the last word.
const specialistShare = 0.3

func (p *Portfolio) runSpecialists(ctx context.Context, limits Limits) *Conflict {
	for _, s := range p.specialists {
		if conflict := p.runSpecialist(ctx, s, limits); conflict != nil && s.bounds && !p.hasSoftRules() {
			return conflict
		}
	}
	return nil
}

func (p *Portfolio) runSpecialist(ctx context.Context, s *specialist, limits Limits) *Conflict {
	share := time.Second
	if deadline, limited := ctx.Deadline(); limited {
		share = time.Duration(specialistShare * float64(time.Until(deadline)) / float64(len(p.specialists)))
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if limits.Steps == 0 {
		defer time.AfterFunc(share, func() {
			if !p.staysExact(s) {
				cancel()
			}
		}).Stop()
	}
	return s.run(ctx, limits)
}

func (p *Portfolio) staysExact(s *specialist) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.harvest(s)
	return s.exact
}

// hasSoftRules reports whether a statement may require more than the decisions of its tasks.
func (p *Portfolio) hasSoftRules() bool {
	return slices.ContainsFunc(p.plant.Lines, func(l plant.Line) bool { return l.Frozen > 0 }) ||
		slices.ContainsFunc(p.plant.Orders, func(o plant.Order) bool {
			return o.Dated() || slices.ContainsFunc(o.Routes, func(r plant.RouteSpec) bool { return r.Running })
		})
}

// harvest moves a specialist's new plans to the archive. The caller holds the mutex.
func (p *Portfolio) harvest(s *specialist) {
	var plans [][][]plant.Piece
	plans, s.ceiling = s.harvest()
	for _, lines := range plans {
		plan := dates.Load(p.plant, lines)
		if plan == nil {
			s.exact = false
			p.broken = lines
			continue
		}
		if !keepsRules(plan, s.missed) {
			plan = complete.Plan(p.table, plan)
			s.exact = s.exact && keepsRules(plan, s.missed)
		}
		p.archive.Add(p.essentials(plan))
	}
}

// keepsRules reports whether a plan has all that the decisions ask for, and misses no more than some work.
func keepsRules(s *schedule.Schedule, mayMiss plant.Time) bool {
	for order := range s.Plant().Orders {
		o := &s.Plant().Orders[order]
		if !o.Required && !o.RemainderBinds && !o.Dated() {
			continue
		}
		part, placed := s.Outcome(order)
		done := s.Done(order)
		if o.Required && !placed || o.RemainderBinds && placed && done == plant.Never {
			return false
		}
		if mayMiss -= o.Missed(placed && (part == plant.First || done <= min(o.Due, s.Plant().Horizon)), done); mayMiss < 0 {
			return false
		}
	}
	return true
}

// essentials returns a schedule's sequences without the late work for which no rule asks.
func (p *Portfolio) essentials(s *schedule.Schedule) [][]plant.Piece {
	lines := make([][]plant.Piece, len(p.plant.Lines))
	for line := range lines {
		for i, run := range s.Runs(line) {
			o, piece := &p.plant.Orders[run.Order], run.Piece()
			if dates.Matters(o) {
				piece.Part = p.table.Outcome(&run.Job, run.End)
			}
			if i <= p.plant.Lines[line].Frozen || piece.Part.OnTime() || o.Required || o.Dated() || run.Part == plant.Remainder && o.RemainderBinds {
				lines[line] = append(lines[line], piece)
			}
		}
	}
	return lines
}
