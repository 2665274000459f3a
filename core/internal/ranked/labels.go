package ranked

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A cell is a number served and a number full: a layer, in the paper's word.
// Adding a mode's cell to sorted cells leaves them sorted.
type cell int64

func cellOf(mode slot.Mode) cell { return cell(mode.Served())<<32 | cell(mode.Full()) }
func (c cell) served() int       { return int(c >> 32) }
func (c cell) full() int         { return int(int32(c)) }

// A label is a choice of modes for the stages so far.
type label struct {
	cell      cell
	end, work int64
	// loss plus the cost of the time until end is what the label has wasted: the
	// reduced cost of its modes, idle time, and dear time spent on cheap jobs. A label
	// takes over the least loss of those that it dominates, since it stands for them.
	loss  float64
	q     uint64
	trail int32
	mode  slot.Mode // of the last stage
}

// A generation is the labels after one stage, sorted by cell, with their clocks.
type generation struct {
	labels []label
	clocks []int64
}

func (g *generation) bytes() int64 { return 48*int64(len(g.labels)) + 8*int64(len(g.clocks)) }

// A change records a mode that differs from the base.
type change struct {
	before int32
	step   slot.Step
}

func (r *Solver) start(root label, ok bool) {
	r.trail, r.now.labels = r.trail[:0], r.now.labels[:0]
	if ok {
		r.now.labels = append(r.now.labels, root)
		r.now.clocks = slices.Grow(r.now.clocks[:0], r.clocks)[:r.clocks]
		clear(r.now.clocks)
	}
}

// advance passes the labels through a stage. Each cell pulls from its three
// predecessors, by merging the sorted labels with themselves. It reports false
// if the work or the meter ran out.
func (r *Solver) advance(s *stage, mostWork int64) bool {
	const none = cell(math.MaxInt64)
	labels, base := r.now.labels, r.base[s.job]
	r.later.labels, r.later.clocks = r.later.labels[:0], r.later.clocks[:0]
	var at [slot.Modes]int
	next := [slot.Modes]cell{none, none, none}
	for mode := range next {
		if s.moves[mode].allowed {
			next[mode] = labels[0].cell + cellOf(slot.Mode(mode))
		}
	}
	for into := min(next[0], next[1], next[2]); into != none; into = min(next[0], next[1], next[2]) {
		wanted, first := into.full() >= s.minFull && into.served() >= s.minServed, len(r.later.labels)
		for mode := range next {
			if next[mode] != into {
				continue
			}
			i := at[mode]
			for from := labels[i].cell; i < len(labels) && labels[i].cell == from; i++ {
				if !wanted || !r.extend(s, i, slot.Mode(mode), into, first) {
					r.counts.Pruned++
				}
			}
			r.counts.Made += int64(i - at[mode])
			at[mode], next[mode] = i, none
			if i < len(labels) {
				next[mode] = labels[i].cell + cellOf(slot.Mode(mode))
			}
		}
		if r.work() > mostWork || len(r.later.labels)-first > 64 && r.Lease.Meter.Stopped() {
			return false
		}
	}
	for i := range r.later.labels {
		if l := &r.later.labels[i]; l.mode != base {
			r.trail = append(r.trail, change{l.trail, slot.StepOf(int(s.job), l.mode)})
			l.trail = int32(len(r.trail) - 1)
		}
	}
	r.now, r.later = r.later, r.now
	if len(labels) < 256 {
		return true // too little to be worth the meter's atomics
	}
	r.Lease.Resize(r.now.bytes() + r.later.bytes() + 8*int64(len(r.trail)))
	return !r.Lease.Meter.Stopped()
}

// extend offers a label's successor to the cell whose labels start at first.
// It reports false if the move is ruled out.
func (r *Solver) extend(s *stage, parent int, mode slot.Mode, into cell, first int) bool {
	m, from := &s.moves[mode], &r.now.labels[parent]
	if from.end > m.end.limit || from.q&m.completes != 0 {
		return false
	}
	child := label{into, max(from.end+m.end.add, m.end.floor), from.work + m.work, from.loss + m.loss, from.q &^ m.avoids, from.trail, mode}
	if child.loss+r.timePrices.CostUntil(child.end) > r.gap {
		return false
	}
	if r.clocks > 0 {
		clocks := r.now.clocks[parent*r.clocks:][:r.clocks]
		for i := range s.ticks {
			if t := &s.ticks[i]; clocks[t.clock] > t.byMode[mode].limit {
				return false
			}
		}
		r.later.clocks = append(r.later.clocks, clocks...)
		clocks = r.later.clocks[len(r.later.clocks)-r.clocks:]
		for i := range s.ticks {
			t := &s.ticks[i]
			clocks[t.clock] = max(clocks[t.clock]+t.byMode[mode].add, t.byMode[mode].floor)
		}
	}
	if first == len(r.later.labels) {
		r.later.labels = append(r.later.labels, child)
	} else {
		r.admit(child, first)
	}
	return true
}

func (l *label) asGoodAs(other *label) bool {
	return l.end <= other.end && l.q&^other.q == 0 && (l.q == 0 || l.work <= other.work)
}

// admit adds a label, whose clocks are the last in r.later, unless one from
// first on dominates it, and drops those that it dominates. A label dominates
// another when no clock of its own is later, its Q is a subset and, if that
// is not empty, it has no more work.
func (r *Solver) admit(child label, first int) {
	labels, width := r.later.labels, r.clocks
	own := r.later.clocks[len(labels)*width:]
	r.compared += int64(len(labels)-first) / 4
	for i := len(labels) - 1; i >= first; i-- {
		rival := &labels[i]
		asGood, asBad := rival.asGoodAs(&child), child.asGoodAs(rival)
		clocks := r.later.clocks[i*width:][:width]
		for c := 0; c < width && (asGood || asBad); c++ {
			asGood, asBad = asGood && clocks[c] <= own[c], asBad && own[c] <= clocks[c]
		}
		if !asGood && !asBad {
			continue
		}
		r.counts.Dominated++
		if asGood {
			rival.loss = min(rival.loss, child.loss)
			r.later.labels, r.later.clocks = labels, r.later.clocks[:len(labels)*width]
			return
		}
		child.loss = min(child.loss, rival.loss)
		last := len(labels) - 1
		*rival, labels = labels[last], labels[:last]
		copy(clocks, r.later.clocks[last*width:])
	}
	r.later.labels, r.later.clocks = append(labels, child), append(r.later.clocks[:len(labels)*width], own...)
}
