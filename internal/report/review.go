package report

import (
	"otif/core/calendar"
	"otif/internal/message"
)

// A Review says how the saved plans went, as far as the exports that followed them show.
type Review struct {
	// Span runs from the first saved plan to the latest export. Only what fell due in it is judged.
	Span     calendar.Span
	Headline message.Text // "Of 70 orders due, 52 were on time and in full and 6 were not. The files do not show how 12 went."
	// Notes say what the figures rest on, and what the files leave open.
	Notes []message.Text

	Total     Record
	Weeks     []WeekRecord     // oldest first, without those in which nothing fell due
	Customers []CustomerRecord // by name; none if the orders have no customers
	// Periods lie between two exports, oldest first. Their amounts are
	// quantities if Quantities is set, and else hours of run time.
	Periods    []Period
	Quantities bool
	Orders     []ReviewedOrder // by due date
}

// IsEmpty reports whether there is nothing to show but the headline and the notes.
func (r *Review) IsEmpty() bool { return len(r.Weeks) == 0 && len(r.Periods) == 0 }

// A Tally counts dates: those surely met, those surely missed, and those of which the files do not tell.
type Tally struct{ Met, Missed, Unknown int }

// Count returns the number of dates.
func (t Tally) Count() int { return t.Met + t.Missed + t.Unknown }

// Share returns the least and the most that the share met can be, from 0 to 1. There is none without a date.
func (t Tally) Share() (least, most float64, ok bool) {
	all := float64(max(t.Count(), 1))
	return float64(t.Met) / all, float64(t.Met+t.Unknown) / all, t.Count() > 0
}

// Text returns the Share as "92%", or as "74% to 92%" where some dates are unknown. It is empty without a date.
func (t Tally) Text() message.Text {
	least, most, ok := t.Share()
	switch {
	case !ok:
		return message.Text{}
	case t.Unknown == 0:
		return Percent(least)
	}
	return message.New("%s to %s", Percent(least), Percent(most))
}

// Percent returns a share from 0 to 1 as "92.5%".
func Percent(share float64) message.Text {
	return message.New("%v%%", Decimal(float64(int(share*1000+0.5))/10))
}

// A Record is how some orders went.
type Record struct {
	// OTIF has the orders that fell due, without the Cancelled ones.
	OTIF      Tally
	Cancelled int
	// PlannedOnTime is how many of OTIF's orders the plan in force had on time and in full.
	PlannedOnTime int
	// Promises has the dates that the plans gave.
	Promises Tally
}

// A WeekRecord is the Record of the dates in one week.
type WeekRecord struct {
	Week calendar.Span
	Record
}

// A CustomerRecord is the Record of one customer.
type CustomerRecord struct {
	Name string
	Record
}

// A Period sets what the plans had made between two exports against what the later one shows.
type Period struct {
	calendar.Span
	// Planned is the amount that the plans had made, and Made the part of it that the
	// export no longer lists. Besides is what else it shows as made.
	Planned, Made, Besides float64
	// OrdersPlanned were to be complete, and OrdersMade of them are.
	OrdersPlanned, OrdersMade int
}

// A ReviewedOrder is an order that fell due.
type ReviewedOrder struct {
	Number, Customer, Product string
	Due                       calendar.Moment // the end of the due date
	PlannedOnTime             bool
	Verdict                   Verdict
	Evidence                  message.Text // "It was still open on 2027-03-08."
}

// A Verdict says whether a date was met. It is spelled as in JSON.
type Verdict string

// The verdicts on a date.
const (
	Met       Verdict = "on-time"
	Missed    Verdict = "late"
	Unknown   Verdict = "unknown"
	Cancelled Verdict = "cancelled"
)

// Label returns the verdict in a word or two.
func (v Verdict) Label() message.Text {
	switch v {
	case Met:
		return message.New("On time")
	case Missed:
		return message.New("Late")
	case Cancelled:
		return message.New("Cancelled")
	}
	return message.New("Not known")
}
