package xlsxio

import (
	"fmt"
	"slices"
	"testing"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/palette"
	"otif/internal/report"
	"otif/internal/table"
)

// longRunPlan has one run on Jars, from Friday's late shift to Monday's early one, and Jars stands on that Monday until 08:00.
func longRunPlan() *report.Plan {
	plan := plantPlan()
	jars := &plan.Lines[0]
	run, next := jars.Runs[9], jars.Runs[10]
	jars.Working[10].From += 2 * calendar.Hour
	run.End, run.Length = next.End, 14*60
	jars.Runs = []report.Run{run}
	return plan
}

func TestAWeeksPageStartsWithTheRunThatGoesOn(t *testing.T) {
	runs := listOn(t, savedPlan(t, longRunPlan()), "Jars 2027-W09", "Start")
	runs.want([]string{"SO-109", "In full"}, "Day", "Fri 5 Mar", "Quantity", "1,000", "Hours", "14.00")
	runs.want([]string{"SO-109", "Continued"}, "Day", "Mon 8 Mar", "Start", "08:00", "End", "14:00", "Quantity", "", "Hours", "", "Batch", "B-109")
}

func TestAGanttBarIsPaleWhereItsLineStands(t *testing.T) {
	const sheet = "Gantt 2027-W09"
	book := savedPlan(t, longRunPlan())
	rows, err := book.GetRows(sheet)
	succeed(t, err)
	steps := map[string]int{}
	for r, row := range rows {
		for column := 0; slices.Contains(row, "SO-109") && column < 200; column++ {
			id, _ := book.GetCellStyle(sheet, table.CellName(r, column))
			if style, err := book.GetStyle(id); err == nil && len(style.Fill.Color) > 0 {
				steps[style.Fill.Color[0]]++
			}
		}
	}
	solid, tint := palette.Full.Solid, palette.Full.Tint
	working, standing := steps[fmt.Sprintf("%02X%02X%02X", solid.R, solid.G, solid.B)], steps[fmt.Sprintf("%02X%02X%02X", tint.R, tint.G, tint.B)]
	if working != 28 || standing != 4 {
		t.Errorf("%d half hours are solid and %d pale, want 28 and 4", working, standing)
	}
}

func TestNoChoiceIsShownThatThePlanBeats(t *testing.T) {
	for name, c := range map[string]struct {
		full, served float64
		want         []string // the points' numbers; the plan has none
	}{
		"the middle two": {95_000, 107_000, []string{"1", "", "4"}},
		"all":            {96_000, 111_000, []string{""}},
		"none":           {90_000, 101_000, []string{"1", "2", "3", "4", ""}},
	} {
		plan := plantPlan()
		plan.Picked, plan.Point = -1, report.Point{FullAmount: c.full, ServedAmount: c.served}
		points := listOn(t, savedPlan(t, plan), "Choices 2027-W09", "Chosen")
		var got []string
		for _, row := range points.rows[points.header+1:] {
			got = append(got, row[0])
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("where the plan beats %s, the points are %q, want %q", name, got, c.want)
		}
	}
}

func TestARemainderThatIsOnTimeStillShowsItsWork(t *testing.T) {
	plan := smallPlan()
	o := &plan.Orders[1]
	o.Outcome, o.OnTime, o.Balance, o.BalanceLength = report.TwoRuns, 1000, 0, 0
	plan.Lines[0].Later = []report.Run{{Order: 1, Part: core.Remainder, Quantity: 600, Length: 180}}
	listOn(t, savedPlan(t, plan), "Open orders 2027-W09", "Ready").want([]string{"+A1"}, "Outcome", "Remainder", "Quantity", "600", "Hours", "3.00")
	o.Quantity, plan.Lines[0].Runs[1].Quantity = 0, 0
	listOn(t, savedPlan(t, plan), runSheet, "Start").want([]string{"+A1"}, "Note", "3 h to follow.")
}
