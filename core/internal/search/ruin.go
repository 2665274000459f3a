package search

import (
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// How a step ruins. The shares are of all steps, or of those that get so far.
const (
	mostCuts     = 3    // stretches or batches taken out
	longestCut   = 6    // runs in a stretch
	longestBatch = 20   // runs on either side of the one that a batch is taken around
	batchShare   = 0.2  // of cuts that take a whole batch
	waitingShare = 0.1  // that start from an order that lacks something
	forceShare   = 0.5  // that force in their first order, if it lacks something
	familyShare  = 0.25 // that take out orders of the same family from elsewhere
	detourShare  = 0.02
	waitingDrawn = 3 // orders that are offered the room
)

// A ruiner takes runs out around one order, and notes orders that might use the room.
type ruiner struct {
	*draft
	waiting *waitlist
}

func (r ruiner) ruin(candidates []int32) {
	seed := candidates[r.rng.below(len(candidates))]
	if r.rng.chance(waitingShare) {
		if order, ok := r.waiting.draw(r.draft, r.rng.below(len(r.locked)), 0, plant.Never); ok {
			seed = order
		}
	}
	job := r.anyJob(seed)
	if job == nil {
		return
	}
	r.note(seed)
	place, placed := r.s.Head(int(seed))
	cuts := 1 + r.rng.below(2+r.rng.below(mostCuts-1))
	if r.waiting.lacks(r.draft, seed) && r.rng.chance(forceShare) {
		place, cuts = r.forceIn(job), cuts-1
	} else if !placed {
		place = r.placeWithin(job)
	}
	line, moment := place.Line, r.momentAt(place)
	for i := range cuts {
		if i > 0 {
			place = r.placeWithin(r.anyJob(seed))
		}
		r.cutAround(place)
	}
	if r.detours && r.rng.chance(detourShare) {
		r.insertDetour(line, moment)
	}
	if r.rng.chance(familyShare) {
		r.takeOutFamily(seed, line, moment)
	}
	for range waitingDrawn {
		if order, ok := r.waiting.draw(r.draft, line, job.Release, job.Deadline); ok {
			r.takeOut(order)
		}
		if len(r.touched) > 0 {
			line = r.touched[r.rng.below(len(r.touched))]
		}
	}
}

// anyJob draws one of an order's heads. It is late only for an order with rules.
func (r ruiner) anyJob(order int32) *plant.Job {
	jobs := &r.plant.Orders[order].Jobs
	full, first, late := len(jobs[plant.Full]), len(jobs[plant.First]), 0
	if r.entries[order].urgency > optional {
		late = len(jobs[plant.Late])
	}
	switch i := r.rng.below(full + first + late); {
	case i < full:
		return &jobs[plant.Full][i]
	case i < full+first:
		return &jobs[plant.First][i-full]
	case late > 0:
		return &jobs[plant.Late][i-full-first]
	}
	return nil
}

// placeWithin draws a place in a job's window.
func (r ruiner) placeWithin(job *plant.Job) schedule.Place {
	line := int(job.Line)
	from, to := r.s.IndexAt(line, job.Release), r.s.IndexAt(line, job.Deadline)
	return schedule.Place{Line: line, Index: from + r.rng.below(to-from+1)}
}

func (r ruiner) momentAt(place schedule.Place) Time {
	runs := r.s.Runs(place.Line)
	if index := min(place.Index, len(runs)); index > 0 {
		return runs[index-1].End
	}
	return 0
}

// cutAround takes out a stretch of runs, or the batch of one family, that holds a place.
func (r ruiner) cutAround(place schedule.Place) {
	runs, locked := r.s.Runs(place.Line), r.locked[place.Line]
	index := min(place.Index, len(runs)-1)
	if index < locked {
		return
	}
	length := 1 + r.rng.below(longestCut)
	from := max(index-r.rng.below(length), locked)
	to := min(from+length, len(runs))
	if family := runs[index].Family; family != plant.NoFamily && r.rng.chance(batchShare) {
		for from = index; from > max(locked, index-longestBatch) && runs[from-1].Family == family; {
			from--
		}
		for to = index + 1; to < min(len(runs), index+longestBatch) && runs[to].Family == family; {
			to++
		}
	}
	r.cut(place.Line, from, to)
}

// forceIn puts a job in the best of a few places, at the cost of what is there. A
// long order would never get in through the small holes that cuts leave.
func (r ruiner) forceIn(job *plant.Job) schedule.Place {
	const tries = 4
	line := int(job.Line)
	r.takeOut(job.Order)
	if place, locked := r.s.Head(int(job.Order)); locked {
		return place
	}
	forced := *job
	if ways := r.entries[job.Order].ways; len(ways) > 0 {
		forced = r.by(job, ways[r.rng.below(1+r.rng.below(len(ways)))].done)
	}
	first, last := r.window(&forced)
	index, least := first, plant.Never
	for range tries {
		at := first + r.rng.below(last-first+1)
		if added := r.s.Added(&forced, at); added < least {
			index, least = at, added
		}
	}
	if index > r.locked[line] && r.rng.below(8) == 0 {
		index-- // the run before the window may be in the way too, with its changeover
	}
	r.force(&forced, index, job.Order)
	return schedule.Place{Line: line, Index: index}
}

// takeOutFamily frees a few orders of the seed's family that could run at a moment,
// so that batches can merge, move or gain members.
func (r ruiner) takeOutFamily(seed int32, line int, moment Time) {
	const tries, most = 12, 3
	sameFamily := r.sameFamily[seed]
	for try, taken := 0, 0; try < min(tries, len(sameFamily)-1) && taken < most; try++ {
		order := sameFamily[r.rng.below(len(sameFamily))]
		if job := r.plant.Orders[order].Job(plant.Full, line); job != nil && !r.pooled[order] && job.Release <= moment && moment < job.Deadline {
			r.takeOut(order)
			taken++
		}
	}
}

// insertDetour puts a late run or a remainder of any order at a moment, in case it leads
// from one family to another where nothing else does.
func (r ruiner) insertDetour(line int, moment Time) {
	order, part := r.rng.below(len(r.plant.Orders)), plant.Late
	if head, placed := r.s.Outcome(order); placed {
		if _, made := r.s.Remainder(order); made || head != plant.First {
			return
		}
		part = plant.Remainder
	}
	job := r.plant.Orders[order].Job(part, line)
	if job == nil {
		return
	}
	probe := r.s.Probe(job)
	if index := max(r.s.IndexAt(line, moment), r.locked[line], probe.From); index < probe.To {
		r.force(job, index, job.Order)
	}
}
