package core

import "fmt"

// Time is working time on one line: nights, weekends and downtime are not on
// its axis. The unit is the caller's.
type Time int64

// MaxTime is the largest capacity, and the longest run, that a problem may
// have. It keeps every sum and product inside the solvers within 64 bits.
const MaxTime Time = 1 << 40

// A Need says how much of an order every plan has to make.
type Need uint8

const (
	Optional   Need = iota // the solver decides
	MustServe              // in full or split
	MustBeFull             // in full
)

// An Order is one customer order on a slot's axis. Its dates may lie outside
// the slot, and an order that cannot fit is no error: it is never served.
//
// To fix an order at a start, give it the window [start, start+Duration] and
// MustBeFull.
type Order struct {
	Release  Time // no run starts earlier
	Due      Time // no run ends later
	Duration Time // of the run in full; positive
	First    Time // of the first fragment, below Duration; 0 if it cannot be split
	Need     Need
	// Uncounted leaves the order out of the counts of full and served orders.
	// It then runs only if it has a Need, and no longer than the Need asks.
	Uncounted bool
}

// A Problem is one line over one slot, from 0 to Capacity.
type Problem struct {
	Capacity Time
	Orders   []Order
}

// A Part says which piece of an order a run makes.
type Part uint8

const (
	Full      Part = iota // the whole order, on time
	First                 // the first fragment of a split order, on time
	Remainder             // the rest of a split order
	Late                  // the whole order, after its due date
)

// String returns "full", "first", "remainder" or "late".
func (p Part) String() string {
	switch p {
	case Full:
		return "full"
	case First:
		return "first"
	case Remainder:
		return "remainder"
	case Late:
		return "late"
	}
	return fmt.Sprintf("Part(%d)", uint8(p))
}

// A Run is one uninterrupted stretch of work on an order.
type Run struct {
	Order      int // index into the problem's orders
	Part       Part
	Start, End Time
}

// A ConflictError says that no plan meets the Needs of these orders together.
type ConflictError struct {
	// Orders are indexes into the problem's orders, ascending.
	Orders []int
	// Smallest says that no conflict has fewer orders. It is false only when
	// the search for a smaller one was cut short or not asked for.
	Smallest bool
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("no plan makes all of the mandatory orders %v", e.Orders)
}

func (p Problem) validate() error {
	if p.Capacity < 0 || p.Capacity > MaxTime {
		return fmt.Errorf("capacity %d is not between 0 and %d", p.Capacity, MaxTime)
	}
	for i, o := range p.Orders {
		switch {
		case o.Duration <= 0 || o.Duration > MaxTime:
			return fmt.Errorf("order %d: duration %d is not between 1 and %d", i, o.Duration, MaxTime)
		case o.First < 0 || o.First >= o.Duration:
			return fmt.Errorf("order %d: first fragment %d is not between 0 and %d", i, o.First, o.Duration-1)
		case o.Need > MustBeFull:
			return fmt.Errorf("order %d: unknown need %d", i, o.Need)
		}
	}
	return nil
}
