package gui

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/report"
)

func TestAPointIsPickedByKeyClickOrStep(t *testing.T) {
	u := planned(t, fiveOrders)
	u.sees("80 h of orders, 40 h of line time", mostFull, "2 more served, 1 fewer in full")
	u.key(fyne.KeyLeft)
	u.sees(mostServed, "Split 4")
	front := u.bench.choices.Front
	test.TapAt(front, front.Locate(0))
	u.settle()
	u.sees(mostFull)
	u.click("2 more served")
	u.sees(mostServed)
}

func TestTheTableSortsSearchesAndSelectsWithTheGantt(t *testing.T) {
	u := planned(t, fiveOrders)
	orders, gantt := u.bench.lists.Orders, u.bench.board.Chart
	listed := func(want string) {
		t.Helper()
		var numbers []string
		for _, i := range orders.Rows {
			numbers = append(numbers, u.session.Plan.Orders[i].Number)
		}
		if got := strings.Join(numbers, " "); got != want {
			t.Errorf("listed %s, want %s", got, want)
		}
	}
	u.click("Customer")
	listed("A1 A2 A4 A3 A5")
	u.click("Customer")
	listed("A5 A3 A2 A4 A1")
	u.menu("Find an order")
	test.Type(u.Canvas().Focused(), "birch")
	listed("A2 A4")
	u.key(fyne.KeyReturn)
	u.key(fyne.KeyDown)
	if gantt.Selected != 3 {
		t.Errorf("the Gantt chart has order %d selected", gantt.Selected)
	}
	u.sees("A4 · Birch", "Due Fri 5 Mar")

	test.TapAt(gantt, gantt.Locate(u.order("A1").Runs[0]).Centre())
	if orders.Rows[orders.Table.Selected] != 0 {
		t.Errorf("the table has row %d selected", orders.Table.Selected)
	}
	u.click("Not served 2")
	if len(orders.Rows) != 2 {
		t.Errorf("%d orders pass the filter", len(orders.Rows))
	}
}

func TestEachDecisionShowsAndIsUndone(t *testing.T) {
	u := planned(t, fiveOrders)
	u.key(fyne.KeyLeft)
	const number = "A5"
	start := u.session.Plan.Run(u.order(number).Runs[0]).Start
	for label, holds := range map[string]func(report.Order) bool{
		"Must be full":   func(o report.Order) bool { return o.Outcome == report.Full },
		"Must be served": func(o report.Order) bool { return o.Outcome.Served() && o.Pin.Kind == order.MustServe },
		"Never split":    func(o report.Order) bool { return o.Outcome != report.Split && o.Pin.Kind == order.NeverSplit },
		"Leave out":      func(o report.Order) bool { return o.Outcome == report.LeftOut },
		"Fix here": func(o report.Order) bool {
			return o.Pin.Kind == order.Fixed && u.session.Plan.Run(o.Runs[0]).Start == start
		},
	} {
		u.rightClickOrder(number)
		u.click(label)
		decided := func() bool { return u.session.Err == nil && holds(u.order(number)) }
		if !decided() {
			t.Fatalf("%s: %+v, %v", label, u.order(number), u.session.Err)
		}
		u.menu("Undo")
		u.sees(mostServed)
		u.menu("Redo")
		if !decided() {
			t.Errorf("%s is not redone", label)
		}
		u.menu("Undo")
	}
}

func TestTheFrontBeforeADecisionStaysAsAGhost(t *testing.T) {
	u := planned(t, fiveOrders)
	before := u.session.Front.Points
	u.rightClickOrder("A1")
	u.click("Leave out")
	u.sees("Before")
	if ghost := u.bench.choices.Front.Ghost; len(ghost) != len(before) || ghost[1].Served != 5 {
		t.Errorf("the ghost is %v", ghost)
	}
	u.menu("No decision")
	if u.session.Unsaved() {
		t.Error("a decision that was taken back counts as unsaved")
	}
}

func TestDecisionsInConflictOfferAWayOut(t *testing.T) {
	u := planned(t, fiveOrders)
	for _, number := range []string{"A1", "A2", "A3"} {
		u.rightClickOrder(number)
		u.click("Must be full")
	}
	u.sees("A1 must run in full; A2 must run in full; A3 must run in full", "Undo")
	if !u.button("Save plan").Disabled() {
		t.Error("a plan that ignores the last decision can be saved")
	}
	u.click("Drop these decisions")
	u.sees(mostFull)
	u.doesNotSee("Drop these")
}

