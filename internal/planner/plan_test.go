package planner_test

import (
	"fmt"
	"slices"
	"testing"

	"otif/internal/report"
)

func TestReasons(t *testing.T) {
	plan := mostFull(t, book(header,
		"Old,,2027-02-26,60,",
		"Material,2027-03-02 14:00,2027-03-02,3,",
		"Window,,2027-03-01,9,",
		"Huge,,2027-03-12,41,",
		"Future,2027-03-09,2027-03-12,1,",
		"Keep1,2027-03-03 08:00,2027-03-03 11:00,3,",
		"Keep2,2027-03-03 11:00,2027-03-03 14:00,3,",
		"Taken,2027-03-03,2027-03-03,7,",
		"Middle1,2027-03-04 11:00,2027-03-04 12:00,1,",
		"Middle2,2027-03-04 12:00,2027-03-04 13:00,1,",
		"Scattered,2027-03-04,2027-03-04,5,",
	), firstWeek())
	wantOrder(t, plan, "Old", report.Overdue, "due by 2027-02-26, before the slot")
	wantOrder(t, plan, "Material", report.Late, "material comes too late: it needs 3 h, and from 2027-03-02 14:00 to its due date there are 2 h")
	wantOrder(t, plan, "Window", report.Late, "longer than its window: it needs 9 h, and there are 8 h")
	wantOrder(t, plan, "Huge", report.DueLater, "needs 41 h and the whole slot has 40 h. Plan more weeks")
	wantOrder(t, plan, "Future", report.DueLater, "material is not there until 2027-03-09, after the slot")
	wantOrder(t, plan, "Taken", report.Late, "is taken: it needs 7 h, with 2 h free")
	wantOrder(t, plan, "Scattered", report.Late, "needs 5 h in one run, and the longest gap in the 6 h free is 3 h")
}

// Shortest first gives the fewest days late: 1 for Split, 14 for Older and 12 for Old.
func TestWorkThatDoesNotCountGoesForTheFewestDaysLate(t *testing.T) {
	s := firstWeek()
	s.CountDue = true
	plan := mostFull(t, book(header,
		"Later,,2027-03-19,6,", "Old,,2027-02-26,24,", "Older,,2027-02-19,20,", "Split,,2027-03-01,14,4", "Latest,,2027-03-26,6,"), s)
	wantRuns(t, plan, "Split first Mon 08:00-Mon 12:00", "(Split remainder Mon 12:00-Tue 14:00)", "(Older late Tue 14:00-Fri 10:00)", "(Old late Fri 10:00-Wed 10:00)")
	if s := plan.Summary; s.Served() != 1 || s.OnTimeInFull != 0 || s.Due != 1 || s.Overdue != 2 || s.DueLater != 2 || s.Fill != 36*60 || s.Utilisation() != 1 || s.DaysLate != 1+14+12 {
		t.Errorf("summary %+v", s)
	}
	if done := wantOrder(t, plan, "Latest", report.DueLater, "still made by its due date").Done; !done.Known || !done.Estimate {
		t.Errorf("Latest is done %+v", done)
	}
}

func TestReservedOverdueOrdersGoAheadOfTheFront(t *testing.T) {
	doc, s := book(header, "A,,2027-03-01,2,", "B,,2027-03-05,36,", "Old,,2027-02-26,30,", "Older,,2027-02-19,15,"), firstWeek()
	wantRuns(t, mostFull(t, doc, s), "A full Mon 08:00-Mon 10:00", "B full Mon 10:00-Fri 14:00", "(Older late Fri 14:00-Tue 13:00)")
	s.ReserveOverdue = true
	plan := mostFull(t, doc, s)
	wantRuns(t, plan, "A full Mon 08:00-Mon 10:00", "(Old late Mon 10:00-Thu 16:00)", "(Older late Fri 08:00-Mon 15:00)") // the least work misses
	wantWarning(t, plan, "does not fit in the slot beside the other work that must run: Older.")
}

// There are hours enough for Old, but the fixed order cuts them in two.
func TestAReservationGivesWayToADecision(t *testing.T) {
	s := firstWeek()
	s.ReserveOverdue = true
	plan := mostFull(t, book(header+",pin", "A,,2027-03-05,2,,2027-03-03 10:00", "Old,,2027-02-26,30,,"), s)
	wantRuns(t, plan, "A full Wed 10:00-Wed 12:00", "(Old late Wed 12:00-Tue 10:00)")
	wantWarning(t, plan, "does not fit in the slot beside the other work that must run: Old.")
}

