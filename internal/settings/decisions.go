package settings

import (
	"slices"
	"strings"

	"otif/core/calendar"
	"otif/internal/order"
)

// A Decision is the planner's word on one order. It outranks the pin column,
// which a Kind of NoPin therefore clears.
type Decision struct {
	// Order is an order's number, for every row that has it, or a number and
	// "#2" for the second such row alone.
	Order string        `json:"order"`
	Kind  order.PinKind `json:"kind"`
	// Start of a fixed order is a Moment, or a number in a plain book's unit.
	Start float64 `json:"start,omitzero"`
	// Line, if not empty, is the one on which the order runs or, if it is fixed, starts.
	Line string `json:"line,omitzero"`
	// Piece says what starts at a fixed order's Start.
	Piece Piece `json:"piece,omitzero"`
	// Rest, if Given, fixes the remainder, and so makes the order split.
	Rest Place `json:"rest,omitzero"`
	// Row finds the order again when the rows that share its number are sorted, or some leave.
	Row SharedRow `json:"row,omitzero"`
}

// A Piece is the part of an order that a Decision fixes.
type Piece string

// The pieces that can be fixed at a Decision's Start.
const (
	// BestPiece is the whole order if that is on time, else its first fragment if that is, else the whole.
	BestPiece  Piece = ""
	WholePiece Piece = "whole"
	FirstPiece Piece = "first"
)

// A Place is where a remainder is fixed. Its Start and Line are as a Decision's.
type Place struct {
	Given bool    `json:"given"`
	Start float64 `json:"start"`
	Line  string  `json:"line,omitzero"`
}

// A SharedRow describes one of several rows with one number.
type SharedRow struct {
	Of      int             `json:"of"` // how many there were
	Product string          `json:"product,omitzero"`
	Due     calendar.Moment `json:"due,omitzero"` // the end of the due date
}

// Decide returns s with d in place of any earlier decision on that order.
func (s Settings) Decide(d Decision) Settings {
	others := slices.DeleteFunc(slices.Clone(s.Decisions), func(old Decision) bool { return old.Order == d.Order })
	s.Decisions = append(others, d)
	return s
}

// A CustomerDecision covers those orders of a customer that have no decision of their own.
type CustomerDecision struct {
	Customer string `json:"customer"`
	// Kind is NoPin, MustBeFull or NeverSplit.
	Kind      order.PinKind `json:"kind,omitzero"`
	Important bool          `json:"important,omitzero"`
}

// OnCustomer returns the decision on a customer, which may be none.
func (s Settings) OnCustomer(name string) CustomerDecision {
	for _, d := range s.Customers {
		if strings.EqualFold(d.Customer, name) {
			return d
		}
	}
	return CustomerDecision{Customer: name}
}

// DecideOnCustomer returns s with d in place of any earlier decision on that customer.
func (s Settings) DecideOnCustomer(d CustomerDecision) Settings {
	s.Customers = slices.DeleteFunc(slices.Clone(s.Customers), func(old CustomerDecision) bool { return strings.EqualFold(old.Customer, d.Customer) })
	if d.Kind != order.NoPin || d.Important {
		s.Customers = append(s.Customers, d)
	}
	return s
}

// A Trial is an order that the file does not hold yet.
type Trial struct {
	Number string `json:"number"`
	// Duration and First are hours, or numbers in a plain book's unit. First may be 0.
	Duration float64 `json:"duration"`
	First    float64 `json:"first,omitzero"`
	// Release and Due are Moments, or numbers in a plain book's unit; 0 is none.
	Release float64 `json:"release,omitzero"`
	Due     float64 `json:"due,omitzero"`
	// WholeDay says that Due is a day's start, and lasts until the cut-off.
	WholeDay bool    `json:"whole_day,omitzero"`
	Quantity float64 `json:"quantity,omitzero"`
	// With no Line it may run where its Product does, or else on any line. With no
	// Family it has its Product's.
	Line     string `json:"line,omitzero"`
	Product  string `json:"product,omitzero"`
	Family   string `json:"family,omitzero"`
	Customer string `json:"customer,omitzero"`
}
