package planner_test

import (
	"slices"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// answer returns the plan that a replan gives unless another is picked.
func answer(t testing.TB, doc *planner.Document, s settings.Settings) *planner.Plan {
	t.Helper()
	return must(solve(t, doc, s).Default(t.Context()))
}

const pieces = "order,customer,release,due,quantity"

func atRate(s settings.Settings) settings.Settings {
	s.Read.Rate = 100
	return s
}

func TestWorkIsNotTakenAsMadeWhenTheFloorIsBehind(t *testing.T) {
	doc := book(pieces, "A,,,2027-03-02,1500", "B,,,2027-03-05,2200")
	s := saved(t, doc, mostFull(t, doc, atRate(firstWeek()))).ForNewExport()
	s.Now = at(3, 12)
	plan := answer(t, book(pieces, "A,,,2027-03-02,300", "B,,,2027-03-05,2200"), s)
	if b := plan.Orders[indexOf(plan, "B")]; b.Quantity != 2200 || b.Running {
		t.Errorf("B has %v left; running: %v", b.Quantity, b.Running)
	}
	wantText(t, plan.Broken[len(plan.Broken)-1].Cause, "The floor is behind")
}

func TestANumberThatComesAgainIsANewOrder(t *testing.T) {
	doc := book(pieces, "P1,,2027-03-01,2027-03-02,700")
	s := saved(t, doc, mostFull(t, doc, atRate(firstWeek()))).ForNewExport()
	s.Slot = calendar.WeekOf(at(7, 0))
	for _, row := range []string{"P1,,2027-03-08,2027-03-11,900", "P1,,,2027-03-11,900"} {
		if o := wantOrder(t, answer(t, book(pieces, row), s), "P1", report.Full, ""); o.Quantity != 900 {
			t.Errorf("%s: %v pieces are planned", row, o.Quantity)
		}
	}
}

func TestAHolidayAddedSinceMadeNothing(t *testing.T) {
	doc := book(pieces, "A,,,2027-03-05,2400")
	s := saved(t, doc, mostFull(t, doc, atRate(firstWeek())))
	s.Now, s.Calendar.Holidays = at(2, 8), []calendar.Moment{at(1, 0)}
	plan := answer(t, doc, s)
	wantRuns(t, plan, "A full Wed 08:00-Thu 16:00")
	wantWarning(t, plan, "taken as partly made, as the saved plan has it by now: A.")
}

func TestThePlanInForceOutlivesManyLaterOnes(t *testing.T) {
	doc, s := book(pieces, "A,,,2027-03-01,800", "B,,,2027-03-05,2400", "Z,,2027-06-01,2027-06-30,100"), atRate(firstWeek())
	for week := range 9 {
		s.Slot = calendar.WeekOf(at(7*week, 0))
		s = answer(t, doc, s).SettingsToStore()
	}
	s.Slot, s.Now = calendar.WeekOf(monday), at(2, 8)
	wantRuns(t, answer(t, doc, s), "B full Wed 08:00-Thu 16:00")
}

func TestOneLineIsReplannedWithinThePlantsHistory(t *testing.T) {
	doc := book(plantHeader, "A1,2027-03-01,8,,1,,8,", "A2,2027-03-05,24,,1,,24,", "B1,2027-03-01,8,,1,,,8", "B2,2027-03-05,30,,1,,90,30")
	s := saved(t, doc, mostFull(t, doc, twoLines(1)))
	s.Read.Lines, s.Now = []string{"L1"}, at(1, 12)
	plan := answer(t, doc, s)
	wantRuns(t, plan, "L1 A2 full Tue 12:00-Thu 16:00")
	wantWarning(t, plan, "stays on a line that is not being planned, where the saved plan has it: B2.")

	s = saved(t, doc, plan)
	s.Read.Lines, s.Now = []string{"L1", "L2"}, at(2, 12)
	wantRuns(t, answer(t, doc, s), "L1 A2 full Wed 12:00-Thu 16:00", "L2 B2 full Wed 12:00-Fri 14:00")
}

func TestLateMaterialBreaksAPromiseAndSaysWhy(t *testing.T) {
	doc := book(pieces, "A,Alba,,2027-03-02,800", "B,Bora,,2027-03-04,800")
	s := saved(t, doc, mostFull(t, doc, atRate(firstWeek())))
	s.Now = at(0, 10)
	plan := answer(t, book(pieces, "A,Alba,,2027-03-02,800", "B,Bora,2027-03-08,2027-03-04,800"), s)
	if len(plan.Broken) != 1 || len(plan.Calls) != 1 || plan.Calls[0].Told {
		t.Fatalf("broken %+v, calls %+v", plan.Broken, plan.Calls)
	}
	wantText(t, plan.Broken[0].Text, "Bora was promised order B for 2027-03-04. Its date is now 2027-03-08. Its material is not there until 2027-03-08.")
}

// Late was told Wednesday. Two new orders would both be on time in its place.
func TestADateOnceGivenHoldsUntilItIsLetGo(t *testing.T) {
	rows := []string{pieces, "Late,,,2027-02-26,2400"}
	s := saved(t, book(rows...), mostFull(t, book(rows...), atRate(firstWeek())))
	s.Now, s.Keep.Frozen = at(0, 8), new(0.0)
	doc := book(append(rows, "N1,,,2027-03-01,400", "N2,,,2027-03-01,400")...)
	plan := answer(t, doc, s)
	if late := plan.Orders[0]; late.Done.At != at(2, 16) || len(plan.Broken) > 0 || !plan.Calls[0].Told || plan.Calls[1].Told {
		t.Errorf("Late is done %v; broken %+v, calls %+v", late.Done.At, plan.Broken, plan.Calls)
	}
	freed, gain, err := plan.Try(t.Context(), planner.Search{}, plan.Plant().LetGo(0))
	if err != nil || gain.Full != 2 || len(freed.Broken) != 1 {
		t.Fatalf("letting go gains %+v, %v", gain, err)
	}
	wantText(t, freed.Broken[0].Cause, "You let go")
	wantWarning(t, answer(t, doc, plan.Plant().LetGo(0)), "Compared with keeping every promise: 2 more in full")
	s = freed.SettingsToStore()
	if len(s.Keep.LetGo) > 0 || len(answer(t, doc, s).Broken) > 0 {
		t.Errorf("the new date is not the promise now: %+v", s.Keep)
	}
}

func TestABetterPlanIsOfferedAndNotImposed(t *testing.T) {
	doc, s := book(header, "Big,,2027-03-01,8,", "A,,2027-03-01,4,", "B,,2027-03-01,4,"), firstWeek()
	s = saved(t, doc, mostFull(t, doc, s.Decide(settings.Decision{Order: "Big", Kind: order.MustBeFull})))
	s.Decisions = nil
	plan := answer(t, doc, s)
	wantChanges(t, plan)
	wantWarning(t, plan, "Point 1 is better, but moves more runs. 1 more in full")
	s.Keep.Nothing = true
	plan = answer(t, doc, s)
	if plan.Summary.Full != 2 || len(plan.Broken) != 1 {
		t.Errorf("with nothing kept: %+v, broken %+v", plan.Summary, plan.Broken)
	}
}

// Each week brings a full week of new orders, which all count. Old never does.
func TestTheLongestWaitNeverSlides(t *testing.T) {
	s := firstWeek()
	s.LongestWait, s.Keep.Nothing, s.Progress = new(2.0), true, settings.ByFile
	var dates []calendar.Moment
	for week := range 2 {
		due := report.Day(at(7*week+4, 0)).String()
		doc := book(header, "Old,,2027-01-04,8,", "N"+due+",,"+due+",20,", "M"+due+",,"+due+",20,")
		s.Slot = calendar.WeekOf(at(7*week, 0))
		front := solve(t, doc, s)
		plan := must(front.Plan(t.Context(), 0))
		if _, cost, err := front.WithoutWait(t.Context(), planner.Search{}); week == 1 {
			wantText(t, cost, "1 more could be in full")
		} else if err != nil {
			t.Fatal(err)
		}
		dates, s = append(dates, plan.Orders[0].Done.At), plan.SettingsToStore()
	}
	// It could first be done on Monday 1 March, so its last date is the Monday after.
	if want := []calendar.Moment{at(7, 16), at(7, 16)}; !slices.Equal(dates, want) {
		t.Errorf("Old is done %v, want %v", dates, want)
	}
}

func TestAFarOffCallPromisesTheLastDateUntilTheOrderIsNearlyDue(t *testing.T) {
	doc, s := book(header, "Far,2027-03-15,2027-03-16,24,"), weeks(4)
	s.LongestWait = new(1.0)
	for week, want := range []report.Call{{By: at(23, 0), Provisional: true}, {By: at(17, 0)}, {By: at(17, 0), Told: true}} {
		s.Slot = calendar.WeekOf(at(7*week, 0))
		plan := answer(t, doc, s)
		if got := plan.Calls[0]; got.By != want.By || got.Provisional != want.Provisional || got.Told != want.Told {
			t.Errorf("week %d: %+v", week, got)
		}
		s = plan.SettingsToStore()
	}
}

func TestADecisionCoversACustomer(t *testing.T) {
	doc, s := book(pieces+",fine", "A,Alba,,2027-03-01,800,50", "B,Bora,,2027-03-01,400,10", "C,Bora,,2027-03-01,400,20", "Old,Alba,,2027-02-01,100,", "Huge,Alba,,2027-03-02,9000,5"), atRate(firstWeek())
	if plan := mostFull(t, doc, s); plan.Summary.Fines != 55 || plan.Customers[0] != (report.Customer{Name: "Alba", Due: 2, Fines: 55}) {
		t.Errorf("fines %v, customers %+v", plan.Summary.Fines, plan.Customers)
	}
	plan := mostFull(t, doc, s.DecideOnCustomer(settings.CustomerDecision{Customer: "alba", Kind: order.MustBeFull}))
	wantOrder(t, plan, "A", report.Full, "")
	wantWarning(t, plan, "Order Huge cannot be in full whatever else gives way")

	tie := book(pieces, "A,Alba,,2027-03-01,800", "B,Bora,,2027-03-01,800")
	for key, customer := range map[string]string{"A": "Alba", "B": "Bora"} {
		wantOrder(t, mostFull(t, tie, s.DecideOnCustomer(settings.CustomerDecision{Customer: customer, Important: true})), key, report.Full, "")
	}
}

func TestADroppedRunIsADecisionThatTheRestSettlesAround(t *testing.T) {
	doc := book(plantHeader, "A,2027-03-01,6,,1,,6,", "B,2027-03-02,6,,1,,6,", "C,2027-03-05,6,,1,,6,")
	plan, last := mostFull(t, doc, twoLines(1)), report.RunRef{Line: 0, Run: 2}
	if p := plan.Preview(last, 1, 0); p.Allowed || p.Text.String() != "C may not run on L2." {
		t.Errorf("to the other line: %+v", p)
	}
	if p := plan.Preview(last, 0, 0); !p.Allowed || p.Start != at(0, 8) || !slices.Equal(p.Late, []int{0, 1}) {
		t.Errorf("to the front: %+v", p)
	}
	s, dropped, err := plan.Drop(last, 0, 0)
	if err != nil {
		t.Fatal(err)
	}
	settled := must(must(doc.Plant(s)).Around(t.Context(), dropped))
	wantRuns(t, settled, "L1 C full Mon 08:00-Mon 14:00", "(L1 A late Mon 14:00-Tue 12:00)", "(L1 B late Tue 12:00-Wed 10:00)") // as the preview showed
	if c := planner.Compare(plan, settled); len(c.Orders) != 2 || c.Orders[0].Key != "A" || c.Orders[1].Key != "B" {
		t.Errorf("the plans differ in %+v", c.Orders)
	}
}

func TestALastDateThatWasGivenUpBreaksNoPromiseLater(t *testing.T) {
	doc, s := book(pieces, "Short,,2027-03-08,2027-03-08,800", "Long,,2027-03-08,2027-03-09,1600"), atRate(firstWeek())
	s.Horizon.Weeks, s.LongestWait, s.Keep.Frozen = 2, new(0.0), new(0.0)
	s = mostFull(t, doc, s.Decide(settings.Decision{Order: "Short", Kind: order.MustBeFull})).SettingsToStore()
	s.Slot, s.Decisions = calendar.WeekOf(at(7, 0)), nil
	wantRuns(t, mostFull(t, doc, s), "Short full Mon 08:00-Mon 16:00", "(Long late Tue 08:00-Wed 16:00)")
}

func TestAStatusThatTheSavedPlanWasMadeWithIsNoNews(t *testing.T) {
	doc := book("order,due,duration,status", "A,2027-03-01,8,", "B,2027-03-02,8,", "C,2027-03-05,8,Started")
	s := mostFull(t, doc, firstWeek()).SettingsToStore()
	s.Now = at(0, 10)
	wantRuns(t, answer(t, doc, s), "A full Mon 10:00-Mon 16:00", "B full Tue 08:00-Tue 16:00", "C full Wed 08:00-Wed 16:00")
	news := book("order,due,duration,status", "A,2027-03-01,8,", "B,2027-03-02,8,Started", "C,2027-03-05,8,Started")
	wantFirstRun(t, answer(t, news, s), "B", s.Now)
}

func TestAFirstFragmentOutlivesItsGraceComingIntoTheSlot(t *testing.T) {
	doc, s := book(header, "A,2027-03-12,2027-03-12,30,4"), firstWeek()
	s.Horizon.Weeks, s.Horizon.Grace = 2, new(1)
	s.Calendar.Holidays = []calendar.Moment{at(14, 0), at(15, 0), at(16, 0)}
	s = mostFull(t, doc, s).SettingsToStore()
	s.Slot = calendar.WeekOf(at(7, 0))
	if plan := answer(t, doc, s); plan.Orders[0].Outcome != report.Split || len(plan.Broken) > 0 {
		t.Errorf("it is %s, and %v are broken", plan.Orders[0].Outcome, plan.Broken)
	}
}

func TestPromisesOutliveNewNamesForTheProducts(t *testing.T) {
	const columns = "order,product,due,duration"
	doc := book(columns, "A,FG-1,2027-03-01,8", "B,FG-2,2027-03-02,8")
	s := saved(t, doc, mostFull(t, doc, firstWeek())).ForNewExport()
	s.Now, s.Calendar.Holidays = at(0, 7), []calendar.Moment{at(1, 0)}
	plan := answer(t, book(columns, "A,Jam,2027-03-01,8", "B,Honey,2027-03-02,8"), s)
	if len(plan.Broken) != 1 || plan.Orders[plan.Broken[0].Order].Key != "B" {
		t.Errorf("the broken promises are %v", plan.Broken)
	}
}
