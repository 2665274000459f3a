package gui

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"otif/gui/internal/system"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// inWorkbook returns a user who has a workbook of five orders open.
func inWorkbook(t *testing.T) (*user, string) {
	u := planned(t, fiveOrders)
	path := u.saveAs("orders.xlsx")
	u.drop(path)
	return u, path
}

func splitsIn(t *testing.T, path string) (splits int) {
	history := storedIn(t, path).History
	for _, order := range history[len(history)-1].Orders {
		if order.Outcome == report.Split {
			splits++
		}
	}
	return splits
}

func TestThePointPickedLastIsSavedAndOffered(t *testing.T) {
	u, path := inWorkbook(t)
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyLeft}) // and no wait for its plan
	u.menu("Save plan…")
	u.sees(mostServed)
	u.key(fyne.KeyReturn)
	u.click("Open the workbook")
	if splits := splitsIn(t, path); splits != 4 || !slices.Equal(u.launched, []string{"orders.xlsx"}) {
		t.Errorf("saved %d splits, opened %v", splits, u.launched)
	}
	u.checkDisk()
	u.settle()
	u.doesNotSee("Reload")
}

func TestAWorkbookOpenInExcelIsRetriedOrCopied(t *testing.T) {
	u, path := inWorkbook(t)
	before, _ := os.ReadFile(path)
	lock := u.write("~$orders.xlsx", "")
	u.key(fyne.KeyLeft)
	u.click("Save plan")
	u.click("Save in the workbook")
	u.click("Try again")
	u.sees("The plan is not saved yet")
	u.click("Save a copy…")
	u.key(fyne.KeyReturn)
	u.click("Close")
	if after, _ := os.ReadFile(path); !bytes.Equal(before, after) || splitsIn(t, filepath.Join(u.folder, "orders plan.xlsx")) != 4 {
		t.Error("the copy did not get the plan in place of the workbook")
	}

	u.click("Save plan")
	u.click("Save in the workbook")
	u.must(os.Remove(lock))
	u.click("Try again")
	u.sees("The plan is saved")
}

