package search

import (
	"math"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A walker is one chain of annealing: a sound schedule that it changes step by step.
type walker struct {
	*book
	draft
	dice dice

	aim    aim
	values [][2]float64 // by order: in full, and split
	price  float64      // of a unit of time

	faults      Faults
	owed, owing []Faults // by order: as kept, and after the step under way
	waiting     waitlist
	// pieces holds each line as the last snapshot saw it, or nil if it has changed since.
	pieces   [][]plant.Piece
	seen     front
	mood     mood
	headOnly bool
	chooser  chooser
	sooner   plant.Job
	moved    []plant.Job // scratch space
}

func newWalker(b *book) *walker {
	orders := len(b.plant.Orders)
	return &walker{
		book: b, draft: newDraft(b), values: make([][2]float64, orders), owed: make([]Faults, orders), owing: make([]Faults, orders),
		waiting: newWaitlist(b), pieces: make([][]plant.Piece, len(b.plant.Lines)),
	}
}

// start sets out from a sound schedule, which becomes the walker's own.
func (w *walker) start(s *schedule.Schedule, toward aim) {
	w.s, w.aim, w.faults = s, toward, Faults{}
	clear(w.owed)
	w.waiting.reset()
	w.begin(true)
	for order := range w.plant.Orders {
		gains := &w.plant.Orders[order].Gains
		w.values[order] = [2]float64{toward.value(gains[plant.Full]), toward.value(gains[plant.First])}
		w.note(int32(order))
	}
	clear(w.pieces)
	w.keep(w.settle())
	w.reprice()
}

func (w *walker) reprice() { w.price = timePrice(w.book, w.values, w.s) }

// fill puts in whatever fits of the orders that are left out.
func (w *walker) fill() {
	w.begin(true)
	for _, order := range w.candidates() {
		if w.lacks(order) {
			w.note(order)
		}
	}
	w.recreate(false)
	w.keep(w.settle())
	w.reprice()
}

func (w *walker) candidates() []int32 {
	if w.aim.rulesOnly() {
		return w.ruled
	}
	return w.active
}

// worth charges for busy time, so that freeing time is progress before another order fits.
func (w *walker) worth(faults Faults) float64 {
	worth := w.aim.value(w.s.Score()) - w.price*(T.charge*float64(w.s.Busy()-w.s.Changeovers())+T.waste*float64(w.s.Changeovers()))
	return worth - float64(faults.Missed)/w.typical
}

// step changes the schedule, and keeps the change by the rule of Metropolis. It
// never keeps more faults, except that an aim for the rules anneals the missed work.
func (w *walker) step(temperature float64) {
	threshold := w.worth(w.faults) + temperature*math.Log(w.dice.share())
	faults := w.change()
	before := w.faults
	if w.aim.rulesOnly() {
		before.Missed = faults.Missed
	}
	if faults.Less(before) || faults == before && w.worth(faults) >= threshold {
		w.keep(faults)
		return
	}
	if w.seen.wants(w.s.Score(), faults, w.s.Busy()) {
		w.forgetTouched()
		w.record(faults)
		w.forgetTouched()
	}
	w.s.Rollback()
}

// change ruins and recreates, and returns the faults that keep would leave.
func (w *walker) change() Faults {
	shaken := w.faults.Unmet > w.unavoidable.Unmet || w.faults.Thawed > 0
	w.begin(shaken && w.dice.below(3) == 0)
	w.ruin()
	if !w.recreate(w.faults == w.unavoidable) {
		return Faults{Unmet: math.MaxInt}
	}
	return w.settle()
}

// settle rates the orders that the step has touched, and binds them to the dates that they keep.
func (w *walker) settle() Faults {
	faults := w.faults
	for _, item := range w.pool {
		binds := w.entries[item.order].binds
		if part, placed := w.s.Outcome(int(item.order)); placed && (binds || part == plant.Late) {
			w.bind(int(item.order))
		}
		if binds {
			w.owing[item.order] = orderFaults(w.s, int(item.order))
			faults = faults.plus(w.owing[item.order]).minus(w.owed[item.order])
		}
	}
	faults.Thawed = w.frozen.thawed(w.s)
	return faults
}

func (w *walker) keep(faults Faults) {
	w.faults = faults
	for _, item := range w.pool {
		if w.entries[item.order].binds {
			w.owed[item.order] = w.owing[item.order]
		}
		if w.lacks(item.order) {
			w.waiting.add(item.order)
		}
	}
	w.forgetTouched()
	if w.seen.wants(w.s.Score(), faults, w.s.Busy()) {
		w.record(faults)
	}
}

// lacks reports whether an order could do better by being placed anew. One that
// is split with no fault is left to upgrade, unless it has a remainder.
func (w *walker) lacks(order int32) bool {
	part, placed := w.s.Outcome(int(order))
	e := &w.entries[order]
	if e.binds && e.least.Less(w.owed[order]) || !placed && e.urgency == pinned {
		return true
	}
	return w.values[order][plant.Full] > 0 && e.length != [2]float64{} &&
		(!placed || part == plant.Late || part == plant.First && e.binds)
}

func (w *walker) forgetTouched() {
	for _, line := range w.touched {
		w.pieces[line] = nil
	}
}

func (w *walker) record(faults Faults) { w.seen.add(w.snapshot(faults)) }

// snapshot returns the schedule as a plan, which shares the lines that have not changed with the last.
func (w *walker) snapshot(faults Faults) Plan {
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