func TestWhyNotGivesTheReasonAndTheCost(t *testing.T) {
	u := planned(t, fiveOrders)
	number := u.unserved()
	reason := u.order(number).Reason.String()
	u.rightClickOrder(number)
	u.click("Why not this order?")
	u.sees(reason, "Must be served")
	u.doesNotSee("Solving again")
	u.click("Must be full")
	if u.order(number).Outcome != report.Full {
		t.Errorf("%s was not forced in", number)
	}
}

func TestWhatIf(t *testing.T) {
	u := planned(t, strings.ReplaceAll(fiveOrders, "03-05", "03-07"))
	u.click("What if…")
	u.sees("40 h")
	u.click("Add this time")
	u.sees("Everything fits")
	u.menu("Undo")

	u.click("What if…")
	u.click("Add a Saturday shift")
	u.sees("Shifts: 48 h", "3 orders in full")
	u.click("What if…")
	u.click("Add a Saturday shift") // there is one now, so the button is off and the dialog stays
	u.click("Add overtime")
	u.sees("Shifts: 50 h")

	u.click("What if…")
	u.click("…another order came in?")
	u.click("Can it be promised?")
	u.sees("Give the order a number and a run time.")
	u.fill(map[int]string{1: "1,5"})
	u.click("Can it be promised?")
	u.sees("can be promised")
	u.click("Add to the plan")
	u.sees("Trial 1", "4 orders in full")
	u.click("What if…")
	u.click("Remove")
	u.doesNotSee("Trial 1")
}

func TestTheWeekIsChosenAndCounted(t *testing.T) {
	u := planned(t, fiveOrders+"A6,Fir,2027-04-30,1,\n")
	u.sees("Week 9 · 1–7 Mar 2027", "3 orders in full")
	u.click("By orders")
	u.click("Count only the orders due")
	u.sees(mostFull)
	u.menu("Next week")
	u.sees("Week 10", "Overdue", "No order can be counted", "5 orders are already overdue.")
	u.click("By orders")
	u.click("Count all orders")
	u.click("Longest wait")
	u.click("No limit on how late an order is")
	u.sees("1 order in full")
	u.menu("Rules of the plan…")
	u.click("Reserve time for overdue orders")
	u.click("Apply")
	if !u.session.Plant.Settings().ReserveOverdue {
		t.Error("no time is reserved")
	}

	u.menu("Choose the dates…")
	u.fill(map[int]string{0: "2027-03-02", 2: "2027-03-01"})
	u.key(fyne.KeyReturn)
	u.sees("The last day comes before the first.")
	u.fill(map[int]string{2: "2027-03-03"})
	u.key(fyne.KeyReturn)
	u.sees("2–3 Mar 2027", "Shifts: 16 h")
}

func TestTheCalendarIsEdited(t *testing.T) {
	u := planned(t, fiveOrders)
	u.click("Shifts: 40 h")
	u.fill(map[int]string{2: "mornings"})
	u.key(fyne.KeyReturn)
	u.sees(`Wed: "mornings" is not a list of shifts`)
	u.click("Two shifts")
	u.click("Holiday")
	u.fill(map[int]string{7: "2/3/2027", 8: "3/3/2027"})
	u.click("Downtime")
	u.key(fyne.KeyReturn)
	u.sees("Shifts: 46 h") // three days of 16 hours, less two on Monday

	stored := u.session.Settings.Calendar
	u.click("Shifts: 46 h")
	u.key(fyne.KeyReturn)
	again := u.session.Settings.Calendar
	if again.Shifts != "Mon-Fri 06:00-14:00,14:00-22:00" || !slices.Equal(again.Holidays, stored.Holidays) || !slices.Equal(again.Downtime, stored.Downtime) {
		t.Errorf("%+v became %+v", stored, again)
	}
	if day := stored.Holidays[0]; day-day.Monday() != calendar.Day {
		t.Errorf("the holiday begins on %v", day)
	}
}

func TestADescriptionIsShownAndSearched(t *testing.T) {
	u := planned(t, "Order,Item,Description,Due date,Run time (h)\nA1,P-1,Aloe gel,2027-03-05,8\nA2,P-2,Hand soap,2027-03-05,8\n")
	u.sees("P-1 Aloe gel", "P-2 Hand soap")
	u.menu("Find an order")
	test.Type(u.Canvas().Focused(), "soap")
	u.key(fyne.KeyReturn)
	u.key(fyne.KeyDown)
	u.sees("A2 · P-2 Hand soap")
	if rows := u.bench.lists.Orders.Rows; !slices.Equal(rows, []int{1}) {
		t.Errorf("the search lists orders %v", rows)
	}
}
