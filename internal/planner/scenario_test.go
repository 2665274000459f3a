package planner_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"otif/assets"
	"otif/core"
	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A floor follows plans as the shop floor would, and keeps its own count of
// the pieces made. It takes nothing from a plan but its runs.
type floor struct {
	t       *testing.T
	ordered map[string]float64
	made    map[string]float64
}

// work follows a plan up to a moment, and returns the order then on the line.
func (f floor) work(plan *planner.Plan, until calendar.Moment) (running string) {
	for _, line := range plan.Lines {
		for _, run := range line.Runs {
			o := plan.Orders[run.Order]
			worked, setup := workedIn(line, span(run.Start, min(run.End, until))), o.Setup
			if o.Running && run.Start == plan.Run(o.Runs[0]).Start {
				setup = 0
			}
			f.made[o.Number] += math.Floor(run.Quantity * float64(max(worked-setup, 0)) / float64(run.Length-setup))
			if worked > 0 && worked < run.Length {
				running = o.Number
			}
		}
	}
	return running
}

func workedIn(line report.Line, limits calendar.Span) (worked core.Time) {
	for _, period := range line.Working {
		if part := period.Within(limits); !part.Empty() {
			worked += core.Time(part.To - part.From)
		}
	}
	return worked
}

// audit checks that each piece ordered is made, on time in the plan, or in a balance with a date.
func (f floor) audit(day string, plan *planner.Plan) {
	f.t.Helper()
	open := map[string]float64{}
	for _, o := range plan.Orders {
		open[o.Number] += o.OnTime + o.Balance
		var inRuns float64
		for _, ref := range o.Runs {
			inRuns += plan.Run(ref).Quantity
		}
		undated := o.Balance > 0 && !o.Done.Known && o.Outcome != report.LeftOut && o.Pin.Kind != order.Fixed
		if undated || o.Done.Known && !o.Done.Estimate && inRuns != o.OnTime+o.Balance {
			f.t.Errorf("%s: %s has %v on time and %v to follow, %v in runs, done %+v", day, o.Number, o.OnTime, o.Balance, inRuns, o.Done)
		}
	}
	for number, ordered := range f.ordered {
		if f.made[number]+open[number] != ordered {
			f.t.Errorf("%s: of %v pieces of %s, %v are made and %v open", day, ordered, number, f.made[number], open[number])
		}
	}
}

// replan opens the workbook as a colleague would, changes its settings, and saves the most-served plan in it.
func replan(t *testing.T, path string, change func(*settings.Settings)) *planner.Plan {
	t.Helper()
	doc := must(planner.Open(path))
	s, _, err := doc.Stored()
	if err != nil {
		t.Fatal(err)
	}
	change(&s)
	front := must(must(doc.Plant(s)).Solve(t.Context(), briefly(), nil))
	plan := must(front.Plan(t.Context(), len(front.Points)-1))
	must(doc.Save(plan, path, planner.SaveOptions{}))
	return plan
}

func TestTheSampleSurvivesARealWeek(t *testing.T) {
	path := filepath.Join(t.TempDir(), "orders.xlsx")
	if err := os.WriteFile(path, assets.Week, 0o644); err != nil {
		t.Fatal(err)
	}
	f := floor{t, map[string]float64{}, map[string]float64{}}
	for _, o := range must(must(planner.Open(path)).Read(settings.Settings{}.Read)).Orders {
		f.ordered[o.Number] += o.Quantity
	}
	const rush = 5000

	mondays := replan(t, path, func(s *settings.Settings) { *s = firstWeek() })
	f.audit("Monday", mondays)

	running := f.work(mondays, at(2, 10.25))
	f.ordered["RUSH"] = rush
	wednesdays := replan(t, path, func(s *settings.Settings) {
		s.Now = at(2, 10.25)
		s.Trials = []settings.Trial{{Number: "RUSH", Duration: 3, Quantity: rush, Due: float64(at(2, 0)), WholeDay: true}}
		*s = s.Decide(settings.Decision{Order: "RUSH", Kind: order.MustBeFull})
	})
	f.audit("Wednesday", wednesdays)
	wantOrder(t, wednesdays, "RUSH", report.Full, "")
	wantFirstRun(t, wednesdays, running, at(2, 10.25))
	wantText(t, wednesdays.Changes, "RUSH", "Finished.")

	running = f.work(wednesdays, at(3, 9.25))
	thursdays := replan(t, path, func(s *settings.Settings) {
		s.Now, s.Calendar.Downtime = at(3, 10), append(s.Calendar.Downtime, span(at(3, 9.25), at(3, 13)))
	})
	f.audit("Thursday", thursdays)
	wantOrder(t, thursdays, "RUSH", report.Finished, "")
	wantFirstRun(t, thursdays, running, at(3, 13))

	f.work(thursdays, at(7, 0))
	next, remainders := f.export(thursdays)
	s := must(planner.SettingsFrom(path))
	nextMondays := mostFull(t, next, s)
	f.audit("next Monday", nextMondays)
	if nextMondays.Slot.From != at(7, 0) || len(remainders) < 3 {
		t.Fatalf("the week from %v takes over %d remainders", nextMondays.Slot.From, len(remainders))
	}
	for _, number := range remainders {
		if o := wantOrder(t, nextMondays, number, report.Carried, ""); len(o.Runs) != 1 || nextMondays.Run(o.Runs[0]).Part != core.Remainder {
			t.Errorf("the remainder of %s has the runs %v", number, o.Runs)
		}
	}
}

func wantFirstRun(t *testing.T, plan *planner.Plan, number string, start calendar.Moment) {
	t.Helper()
	if run := plan.Lines[0].Runs[0]; plan.Orders[run.Order].Number != number || run.Start != start {
		t.Errorf("%s runs first, at %v; want %q at %v", plan.Orders[run.Order].Number, run.Start, number, start)
	}
}

// export returns next Monday's file. It has the orders that were split in
// each way that an export may: with what is left, with all that was ordered, or not at all.
func (f floor) export(last *planner.Plan) (doc *planner.Document, remainders []string) {
	rows := []string{"order,product,release,due,quantity,rate"}
	for _, o := range last.Orders {
		quantity := f.ordered[o.Number] - f.made[o.Number]
		if quantity == 0 {
			continue
		}
		if f.made[o.Number] > 0 && (o.Outcome == report.Split || o.Outcome == report.Carried) {
			remainders = append(remainders, o.Number)
			quantity = []float64{quantity, f.ordered[o.Number], 0}[len(remainders)%3]
		}
		if quantity > 0 {
			rows = append(rows, fmt.Sprintf("%s,%q,%v,%v,%v,4000", o.Number, o.Product, max(o.Release.At, last.Slot.From.Monday()-5*calendar.Week), o.Deadline, quantity))
		}
	}
	return book(rows...), remainders
}
