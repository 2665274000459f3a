package plancheck_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/plancheck"
	"otif/internal/report"
)

const monday = 20878 * calendar.Day // 2027-03-01

// The axis and the hours come from the same rules by different roads.
func TestHoursAgreeWithTheAxisOnRandomCalendars(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	moment := func() calendar.Moment {
		m := monday + calendar.Moment(r.IntN(10*24)-48)*calendar.Hour
		return []calendar.Moment{m, m.Midnight()}[r.IntN(2)]
	}
	spans := func() (spans []calendar.Span) {
		for range r.IntN(3) {
			from := moment()
			spans = append(spans, calendar.Span{From: from, To: from + calendar.Moment(1+r.IntN(60))*calendar.Hour})
		}
		return spans
	}
	for range 1500 {
		text := fmt.Sprintf("Mon-Fri %d-%d; Thu-Mon %d-%d", r.IntN(24), r.IntN(25), r.IntN(24), r.IntN(25))
		shifts, err := calendar.ParseShifts(text)
		if err != nil {
			t.Fatal(err)
		}
		c := calendar.Calendar{Shifts: shifts, Holidays: []calendar.Moment{moment()}, Overtime: spans(), Downtime: spans()}
		slot := calendar.Span{From: moment(), To: moment()}
		if slot.Empty() {
			continue
		}
		axis, hours := c.Axis(slot), plancheck.OnCalendar(c, slot, slot.From)
		for m := slot.From - calendar.Day; m < slot.To+2*calendar.Day; m += 30 {
			if axis.Before(m) != hours.Between(0, m) {
				t.Fatalf("%+v, slot %v: before %v the axis has %d minutes and the hours %d", c, slot, m, axis.Before(m), hours.Between(0, m))
			}
		}
	}
}

func TestCheckFindsEachFault(t *testing.T) {
	at := func(hour calendar.Moment) calendar.Moment { return monday + hour*calendar.Hour }
	shifts, _ := calendar.ParseShifts("Mon-Fri 8-16")
	hours := plancheck.OnCalendar(calendar.Calendar{Shifts: shifts}, calendar.WeekOf(monday), monday)
	type plan struct {
		orders []plancheck.Order
		runs   []report.Run
	}
	for want, spoil := range map[string]func(*plan){
		"":                         func(*plan) {},
		"overlaps":                 func(p *plan) { p.runs[1].Start, p.runs[1].End = at(9), at(13) },
		"of working time":          func(p *plan) { p.runs[1].End = at(18) },
		"off shift":                func(p *plan) { p.runs[0].Start = at(7) },
		"before the release":       func(p *plan) { p.orders[1].Release = at(15) },
		"counted but not on time":  func(p *plan) { p.orders[0].Due = at(9) },
		"not allowed":              func(p *plan) { p.orders[1].Barred = true },
		"made twice":               func(p *plan) { p.runs[2].Order = 1 },
		"no first fragment":        func(p *plan) { p.runs = p.runs[1:] },
		"before its first":         func(p *plan) { p.runs[0].Part, p.runs[0].Counted, p.runs[2].Part = core.Remainder, false, core.First },
		"must run":                 func(p *plan) { p.orders[2].MustRun = true },
		"when it is fixed to":      func(p *plan) { p.orders[1].Fixed, p.orders[1].Start = true, at(13) },
		"short of the plan's coun": func(p *plan) { p.runs[1].Counted = false },
		"no such order":            func(p *plan) { p.runs[2].Order = 3 },
	} {
		p := plan{
			orders: []plancheck.Order{{Due: at(12)}, {Due: at(48)}, {Due: at(48)}},
			runs: []report.Run{
				{Order: 0, Part: core.First, Counted: true, Start: at(8), End: at(10), Length: 120},
				{Order: 1, Part: core.Full, Counted: true, Start: at(14), End: at(34), Length: 240},
				{Order: 0, Part: core.Remainder, Start: at(34), End: at(36), Length: 120},
			},
		}
		spoil(&p)
		lengths := plancheck.Lengths{core.Full: 240, core.First: 120, core.Remainder: 120}
		rules := plancheck.Rules{Lines: []plancheck.Hours{hours}, Orders: p.orders, Lengths: [][]plancheck.Lengths{{lengths, lengths, lengths}}}
		if err := rules.Check([][]report.Run{p.runs}, 1, 2); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a fault with %q", err, want)
		}
	}
}
