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
	"otif/internal/order"
)

// savedInExcel replaces a file's content, and lets the window notice.
func (u *user) savedInExcel(name, content string) {
	u.must(os.Chtimes(u.write(name, content), time.Time{}, time.Now().Add(time.Hour)))
	u.checkDisk()
	u.settle()
}

func TestAReopenedWorkbookShowsThePointThatWasSaved(t *testing.T) {
	u := planned(t, fiveOrders)
	u.key(fyne.KeyLeft)
	path := u.saveAs("orders.xlsx")
	u.restart()
	u.drop(path)
	u.sees(mostServed)
	u.key(fyne.KeyRight)
	u.sees(mostFull)
	u.menu("Reload and keep my decisions")
	u.sees(mostFull)
}

func TestUndoWorksBeforeTheAnswerHasCome(t *testing.T) {
	u := planned(t, fiveOrders)
	u.bench.selectOrder(0)
	u.decide(order.LeaveOut)
	u.menu("Undo")
	if decisions := u.session.Settings.Decisions; len(decisions) > 0 {
		t.Errorf("still decided: %v", decisions)
	}
}

func TestSettingsWithNoPlanShowNoFiguresOfOthers(t *testing.T) {
	u := planned(t, fiveOrders+"A6,Fir,2027-03-05,50,\n")
	u.sees("130 h of orders", "Shifts: 40 h")
	u.rightClickOrder("A6")
	u.click("Must be full")
	u.sees("The faded plan")
	u.doesNotSee("130 h of orders")
	u.doesNotSee("Shifts: 40 h")

	// The order is made smaller in Excel, and then the decision can be kept.
	u.savedInExcel("orders.csv", fiveOrders+"A6,Fir,2027-03-05,5,\n")
	u.sees("Drop these decisions")
	u.click("Reload and keep my decisions")
	u.sees("85 h of orders", "Must be full")
}

func TestTheImportScreenNoticesACellCorrectedInExcel(t *testing.T) {
	u := newUser(t)
	u.drop(u.write("orders.csv", strings.Replace(fiveOrders, "2027-03-05", "tbd", 1)))
	u.sees("1 cell cannot be read.")
	u.savedInExcel("orders.csv", fiveOrders)
	u.click("Read the file again")
	u.click("Plan 5 orders")
	u.sees(mostFull)
}

func TestRatesAreLookedForBesideTheOrders(t *testing.T) {
	u := newUser(t)
	u.write("rates.csv", "Product,Pieces per hour\nCream,100\n")
	u.chooseFile = func(request system.FileRequest) (string, error) {
		return filepath.Join(request.Folder, "rates.csv"), nil
	}
	u.drop(u.write("orders.csv", "Order,Product,Due date,Quantity\nA1,Cream,2027-03-05,300\n"))
	u.click("Rates from another file…")
	u.click("Plan 1 order")
	u.sees("3 h of orders")
}

func TestClosingTheWindowDoesNotCutASaveShort(t *testing.T) {
	u, path := inWorkbook(t)
	u.SetOnClosed(func() { t.Error("closed") })
	saving{window: u.window, plan: u.session.Plan}.to(path, false)
	u.quit()
	u.settle()
	u.sees("The plan is saved")
	u.SetOnClosed(nil)
}

func TestEveryIconSaysItsName(t *testing.T) {
	u := planned(t, fiveOrders)
	for _, button := range all[*ui.Button](u) {
		if button.Text == "" {
			t.Errorf("the button with %s has no name", button.Icon.Name())
		}
	}
	icons := all[*ui.IconButton](u)
	for _, icon := range icons {
		test.MoveMouse(u.Canvas(), u.app.Driver().AbsolutePositionForObject(icon).AddXY(8, 8))
		u.sees(icon.Name)
		test.MoveMouse(u.Canvas(), fyne.Position{})
		u.doesNotSee(icon.Name)
	}
	u.Canvas().Focus(icons[0])
	u.sees("Open an order book")
	u.key(fyne.KeyLeft)
	u.sees(mostServed)
}

func TestNothingIsDrawnAfterQuitting(t *testing.T) {
	u := planned(t, fiveOrders)
	shown := u.bench.shown
	u.moveWeeks(1)
	u.menu("Quit")
	if u.bench.shown != shown {
		t.Error("a search drew its result in the closed window")
	}
}
