package exact

import (
	"slices"

	"otif/core/internal/plant"
)

// The labels let a remainder start whether or not its first fragment, on another line,
// has ended. Where that spoils a wanted plan, the pass branches on the moment between them.

// A split says that an order's first fragment ends by a moment or, if later, that
// its remainder starts after it. Every plan meets one of the two.
type split struct {
	order  int32
	moment plant.Time
	later  bool
}

// A violation is a wanted plan that cannot be timed, with a moment that rules it out either way.
type violation struct {
	score  plant.Score
	missed plant.Time
	split
}

// branch replaces the branch that has been searched: by nothing, or by two if a violation still matters.
func (p *Pass) branch() {
	last := len(p.branches) - 1
	searched := p.branches[last]
	p.branches = p.branches[:last]
	for _, d := range slices.Backward(p.untimed) {
		if p.wants(d.score, d.missed) {
			p.branches = append(p.branches, append(slices.Clip(searched), split{d.order, d.moment, true}), append(slices.Clip(searched), d.split))
			return
		}
	}
}

// narrowed returns the model's lines with the windows of a branch.
func (m *Model) narrowed(splits []split) []line {
	if len(splits) == 0 {
		return m.lines
	}
	lines := slices.Clone(m.lines)
	for i := range lines {
		l := &lines[i]
		l.moves = slices.Clone(l.moves)
		for k := range l.moves {
			for _, s := range splits {
				switch v := &l.moves[k]; {
				case v.Order != s.order:
				case s.later && v.Part == plant.Remainder:
					v.Release = max(v.Release, l.Work(s.moment+1))
				case !s.later && v.Part == plant.First:
					v.Deadline = min(v.Deadline, l.Work(s.moment))
				}
			}
		}
	}
	return lines
}

// time reports whether sequences keep their windows once each remainder waits for its
// first fragment. If not, it returns a split that they meet on neither side.
func (p *Pass) time(runs [][]*move) (clash split, ok bool) {
	if !p.crossesLines {
		return split{}, true
	}
	// Each round starts the remainders after the last round's first fragments. Past one for each, the waits go in a circle.
	firstEnds := map[int32]plant.Time{}
	for round := range len(p.bits) + 2 {
		starts, ends, late := p.timeOnce(runs, firstEnds)
		if late {
			return clash, false
		}
		waits := false
		for _, s := range starts {
			waits = s.moment < ends[s.order]
			if waits {
				if round == 0 {
					clash = split{order: s.order, moment: (s.moment + ends[s.order] - 1) / 2}
				}
				break
			}
		}
		if !waits {
			return split{}, true
		}
		firstEnds = ends
	}
	return clash, false
}

// timeOnce returns the moments at which the remainders start and the first fragments end, and whether a run is late.
func (p *Pass) timeOnce(runs [][]*move, firstEnds map[int32]plant.Time) (starts []split, ends map[int32]plant.Time, late bool) {
	ends = map[int32]plant.Time{}
	for i, sequence := range runs {
		l := &p.lines[i]
		free, family := plant.Time(0), l.from
		for _, v := range sequence {
			ready := free + l.families[family].direct[v.family]
			if v.Part == plant.Remainder {
				ready = max(ready, l.Work(firstEnds[v.Order]))
			}
			start := l.Earliest(&v.Job, ready)
			free, family = start+v.Length, v.family
			if free > v.Deadline {
				return nil, nil, true
			}
			switch v.Part {
			case plant.First:
				ends[v.Order] = l.End(free)
			case plant.Remainder:
				starts = append(starts, split{order: v.Order, moment: l.Start(start)})
			}
		}
	}
	return starts, ends, false
}
