package improve

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// change makes one step's change to the schedule.
func (w *annealer) change() {
	var around spot
	switch choice := w.rng.IntN(20); {
	case choice < 5 && len(w.violating) > 0:
		around = w.makeRoom(w.violating[w.rng.IntN(len(w.violating))])
	case choice < 10:
		around = w.makeRoom(w.improvableOrder())
	case choice < 12:
		w.swapBatches(w.somePlace())
		return
	default:
		around = w.loosen(w.somePlace())
	}
	w.repair()
	if w.failed || len(w.pool) == 0 {
		w.failed = true
		return
	}
	if w.rng.IntN(2) == 0 {
		w.hold(around.line)
	}
	w.rank()
	if w.rng.IntN(5) == 0 {
		w.promote(around.line, around.moment)
	}
	w.recreate(func() { w.promote(around.line, around.moment) })
}

// A spot is a moment on a line's axis.
type spot struct {
	line   int
	moment plant.Time
}

// rank chooses the sequence in which the pool goes back, and now and then other outcomes.
func (w *annealer) rank() {
	rule, redraws := w.rng.IntN(5), w.rng.IntN(3) == 0
	for i := range w.pool {
		e := &w.pool[i]
		o, noise := &w.orders[e.order], 1+w.rng.Float64()
		switch rule {
		case 0:
			e.key = noise
		case 1:
			e.key = -o.urgency
		case 2:
			e.key = -o.work * noise
		default:
			e.key = o.work * noise / (o.weight * (1 + o.outcomes[plant.Full].served))
		}
		if redraws && !e.ahead {
			e.preferred = plant.Part(w.rng.IntN(3) / 2)
		}
	}
}

// improvableOrder draws an order, most likely an important one that could do better.
func (w *annealer) improvableOrder() int32 {
	best := w.seeds[w.rng.IntN(len(w.seeds))]
	for look, found := 0, 0; look < 16 && found < 2; look++ {
		if order := w.seeds[w.rng.IntN(len(w.seeds))]; w.improvable(order) {
			found++
			if found == 1 || w.orders[order].weight > w.orders[best].weight {
				best = order
			}
		}
	}
	return best
}

// somePlace draws a run. Its Index is negative if the order drawn has none.
func (w *annealer) somePlace() schedule.Place {
	order := int(w.seeds[w.rng.IntN(len(w.seeds))])
	if place, placed := w.Remainder(order); placed && w.rng.IntN(2) == 0 {
		return place
	}
	if place, placed := w.Head(order); placed {
		return place
	}
	return schedule.Place{Index: -1}
}

// makeRoom takes out an order, and some of what stands in the way of a better outcome for it.
func (w *annealer) makeRoom(order int32) spot {
	job, found := w.target(order)
	if !found || w.staysFrozen(2*int(order)) && job.Part != plant.Remainder {
		return spot{}
	}
	if job.Part != plant.Remainder {
		w.takeOrder(order)
	} else if place, placed := w.Remainder(int(order)); placed {
		w.take(place)
	}
	w.pool = append(w.pool[:0], entry{order: order, preferred: job.Part, ahead: true})
	line := int(job.Line)
	last := min(job.Deadline-job.Length, max(w.endOf(line), job.Release))
	around := spot{line, job.Release + w.rng.Int64N(max(last-job.Release, 0)+1)}
	switch w.rng.IntN(4) {
	case 0:
		w.takeStretch(line, w.IndexAt(line, around.moment), 1+w.rng.IntN(5))
	case 1:
		w.force(&job, func() int { return w.IndexAt(line, around.moment) - w.rng.IntN(2) })
	default:
		w.force(&job, func() int { return w.leastWorth(&job) })
	}
	return around
}

// target draws a job that would do an order good.
func (w *annealer) target(order int32) (plant.Job, bool) {
	o, ot := &w.objective.Plant.Orders[order], &w.orders[order]
	head, placed := w.Outcome(int(order))
	parts := make([]plant.Part, 0, 4)
	if ot.wantsFull {
		parts = append(parts, plant.Full, plant.Full)
	}
	if ot.wantsFirst && (!placed || head != plant.First || ot.dates > 0) {
		parts = append(parts, plant.First)
	}
	if placed && head == plant.First && (ot.dates > 0 || !ot.wantsFull) {
		parts = append(parts, plant.Remainder)
	} else if ot.dates > 0 || len(parts) == 0 || !placed {
		parts = append(parts, plant.Late)
	}
	jobs := o.Jobs[parts[w.rng.IntN(len(parts))]]
	if len(jobs) == 0 {
		return plant.Job{}, false
	}
	return w.claiming(jobs[w.rng.IntN(len(jobs))], claim(w.rng.IntN(4)/3)), true
}

func (w *annealer) endOf(line int) plant.Time {
	if runs := w.Runs(line); len(runs) > 0 {
		return runs[len(runs)-1].End
	}
	return 0
}

// force takes the runs that next picks off a job's line, until the job fits.
func (w *annealer) force(job *plant.Job, next func() int) {
	line, most := int(job.Line), 6+3*int(float64(job.Length)/w.meanLength)
	for range min(most, 200) {
		w.repair()
		if len(w.Runs(line)) == 0 {
			return
		}
		probe, from := w.Probe(job), 0
		if w.cost[undecided] == 0 || w.rng.IntN(2) == 0 {
			from = w.frozenEnd(line)
		}
		for index := max(probe.From, from); index < probe.To; index++ {
			if _, fits := probe.Fit(index); fits {
				return
			}
		}
		w.takeStretch(line, max(next(), from), 1)
	}
}

