// Package check decides whether a plan keeps a factory's rules, and what it
// achieves. It works on the common clock, straight from the factory's data, and
// imports nothing of the solvers', so that no mistake can be made in both.
package check

// A Factory repeats core.Factory, whose comments give the rules. Its data must be valid.
type Factory struct {
	Lines   []Line
	Orders  []Order
	Horizon int64
}

// A Window is a stretch of the clock.
type Window struct{ From, To int64 }

// A Line is one production line.
type Line struct {
	Working  []Window
	WeekEnds []int64
	// Changeover is nil where the sequence costs nothing. It gives the time
	// between two families, which is negative if the pair is forbidden.
	Changeover  func(from, to string) int64
	StartFamily string
}

// An Order is one open order.
type Order struct {
	Release, Due                     int64
	Routes                           []Route
	Family                           string
	Amount, FirstAmount              float64
	Uncounted, MustServe, MustBeFull bool
	PromisedFirst                    bool
	DoneBy, Promised, LastDate       int64
	Fixes                            []Fix
	Grace                            Window
}

// A Route is an order as one line makes it.
type Route struct {
	Line              int
	Run, First, Setup int64
	Running           bool
}

// A Fix ties a piece to its start and, unless Line is negative, to a line.
type Fix struct {
	Part  Part
	Start int64
	Line  int
}

// A Part is the piece of an order that a run makes, numbered as in core.
type Part uint8

// Full and Late are the whole order, on time and not.
const (
	Full Part = iota
	First
	Remainder
	Late
)

func (p Part) whole() bool { return p == Full || p == Late }

// A Piece is what one run makes.
type Piece struct {
	Order int
	Part  Part
}

// A Run is a piece with what a schedule says of it.
type Run struct {
	Piece
	Start, End, Length          int64
	Changeover, ChangeoverStart int64
}

// A Result is what a plan achieves.
type Result struct {
	Full, Served             int
	FullAmount, ServedAmount float64
	// Missed lists, ascending, the orders that miss a promise or their last date.
	Missed []int
}
