package gui

import (
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"otif/core/calendar"
	"otif/gui/internal/chart"
	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/internal/families"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/settings"
)

// twoLines is a week with room to spare. Only L1 makes creams, and only L2 the black mask. The gels run on either.
const twoLines = `Order,Customer,Product,Due date,Hours on L1,Hours on L2,Value
C1,Alder,Cream,2027-03-01,6,,100
C2,Birch,Cream,2027-03-03,8,,200
C3,Alder,Cream,2027-03-04,10,,300
G1,Cedar,Gel,2027-03-05,9,9,400
G2,Birch,Gel,2027-03-05,9,9,500
M1,Cedar,Mask,2027-03-02,,12,600
`

// drag takes an order's first run with the pointer, and holds it over a place on the board.
func (u *user) drag(number string, to fyne.Position) {
	board := u.bench.board.Chart
	from := board.Locate(u.order(number).Runs[0]).Centre()
	board.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
}

func (u *user) letGoOfTheRun() {
	u.bench.board.Chart.DragEnd()
	u.settle()
}

// before returns the place just inside the start of an order's first run.
func (u *user) before(number string) fyne.Position {
	bar := u.bench.board.Chart.Locate(u.order(number).Runs[0])
	return fyne.NewPos(bar.X+2, bar.Centre().Y)
}

// sequences returns the orders of each line, as in "C1 C2 | M1".
func (u *user) sequences() string {
	var lines []string
	for _, line := range u.session.Plan.Lines {
		var numbers []string
		for _, run := range line.Runs {
			numbers = append(numbers, u.session.Plan.Orders[run.Order].Number)
		}
		lines = append(lines, strings.Join(numbers, " "))
	}
	return strings.Join(lines, " | ")
}

func TestABookWithSeveralLinesOpensOnAllOfThem(t *testing.T) {
	u := planned(t, twoLines+"C4,Elm,Cream,2027-03-12,4,,50\nC5,Elm,Cream,2027-03-12,4,,50\n")
	u.sees("All 2 lines", "Weeks 9–10", "By orders, those due", "Longest wait: 2 weeks", "Everything fits")
	u.click("All 2 lines")
	u.click("Only L2")
	if lines := u.session.Plan.Lines; len(lines) != 1 || lines[0].Name != "L2" {
		t.Fatalf("planned %d lines", len(lines))
	}
	u.menu("Undo")
	u.click("Weeks 9–10")
	u.click("Plan 1 week")
	u.sees("Week 9 · 1–7 Mar 2027")
}

func TestTheWeekArrowsStayUnderThePointer(t *testing.T) {
	u := planned(t, fiveOrders)
	icons := all[*ui.IconButton](u)
	next := icons[slices.IndexFunc(icons, func(b *ui.IconButton) bool { return b.Name == "Next week" })]
	at := u.app.Driver().AbsolutePositionForObject(next).AddXY(8, 8)
	for range 5 {
		test.TapCanvas(u.Canvas(), at)
		u.settle()
	}
	u.sees("Week 14")
}

func TestADraggedRunIsADecisionThatUndoTakesBack(t *testing.T) {
	u := planned(t, twoLines)
	was := u.sequences()
	u.drag("C3", u.before("M1"))
	u.sees("L2")
	if u.letGoOfTheRun(); u.sequences() != was || u.session.CanUndo() {
		t.Fatalf("a cream went to L2: %s", u.sequences())
	}

	u.drag("C3", u.before("C1"))
	u.sees("late")
	u.letGoOfTheRun()
	if c3 := u.order("C3"); c3.Runs[0] != (report.RunRef{}) || c3.Pin.Kind != order.Fixed || u.order("C1").Outcome == report.Full {
		t.Fatalf("after the drop: %s, with %+v", u.sequences(), u.session.Settings.Decisions)
	}
	moved := u.sequences()
	if u.menu("Undo"); u.sequences() != was || len(u.session.Settings.Decisions) > 0 {
		t.Errorf("undo gives %s, not %s", u.sequences(), was)
	}
	if u.menu("Redo"); u.sequences() != moved {
		t.Errorf("redo gives %s, not %s", u.sequences(), moved)
	}
	if saved := storedIn(t, u.saveAs("moved.xlsx")).Decisions; len(saved) != 1 || saved[0].Line != "L1" {
		t.Errorf("saved %+v", saved)
	}
}

func TestARunIsMovedByKeys(t *testing.T) {
	u := planned(t, twoLines)
	line := u.order("G1").Runs[0].Line
	u.rightClickOrder("G1")
	u.click("Move its run")
	u.key([]fyne.KeyName{fyne.KeyDown, fyne.KeyUp}[line])
	u.key(fyne.KeyReturn)
	if u.order("G1").Runs[0].Line == line {
		t.Errorf("G1 has stayed: %s", u.sequences())
	}
	u.menu("No decision")
	u.menu([]string{"L1", "L2"}[line])
	if u.order("G1").Runs[0].Line != line {
		t.Errorf("G1 is not tied to its line: %s", u.sequences())
	}
}

