package gui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/cards"
	"otif/gui/internal/look"
	"otif/gui/internal/words"
	"otif/internal/cli"
	"otif/internal/families"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/settings"
)

// generated returns a user with a generated week open, whose search is still running.
func generated(t testing.TB, shape families.Shape) *user {
	problem := shape.Make(1)
	u := newUser(t)
	u.drop(u.write("orders.csv", string(families.CSV(problem))))
	u.importer.Change(func(o *orderbook.Options) { o.Capacity = float64(problem.Capacity) })
	u.settle()
	u.limits = planner.Search{}
	u.typedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	return u
}

func TestALongSearchShowsItsFrontAndCanBeStopped(t *testing.T) {
	u := generated(t, families.Shape{Family: families.Mixed, Orders: 1500})
	u.until(func() bool { return u.session.Front != nil && u.session.Searching })
	u.sees("Not yet proven", "Stop")
	u.click("Stop")
	u.sees("Not yet proven", "Search longer")
	if u.session.Front.Complete || !u.hasPlan() {
		t.Fatalf("after Stop: %v, %v", u.session.Front.Status, u.session.Err)
	}
	u.button("Search longer").Tapped(nil)
	u.sees("Stop")
	u.key(fyne.KeyEscape)
	u.sees("Search longer")
}

// speak switches the language for the rest of a test.
func (u *user) speak(language string) {
	u.Cleanup(func() { u.must(words.Use(words.English)) })
	u.menu(language)
}

func TestLanguageAndThemeAreSwitchedAndKept(t *testing.T) {
	u := planned(t, fiveOrders)
	u.menu("Light")
	light := theme.Color(look.Card)
	u.menu("Dark")
	if theme.Color(look.Card) == light {
		t.Error("dark looks like light")
	}
	u.speak("Italiano")
	u.sees("Salva il piano", "frazionati 1, non serviti 2", "lun 1 mar")
	u.restart()
	if u.prefs.Language != "it" || theme.Color(look.Card) == light {
		t.Errorf("after a restart: %+v", u.prefs)
	}
}

func TestEveryScreenFitsASmallDisplay(t *testing.T) {
	for _, language := range []string{"English", "Italiano"} {
		u := newUser(t)
		u.speak(language)
		const menuBar = 26 // which the test driver leaves out
		u.Resize(leastSize.SubtractWidthHeight(0, menuBar))
		fits := func(screen string, show func()) {
			show()
			u.settle()
			for _, scroll := range all[*container.Scroll](u) {
				need, room := scroll.Content.MinSize(), scroll.Size()
				sideways := scroll.Direction == container.ScrollHorizontalOnly
				list := scroll.Direction == container.ScrollVerticalOnly
				if !sideways && (need.Width > room.Width+1 || need.Height > room.Height+1 && !list) {
					t.Errorf("%s in %s needs %v and has %v", screen, language, need, room)
				}
			}
			if u.dialogs.AnyOpen() {
				u.key(fyne.KeyEscape)
			}
		}
		fits("the welcome", func() {})
		fits("the workbench", func() { u.openSample(weekSample()) })
		fits("an order", func() { u.bench.selectOrder(u.bench.lists.Orders.Rows[len(u.bench.lists.Orders.Rows)-1]) })
		dialogs := map[string]func(){"what if": u.whatIf, "the calendar": u.editCalendar, "the keys": u.showKeys, "the replan": u.replan, "the rules": u.editRules}
		for name, show := range dialogs {
			fits(name, show)
		}
		fits("the import", u.checkColumns)
		fits("the reading's rules", func() { u.click(words.T("Fragments, rates and rows…")) })
		fits("the plant", func() { u.openSample(samples()[1]) })
		fits("a saved plant with a scenario", func() {
			u.session.Amend(func(s *settings.Settings) { *s = s.KeepScenario("Saturday", 0, 0) })
			u.settle()
			saving{window: u.window, plan: u.session.Plan, then: func() {}}.to(filepath.Join(u.folder, "plant.xlsx"), false)
		})
		for name, show := range dialogs {
			fits(name, show)
		}
		fits("the comparison", u.compare)
		fits("the customers", func() { u.bench.lists.Turn(cards.CustomersPage) })
		fits("the plant's import", u.checkColumns)
		u.must(words.Use(words.English))
	}
}

func TestTabReachesEveryControl(t *testing.T) {
	u := planned(t, fiveOrders)
	u.rightClickOrder(u.unserved())
	u.click("Never split")
	reached := map[fyne.Focusable]bool{}
	for range 50 {
		u.Canvas().FocusNext()
		reached[u.Canvas().Focused()] = true
	}
	walk(u.Canvas(), func(o fyne.CanvasObject) {
		if button, ok := o.(fyne.Disableable); ok && button.Disabled() {
			return
		}
		if _, tappable := o.(fyne.Tappable); tappable {
			if control, _ := o.(fyne.Focusable); !reached[control] {
				t.Errorf("Tab never gets to a %T", o)
			}
		}
	})
}

func TestAFaultSaysWhereItsLogIs(t *testing.T) {
	u := planned(t, fiveOrders)
	u.jobs.Go(func() func() { panic("a fault") })
	u.settle()
	u.sees("Your workbook is unharmed", "window.log")
	u.key(fyne.KeyEscape)
	u.sees(mostFull)

	u.log.LastCrash = filepath.Join(u.folder, "crash.log")
	u.start(cli.Launch{}, nil)
	u.click("Open the log")
	if fmt.Sprint(u.launched) != "[crash.log]" {
		t.Errorf("opened %v", u.launched)
	}
}

func TestTheMetadataMatchesTheProgram(t *testing.T) {
	text, err := os.ReadFile("../FyneApp.toml")
	if err != nil || !strings.Contains(string(text), `ID = "`+appID+`"`) || !strings.Contains(string(text), `Name = "`+title+`"`) {
		t.Errorf("%v:\n%s", err, text)
	}
}
