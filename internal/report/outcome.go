package report

import "otif/internal/message"

// An Outcome says what a plan does for an order. It is spelled as it is stored.
type Outcome string

// Only Full, Split and TwoRuns are served. An order with another outcome may still have a run, as fill.
const (
	Full     Outcome = "full"
	Split    Outcome = "split"
	TwoRuns  Outcome = "two-runs"  // split, with the remainder made by the due date too
	Late     Outcome = "late"      // due in the slot, and not served
	DueLater Outcome = "due-later" // due after the slot or the counting date, and not served
	Overdue  Outcome = "overdue"   // due before the slot
	Carried  Outcome = "carried"   // the remainder of an order that an earlier plan split
	LeftOut  Outcome = "left-out"  // by the planner's decision
	Finished Outcome = "finished"  // before the slot, by the saved plan
)

// Served reports whether the order gets something on time.
func (o Outcome) Served() bool { return o == Full || o == Split || o == TwoRuns }

// Label returns the outcome in a word or three.
func (o Outcome) Label() message.Text {
	switch o {
	case Full:
		return message.New("In full")
	case Split:
		return message.New("Split")
	case TwoRuns:
		return message.New("On time, in two runs")
	case Late:
		return message.New("Will be late")
	case DueLater:
		return message.New("Due later")
	case Overdue:
		return message.New("Overdue")
	case Carried:
		return message.New("Open remainder")
	case LeftOut:
		return message.New("Left out")
	}
	return message.New("Finished")
}

// Rank orders outcomes by how much the customer gets on time.
func (o Outcome) Rank() int {
	switch o {
	case Full:
		return 3
	case TwoRuns:
		return 2
	case Split:
		return 1
	}
	return 0
}