func TestTheBoardIsColouredNarrowedWidenedAndSaved(t *testing.T) {
	u := planned(t, twoLines)
	board := u.bench.board.Chart
	u.click("Show: every line")
	u.click("L2")
	if !slices.Equal(board.Lines(), []int{1}) {
		t.Errorf("the lines shown are %v", board.Lines())
	}
	small := board.Size()
	u.menu("Give the board the whole window")
	if large := board.Size(); large.Width < small.Width+300 || large.Height < small.Height+150 {
		t.Errorf("%v became %v", small, large)
	}
	u.doesNotSee("Your choices")
	u.click("Colour:")
	u.click("Customer")
	u.sees("Colour: Customer")
	u.key(fyne.KeyEscape)
	u.sees("Your choices")

	u.chooseFile = func(request system.FileRequest) (string, error) { return filepath.Join(u.folder, request.Name), nil }
	u.menu("Save the board as a picture…")
	file, err := os.Open(filepath.Join(u.folder, "orders plan.png"))
	u.must(err)
	defer file.Close()
	if picture, err := png.DecodeConfig(file); err != nil || picture.Width < 1000 {
		t.Errorf("%+v, %v", picture, err)
	}
}

func TestEachLineHasItsShifts(t *testing.T) {
	u := planned(t, twoLines)
	u.click("Shifts: 80 h")
	u.click("L2")
	u.click("Two shifts")
	u.click("Apply")
	u.click("Shifts: 120 h")
	u.sees("For L1 alone", "08:00-16:00") // and not hours for all lines that some do not work
	u.click("All lines")
	u.sees("Each line has its own")
	u.click("Three shifts")
	u.click("Apply")
	u.sees("Shifts: 240 h")

	u.menu("Undo")
	u.click("What if…")
	u.click("L2")
	u.click("Add a Saturday shift")
	if calendars := u.session.Settings.Horizon.Calendars; len(calendars["L2"].Overtime) != 1 || len(calendars["L1"].Overtime) != 0 {
		t.Errorf("the calendars are %+v", calendars)
	}
	u.sees("Shifts: 128 h")
}

func TestTheFrontIsMeasuredOtherwise(t *testing.T) {
	u := planned(t, "Order,Due date,Run time (h),First fragment (h),Value\nA,2027-03-05,38,4,900\nB,2027-03-05,19,4,100\nC,2027-03-05,19,4,100\n")
	u.sees("2 orders in full")
	u.click("By orders")
	u.click("By value")
	if u.order("A").Outcome != report.Full {
		t.Errorf("by value, A is %s", u.order("A").Outcome)
	}
	u.click("By value")
	u.click("Prizes, and what a split is worth…")
	u.fill(map[int]string{0: "150"})
	u.key(fyne.KeyReturn)
	u.sees("Give 100 at most.")
	u.fill(map[int]string{0: "25"})
	u.key(fyne.KeyReturn)
	u.sees("By prize")
	if worth := u.session.Plant.Settings().Horizon.SplitWorth; u.session.Plan.Measure != report.ByPrize || *worth != 0.25 {
		t.Errorf("measured by %q, with a split worth %v", u.session.Plan.Measure, *worth)
	}
}

func TestTheLongestWaitShowsWhatItCosts(t *testing.T) {
	// Z is nearly two weeks overdue, so the wait makes it take most of this week from A and B.
	u := planned(t, "Order,Due date,Run time (h)\nZ,2027-02-19,38\nA,2027-03-05,19\nB,2027-03-05,19\n")
	u.menu("Choose the dates…")
	u.fill(map[int]string{0: "2027-03-01"})
	u.key(fyne.KeyReturn)
	u.sees("0 orders in full", "Without the longest wait, 2 more could be in full")
	u.click("Longest wait: 2 weeks")
	u.click("An order may wait for ever")
	u.sees("Longest wait: no limit")
	if full := u.session.Plan.Summary.Full; full != 2 {
		t.Errorf("%d in full", full)
	}
}

func TestACustomerIsShownAndDecidedOn(t *testing.T) {
	u := planned(t, fiveOrders)
	u.click("Customers")
	u.sees("OTIF", "Birch")
	table := u.bench.lists.Table()
	for row := range table.Rows {
		if table.Cell(row, 0).Text == "Birch" {
			test.TapSecondaryAt(table, table.Locate(row, 0).Centre())
		}
	}
	u.click("Must be full")
	if u.order("A2").Outcome != report.Full || u.order("A4").Outcome != report.Full || !u.session.Unsaved() {
		t.Errorf("Birch has %s and %s", u.order("A2").Outcome, u.order("A4").Outcome)
	}
	u.menu("Copy the table")
	u.sees("4 rows copied")
	if copied := u.app.Clipboard().Content(); !strings.Contains(copied, "Birch\t2\t2\t100%\tMust be full") {
		t.Errorf("copied %q", copied)
	}
}

