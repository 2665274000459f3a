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

	"otif/gui/internal/look"
	"otif/gui/internal/words"
	"otif/internal/cli"
	"otif/internal/families"
	"otif/internal/settings"
)

// generated returns a user with a generated week open, whose search is still running.
func generated(t testing.TB, shape families.Shape) *user {
	problem := shape.Make(1)
	u := newUser(t)
	u.drop(u.write("orders.csv", string(families.CSV(problem))))
	u.importer.change(func(s *settings.Settings) { s.Read.Capacity = float64(problem.Capacity) })
	u.settle()
	u.importer.goOn()
	return u
}

func TestALongSearchShowsItsFrontAndCanBeStopped(t *testing.T) {
	u := generated(t, families.Shape{Family: families.Mixed, Orders: 1500})
	u.until(func() bool { return u.session.Front != nil })
	u.sees("Not yet proven", "Stop")
	u.click("Stop")
	u.sees("Not yet proven", "Search longer")
	if u.session.Front.Complete || !u.hasPlan() {
		t.Fatalf("after Stop: %v, %v", u.session.Front.Status, u.session.Err)
	}
	u.bench.choices.status.longer.Tapped(nil)
	u.sees("Stop")
	u.key(fyne.KeyEscape)
	u.sees("Search longer")
}

func TestTheSecondSampleGoesToASavedPlan(t *testing.T) {
	u := newUser(t)
	u.click("Try several lines")
	u.sees("A split order is worth 50% of a full one.", "Prizes:", "Remainder")
	plan := u.session.Plan
	if len(plan.Lines) != 3 || len(plan.Lines[0].Weeks) != 4 {
		t.Fatalf("%d lines, %d weeks", len(plan.Lines), len(plan.Lines[0].Weeks))
	}
	u.sees(plan.Lines[0].Name, plan.Lines[2].Name)

	if trail := u.bench.worth.trail.Points; len(trail) != 5 || u.bench.worth.trail.Picked != 2 {
		t.Errorf("the trade-off is %v", trail)
	}
	u.bench.worth.slider.SetValue(0)
	u.settle()
	if now := u.session.Plan.Summary; now.Split >= plan.Summary.Split || u.bench.worth.trail.Picked != 0 {
		t.Errorf("worthless splits turn %+v into %+v", plan.Summary, now)
	}
	if stored := storedIn(t, u.saveAs("lines.xlsx")); !stored.Horizon.ByPrizes || *stored.Horizon.SplitWorth != 0 {
		t.Errorf("stored %+v", stored.Horizon)
	}
	u.click("One week")
	u.sees("All orders", plan.Lines[0].Name)
}

func TestTheHorizonIsSetForOneLine(t *testing.T) {
	u := planned(t, fiveOrders)
	u.click("Several weeks")
	u.click("Lines and weeks…")
	u.fill(map[int]string{1: "2", 2: "0"})
	u.key(fyne.KeyReturn)
	// With no time allowed for a remainder, no order can be split.
	u.sees("1–14 Mar 2027", "2 orders in full, 0 split", "Prizes: 2 of at most 2")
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
	if u.menu("Dark"); theme.Color(look.Card) == light {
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
				if !sideways && (need.Width > room.Width+1 || need.Height > room.Height+1 && !u.dialogs.AnyOpen()) {
					t.Errorf("%s in %s needs %v and has %v", screen, language, need, room)
				}
			}
			if u.dialogs.AnyOpen() {
				u.key(fyne.KeyEscape)
			}
		}
		fits("the welcome", func() {})
		fits("the workbench", u.openWeekSample)
		fits("an order", func() { u.bench.selectOrder(u.bench.orders.rows[len(u.bench.orders.rows)-1]) })
		for name, show := range map[string]func(){"what if": u.showWhatIf, "the calendar": u.editCalendar, "the keys": u.showKeys, "from now": u.planFromNow} {
			fits(name, show)
		}
		fits("the import", u.checkColumns)
		fits("the rules", u.importer.editRules)
		fits("the horizon", func() {
			u.openLinesSample()
			u.until(func() bool { return u.session.Plan != nil && u.session.Plan.Prizes != nil })
			u.session.Stop()
		})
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
