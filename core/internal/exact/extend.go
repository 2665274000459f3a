package exact

import (
	"otif/core/internal/bound"
	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// extend offers every label that follows one by a run, or by moving on to the next line.
func (p *Pass) extend(number int32) {
	parent := *p.pool.at(number)
	l := &p.lines[parent.line]
	from := &l.families[parent.family]
	// What the parent has gained and could be paid back. A child's bound starts from this.
	credit := p.weights.Of(parent.score) + parent.open.within(from.after(parent.end).matter).sum(&p.prices) + p.laterLines[parent.line]
	for f := range l.families {
		ready, first := parent.end+from.direct[f], l.families[f].first
		if f == int(parent.family) {
			first = int(parent.frontier)
		}
		if ready >= plant.Never || p.completion != nil && credit+p.tailFrom(parent.line, f, first).Ready(ready) < p.threshold {
			continue
		}
		for k := first; k < l.families[f].end; k++ {
			if v := &l.moves[k]; parent.open.meets(v.takes) && ready+v.Length <= v.Deadline && !parent.open.meets(v.follows) {
				p.try(&parent, number, credit, first, k, ready)
			}
		}
	}
	if next := parent.line + 1; int(next) < len(p.lines) {
		child := p.opening(next, parent.open)
		child.score, child.missed, child.parent = parent.score, parent.missed, number
		p.offer(&child, p.wholeLine(next))
	}
}

func (p *Pass) opening(line int16, open pieces) label {
	l := &p.lines[line]
	return label{state: state{open, line, int16(l.from)}, move: opening, frontier: int16(l.families[l.from].first)}
}

// try offers the label that follows parent by move k. Its batch could go on from the move first.
func (p *Pass) try(parent *label, number int32, credit int64, first, k int, ready plant.Time) {
	l := &p.lines[parent.line]
	v := &l.moves[k]
	start := l.Earliest(&v.Job, ready)
	end := start + v.Length
	// A first fragment may be run for the sake of its remainder. Any other detour has to save time.
	if end > v.Deadline || v.rank == detour && v.Part != plant.First && l.families[parent.family].saving[v.family] <= v.Length {
		return
	}
	p.work++
	frontier := p.frontierAfter(l, parent.open, first, k, start)
	tail := p.tail(parent.line, k, frontier, end)
	if v.rank != detour && credit+p.profits[parent.line][k]+tail < p.threshold {
		return
	}
	child := label{
		state: state{parent.open.without(v.takes).with(v.gives), parent.line, int16(v.family)},
		end:   end, score: parent.score.Plus(v.Gain), missed: parent.missed + v.Missed,
		parent: number, move: int16(k), frontier: int16(frontier),
	}
	p.offer(&child, tail)
}

// frontierAfter returns the first move with which a batch may go on after move k.
//
// If the most urgent run that a batch has yet to hold is available, running it at
// once never harms: whatever it delays ends no later than it did, and is due no
// sooner. So the batch gives up the moves that it passes over, as far as the first
// that is not available. Week ends, and waits for another line, void that argument.
func (p *Pass) frontierAfter(l *line, open pieces, first, k int, start plant.Time) int {
	v := &l.moves[k]
	if len(l.WeekEnds) > 0 || p.crossesLines || v.rank == detour || v.Turn != candidate.Free {
		return l.families[v.family].first
	}
	for i := first; i < k; i++ {
		if u := &l.moves[i]; u.rank != detour && u.Deadline > start && (u.Release > start && open.meets(u.takes) || open.meets(u.awaits)) {
			return i
		}
	}
	return k + 1
}

// tail bounds the profit on the rest of a line after move k.
func (p *Pass) tail(line int16, k, frontier int, end plant.Time) int64 {
	if p.completion == nil {
		return 0
	}
	v := &p.lines[line].moves[k]
	if frontier > k {
		return p.completion.Lines[line].After[v.rank].At(end)
	}
	return p.tailFrom(line, int(v.family), frontier).At(end)
}

// tailFrom returns the tail of a batch that goes on from one of its family's moves.
func (p *Pass) tailFrom(line int16, family, first int) *bound.Tail {
	l, tails := &p.lines[line], &p.completion.Lines[line]
	for k := first; k < l.families[family].end; k++ {
		if rank := l.moves[k].rank; rank != detour {
			return &tails.From[rank]
		}
	}
	return &tails.Any
}

func (p *Pass) wholeLine(line int16) int64 {
	if p.completion == nil {
		return 0
	}
	return p.completion.Lines[line].Whole
}

// offer drops a label's expired pieces, and queues it unless it is hopeless or dominated.
func (p *Pass) offer(child *label, tail int64) {
	left := p.lines[child.line].families[child.family].after(child.end)
	lost := child.open.without(left.open)
	if lost.meets(p.mandatory) {
		return
	}
	child.open = child.open.within(left.open)
	child.missed += lost.within(p.dated).sum(&p.penalties)
	if child.missed > p.mayMiss {
		return
	}
	if p.weights.Of(child.score)+child.open.within(left.matter).sum(&p.prices)+tail+p.laterLines[child.line] < p.threshold {
		return
	}
	p.work += 4
	number := p.pool.add(child)
	if number == noLabel {
		return
	}
	p.enqueue(number)
	if !child.open.meets(p.mandatory) && p.weights.Of(child.score) >= p.threshold {
		p.consider(number)
	}
}