func TestTheOrdersAreCopiedWithRealDates(t *testing.T) {
	u := planned(t, fiveOrders)
	u.menu("Copy the table")
	if copied := u.app.Clipboard().Content(); !strings.Contains(copied, "A3\tCedar\t16:00\t2027-03-05\t") {
		t.Errorf("copied %q", copied)
	}
}

func TestScenariosAreKeptComparedAndStored(t *testing.T) {
	u := planned(t, strings.ReplaceAll(fiveOrders, "03-05", "03-07"))
	keep := func(name string) {
		u.menu("Keep this plan as a scenario…")
		u.fill(map[int]string{0: name})
		u.key(fyne.KeyReturn)
	}
	keep("As it is")
	u.click("What if…")
	u.click("Add a Saturday shift")
	keep("As it is")
	u.sees("Another scenario has that name.")
	u.key(fyne.KeyEscape)
	keep("Saturday")
	path := u.saveAs("orders.xlsx")

	u.restart()
	u.drop(path)
	u.click("Compare…")
	u.sees("As it is", "Saturday", "40 h", "48 h", "differ")
	u.click("Go on with As it is")
	u.sees("Shifts: 40 h")
	u.click("Compare…")
	u.click("Remove")
	if kept := u.session.Settings.Scenarios; len(kept) != 1 || kept[0].Name != "As it is" {
		t.Errorf("%d scenarios are left", len(kept))
	}
}

func TestChangeoversAreTypedAndCorrected(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", "Order,Product,Due date,Run time (h)\nA,Cream,2027-03-05,8\nB,Gel,2027-03-05,8\n"))
	u.click("Changeovers…")
	u.click("Type the table")
	for _, time := range []string{"0", "45", "soon"} {
		test.Type(u.Canvas().Focused(), time)
		u.key(fyne.KeyReturn)
	}
	u.sees("The time was not changed", "soon")
	u.key(fyne.KeyEscape)
	u.click("45")
	u.key(fyne.KeyDown)
	u.key(fyne.KeyLeft)
	test.Type(u.Canvas().Focused(), "no")
	u.key(fyne.KeyReturn)
	u.click("Plan 2 orders")
	u.sees("0.75 h of changeovers")
	if u.sequences() != "A B" {
		t.Errorf("the sequence is %s", u.sequences())
	}
}

func TestTheImportShowsEachSheetsRole(t *testing.T) {
	u := newUser(t)
	u.click("Try a plant with washes")
	u.sees("All 3 lines", "of changeovers")
	u.menu("Check the columns…")
	for _, table := range u.book().Tables {
		u.sees(table.Sheet, table.Role.Label().String())
	}
	washes := u.book().Changeovers.Tables()[0]
	u.click("See and correct the times")
	u.sees(washes.Names[0], washes.Names[1])
	u.click("Rates")
	u.click(washes.Source)
	u.choose("Notes")
	u.sees("The plan does not use this sheet.")
	u.click("Plan ")
	if u.session.Plan.Summary.Changeover != 0 {
		t.Error("a sheet of notes still gives changeovers")
	}
}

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
	u.sees("Keep: all but 1")
	u.click("Keep: all but 1")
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

func TestTheRouteToATargetIsFoundAndTaken(t *testing.T) {
	u := planned(t, fiveOrders)
	u.click("What if…")
	u.click("…OTIF had to be higher?")
	u.fill(map[int]string{0: "120"})
	u.click("What would it take?")
	u.sees("at most 100")
	u.fill(map[int]string{0: "60"})
	u.click("What would it take?")
	u.click("Add this overtime")
	u.sees("OTIF 60%", "Shifts: 48 h")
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

func TestAPlanPickedDuringTheSearchStaysWhenItEnds(t *testing.T) {
	u := generated(t, families.Shape{Family: families.Mixed, Orders: 1500})
	u.until(func() bool { return u.session.Current() && u.session.Front != nil && len(u.session.Front.Points) > 1 })
	draft := u.session.Plan
	u.session.Pick(1)
	u.until(func() bool { return u.session.Plan != draft })
	picked := u.sequences()
	if !u.session.Solving() {
		t.Skip("the search ended before the plan was picked")
	}
	if u.click("Stop"); u.sequences() != picked {
		t.Error("the plan has changed by itself")
	}
}
