package planner_test

import (
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

const plantHeader = "order,due,duration,first_fragment,prize,split_prize,L1,L2"

func twoLines(weeks int) settings.Settings {
	s := firstWeek()
	s.Read.Lines, s.Horizon.Weeks = []string{"L1", "L2"}, weeks
	return s
}

func byPrizes(t *testing.T, doc *planner.Document, s settings.Settings) *planner.Plan {
	t.Helper()
	s.Horizon.ByPrizes = true
	return must(solve(t, doc, s).Default(t.Context()))
}

func TestEachLineHasItsOwnCalendar(t *testing.T) {
	s := twoLines(2)
	s.Horizon.CrossWeeks = new(false)
	s.Horizon.Calendars = map[string]settings.Calendar{"L2": {Shifts: "Sun 22:00-06:00"}}
	plan := byPrizes(t, book(plantHeader, "A,2027-03-01,12,4,10,4,12,", "B,2027-03-12,8,,5,,,8", "C,2027-03-12,9,,5,,,9"), s)
	wantRuns(t, plan, "L1 A first Mon 08:00-Mon 12:00", "(L1 A remainder Tue 08:00-Tue 16:00)", "L2 B full Sun 22:00-Mon 06:00")
	wantOrder(t, plan, "C", report.Late, "it needs 9 h, and there are 8 h before its due date")
	if *plan.Prizes != (report.Prizes{Value: 9, Bound: 9, Proven: true}) || plan.Lines[1].Weeks[0].Busy != 480 || plan.Lines[1].Weeks[1].Busy != 0 {
		t.Errorf("prizes %+v, weeks %+v", plan.Prizes, plan.Lines[1].Weeks)
	}
}

func TestSplitWorthTradesFullForServed(t *testing.T) {
	doc, s := book(plantHeader, "A,2027-03-01,8,4,10,1,8,", "B,2027-03-01,8,4,10,1,8,"), twoLines(1)
	if summary := byPrizes(t, doc, s).Summary; summary.Full != 1 || summary.Split != 0 {
		t.Errorf("by the file's prizes: %+v", summary)
	}
	s.Horizon.SplitWorth = new(0.6)
	if plan := byPrizes(t, doc, s); plan.Summary.Split != 2 || plan.Prizes.Value != 12 {
		t.Errorf("at 60%%: %+v", plan.Summary)
	}
}

func TestDecisionsHoldOnSeveralLines(t *testing.T) {
	doc := book(plantHeader, "Rich,2027-03-01,8,,90,,8,", "Poor,2027-03-01,8,,1,,8,", "Fixed,2027-03-05,2,,1,,2,3", "Out,2027-03-05,2,,9,,2,2", "Whole,2027-03-01,50,2,9,8,,50")
	s := must(doc.Plant(twoLines(1))).Decide(2, settings.Decision{Kind: order.Fixed, Start: float64(at(3, 10)), Line: "L2"})
	for order, kind := range map[string]order.PinKind{"Poor": order.MustBeFull, "Out": order.LeaveOut, "Whole": order.NeverSplit} {
		s = s.Decide(settings.Decision{Order: order, Kind: kind})
	}
	wantRuns(t, byPrizes(t, doc, s), "L1 Poor full Mon 08:00-Mon 16:00", "(L1 Rich late Tue 08:00-Tue 16:00)", "L2 Fixed full Thu 10:00-Thu 13:00", "(L2 Whole late Thu 13:00-Fri 15:00)")
	_, err := trySolve(t, doc, s.Decide(settings.Decision{Order: "Rich", Kind: order.MustBeFull}))
	wantText(t, err, "Rich must run in full; Poor must run in full")
}

func TestAPlanOfSeveralLinesTakesOverFromTheOneBefore(t *testing.T) {
	doc, s := book(plantHeader, "S,2027-03-05,60,30,10,5,,60", "A,2027-03-05,20,,1,,20,"), twoLines(1)
	plan := byPrizes(t, doc, s)
	if done := wantOrder(t, plan, "S", report.Split, "").Done; done != (report.Finish{At: at(9, 12), Known: true, Estimate: true}) {
		t.Errorf("the remainder past the horizon is done %+v", done)
	}
	s = saved(t, doc, plan)
	s.Now = at(1, 12)
	wantRuns(t, byPrizes(t, doc, s), "L1 A full Tue 12:00-Wed 12:00", "L2 S first Tue 12:00-Thu 14:00", "(L2 S remainder Thu 14:00-Wed 12:00)")

	s = s.ForNewExport()
	s.Slot = calendar.WeekOf(at(7, 0))
	plan = byPrizes(t, book(plantHeader, "N,2027-03-12,40,,99,,,40"), s)
	wantOrder(t, plan, "N", report.Late, "is taken")
	if o := wantOrder(t, plan, "S", report.Carried, ""); o.Runs[0].Line != 1 || plan.Run(o.Runs[0]).Length != 20*60 {
		t.Errorf("runs %+v", plan.Lines)
	}
}
