package gui

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"otif/core/calendar"
	"otif/gui/internal/chart"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/settings"
)

// wednesday replans the saved plan from Wednesday morning, with L1 down for some hours.
func (u *user) wednesday(hoursDown string) {
	u.click("Replan…")
	u.fill(map[int]string{0: "2027-03-03", 1: "08:00", 2: hoursDown})
	u.key(fyne.KeyReturn)
}

func TestAReplanWithNothingChangedMovesNothing(t *testing.T) {
	u := planned(t, twoLines)
	u.saveAs("monday.xlsx")
	u.wednesday("")
	u.sees("from Wed 3 Mar 08:00", "Changes", "Keep: promises")
	if plan := u.session.Plan; !plan.IsKept || plan.Summary.Moved > 0 || len(plan.Broken) > 0 || u.order("C1").Outcome != report.Finished {
		t.Errorf("%d moved, %d broken, C1 %s", plan.Summary.Moved, len(plan.Broken), u.order("C1").Outcome)
	}

	path := u.saveAs("wednesday.xlsx")
	u.restart()
	u.drop(path)
	u.sees("from Wed 3 Mar 08:00", "Outcome") // the orders, and not an empty list of changes
	u.doesNotSee("Nothing has changed")
}

func TestBrokenPromisesComeFirst(t *testing.T) {
	u := planned(t, twoLines)
	u.saveAs("monday.xlsx")
	u.wednesday("30")
	u.sees("not kept", "Promise broken")
	table := u.bench.lists.Table()
	var first []string
	for column := range table.Columns {
		first = append(first, table.Cell(0, column).Text)
	}
	if row := strings.Join(first, "|"); !strings.HasPrefix(row, "Promise broken|C3|Alder|L1|Was Thu 4 Mar, now Fri 5 Mar.") {
		t.Errorf("the first change is %s", row)
	}

	u.click("Promise broken")
	u.menu("Let go of its promise…")
	u.click("Let go")
	u.sees("1 promise let go")
	u.click("1 promise let go")
	u.click("Keep nothing")
	if u.session.Plan.IsKept {
		t.Error("the saved plan is still kept")
	}
}

func TestABetterPlanIsOfferedAndNotImposed(t *testing.T) {
	// Two days hold Alder's 12 orders or Birch's 13, and one more order is not worth so many moves.
	orders := "Order,Customer,Due date,Run time (min)\nB12,Birch,2027-03-02,73\n"
	for i := range 12 {
		orders += fmt.Sprintf("A%d,Alder,2027-03-02,80\nB%d,Birch,2027-03-02,73\n", i, i)
	}
	u := planned(t, orders)
	u.session.Change(func(s *settings.Settings) {
		s.Customers = []settings.CustomerDecision{{Customer: "Alder", Kind: order.MustBeFull}}
	})
	u.settle()
	u.saveAs("monday.xlsx")
	u.session.Change(func(s *settings.Settings) { s.Customers, s.Keep.LetGoAll = nil, true })
	u.settle()
	u.sees("12 orders in full")
	u.click("Take a better plan")
	u.sees("13 orders in full")
	front := u.bench.choices.Front
	test.TapAt(front, front.Locate(chart.NoPoint))
	u.settle()
	u.sees("12 orders in full")
}

func TestTakingOverMovesOnToTheWeekAfter(t *testing.T) {
	u := planned(t, fiveOrders)
	left := ""
	for _, o := range u.session.Plan.Orders {
		if o.Outcome != report.Full {
			left += o.Number + "," + o.Customer + ",2027-03-05,16,6\n"
		}
	}
	u.saveAs("week 9.xlsx")
	u.menu("Close")
	// What was planned has been made. The rest is overdue, and by itself suggests the week that was planned.
	u.drop(u.write("next.csv", "Order,Customer,Due date,Run time (h),First fragment (h)\n"+left+"B1,Fir,2027-03-12,4,\n"))
	u.sees("Week 9")
	u.click("Take over")
	if from := u.session.Plan.Slot.From; from != sampleWeek.From+calendar.Week {
		t.Errorf("the plan starts on %v", from)
	}
}

func TestPastWeeksAreShownAfterTakingOver(t *testing.T) {
	u := planned(t, twoLines)
	u.saveAs("week 9.xlsx")
	u.doesNotSee("How did it go?")
	u.menu("Close")
	// All is made but G2.
	u.drop(u.write("next.csv", "Order,Customer,Product,Due date,Hours on L1,Hours on L2,Value\nG2,Birch,Gel,2027-03-05,9,9,500\nC4,Alder,Cream,2027-03-12,6,,100\n"))
	u.click("Take over")
	u.click("How did it go?")
	u.sees("Week 9", "OTIF planned")
	u.click("By customer")
	u.sees("Birch", "Cedar")
	u.click("Planned and made")
	u.sees("Hours planned", "54")
	u.click("Each order")
	u.menu("Copy the table")
	if copied := u.app.Clipboard().Content(); !strings.Contains(copied, "G2\tBirch\t2027-03-05\tLate") {
		t.Errorf("copied %q", copied)
	}
}

func TestRunsThatOnlyFollowComeAfterThoseThatMoved(t *testing.T) {
	u := planned(t, "Order,Due date,Run time (h)\nA,2027-03-05,4\nB,2027-03-05,5\nC,2027-03-05,6\nD,2027-03-05,7\n")
	u.saveAs("monday.xlsx")
	sequence := strings.Fields(u.sequences())
	u.drag(sequence[3], u.before(sequence[0]))
	u.letGoOfTheRun()
	u.key(fyne.KeyEscape)
	u.click("Changes")
	u.sees("1 run moved. 3 orders keep their places, at other times.")
	table := u.bench.lists.Table()
	var kinds []string
	for row := range table.Rows {
		kinds = append(kinds, table.Cell(row, 0).Text)
	}
	if !slices.Equal(kinds, []string{"Moved", "Other time", "Other time", "Other time"}) {
		t.Errorf("the changes are %q", kinds)
	}
}