func TestCountingEveryOrderWarnsWhenItCostsOneThatIsDue(t *testing.T) {
	doc, s := book(header, "Wed,,2027-03-03,20,", "May1,,2027-05-03,15,", "May2,,2027-05-03,15,", "May3,,2027-05-03,10,"), firstWeek()
	plan := mostFull(t, doc, s)
	wantOrder(t, plan, "Wed", report.Late, "")
	wantWarning(t, plan, "in time that order Wed lacks")

	s.CountDue = true
	plan = mostFull(t, doc, s)
	wantOrder(t, plan, "Wed", report.Full, "")
	wantOrder(t, plan, "May1", report.DueLater, "not counted")
	if share, _ := plan.Summary.OTIF(); share != 1 || plan.Summary.Full != 1 || len(plan.Warnings) > 0 {
		t.Errorf("summary %+v, warnings %q", plan.Summary, plan.Warnings)
	}

	s.DueBy = float64(at(70, 0))
	wantOrder(t, mostFull(t, doc, s), "May1", report.Full, "")

	plan = mostFull(t, book(header, "Mon,,2027-03-01,9,", "May,,2027-05-03,15,"), firstWeek())
	if says(plan.Warnings, "in time that order") {
		t.Error("the later order is blamed for one that could never fit")
	}
}

func TestOrdersDueLaterThatCannotAllBeMadeAreWarnedOf(t *testing.T) {
	s := firstWeek()
	s.CountDue = true
	wantWarning(t, mostFull(t, book(header, "A,,2027-03-05,40,", "B,,2027-03-09,10,", "C,,2027-03-09,10,"), s),
		"1 order due later is estimated to miss its date")
	plan := mostFull(t, book(header, "A,,2027-03-05,40,", "B,,2027-03-08,10,", "C,,2027-03-19,10,"), s)
	if len(plan.Calls) != 1 || plan.Orders[plan.Calls[0].Order].Key != "B" {
		t.Errorf("only B will miss its date, and the calls are %+v", plan.Calls)
	}
}

func TestSummaryAndCallList(t *testing.T) {
	s := firstWeek()
	s.Read.Rate, s.Read.FirstShare = 100, 25
	front := solve(t, book("order,customer,due,quantity,order value",
		"A,Zeta,2027-03-01,1200,2400", "B,Alba,2027-03-05,3000,3000", "C,Alba,2027-02-26,700,700"), s)
	plan := must(front.Plan(t.Context(), 0))
	if s := plan.Summary; s.Quantity != 3300 || s.QuantityOrdered != 4200 || s.Value != 3600 || s.Due != 2 || s.OnTimeInFull != 1 {
		t.Errorf("summary %+v", s)
	}
	var calls []string
	for _, call := range plan.Calls {
		o := plan.Orders[call.Order]
		calls = append(calls, fmt.Sprint(o.Customer, " ", o.Key, " ", o.OnTime, "+", o.Balance, " ", call.Say))
	}
	if want := []string{
		"Alba C 0+700 It is late, and will be ready on 2027-03-02.",
		"Zeta A 300+900 300 of 1200 on time. The balance is estimated for 2027-03-09.",
	}; !slices.Equal(calls, want) {
		t.Errorf("calls %q", calls)
	}
}

func TestLoadShowsWhereTheWeekOverflows(t *testing.T) {
	load := must(book(header, "A,,2027-03-01,4,", "B,2027-03-02,2027-03-02,6,", "C,2027-03-02,2027-03-02,9,", "D,,2027-03-20,5,", "Old,,2027-02-01,7,").Plant(firstWeek())).Load()
	var days []string
	for _, day := range load.Days {
		days = append(days, fmt.Sprint(day.Demand/60, "/", day.Available/60, " over ", day.Over/60))
	}
	if want := []string{"4/8 over 0", "15/8 over 3", "0/8 over 0", "0/8 over 0", "0/8 over 0", "0/0 over 0", "0/0 over 0", "5/0 over 0"}; !slices.Equal(days, want) {
		t.Errorf("days %q", days)
	}
	wantText(t, load.Headline, "not when it is needed: 19 h of orders, 40 h", "Another 5 h of orders are due later")
	wantText(t, load.Overflow.Text, "between 2027-03-02 08:00 and 2027-03-02 16:00 need 15 h, which is 7 h more")
}
