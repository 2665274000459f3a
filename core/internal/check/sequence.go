package check

import (
	"errors"
	"fmt"
)

// A Sequencer checks the plans of a front, which may hold millions of runs, one at
// a time. The factory is one line without changeovers, whose orders have no rule
// but that they must be served or be full.
type Sequencer struct {
	line   *Line
	orders []plainOrder
	needed int32 // how many must run
	plan   int32 // the number of the plan that is being checked
}

type plainOrder struct {
	release, due    int64
	length          [First + 1]int64 // 0 for a part that may not run
	plan            int32            // the last that ran it
	counted, needed int16            // 0 or 1
}

// NewSequencer returns a sequencer, or an error if the factory is not of its kind.
func NewSequencer(f *Factory) (*Sequencer, error) {
	if len(f.Lines) != 1 || f.Lines[0].Changeover != nil {
		return nil, errNotPlain
	}
	for _, end := range f.Lines[0].WeekEnds {
		if end > 0 && end < f.Horizon {
			return nil, errNotPlain
		}
	}
	s := &Sequencer{line: &f.Lines[0], orders: make([]plainOrder, len(f.Orders))}
	for i := range f.Orders {
		o, plain := &f.Orders[i], &s.orders[i]
		if f.hasRuleInTime(o) {
			return nil, errNotPlain
		}
		plain.release, plain.due = o.Release, min(o.Due, f.Horizon)
		for _, route := range o.Routes {
			plain.length[Full] = route.Run + route.Setup
			if route.First > 0 && !o.MustBeFull && (!o.Uncounted || o.MustServe) {
				plain.length[First] = route.First + route.Setup
			}
		}
		if !o.Uncounted {
			plain.counted = 1
		}
		if o.MustServe || o.MustBeFull {
			plain.needed, s.needed = 1, s.needed+1
		}
	}
	return s, nil
}

var errNotPlain = errors.New("the factory has rules that a sequence alone cannot keep")

// Check runs pieces on time, each as early as it can start, and returns how many count as full and as served.
func (s *Sequencer) Check(pieces []Piece) (full, served int, err error) {
	s.plan++
	clock, free, needed := clockOf(s.line), int64(0), s.needed
	stretch := Window{} // in which the line works without a pause
	for _, piece := range pieces {
		if uint(piece.Order) >= uint(len(s.orders)) || piece.Part > First {
			return 0, 0, fmt.Errorf("part %d of an order %d has no place here", piece.Part, piece.Order)
		}
		o := &s.orders[piece.Order]
		start, length := max(free, o.release), o.length[piece.Part]
		free = start + length
		if free > stretch.To {
			free = clock.spend(start, length)
			if free != never && length > 0 {
				stretch = clock.ahead[0]
			}
		}
		if length == 0 || o.plan == s.plan || free > o.due {
			return 0, 0, fmt.Errorf("order %d may not run as part %d, runs twice, or is not on time", piece.Order, piece.Part)
		}
		o.plan, needed = s.plan, needed-int32(o.needed)
		full, served = full+int(o.counted)*int(First-piece.Part), served+int(o.counted)
	}
	if needed > 0 {
		return 0, 0, errors.New("an order that must run does not")
	}
	return full, served, nil
}
