package ranked

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A stage is a free job and the fixed jobs after it, up to the next free one.
type stage struct {
	job   int32
	moves [slot.Modes]move
	// ticks move the clocks of the intervals that hold the job.
	ticks []tick
	// The least counts after this stage from which the query's can be reached.
	minFull, minServed int
}

// A move is what giving a stage's job one mode does to a label.
type move struct {
	allowed bool
	end     transfer
	loss    float64
	work    int64
	// The bits of Q that it turns off, and those whose forbidden pattern it would complete.
	avoids, completes uint64
}

type tick struct {
	clock  int
	byMode [slot.Modes]transfer
}

// A transfer is what a run of jobs does to a clock: it turns t into
// max(t+add, floor), provided that t is at most limit. The limit also leaves
// room for the least that all later stages must run.
type transfer struct{ add, floor, limit int64 }

// after returns the transfer that first runs a job and then does x.
func (x transfer) after(release, due, length int64) transfer {
	if length == 0 {
		return x
	}
	y := transfer{length + x.add, max(release+length+x.add, x.floor), min(x.limit, due) - length}
	if release > y.limit {
		y.limit = -1
	}
	return y
}

// compile builds the stages, and returns the label before the first, or false
// if the fixed jobs alone rule out the query.
func (r *Solver) compile(query Query) (root label, ok bool) {
	root, ok = r.compileStages(query)
	whole := slot.Interval{To: r.slot.End}
	// Where time is free, the end need not be known exactly either.
	start, _, fits := r.compileClock(whole, r.timePrices.CostUntil(whole.To) == 0, func(s *stage, byMode [slot.Modes]transfer) {
		for mode := range s.moves {
			s.moves[mode].end = byMode[mode]
		}
	})
	root.end, ok = start, ok && fits
	ok = r.compileIntervals(query.Cuts.Intervals) && ok
	for bit, pattern := range query.Cuts.Patterns {
		if r.compilePattern(pattern, 1<<bit) {
			root.q |= 1 << bit
		}
	}
	// Work tells labels apart, so it is counted only where a cut reads it.
	if slices.ContainsFunc(query.Cuts.Patterns, func(c slot.Cut) bool { return c.MostWork >= 0 }) {
		root.work = r.compileWork()
	}
	return root, ok && root.loss+r.timePrices.CostUntil(root.end) <= r.gap
}

// compileStages sets what the moves do to the counts and the loss. The root
// starts with the counts of all the fixed jobs.
func (r *Solver) compileStages(query Query) (root label, ok bool) {
	r.stages = r.stages[:0]
	var credit float64
	closeStretch := func() {
		if len(r.stages) == 0 {
			root.loss = -credit
		}
		for mode := 0; mode < slot.Modes && len(r.stages) > 0; mode++ {
			r.stages[len(r.stages)-1].moves[mode].loss -= credit
		}
		credit = 0
	}
	for i := range r.sequence {
		e := &r.sequence[i]
		if r.stageOf[e.job] == 0 {
			mode := r.base[e.job]
			root.cell += cellOf(mode)
			credit += e.edgePrice * float64(e.length[mode])
			continue
		}
		closeStretch()
		r.stages = slices.Grow(r.stages, 1)[:len(r.stages)+1]
		s := &r.stages[len(r.stages)-1]
		s.job, s.ticks, r.stageOf[e.job] = e.job, s.ticks[:0], int32(len(r.stages))
		for mode, reducedCost := range query.Duals.Jobs[e.job].ReducedCost {
			s.moves[mode] = move{allowed: reducedCost <= r.gap, loss: reducedCost - e.edgePrice*float64(e.length[mode])}
		}
		if query.ServedOnly && s.moves[slot.Split].allowed {
			s.moves[slot.Whole].allowed = false
		}
	}
	closeStretch()

	full, served := query.Full, query.Served
	for i := len(r.stages) - 1; i >= 0; i-- {
		s := &r.stages[i]
		s.minFull, s.minServed = full, served
		if s.moves[slot.Whole].allowed {
			full--
		}
		if s.moves[slot.Whole].allowed || s.moves[slot.Split].allowed {
			served--
		}
	}
	root.trail = -1
	return root, root.cell.full() >= full && root.cell.served() >= served
}

