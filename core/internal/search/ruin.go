package search

import (
	"math"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// ruin takes runs out around one order, and notes some of the orders that wait for that room.
func (w *walker) ruin() {
	candidates := w.candidates()
	seed := candidates[w.dice.below(len(candidates))]
	if w.dice.chance(T.seedOut) {
		if order, ok := w.drawWaiting(w.dice.below(len(w.locked)), 0, plant.Never); ok {
			seed = order
		}
	}
	job := w.anyJob(seed)
	if job == nil {
		return
	}
	place, placed := w.s.Head(int(seed))
	if !placed {
		place = w.placeWithin(job)
	}
	line, moment := place.Line, w.momentAt(place)
	ruins := 1 + w.dice.below(w.about(T.ruins))
	if w.lacks(seed) && w.dice.chance(T.force) {
		moment = w.force(seed, job)
		line = int(job.Line)
		ruins--
	} else if w.dice.chance(T.shift) {
		w.shift(place)
		ruins = int(T.shiftRuin + w.dice.share())
	} else if w.dice.chance(T.reopen) {
		moment = w.force(seed, job)
		line = int(job.Line)
		ruins--
	}
	for i := range ruins {
		if i > 0 {
			other := w.anyJob(seed)
			place = w.placeWithin(other)
			if w.dice.chance(T.related) {
				place.Index = w.likelyPlace(other)
			}
		}
		place.Index = min(place.Index, len(w.s.Runs(place.Line))-1)
		if place.Index < w.locked[place.Line] {
			continue
		}
		from, to := w.stretchAround(place)
		if w.dice.chance(T.batch) {
			from, to = w.batchAround(place)
		}
		w.cut(place.Line, from, to)
	}
	if w.bridges && w.dice.chance(T.bridge) {
		w.bridge(line, moment)
	}
	w.note(seed)
	if kin := w.kin[seed]; len(kin) > 1 && w.dice.chance(T.kin) {
		for tries, taken := 0, 0; tries < int(T.kinTries) && taken < int(T.kinMost); tries++ {
			order := kin[w.dice.below(len(kin))]
			if other := w.plant.Orders[order].Job(plant.Full, line); other != nil && !w.pooled[order] && other.Release <= moment && moment < other.Deadline {
				w.takeOut(order)
				taken++
			}
		}
	}
	for range w.about(T.extra) {
		if order, ok := w.drawWaiting(line, job.Release, job.Deadline); ok {
			w.takeOut(order)
		}
		if len(w.touched) > 0 {
			line = w.touched[w.dice.below(len(w.touched))]
		}
	}
}

// anyJob draws one of an order's heads. It is late only for an order with rules.
func (w *walker) anyJob(order int32) *plant.Job {
	jobs := &w.plant.Orders[order].Jobs
	full, first, late := len(jobs[plant.Full]), len(jobs[plant.First]), 0
	if w.entries[order].urgency > optional {
		late = len(jobs[plant.Late])
	}
	if full+first+late == 0 {
		return nil
	}
	switch i := w.dice.below(full + first + late); {
	case i < full:
		return &jobs[plant.Full][i]
	case i < full+first:
		return &jobs[plant.First][i-full]
	default:
		return &jobs[plant.Late][i-full-first]
	}
}

// placeWithin draws a place in a job's window.
func (w *walker) placeWithin(job *plant.Job) schedule.Place {
	line := int(job.Line)
	from, to := w.s.IndexAt(line, job.Release), w.s.IndexAt(line, job.Deadline)
	return schedule.Place{Line: line, Index: from + w.dice.below(max(to-from, 0)+1)}
}

func (w *walker) momentAt(place schedule.Place) Time {
	if place.Index == 0 {
		return 0
	}
	return w.s.Runs(place.Line)[place.Index-1].End
}

// drawWaiting draws an order that lacks something and whose window on a line meets the given one.
func (w *walker) drawWaiting(line int, from, to Time) (int32, bool) {
	for tries := 0; tries < 8 && len(w.waiting.lines[line]) > 0; tries++ {
		i := w.dice.below(len(w.waiting.lines[line]))
		switch waiter := w.waiting.lines[line][i]; {
		case w.pooled[waiter.order] || waiter.from >= to || waiter.to <= from:
		case w.lacks(waiter.order):
			return waiter.order, true
		default:
			w.waiting.drop(line, i)
		}
	}
	return 0, false
}

func (w *walker) stretchAround(place schedule.Place) (from, to int) {
	length := 1 + w.dice.below(w.about(T.stretch))
	from = max(place.Index-w.dice.below(length), w.locked[place.Line])
	return from, min(from+length, len(w.s.Runs(place.Line)))
}

// batchAround returns the runs of one family that follow each other, up to a length that keeps a step short.
func (w *walker) batchAround(place schedule.Place) (from, to int) {
	runs := w.s.Runs(place.Line)
	family := runs[place.Index].Family
	if family == plant.NoFamily {
		return w.stretchAround(place)
	}
	from, to = place.Index, place.Index+1
	for from > max(w.locked[place.Line], place.Index-longestBatch) && runs[from-1].Family == family {
		from--
	}
	for to < min(len(runs), place.Index+longestBatch) && runs[to].Family == family {
		to++
	}
	return from, to
}

const longestBatch = 20

// force puts a job in whether or not it fits, and sheds what is in its way. A long
// order would never get in through the small holes that a ruin leaves.
func (w *walker) force(order int32, job *plant.Job) Time {
	w.takeOut(order)
	if _, held := w.s.Outcome(int(order)); held {
		return 0
	}
	forced, line := *job, int(job.Line)
	if ways := w.entries[order].ways; len(ways) > 0 {
		forced = w.by(job, ways[w.dice.below(1+w.dice.below(len(ways)))].done)
	}
	from := max(w.s.IndexAt(line, forced.Release), w.locked[line])
	to := max(w.s.IndexAt(line, forced.Deadline-forced.Length), from)
	index, least := from, plant.Never
	for range w.about(T.forceTries) {
		at := from + w.dice.below(to-from+1)
		if added := w.s.Added(&forced, at); added < least {
			index, least = at, added
		}
	}
	if index > w.locked[line] && w.dice.below(8) == 0 {
		index--
	}
	moment := w.momentAt(schedule.Place{Line: line, Index: index})
	w.splice(line, index, index, forced)
	w.shed(line, order)
	return moment
}

// bridge puts a late run or a remainder of any order at a moment, in case it leads
// from one family to another where nothing else does.
func (w *walker) bridge(line int, moment Time) {
	order, part := w.dice.below(len(w.plant.Orders)), plant.Late
	if head, placed := w.s.Outcome(order); placed {
		if _, made := w.s.Remainder(order); made || head != plant.First {
			return
		}
		part = plant.Remainder
	}
	job := w.plant.Orders[order].Job(part, line)
	if job == nil {
		return
	}
	index := max(w.s.IndexAt(line, moment), w.locked[line])
	if part == plant.Remainder {
		probe := w.s.Probe(job)
		if index = max(index, probe.From); index >= probe.To {
			return
		}
	}
	w.note(int32(order))
	w.splice(line, index, index, *job)
	w.shed(line, int32(order))
}

// shift swaps two neighbouring groups of batches, and sheds what then no longer fits.
func (w *walker) shift(place schedule.Place) {
	line, runs := place.Line, w.s.Runs(place.Line)
	if place.Index < w.locked[line] || place.Index >= len(runs) {
		return
	}
	from, to := w.batchAround(place)
	for w.dice.chance(T.shiftMore) && to < len(runs) {
		_, to = w.batchAround(schedule.Place{Line: line, Index: to})
	}
	// Of a few places to go, the one that adds least.
	best, least := -1, plant.Never
	table := w.plant.Lines[line].Changeovers
	for range w.about(T.shiftTries) {
		at := from
		if w.dice.below(2) == 0 {
			for hops := 1 + w.dice.below(w.about(T.hops)); hops > 0 && at > w.locked[line]; hops-- {
				at, _ = w.batchAround(schedule.Place{Line: line, Index: at - 1})
			}
		} else {
			at = to
			for hops := 1 + w.dice.below(w.about(T.hops)); hops > 0 && at < len(runs); hops-- {
				_, at = w.batchAround(schedule.Place{Line: line, Index: at})
			}
		}
		if at == from || at == to {
			continue
		}
		var added Time
		if at > 0 {
			added += table.Time(runs[at-1].Family, runs[from].Family)
		}
		if at < len(runs) {
			added += table.Time(runs[to-1].Family, runs[at].Family) - runs[at].Changeover
		}
		if added < least {
			best, least = at, added
		}
	}
	if best < 0 {
		return
	}
	low, middle, high := from, to, best
	if best < from {
		low, middle, high = best, from, to
	}
	w.moved = w.moved[:0]
	for _, stretch := range [2][]schedule.Run{runs[middle:high], runs[low:middle]} {
		for i := range stretch {
			// A half that passes another might come to wait for itself.
			if _, halved := w.s.Remainder(int(stretch[i].Order)); halved {
				w.discard(&stretch[i].Job)
			} else {
				w.moved = append(w.moved, stretch[i].Job)
			}
		}
	}
	w.touch(line)
	w.s.Splice(line, low, high, w.moved...)
	w.shed(line, -1)
}

// shed makes a line sound again. For each run that is late it gives up, among the
// runs that push it, what loses least for the time that it frees.
func (w *walker) shed(line int, spare int32) {
	for from := 0; ; {
		index, excess := w.s.Overrun(line, from)
		if index < 0 {
			break
		}
		runs := w.s.Runs(line)
		victim, split, least := index, false, math.Inf(1)
		for i := index; i >= w.locked[line]; i-- {
			run := &runs[i]
			loss, freed := w.loss(run, spare), min(w.s.Freed(line, i), excess)
			if i == index || runs[index].Changeover == plant.Forbidden {
				freed = excess
			}
			noise := 1 + T.shedNoise*w.dice.share()
			if rate := noise * loss / float64(freed); freed > 0 && rate < least {
				victim, split, least = i, false, rate
			}
			if extra := w.extra[line][run.Order]; run.Part == plant.Full && extra < plant.Never && run.Order != spare && (T.y > 0 || !w.entries[run.Order].binds) {
				if rate := noise * (loss - w.values[run.Order][plant.First]) / float64(min(extra, excess)); rate < least && runs[index].Changeover != plant.Forbidden {
					victim, split, least = i, true, rate
				}
			}
			if i == 0 || run.Start() > runs[i-1].End+run.Changeover && run.Changeover != plant.Forbidden || i < index && runs[index].Changeover == plant.Forbidden || index-i > int(T.shedReach) {
				break
			}
		}
		if split {
			order := runs[victim].Order
			w.splice(line, victim, victim+1, *w.plant.Orders[order].Job(plant.First, line))
		} else {
			w.splice(line, victim, victim+1)
		}
		from = victim
	}
	w.dropOrphans()
}

// loss is what taking a run out risks.
func (w *walker) loss(run *schedule.Run, spare int32) float64 {
	loss := 0.01 + T.ruleLoss*float64(w.entries[run.Order].urgency)
	if run.Part.OnTime() {
		loss += w.values[run.Order][run.Part]
	}
	if run.Order == spare {
		return 1e6 * loss
	}
	return loss
}
