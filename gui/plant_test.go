package gui

import (
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/families"
	"otif/internal/order"
	"otif/internal/report"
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
	u.sees("All 2 lines", "Weeks 9–10", "By orders, due only", "Longest wait: 2 weeks", "Everything fits")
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
	u.letGoOfTheRun()
	if u.sequences() != was || u.session.CanUndo() {
		t.Fatalf("a cream went to L2: %s", u.sequences())
	}

	u.drag("C3", u.before("C1"))
	u.sees("late")
	u.letGoOfTheRun()
	if c3 := u.order("C3"); c3.Runs[0] != (report.RunRef{}) || c3.Pin.Kind != order.Fixed || u.order("C1").Outcome == report.Full {
		t.Fatalf("after the drop: %s, with %+v", u.sequences(), u.session.Settings.Decisions)
	}
	moved := u.sequences()
	u.menu("Undo")
	if u.sequences() != was || len(u.session.Settings.Decisions) > 0 {
		t.Errorf("undo gives %s, not %s", u.sequences(), was)
	}
	u.menu("Redo")
	if u.sequences() != moved {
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
	u.click("No limit on how late an order is")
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
	u.click(`Go on with "As it is"`)
	u.sees("Shifts: 40 h")
	u.click("Compare…")
	u.click("Remove")
	if kept := u.session.Settings.Scenarios; len(kept) != 1 || kept[0].Name != "As it is" {
		t.Errorf("%d scenarios are left", len(kept))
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
	u.click("Stop")
	if u.sequences() != picked {
		t.Error("the plan has changed by itself")
	}
}

func TestALaptopShowsThePlantWithLabelsAndRows(t *testing.T) {
	u := newUser(t)
	u.Resize(fyne.NewSize(1358, 702)) // what 1366 by 768 leaves under the title and the menus
	u.drop(u.write("orders.csv", twoLines))
	u.key(fyne.KeyReturn)
	table := u.bench.lists.Table()
	if tenth := table.Locate(9, 0); tenth.Bottom() > table.Size().Height {
		t.Errorf("the tenth row ends at %v of %v", tenth.Bottom(), table.Size().Height)
	}
}

func TestTheSheetsFollowTheWindowsLanguage(t *testing.T) {
	u := planned(t, twoLines)
	u.speak("Italiano")
	path := filepath.Join(u.folder, "piano.xlsx")
	saving{window: u.window, plan: u.session.Plan}.to(path, false)
	u.settle()
	if text := sheetsOf(t, path); !strings.Contains(text, words.Say(u.session.Plan.Headline)) || strings.Contains(text, u.session.Plan.Headline.String()) {
		t.Error("the sheets are not in Italian")
	}
}
