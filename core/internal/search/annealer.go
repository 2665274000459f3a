package search

import (
	"math"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// The shares of its price that busy time is charged. Counts make wide plateaus, on
// which this makes freeing time progress before another order fits.
const (
	runCharge        = 0.3
	changeoverCharge = 0.35
)

// An annealer is one chain of annealing: a sound schedule that it changes step by step.
type annealer struct {
	draft
	aim     aim
	price   float64 // of a unit of time
	faults  Faults
	waiting waitlist
	// owing holds the faults of the step's orders, until the step is kept.
	owing []Faults

	// seen holds the best plans that the annealer knows, its own among them.
	seen front
	// pieces holds each line as the last snapshot saw it, or nil if it has changed since.
	pieces  [][]plant.Piece
	chooser chooser
}

func newAnnealer(b *instance) *annealer {
	return &annealer{
		draft: newDraft(b), waiting: newWaitlist(b.plant), owing: make([]Faults, len(b.plant.Orders)),
		pieces: make([][]plant.Piece, len(b.plant.Lines)),
	}
}

// start sets out from a sound schedule, which becomes the annealer's own.
func (w *annealer) start(s *schedule.Schedule, toward aim) {
	w.s, w.aim, w.faults = s, toward, Faults{}
	w.waiting.reset()
	clear(w.pieces)
	w.begin()
	for order := range w.plant.Orders {
		gains := &w.plant.Orders[order].Gains
		w.values[order] = [2]float64{toward.value(gains[plant.Full]), toward.value(gains[plant.First])}
		w.note(int32(order))
	}
	w.keep(w.settle())
}

// fill puts in whatever fits of the orders that lack something.
func (w *annealer) fill() {
	w.begin()
	for _, order := range w.candidates() {
		if w.waiting.lacks(&w.draft, order) {
			w.note(order)
		}
	}
	b := builder{&w.draft, greedy(w.instance, timePrice(w.instance, w.values, w.capacity, 0))}
	b.recreate(false)
	w.keep(w.settle())
}

func (w *annealer) reprice() {
	room, overhead := timeOnTime(w.instance, w.s)
	w.price = timePrice(w.instance, w.values, room, overhead)
}

func (w *annealer) candidates() []int32 {
	if w.aim.rulesOnly() {
		return w.ruled
	}
	return w.active
}

func (w *annealer) worth(faults Faults) float64 {
	changeovers := float64(w.s.Changeovers())
	charge := runCharge*(float64(w.s.Busy())-changeovers) + changeoverCharge*changeovers
	return w.aim.value(w.s.Score()) - w.price*charge - float64(faults.Missed)/w.typical
}

// step ruins and recreates, and keeps the change by the rule of Metropolis. It never
// keeps more faults, except that an aim for the rules anneals the missed work.
func (w *annealer) step(temperature float64) {
	threshold := w.worth(w.faults) + temperature*math.Log(w.rng.share())
	w.begin()
	if (w.faults.Unmet > w.unavoidable.Unmet || w.faults.Thawed > 0) && w.rng.below(3) == 0 {
		clear(w.locked) // the frozen runs may be what is in the way
	}
	ruiner{&w.draft, &w.waiting}.ruin(w.candidates())
	w.lock()
	b := builder{&w.draft, drawPolicy(w.instance, w.price, &w.rng)}
	if !b.recreate(w.faults == w.unavoidable) {
		w.s.Rollback()
		return
	}
	faults, before := w.settle(), w.faults
	if w.aim.rulesOnly() {
		before.Missed = faults.Missed
	}
	if faults.Less(before) || faults == before && w.worth(faults) >= threshold {
		w.keep(faults)
	} else {
		w.reject(faults)
	}
}

// settle binds the step's orders to the dates that they keep, and returns the schedule's faults.
func (w *annealer) settle() Faults {
	faults := w.faults
	for _, c := range w.pool {
		binds := w.entries[c.order].binds
		if part, placed := w.s.Outcome(int(c.order)); placed && (binds || part == plant.Late) {
			w.bind(int(c.order))
		}
		if binds {
			w.owing[c.order] = orderFaults(w.s, int(c.order))
			faults = faults.plus(w.owing[c.order]).minus(w.waiting.owed[c.order])
		}
	}
	faults.Thawed = w.frozen.thawed(w.s)
	return faults
}

// keep makes the step's schedule the annealer's, and adds it to the plans seen if it is among the best.
func (w *annealer) keep(faults Faults) {
	w.commit(faults)
	if !w.seen.wants(w.s.Score(), faults, w.s.Busy()) {
		return
	}
	if faults.Missed > w.unavoidable.Missed {
		// An order that the step did not touch may have come to keep a date.
		w.begin()
		for _, order := range w.ruled {
			if w.entries[order].least.Less(w.waiting.owed[order]) {
				w.note(order)
			}
		}
		w.commit(w.settle())
	}
	w.seen.add(w.snapshot(w.faults))
}

func (w *annealer) commit(faults Faults) {
	w.faults = faults
	for _, c := range w.pool {
		if w.entries[c.order].binds {
			w.waiting.owed[c.order] = w.owing[c.order]
		}
		w.waiting.offer(&w.draft, c.order)
	}
	w.forgetTouched()
}

// reject undoes the step. What is worse for this aim may still be a new point of the front.
func (w *annealer) reject(faults Faults) {
	if w.seen.wants(w.s.Score(), faults, w.s.Busy()) {
		if faults.Missed > w.unavoidable.Missed {
			faults = faultsOf(w.s, w.frozen) // as in keep, but without a trace
		}
		w.forgetTouched()
		w.seen.add(w.snapshot(faults))
		w.forgetTouched()
	}
	w.s.Rollback()
}

func (w *annealer) forgetTouched() {
	for _, line := range w.touched {
		w.pieces[line] = nil
	}
}

// snapshot returns the schedule as a plan, which shares its unchanged lines with the last.
func (w *annealer) snapshot(faults Faults) Plan {
	for line, pieces := range w.pieces {
		if runs := w.s.Runs(line); pieces == nil {
			w.pieces[line] = make([]plant.Piece, len(runs))
			for i := range runs {
				w.pieces[line][i] = runs[i].Piece()
			}
		}
	}
	return Plan{slices.Clone(w.pieces), w.s.Score(), faults, w.s.Busy()}
}

// rechoose shows the plans seen every choice of outcomes that the chooser finds on one line.
func (w *annealer) rechoose() {
	if w.plant.Goal != plant.Counts || w.aim.rulesOnly() {
		return
	}
	line := w.rng.below(len(w.plant.Lines))
	w.begin()
	score, others := w.s.Score(), w.s.Busy()
	for _, run := range w.s.Runs(line) {
		others -= run.Length + run.Changeover
	}
	for choice := range w.chooser.choose(&w.plant.Lines[line], itemsOf(&w.draft, line, w.waiting.lines[line])) {
		if !w.seen.wants(score.Plus(choice.gain), w.faults, others+choice.busy) {
			continue
		}
		w.splice(line, 0, len(w.s.Runs(line)), w.chooser.jobs(choice)...)
		w.orphans = w.orphans[:0] // the items keep every first fragment that has a remainder
		// The chooser does not see that a half may wait for the other, on another line.
		if late, _ := w.s.Overrun(line, 0); late < 0 {
			w.reject(w.settle())
		} else {
			w.s.Rollback()
		}
	}
}
