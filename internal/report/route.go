package report

import (
	"otif/core"
	"otif/internal/message"
)

// A Route is the least overtime that a search found to reach a target OTIF.
// Where none reaches it, it is the least that reaches the most.
type Route struct {
	// Target, From and To are shares from 0 to 1: what was asked for, what the plan has, and what the overtime gives.
	Target, From, To float64
	Reached          bool
	// Proven says that no less overtime will do or, if the target is not Reached, that no overtime reaches it.
	Proven   bool
	Length   core.Time  // on all lines together
	Overtime []Overtime // by line, then by time; each is one stretch on one day
	// Hopeless are the orders that no overtime gets out on time, as indexes into Plan.Orders.
	Hopeless []int
	// Difference is what the plan with the overtime gains and costs.
	Difference Difference
	Text       message.Text // the answer, without the list of Overtime
}