// compileClock folds, from last to first, the jobs that an interval holds, and
// passes emit the transfers of each free one. It returns the clock's time
// before the first free job, and that job's stage, if any.
//
// With forget, a clock so early that nothing can make it late is moved up to
// the latest such time, so that it stops telling labels apart.
func (r *Solver) compileClock(v slot.Interval, forget bool, emit func(*stage, [slot.Modes]transfer)) (start int64, first *stage, fits bool) {
	rest, safe := transfer{limit: v.To}, v.To
	for i := len(r.sequence) - 1; i >= 0; i-- {
		e := &r.sequence[i]
		if e.release < v.From || e.due > v.To {
			continue
		}
		release, due := v.From, e.due
		if e.late {
			release, due = e.release, v.To
		}
		if r.stageOf[e.job] == 0 {
			if length := e.length[r.base[e.job]]; length > 0 {
				rest, safe = rest.after(release, due, length), min(safe, due)-length
			}
			continue
		}
		first = &r.stages[r.stageOf[e.job]-1]
		var byMode [slot.Modes]transfer
		limit, longest := int64(-1), int64(0)
		for mode, length := range e.length {
			byMode[mode] = rest.after(release, due, length)
			if first.moves[mode].allowed {
				limit, longest = max(limit, byMode[mode].limit), length
			}
		}
		emit(first, byMode)
		rest, safe = (transfer{limit: limit}), min(safe, due)-longest
		if forget {
			rest.floor = safe
		}
	}
	return max(v.From+rest.add, rest.floor), first, v.From <= rest.limit
}

// compileIntervals gives each interval a clock. A clock is 0 outside the stages
// that use it, so intervals that do not overlap in stages share one.
func (r *Solver) compileIntervals(intervals []slot.Interval) (fit bool) {
	type span struct{ first, last int32 }
	var inUse [][]span // by clock
	var users []*stage // last first
	for _, v := range intervals {
		users = users[:0]
		start, first, fits := r.compileClock(v, true, func(s *stage, byMode [slot.Modes]transfer) {
			s.ticks, users = append(s.ticks, tick{byMode: byMode}), append(users, s)
		})
		if !fits {
			return false
		}
		if first == nil {
			continue
		}
		own := span{r.stageOf[first.job], r.stageOf[users[0].job]}
		clock := slices.IndexFunc(inUse, func(spans []span) bool {
			return !slices.ContainsFunc(spans, func(s span) bool { return s.first <= own.last && own.first <= s.last })
		})
		if clock < 0 {
			clock, inUse = len(inUse), append(inUse, nil)
		}
		inUse[clock] = append(inUse[clock], own)
		tickOf := func(s *stage) *tick { return &s.ticks[len(s.ticks)-1] }
		for _, s := range users {
			tickOf(s).clock = clock
		}
		for mode := range slot.Modes {
			opening, closing := &tickOf(first).byMode[mode], &tickOf(users[0]).byMode[mode]
			opening.add, opening.limit = opening.add+start, opening.limit-start
			closing.add, closing.floor = math.MinInt64/2, 0
		}
	}
	r.clocks = len(inUse)
	return true
}

// compilePattern reports whether the fixed jobs match their terms of a cut.
func (r *Solver) compilePattern(cut slot.Cut, bit uint64) bool {
	var last int32
	for _, term := range cut.Terms {
		if r.stageOf[term.Job] == 0 && !term.Modes.Has(r.base[term.Job]) {
			return false
		}
		last = max(last, r.stageOf[term.Job])
	}
	for _, term := range cut.Terms {
		for mode, stage := slot.Skip, r.stageOf[term.Job]; mode <= slot.Whole && stage > 0; mode++ {
			if m := &r.stages[stage-1].moves[mode]; !term.Modes.Has(mode) {
				m.avoids |= bit
			} else if stage == last && cut.MostWork < 0 {
				m.completes |= bit
			}
		}
	}
	return true
}

// compileWork gives each move its length, and returns the length of the fixed jobs.
func (r *Solver) compileWork() (fixed int64) {
	for i := range r.sequence {
		e := &r.sequence[i]
		if r.stageOf[e.job] == 0 {
			fixed += e.length[r.base[e.job]]
			continue
		}
		for mode, length := range e.length {
			r.stages[r.stageOf[e.job]-1].moves[mode].work = length
		}
	}
	return fixed
}
