package label

import (
	"math"

	"otif/core/internal/bitset"
	"otif/core/internal/slot"
)

// rules are a query's facts about each job, laid out for extending labels.
type rules struct {
	Query
	jobs  []job
	words int
}

type job struct {
	slot.Job
	price     int64
	lastStart int64
	// filler is the length of the mode that gains most, or 0 if running the job is a loss.
	filler int64
	// The least release and last start of this job and all ranked after it,
	// which let a scan in rank order stop early.
	laterRelease, laterLastStart int64
}

func newRules(s *slot.Slot, query Query) *rules {
	r := &rules{Query: query, jobs: make([]job, len(s.Jobs)), words: bitset.Words(len(s.Jobs))}
	release, lastStart := int64(math.MaxInt64), int64(math.MaxInt64)
	for j := len(s.Jobs) - 1; j >= 0; j-- {
		from, gain := &s.Jobs[j], query.Gain[j]
		release, lastStart = min(release, from.Release), min(lastStart, from.LastStart())
		r.jobs[j] = job{Job: *from, lastStart: from.LastStart(), laterRelease: release, laterLastStart: lastStart}
		best := from.Shortest()
		if from.Allows(slot.Whole) && gain[slot.Whole] >= gain[best] {
			best = slot.Whole
		}
		if gain[best] >= 0 {
			r.jobs[j].filler = from.Length[best]
		}
		if query.Bound != nil {
			r.jobs[j].price = query.Bound.Price[j]
		}
	}
	return r
}

// root returns the layer of the empty plan.
func (r *rules) root() (root layer) {
	start := label{open: int32(len(r.jobs))}
	for j := range r.jobs {
		if r.jobs[j].Mandatory {
			start.mandatoryOpen++
		}
	}
	if r.Bound != nil {
		start.bound = r.Bound.Value
	}
	open := bitset.New(len(r.jobs))
	open.Fill(len(r.jobs))
	root.push(start, open)
	return root
}

// A candidate is an open job that may run next.
type candidate struct {
	job          int
	pricesBefore int64 // of the open jobs ranked before it
}

// candidates lists the open jobs in rank order, as far as any can start before
// the returned time. Waiting until then is pointless: some open job, at its
// best, would fit in the wait. The list also ends at the first mandatory job
// that running a later one would close.
func (b *builder) candidates(now int64, open bitset.Set) (tooLate int64) {
	b.next, tooLate = b.next[:0], math.MaxInt64
	var prices int64
	allReleased := true
	for j := range open.All() {
		job := &b.jobs[j]
		if job.laterRelease >= tooLate {
			break
		}
		b.next, prices = append(b.next, candidate{j, prices}), prices+job.price
		if end := max(now, job.Release) + job.filler; job.filler > 0 && end <= job.Due {
			tooLate = min(tooLate, end)
		}
		allReleased = allReleased && job.Release <= now
		if allReleased && job.Mandatory {
			break
		}
	}
	return tooLate
}

// extend offers every label that follows parent by one run in the given mode.
//
// If the most urgent job that a plan has yet to run is released, running it at
// once never harms: whatever it delays ends no later than it did, and is due
// no sooner. So a label that passes over released jobs at the head of the
// ranking gives them up. The head ends at the first job not yet released.
func (b *builder) extend(parent *label, number int32, open bitset.Set, mode slot.Mode) {
	tooLate := b.candidates(parent.end, open)
	bound := parent.bound
	if b.Bound != nil {
		bound += b.Bound.RunBonus - b.Bound.Tail(parent.end)
	}
	released := 0 // the candidates before this one are all released when parent ends
	for released < len(b.next) && b.jobs[b.next[released].job].Release <= parent.end {
		released++
	}
	for position, c := range b.next {
		job := &b.jobs[c.job]
		start := max(parent.end, job.Release)
		end := start + job.Length[mode]
		if start >= tooLate || end == start || end > job.Due {
			continue
		}
		closed, closesMandatory := min(position, released), false
		for ; closed < position && b.jobs[b.next[closed].job].Release <= start; closed++ {
			closesMandatory = closesMandatory || b.jobs[b.next[closed].job].Mandatory
		}
		gain := b.Gain[c.job][mode]
		child := label{
			link: link{number, slot.StepOf(c.job, mode)},
			end:  end, gain: parent.gain + gain,
			bound: bound + gain - job.price - b.next[closed].pricesBefore,
			open:  parent.open - int32(closed) - 1, mandatoryOpen: parent.mandatoryOpen,
		}
		if job.Mandatory {
			child.mandatoryOpen--
		}
		if b.Bound != nil {
			child.bound += b.Bound.Tail(end)
		}
		b.counts.Made++
		if closesMandatory || child.bound < b.minBound || !b.close(&child, open, b.next[closed].job) {
			b.counts.Pruned++
			continue
		}
		b.offer(child)
	}
}

// close leaves the child's open jobs in b.open: its parent's, less those
// before the frontier, the one just run, and those that can no longer start.
// It reports whether the child can still become a wanted plan.
func (b *builder) close(child *label, parentOpen bitset.Set, frontier int) bool {
	b.open = append(b.open[:0], parentOpen...)
	b.open.RemoveBelow(frontier)
	b.open.Remove(child.step.Job())
	for j := range b.open.All() {
		job := &b.jobs[j]
		if job.laterLastStart >= child.end {
			break
		}
		if job.lastStart < child.end {
			if job.Mandatory {
				return false
			}
			b.open.Remove(j)
			child.open--
			child.bound -= job.price
		}
	}
	return child.bound >= b.minBound && child.open >= b.minOpen
}