// leastWorth draws a run that competes with a job, most likely one that earns little for its time.
func (w *annealer) leastWorth(job *plant.Job) (least int) {
	line := int(job.Line)
	runs := w.Runs(line)
	from := max(w.IndexAt(line, job.Release)-2, 0)
	to, lowest := min(w.IndexAt(line, job.Deadline)+2, len(runs)), 0.0
	for draw := range 4 {
		index := from + w.rng.IntN(to-from)
		run := &runs[index]
		o, worth := &w.orders[run.Order], 0.0
		if run.Part.OnTime() {
			worth = o.weight * o.outcomes[run.Part].served
		}
		worth /= float64(run.Length + run.Changeover)
		if draw == 0 || worth < lowest {
			least, lowest = index, worth
		}
	}
	return least
}

// loosen takes out a stretch or a batch around a run, and often one more that it could trade places with.
func (w *annealer) loosen(place schedule.Place) spot {
	if place.Index < 0 {
		return spot{}
	}
	run := *w.At(place)
	around := spot{place.Line, run.Start()}
	w.takeNear(place)
	routes := w.objective.Plant.Orders[run.Order].Routes
	lines, other := w.objective.Plant.Lines, routes[w.rng.IntN(len(routes))].Line
	if runs := w.Runs(other); len(runs) > 0 && w.rng.IntN(3) > 0 {
		index := w.IndexAt(other, lines[other].Work(lines[place.Line].End(run.End))) + int(w.rng.NormFloat64()*10)
		w.takeNear(schedule.Place{Line: other, Index: min(max(index, 0), len(runs)-1)})
	}
	return around
}

func (w *annealer) takeNear(place schedule.Place) {
	const longestBatch = 12
	if from, to := batchAt(w.Runs(place.Line), place.Index); to-from <= longestBatch && w.rng.IntN(2) == 0 {
		w.takeStretch(place.Line, from, to-from)
		return
	}
	count := 1 + w.rng.IntN(1+w.rng.IntN(6))
	w.takeStretch(place.Line, place.Index-w.rng.IntN(count), count)
}

// batchAt returns the stretch of runs of one family around an index. On a line without families each run is a batch.
func batchAt(runs []schedule.Run, index int) (from, to int) {
	family := runs[index].Family
	for from = index; from > 0 && runs[from-1].Family == family && family != plant.NoFamily; from-- {
	}
	for to = index + 1; to < len(runs) && runs[to].Family == family && family != plant.NoFamily; to++ {
	}
	return from, to
}

// swapBatches lets a few batches trade places with the few that follow them.
func (w *annealer) swapBatches(place schedule.Place) {
	w.failed = true
	if place.Index < 0 {
		return
	}
	runs := w.Runs(place.Line)
	after := func(index int) int {
		for batches := 1 + w.rng.IntN(1+w.rng.IntN(4)); batches > 0 && index < len(runs); batches-- {
			_, index = batchAt(runs, index)
		}
		return index
	}
	from, _ := batchAt(runs, place.Index)
	middle := after(from)
	to := after(middle)
	holds := func(runs []schedule.Run, part plant.Part) bool {
		return slices.ContainsFunc(runs, func(run schedule.Run) bool { return run.Part == part })
	}
	if middle == to || holds(runs[from:middle], plant.First) && holds(runs[middle:to], plant.Remainder) {
		return
	}
	jobs := make([]plant.Job, 0, 32)
	for i := range to - from {
		jobs = append(jobs, runs[from+(middle-from+i)%(to-from)].Job)
	}
	w.failed = !w.Splice(place.Line, from, to, jobs...)
}

// staysFrozen reports whether a piece is frozen, with no reason to disturb it.
func (w *annealer) staysFrozen(key int) bool {
	return w.ties[key].frozen && w.cost[undecided] == 0 && w.cost[unfrozen] == 0
}

func (w *annealer) takeStretch(line, from, count int) {
	from = max(min(from, len(w.Runs(line))-count), 0)
	for index := from + count - 1; index >= from; index-- {
		if runs := w.Runs(line); index < len(runs) && !w.staysFrozen(runs[index].Key()) {
			w.take(schedule.Place{Line: line, Index: index})
		}
	}
}

func (w *annealer) takeOrder(order int32) {
	if place, placed := w.Head(int(order)); placed {
		w.take(place)
	}
}

// take moves a run to the pool. A first fragment takes its remainder along.
func (w *annealer) take(place schedule.Place) {
	run := w.At(place)
	e := entry{order: run.Order, preferred: run.Part}
	if e.preferred == plant.First {
		if remainder, placed := w.Remainder(int(e.order)); placed {
			w.unsound = !w.Remove(remainder.Line, remainder.Index, remainder.Index+1) || w.unsound
		}
	}
	w.unsound = !w.Remove(place.Line, place.Index, place.Index+1) || w.unsound
	if at := slices.IndexFunc(w.pool, func(other entry) bool { return other.order == e.order }); at < 0 {
		w.pool = append(w.pool, e)
	} else if !w.pool[at].ahead {
		w.pool[at].preferred = e.preferred
	}
}

// repair takes out the runs that were on time only by a detour, or now follow a family that they may not.
func (w *annealer) repair() {
	const mostTaken = 40
	for w.unsound {
		place, broken := w.Broken()
		if !broken {
			w.unsound = false
			return
		}
		w.take(place)
		w.failed = w.failed || len(w.pool) > mostTaken+len(w.byDue)/10
	}
}
