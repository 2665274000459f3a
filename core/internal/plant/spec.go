package plant

// Time is a moment or a length, on the common clock or on a line's axis.
type Time = int64

const (
	// MaxTime is the longest run or changeover. It keeps sums within 64 bits.
	MaxTime Time = 1 << 40
	// Never is later than every moment, on the clock and on any axis.
	Never Time = 1 << 60
	// Forbidden is the changeover between two families that may not follow each other.
	Forbidden Time = -1
	// AnyLine, in a Fix, leaves the line open.
	AnyLine = -1
)

// A Part says which piece of an order a run makes. The values are package core's.
type Part uint8

const (
	Full      Part = iota // the whole order, on time
	First                 // the first fragment, on time
	Remainder             // the rest of a split order
	Late                  // the whole order, with no claim to be on time
)

// Whole reports whether the part is all of its order.
func (p Part) Whole() bool { return p == Full || p == Late }

// OnTime reports whether the part serves its order.
func (p Part) OnTime() bool { return p <= First }

// A Piece is what one run makes.
type Piece struct {
	Order int
	Part  Part
}

// Key numbers the pieces of a plant: 2i for order i, whole or as its first
// fragment, and 2i+1 for its remainder. A plan has at most one run of each key.
func Key(order int32, part Part) int {
	if part == Remainder {
		return 2*int(order) + 1
	}
	return 2 * int(order)
}

// Key returns the piece's Key.
func (p Piece) Key() int { return Key(int32(p.Order), p.Part) }

// A Need says how much of an order every plan has to make on time. The values are package core's.
type Need uint8

const (
	Optional Need = iota
	MustServe
	MustBeFull
)

// A Goal says what the axes of a Score measure. The values are package core's.
type Goal uint8

const (
	Counts  Goal = iota // orders in full against orders served
	Amounts             // the amount in complete orders against the amount on time
	Prizes              // the amount on time, then the number of orders in full
)

// A Window is a stretch of the common clock.
type Window struct{ From, To Time }

// A Spec is a plant as its caller states it, with all moments on the common
// clock. The fields mean what those of core.Factory mean.
type Spec struct {
	Lines        []LineSpec
	Orders       []OrderSpec
	Horizon, Day Time
	Goal         Goal
}

// A LineSpec states one line.
type LineSpec struct {
	Working     []Window
	WeekEnds    []Time
	Changeovers *ChangeoverSpec // lines may share one
	StartFamily string
	Previous    []Piece
	Frozen      int
	Unchanged   bool
}

// A ChangeoverSpec states the times between families.
type ChangeoverSpec struct {
	Families []string
	Times    [][]Time
}

// An OrderSpec states one order.
type OrderSpec struct {
	Release, Due        Time
	Routes              []RouteSpec
	Family, Product     string
	Amount, FirstAmount float64
	Importance          float64
	Uncounted           bool
	Need                Need
	DoneBy              Time
	Fixes               []Fix
	Grace               Window
	Promised, LastDate  Time
	PromisedFirst       bool
}

// A RouteSpec states how one line makes an order.
type RouteSpec struct {
	Line                 int
	Run, First, Setup    Time
	Running, Alternative bool
}

// A Fix ties a piece to a start. Full and Late both stand for the whole order.
type Fix struct {
	Part  Part
	Start Time
	Line  int
}
