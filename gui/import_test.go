package gui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"otif/gui/internal/system"
	"otif/gui/internal/ui"
	"otif/internal/planner"
)

func TestTheSampleIsOneClickAway(t *testing.T) {
	u := newUser(t)
	u.sees("Drop your order book here")
	u.click("Try the sample")
	u.sees("overbooked", "all proven", "Better off:")
	if points := len(u.session.Front.Points); points < 6 || u.session.Picked != 0 {
		t.Errorf("opened on point %d of %d", u.session.Picked, points)
	}
}

func TestAColumnAndAUnitAreCorrectedInPlace(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", strings.Replace(fiveOrders, "First fragment (h)", "Zq", 1)))
	u.sees("Zq", "Not used", "no order can be split")
	u.lastRole().SetSelected("First fragment")
	u.settle()
	u.doesNotSee("Not used")
	if u.Canvas().Focused() != u.lastRole() {
		t.Error("the keyboard has left the column that was corrected")
	}
	selects := all[*ui.Select](u)
	selects[len(selects)-1].SetSelected("minutes")
	u.settle()
	u.click("Plan 5 orders")
	u.sees("2 orders in full, 3 split") // fragments of 6 minutes all fit
}

func TestADoubtfulGuessIsMarked(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", "Order,Due date,Quantity,Rate\nA1,2027-03-05,100,12.50\nA2,2027-03-05,80,9.99\n"))
	u.sees("Please check")
}

func TestTheOrderOfDayAndMonthIsAsked(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", strings.ReplaceAll(fiveOrders, "2027-03-05", "05/03/2027")))
	u.key(fyne.KeyReturn)
	if u.importer == nil {
		t.Fatal("the question was passed over")
	}
	u.click(u.importing.book.Questions[0].Choices[0].Label.String()[:8])
	u.click("Plan 5 orders")
	u.sees("1–7 Mar 2027", mostFull)
}

func TestAMissingRateOrCapacityIsAsked(t *testing.T) {
	for orders, want := range map[string]string{
		"Order,Due date,Quantity\nA1,2027-03-05,1200\nA2,2027-03-05,800\n": "1 order in full, 0 split, 1 not served.",
		"order,release,due,duration\nA1,0,40,30\nA2,5,40,20\n":             "Capacity: 40",
	} {
		u := newUser(t)
		u.drop(u.write("orders.csv", orders))
		u.fill(map[int]string{0: "40"})
		u.click("Use it")
		u.click("Plan 2 orders")
		u.sees(want)
	}
}

func TestBadCellsAreMarkedAndTheirRowsCanBeLeftOut(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", fiveOrders+"A6,Fir,2027-03-05,tbd,6\n"))
	u.sees("1 cell cannot be read.", "D7", "! tbd")
	u.click("Plan 5 orders, without the bad rows")
	u.sees(mostFull)
	u.click("1 warning")
	u.sees("Skipped", "D7")
}

func TestRulesFilterTheRows(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", fiveOrders))
	u.click("Fragments, rates and rows…")
	all[*ui.Select](u)[0].SetSelected("Customer")
	u.fill(map[int]string{0: "half", 6: "Birch"})
	u.click("Apply")
	u.sees(`"half" is not a number`)
	u.fill(map[int]string{0: ""})
	u.click("Apply")
	u.click("Plan 2 orders")
	u.sees("Everything fits")
}

func TestASavedWorkbookAndKnownHeadersSkipTheImport(t *testing.T) {
	orders := strings.Replace(fiveOrders, "First fragment (h)", "Zq", 1)
	u := newUser(t)
	u.drop(u.write("orders.csv", orders))
	u.lastRole().SetSelected("First fragment")
	u.settle()
	u.click("Plan 5 orders")
	u.key(fyne.KeyLeft)
	saved := u.saveAs("week 9.xlsx")

	colleague := newUser(t)
	colleague.drop(saved)
	colleague.sees(mostServed)

	u.restart()
	u.sees("Recent files", "week 9.xlsx")
	u.drop(u.write("next.csv", strings.NewReplacer("03-05", "03-12", "A", "B").Replace(orders)))
	u.sees("8–14 Mar 2027", mostFull, "These columns are those of week 9.xlsx")
	u.click("Take over")
	// Last week's four remainders of 10 hours fill this one.
	u.sees("Open remainder", "0 orders in full")
}

func TestAFileThatCannotBeReadSaysWhy(t *testing.T) {
	u := planned(t, fiveOrders)
	u.drop(u.write("empty.xlsx", ""))
	u.sees("empty.xlsx did not open", "Choose another file…")
	u.doesNotSee("unexpected")
	u.key(fyne.KeyEscape)
	u.sees(mostFull)
}

func TestAFileSavedMeanwhileIsReloadedWithTheDecisions(t *testing.T) {
	u := planned(t, fiveOrders)
	u.rightClickOrder("A1")
	u.click("Leave out")
	path := u.write("orders.csv", fiveOrders+"A6,Fir,2027-03-05,1,\n")
	u.must(os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
	u.checkDisk()
	u.settle()
	u.click("Reload and keep my decisions")
	u.sees("A6", "Left out", "3 orders in full")
	u.doesNotSee("Reload and keep")
}

func TestTheBlankWorkbookNeverReplacesAFileUnasked(t *testing.T) {
	u := newUser(t)
	path := u.write("Orders.xlsx", "mine")
	u.chooseFile = func(system.FileRequest) (string, error) { return filepath.Join(u.folder, "Orders"), nil }
	u.click("Start a blank workbook")
	u.sees("Replace Orders.xlsx?")
	if kept, _ := os.ReadFile(path); string(kept) != "mine" {
		t.Fatal("the file was replaced before the answer")
	}
	u.click("Replace")
	u.click("Open the workbook")
	if _, err := planner.Open(path); err != nil || len(u.launched) != 1 {
		t.Errorf("opened %v: %v", u.launched, err)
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
	u.sees("45 min of changeovers")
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

func TestAColumnCorrectedToLinePlansEveryLine(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", "Order,Due date,Run time (h),Zq\nA,2027-03-05,30,Oak\nB,2027-03-05,30,Ash\n"))
	u.click("Not used")
	u.sees("Other quantities")
	u.click("Line")
	u.doesNotSee("Plan every line")
	u.click("Plan 2 orders")
	u.sees("All 2 lines", "Everything fits")
}