func TestAnotherEditIsNeverOverwritten(t *testing.T) {
	u, path := inWorkbook(t)
	theirs, _ := os.ReadFile(planned(t, fiveOrders+"A6,Fir,2027-03-05,1,\n").saveAs("theirs.xlsx"))
	u.restart() // the test driver serves the last window made
	u.drop(path)
	u.write("orders.xlsx", string(theirs))
	u.must(os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
	u.click("Save plan")
	u.click("Save in the workbook")
	u.sees("The plan is not saved yet", "Save a copy…")
	u.click("Reload and keep my decisions")
	u.sees("A6")
	if now, _ := os.ReadFile(path); !bytes.Equal(now, theirs) {
		t.Error("the other edit is lost")
	}
}

func TestChoosingAnotherFileAsTheTargetHarmsNothing(t *testing.T) {
	u := planned(t, fiveOrders)
	other := u.write("budget.xlsx", "not ours")
	u.click("Save plan")
	u.fill(map[int]string{0: "budget"})
	u.key(fyne.KeyReturn)
	u.sees("Replace budget.xlsx?")
	u.key(fyne.KeyReturn) // cancels
	if kept, _ := os.ReadFile(other); string(kept) != "not ours" {
		t.Errorf("it now holds %d bytes", len(kept))
	}
}

func TestTheSystemsDialogsAreUsedWhereThereAreAny(t *testing.T) {
	u := newUser(t)
	orders, target := u.write("orders.csv", fiveOrders), filepath.Join(u.folder, "copy.xlsx")
	u.chooseFile = func(request system.FileRequest) (string, error) {
		return map[string]string{"": orders, "orders plan.xlsx": target}[request.Name], nil
	}
	u.click("Open…")
	u.click("Plan 5 orders")
	u.click("Save plan")
	if splits := splitsIn(t, target); splits != 1 {
		t.Errorf("saved %d splits", splits)
	}
}

func TestClosingAsksOnlyAboutUnsavedDecisions(t *testing.T) {
	u, path := inWorkbook(t)
	closed := false
	u.SetOnClosed(func() { closed = true })
	u.rightClickOrder("A5")
	u.click("Must be full")
	u.menu("Quit")
	u.sees("Save your decisions first?")
	u.key(fyne.KeyEscape)
	if closed {
		t.Fatal("closed without an answer")
	}
	u.menu("Quit")
	u.click("Save plan")
	u.click("Save in the workbook")
	if decisions := storedIn(t, path).Decisions; !closed || len(decisions) != 1 {
		t.Errorf("closed: %v, with decisions %v", closed, decisions)
	}

	u.restart()
	u.drop(path)
	u.sees("Must be full")
	u.menu("Next week")
	u.menu("Close")
	u.sees("Drop your order book here")
}

func TestSavingWaitsForTheSearchToEnd(t *testing.T) {
	u := planned(t, fiveOrders)
	u.moveWeeks(-1)
	u.save(nil)
	u.sees("The plan is still improving")
	u.until(func() bool { return strings.Contains(screenText(u.Canvas()), "File name") })
	if u.session.Solving() || u.session.Plan.Slot != u.session.Settings.Slot {
		t.Error("the plan offered is not the search's last")
	}
	u.click("Cancel")

	u.moveWeeks(1)
	u.save(nil)
	u.key(fyne.KeyEscape)
	u.doesNotSee("File name")
}

func TestOldPlanSheetsAreReplacedAndOwnColumnsCarried(t *testing.T) {
	u, path := inWorkbook(t)
	before := len(u.session.Document.PlanSheets())
	u.click("Save plan")
	u.click("Choose…")
	u.click("Run time (h)")
	u.click("Apply")
	u.choose("Replace those of the same week")
	u.click("Save in the workbook")
	u.sees("The plan is saved", "earlier sheets were removed")
	document, err := planner.Open(path)
	u.must(err)
	if after, own := len(document.PlanSheets()), storedIn(t, path).SheetColumns; after != before || !slices.Equal(own, []string{"Run time (h)"}) {
		t.Errorf("%d plan sheets became %d, with the columns %v", before, after, own)
	}
}

func TestTheSystemsDialogNeverReplacesAFileUnasked(t *testing.T) {
	u := planned(t, fiveOrders)
	other := u.write("budget.xlsx", "not ours")
	u.chooseFile = func(system.FileRequest) (string, error) { return other, nil }
	u.click("Save plan")
	u.sees("Replace budget.xlsx?")
}

func TestReloadingKeepsWhatAColleagueSavedMeanwhile(t *testing.T) {
	u, path := inWorkbook(t)
	u.rightClickOrder("A1")
	u.click("Leave out")

	document, err := planner.Open(path)
	u.must(err)
	theirs := storedIn(t, path).Decide(settings.Decision{Order: "A1", Kind: order.MustServe}).Decide(settings.Decision{Order: "A5", Kind: order.MustBeFull})
	theirs.Calendar.Shifts = "Mon-Fri 08:00-17:00"
	week, err := document.Plant(theirs)
	u.must(err)
	front, err := week.Solve(t.Context(), planner.Search{}, nil)
	u.must(err)
	plan, err := front.Plan(t.Context(), 0)
	u.must(err)
	_, err = document.Save(plan, path, planner.SaveOptions{})
	u.must(err)

	u.menu("Reload and keep my decisions")
	u.sees("Shifts: 45 h")
	if mine, colleagues := u.order("A1").Pin.Kind, u.order("A5").Pin.Kind; mine != order.LeaveOut || colleagues != order.MustBeFull {
		t.Errorf("A1 is %q, and A5 is %q", mine, colleagues)
	}
	if !reflect.DeepEqual(u.session.Settings.History, storedIn(t, path).History) {
		t.Error("their saved plan is forgotten")
	}
}
