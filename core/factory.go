package core

// A Factory is any number of lines over any length of time, with every order
// that is open. [Solve] and [Settle] plan it.
//
// Its moments lie on one clock that all lines share, in any whole unit, and now
// is 0. Its lengths are working time in the same unit: a run pauses whenever its
// line does not work, and goes on afterwards.
type Factory struct {
	Lines  []FactoryLine
	Orders []FactoryOrder
	// Horizon is the moment by which a run has to end to count or earn. The
	// schedule goes on past it until all is made, or the working time ends.
	Horizon Time
	// Day is the length of a day, for counting days late. 0 makes every unit count.
	Day Time
}

// A FactoryLine is one production line.
type FactoryLine struct {
	// Working holds the stretches in which the line works, ascending and apart.
	// With none given, it always works.
	Working []Window
	// WeekEnds are ascending moments that no run crosses, for a plant that empties
	// its lines every week. Two runs are let through: one that is Running, and,
	// from the Horizon on, one that is longer than every week, or rest of one, after it.
	WeekEnds []Time
	// Changeovers is nil where the sequence costs nothing. Lines may share one.
	Changeovers *Changeovers
	// StartFamily is what the line is set up for. With none, its first run has no changeover.
	StartFamily string

	// Previous is the line's sequence in the plan that is taken over, less what
	// has been made. Its first Frozen pieces keep their line and sequence, unless
	// a Need, a Fix or the facts forbid it.
	Previous []Piece
	Frozen   int
	// Unchanged says that nothing about the line or its orders has changed since
	// that plan, so that Settle moves its runs only for the sake of another line.
	Unchanged bool
}

// Changeovers hold the working time that a line needs between two runs. It may
// be spent before the next order's release, and pauses as a run does.
type Changeovers struct {
	Families []string
	// Times[from][to] goes by the indexes of Families. A family may follow itself
	// at a cost, and a detour may be shorter than the direct change.
	Times [][]Time
}

// Forbidden, among the Times of Changeovers, says that one family may not follow another.
const Forbidden Time = -1

// Never is the due date of an order that has none.
const Never Time = 1 << 60

// A FactoryOrder is one open order. It is made in full (one run, on time), split
// (its first fragment on time, and a remainder later on any of its lines) or
// late (one run). On time means by both its Due date and the Horizon.
type FactoryOrder struct {
	// Release may lie before 0. So may Due: the order is then overdue.
	Release, Due Time
	// Routes has one entry for each line that may run the order.
	Routes []FactoryRoute
	// Family is among the Families of each of its lines that has Changeovers.
	Family string
	// Product only serves to keep like products together, where that costs nothing.
	Product string

	// Amount is what the order adds in full, and FirstAmount what it adds when
	// split: pieces, money or a prize. They count to eleven digits of the sum over
	// all orders. A Goal of Counts passes over both.
	Amount, FirstAmount float64
	// Importance weighs its days late, and settles who gets the better outcome
	// among plans that are equal on the front. 0 means 1.
	Importance float64
	// Uncounted orders add nothing to either axis of the front. They are split
	// only if a Need, a Fix or a promise asks for it.
	Uncounted bool

	// What every plan has to meet. Where none can, that is a *ConflictError.
	Need Need
	// DoneBy, if not 0, is when all of the order has to be made.
	DoneBy Time
	// Fixes tie its pieces to their starts. They set aside its Release, never its Routes.
	Fixes []Fix
	// Grace holds the remainder of a split order. Its From may be 0: a remainder
	// never starts before its first fragment ends. Its To binds only if it lies
	// between 1 and the Horizon.
	Grace Window

	// What a plan meets if it can. Where not all can, the least work misses.
	// Promised and LastDate, if not 0, are when all of the order is to be made:
	// by the word that was given, and by the longest wait.
	Promised, LastDate Time
	// PromisedFirst says that at least its first fragment is to be on time.
	PromisedFirst bool
}

// A FactoryRoute is an order as one line makes it.
type FactoryRoute struct {
	Line int // index into the factory's lines
	// Run makes the whole order, and First its first fragment. The remainder
	// takes the difference. Run is positive; First is below it, and 0 if the order
	// cannot be split here, in which case the line runs neither of the two pieces.
	Run, First Time
	// Setup is part of every run, and comes on top of its length and of any changeover.
	Setup Time
	// Running says that the order is on this line now. It goes on first, in full
	// or as its first fragment, with no changeover and no setup.
	Running bool
	// Alternative lines are used only where that gains something.
	Alternative bool
}

// A Piece is what one run makes. Full and Late both stand for the whole order.
type Piece struct {
	Order int // index into the factory's orders
	Part  Part
}

// A Fix is the decision that a piece of an order starts at a given moment, or
// when its line next works. A fixed First or Remainder makes the order split.
type Fix struct {
	Part  Part
	Start Time
	Line  int // index into the factory's lines, or AnyLine
}

// AnyLine, in a Fix, leaves the choice of line to the solver.
const AnyLine = -1
