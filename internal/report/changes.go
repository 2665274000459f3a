package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"otif/internal/message"
)

// A Change is a difference from the saved plan.
type Change struct {
	Order             int // index into Plan.Orders; -1 if the order is gone
	Number            string
	Customer, Product string
	Line              string // of its first run, now or in the saved plan
	Kind              ChangeKind
	What              message.Text // "Was: In full. Now: Split."
}

// A ChangeKind sorts changes, the gravest first.
type ChangeKind uint8

// The ways in which an order's place in a plan can change.
const (
	Worse ChangeKind = iota
	Better
	Added
	Removed
	Moved   // to another line, or another place among the others
	Shifted // in time alone
	Completed
)

// Label returns the kind in a word or two.
func (k ChangeKind) Label() message.Text {
	switch k {
	case Worse:
		return message.New("Worse")
	case Better:
		return message.New("Better")
	case Added:
		return message.New("Added")
	case Removed:
		return message.New("Gone")
	case Moved:
		return message.New("Moved")
	case Shifted:
		return message.New("Other time")
	}
	return message.New("Finished")
}

// ChangesInBrief returns the changes that ask for attention, the gravest first, and
// sentences that only name the orders of the routine ones, which would bury them.
func (p *Plan) ChangesInBrief() (listed []Change, routine []message.Text) {
	var added, shifted, finished []string
	for _, change := range p.Changes {
		switch {
		case change.Kind == Added && p.Orders[change.Order].InTime() && !p.Orders[change.Order].Trial:
			added = append(added, change.Number)
		case change.Kind == Shifted:
			shifted = append(shifted, change.Number)
		case change.Kind == Completed:
			finished = append(finished, change.Number)
		default:
			listed = append(listed, change)
		}
	}
	slices.SortStableFunc(listed, func(a, b Change) int { return cmp.Compare(a.Kind, b.Kind) })
	if n := len(added); n > 0 {
		routine = append(routine, message.Count(n, "%d new order is on time: %s.", "%d new orders are on time: %s.", someOf(added)))
	}
	if n := len(shifted); n > 0 {
		routine = append(routine, message.Count(n, "%d order keeps its place, at another time: %s.", "%d orders keep their places, at other times: %s.", someOf(shifted)))
	}
	if n := len(finished); n > 0 {
		routine = append(routine, message.Count(n, "%d order is finished: %s.", "%d orders are finished: %s.", someOf(finished)))
	}
	return listed, routine
}

// someOf lists as many order numbers as a few lines hold.
func someOf(numbers []string) string {
	const most = 30
	if len(numbers) > most {
		return fmt.Sprintf("%s (+%d)", strings.Join(numbers[:most], ", "), len(numbers)-most)
	}
	return strings.Join(numbers, ", ")
}
