// Package candidate lists every run that a plan may hold, with all that it gains
// and misses. The bound and the exact program both choose among these.
//
// Dates to keep become windows: a piece that may keep a date or miss it has a
// candidate for each. What remains of the rules is that each piece is made at
// most once, that some must be made, and that a first fragment leaves a remainder.
package candidate

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/slot"
)

// Rules say which plans count.
type Rules struct {
	// MayMiss is the most work that may miss its dates.
	MayMiss plant.Time
	// Frozen holds the pieces with which each line begins. It may be nil.
	Frozen [][]plant.Piece
	// NoGains leaves only the decisions and the dates to care about.
	NoGains bool
}

// A Set is the candidates of a plant under some Rules. It never changes.
type Set struct {
	Rules
	Plant *plant.Plant
	// Penalties holds, for each piece, the work that misses its dates if that piece
	// is left unmade, or Never if it must be made. Pieces go by plant.Key.
	Penalties []plant.Time
	Lines     []Line

	turns map[int]turn // by piece
}

// A Line is the candidates on one line.
type Line struct {
	*plant.Line
	// Runs are ranked by family, then deadline, then release. Those of one order
	// that share a window are neighbours.
	Runs []Run
	// Forced lists the pieces that come first: running, then frozen.
	Forced []int
	// From is the family before the first run.
	From int32
}

// A Run is a job, in a window in which it gains and misses the same throughout.
type Run struct {
	plant.Job
	Gain   plant.Score
	Missed plant.Time
	// Turn is its place among the line's Forced pieces, or Free.
	Turn int32
}

// Free is the Turn of a run that may go anywhere after the forced ones.
const Free = -1

// New lists the runs that gain something, keep a date or serve a decision.
func New(p *plant.Plant, rules Rules) *Set {
	s := &Set{Rules: rules, Plant: p, Penalties: make([]plant.Time, 2*len(p.Orders)), Lines: make([]Line, len(p.Lines))}
	onTime := make([]int, len(p.Lines))
	for i := range p.Orders {
		for _, route := range p.Orders[i].Routes {
			onTime[route.Line] += 2
		}
	}
	for i := range p.Lines {
		s.Lines[i] = Line{Line: &p.Lines[i], From: p.Lines[i].StartFamily, Runs: make([]Run, 0, onTime[i])}
	}
	s.turns = forceTurns(p, rules.Frozen, s.Lines)
	var runs []Run
	for i := range p.Orders {
		s.Penalties[2*i], s.Penalties[2*i+1] = s.penaltiesOf(i)
		runs = s.runsOf(runs[:0], i)
		for k := range runs {
			if run := &runs[k]; s.Matters(run) {
				s.Lines[run.Line].Runs = append(s.Lines[run.Line].Runs, *run)
			}
		}
	}
	for i := range s.Lines {
		s.Lines[i].narrowToTurns()
		s.Lines[i].rank()
	}
	return s
}

// rank sorts the runs, which come by order and part. It sorts keys, since runs are slow to move.
func (l *Line) rank() {
	ranks := make([]int32, len(l.Runs))
	for i := range ranks {
		ranks[i] = int32(i)
	}
	slot.SortBy(ranks, func(i int32) int64 { return l.Runs[i].Release })
	slot.SortBy(ranks, func(i int32) int64 { return l.Runs[i].Deadline })
	slot.SortBy(ranks, func(i int32) int64 { return int64(l.Runs[i].Family) })
	runs := make([]Run, len(ranks))
	for rank, i := range ranks {
		runs[rank] = l.Runs[i]
	}
	l.Runs = runs
}

// Matters reports whether a run does more for a plan than stand between two others.
func (s *Set) Matters(run *Run) bool {
	return run.Gain != plant.Score{} || run.Missed < s.Penalties[run.Key()]
}

// Optional returns the runs of an order that New left out, which matter only as detours.
func (s *Set) Optional(order int) []Run {
	return slices.DeleteFunc(s.runsOf(nil, order), func(run Run) bool { return s.Matters(&run) })
}

func (s *Set) penaltiesOf(order int) (whole, remainder plant.Time) {
	o := &s.Plant.Orders[order]
	whole, remainder = o.Missed(false, plant.Never), o.Missed(true, plant.Never)
	_, wholeForced := s.turns[2*order]
	_, remainderForced := s.turns[2*order+1]
	if o.Required || wholeForced || remainderForced || whole > s.MayMiss {
		whole = plant.Never
	}
	if o.RemainderBinds || remainderForced || remainder > s.MayMiss {
		remainder = plant.Never
	}
	return whole, remainder
}

// runsOf appends all the runs of an order.
func (s *Set) runsOf(runs []Run, order int) []Run {
	o := &s.Plant.Orders[order]
	dates := slices.DeleteFunc([]plant.Time{min(o.Promised, o.LastDate), max(o.Promised, o.LastDate), plant.Never}, func(t plant.Time) bool { return t == 0 })
	firstDone := plant.Never
	for part := range plant.Late + 1 {
		for _, job := range o.Jobs[part] {
			turn, allowed := s.turnOf(&job)
			run, line := Run{Job: job, Turn: turn}, &s.Plant.Lines[job.Line]
			if !s.NoGains {
				run.Gain = o.Gains[part]
			}
			switch {
			case !allowed:
			case part == plant.First:
				firstDone = min(firstDone, line.End(run.Release+run.Length))
				runs = append(runs, run)
			case part == plant.Remainder:
				run.Release = max(run.Release, line.Work(firstDone))
				runs = s.appendByDate(runs, run, dates, 0)
			case part == plant.Late && o.Job(plant.Full, int(job.Line)) != nil:
				runs = s.appendByDate(runs, run, dates, o.Job(plant.Full, int(job.Line)).Deadline)
			default:
				runs = s.appendByDate(runs, run, dates, 0)
			}
		}
	}
	return runs
}

// appendByDate appends a run that finishes its order once for each date, ascending,
// that it can keep. Deadlines up to covered are left to a run that gains more.
func (s *Set) appendByDate(runs []Run, run Run, dates []plant.Time, covered plant.Time) []Run {
	o, line, last := &s.Plant.Orders[run.Order], &s.Plant.Lines[run.Line], run.Deadline
	for _, date := range dates {
		run.Deadline = last
		if date != plant.Never {
			run.Deadline = min(last, line.Work(date))
		}
		run.Missed = o.Missed(run.Part != plant.Late, date)
		if run.Deadline > covered && run.Missed <= s.MayMiss && run.Release+run.Length <= run.Deadline {
			runs, covered = append(runs, run), run.Deadline
		}
	}
	return runs
}
