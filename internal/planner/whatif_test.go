package planner_test

import (
	"testing"

	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// Monday's 8 hours hold A and B in full, or A in full and both fragments.
var crowdedMonday = []string{header, "A,,2027-03-01,3,", "B,,2027-03-01,4,2", "C,,2027-03-01,7,3"}

func TestStepNamesTheOrdersThatChange(t *testing.T) {
	step := solve(t, book(crowdedMonday...), firstWeek()).Step(0, 1)
	wantText(t, step.Text, "1 more served, 1 fewer in full.")
	wantText(t, step.Gains, "[{2 C late split}]")
	wantText(t, step.Losses, "[{1 B full split}]")
}

func TestWhyNotSolvesAgain(t *testing.T) {
	front := solve(t, book(append(crowdedMonday, "D,,2027-03-01,9,")...), firstWeek())
	answer := must(must(front.Plan(t.Context(), 0)).WhyNot(t.Context(), planner.Search{}, 2))
	wantText(t, answer.Reason, "needs 7 h, with 1 h free")
	wantText(t, answer.Options[0].Text, "Forcing it in full: 1 fewer in full, 1 fewer served. It displaces A, B.")
	wantText(t, answer.Options[1].Text, "Forcing it to be served: ")
	answer = must(must(front.Plan(t.Context(), 0)).WhyNot(t.Context(), planner.Search{}, 3))
	if answer.Options[0].Possible {
		t.Errorf("9 hours fit in Monday: %+v", answer)
	}
	wantText(t, answer.Options[0].Text, "is not possible", "longer than its window")
}

func TestPromise(t *testing.T) {
	front := solve(t, book(header, "A,,2027-03-01,6,", "B,,2027-03-05,24,"), firstWeek())
	promise := func(hours float64, day int) report.Promise {
		return must(must(front.Plan(t.Context(), 0)).Promise(t.Context(), planner.Search{}, settings.Trial{Number: "Rush", Duration: hours, Due: float64(at(day, 0)), WholeDay: true}))
	}
	if p := promise(2, 0); !p.OnTime || !p.Proven || p.Earliest.At != at(0, 10) || p.Forced != nil {
		t.Errorf("2 hours can go ahead of A: %+v", p)
	}
	if p := promise(4, 0); p.OnTime || p.Earliest.At != at(1, 10) {
		t.Errorf("4 hours have to follow A: %+v", p)
	} else {
		wantText(t, p.Forced.Text, "displaces A")
	}
	if p := promise(11, 11); !p.OnTime || p.Earliest != (report.Finish{At: at(7, 9), Known: true, Estimate: true}) {
		t.Errorf("11 hours go on into next week: %+v", p)
	}
}

func TestLeastExtraTime(t *testing.T) {
	extra := func(rows ...string) report.ExtraTime {
		return must(must(book(append([]string{header}, rows...)...).Plant(firstWeek())).LeastExtraTime(t.Context(), planner.Search{}))
	}
	if e := extra("A,,2027-03-05,40,"); !e.Possible || e.Length != 0 {
		t.Errorf("everything fits: %+v", e)
	}
	wantText(t, extra("A,,2027-03-02,10,", "B,,2027-03-02,10,").Text, "No extra time at the end", "need 20 h, which is 4 h more")
	wantText(t, extra("A,,2027-03-01,6,", "B,2027-03-01 11:00,2027-03-01 12:00,1,").Text, "no sequence")

	// With interruptions nothing would be needed, but A cannot be cut around B.
	rows := []string{"A,,2027-03-07,30,", "B,2027-03-03 08:00,2027-03-03 10:00,2,"}
	e := extra(rows...)
	if !e.Proven || e.Length != 8*60 || e.Overtime[0].Span != span(at(4, 16), at(5, 0)) {
		t.Fatalf("got %+v", e)
	}
	for shorter, full := range map[calendar.Moment]int{0: 2, 1: 1} {
		s := firstWeek()
		s.Calendar.Overtime = []calendar.Span{span(e.Overtime[0].From, e.Overtime[0].To-shorter)}
		if got := mostFull(t, book(append([]string{header}, rows...)...), s).Summary.Full; got != full {
			t.Errorf("with %d minutes less, %d orders are full", shorter, got)
		}
	}
}
