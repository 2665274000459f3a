package planner_test

import (
	"fmt"
	"slices"
	"testing"

	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

const export = "order,due,quantity,status"

// mondaysPlan makes 100 pieces an hour: A on Monday morning, half of S, then B
// from Monday 16:00 to Wednesday, and C to the week's end.
func mondaysPlan(t *testing.T) (*planner.Document, settings.Settings) {
	doc, s := book(export, "A,2027-03-01 10:00,200,Open", "S,2027-03-01,1200,Open", "B,2027-03-03,1600,Open", "C,2027-03-05,1600,Open"), firstWeek()
	s.Read.Rate, s.Read.FirstShare = 100, 50
	plan := mostFull(t, doc, s)
	wantRuns(t, plan, "A full Mon 08:00-Mon 10:00", "S first Mon 10:00-Mon 16:00", "B full Tue 08:00-Wed 16:00", "C full Thu 08:00-Fri 16:00")
	return doc, saved(t, doc, plan)
}

func wantChanges(t *testing.T, plan *planner.Plan, want ...string) {
	t.Helper()
	var got []string
	for _, change := range plan.Changes {
		got = append(got, fmt.Sprint(change.Number, ": ", change.What))
	}
	if !plan.Replanned || !slices.Equal(got, want) {
		t.Errorf("the changes are %q, want %q", got, want)
	}
}

func TestTheSavedPointIsFoundAgain(t *testing.T) {
	doc := book(crowdedMonday...)
	front := solve(t, doc, firstWeek())
	if front.Kept != nil {
		t.Error("there is a saved point before any save")
	}
	if kept := solve(t, doc, saved(t, doc, must(front.Plan(t.Context(), 1)))).Kept; kept.Picked != 1 {
		t.Errorf("got point %d", kept.Picked)
	}
}

func TestASavedPlanOpensUnchanged(t *testing.T) {
	doc, s := mondaysPlan(t)
	wantChanges(t, mostFull(t, doc, s))
	s.Now = at(1, 12)
	tuesday := mostFull(t, doc, s)
	again := mostFull(t, doc, saved(t, doc, tuesday))
	wantChanges(t, again)
	wantRuns(t, again, "B full Tue 12:00-Wed 16:00", "C full Thu 08:00-Fri 16:00")
}

// The line stopped at 10:00, so at 12:00 only 2 of B's 16 hours are made.
func TestRunningWorkResumesAfterABreakdown(t *testing.T) {
	doc, s := mondaysPlan(t)
	s.Now, s.Calendar.Downtime = at(1, 12), []calendar.Span{span(at(1, 10), at(1, 14))}
	plan := mostFull(t, doc, s)
	wantRuns(t, plan, "(B late Tue 14:00-Thu 12:00)", "C first Thu 12:00-Fri 12:00", "(S remainder Fri 12:00-Mon 10:00)")
	if b := wantOrder(t, plan, "B", report.Late, "already running"); b.Made != 200 || b.Quantity != 1400 {
		t.Errorf("B has %v made and %v left", b.Made, b.Quantity)
	}
	wantChanges(t, plan, "B: Was: In full. Now: Will be late. Its date is 2027-03-04 instead of 2027-03-03.",
		"C: Was: In full. Now: Split. Its date is 2027-03-09 instead of 2027-03-05.",
		"S: Its first fragment is made. It starts at 2027-03-05 12:00 instead of 2027-03-08 08:00.", "A: Finished.")
	wantText(t, plan.Broken[0].Text, "promised order B for 2027-03-03", "now 2027-03-04", "The line has lost 4 h")
}

func TestAFileThatShowsProgressOutranksTheSavedPlan(t *testing.T) {
	_, s := mondaysPlan(t)
	s.Now = at(2, 8)
	doc := book(export, "A,2027-03-01 10:00,200,Open", "S,2027-03-01,600,Open", "B,2027-03-03,500,Open", "C,2027-03-05,1600,Open")
	plan := mostFull(t, doc, s)
	wantRuns(t, plan, "B full Wed 08:00-Wed 13:00", "(A late Wed 13:00-Wed 15:00)", "C full Wed 15:00-Fri 15:00", "(S remainder Fri 15:00-Mon 13:00)")
	wantWarning(t, plan, "has started by now, so it is planned again: A")
	s.Progress = settings.ByPlan
	wantOrder(t, mostFull(t, doc, s), "A", report.Finished, "")
}

func TestTheStatusColumnSaysWhatIsRunning(t *testing.T) {
	doc, s := book(export, "Urgent,2027-03-03,100,Open", "Busy,2027-03-05,300,In progress", "Done,2027-03-05,300,Done"), firstWeek()
	s.Read.Rate, s.Now = 100, at(2, 10)
	wantRuns(t, mostFull(t, doc, s), "Busy full Wed 10:00-Wed 13:00", "Urgent full Wed 13:00-Wed 14:00")
}

func TestARunLongerThanWhatIsLeftGoesOnNextWeek(t *testing.T) {
	doc, s := mondaysPlan(t)
	s.Now, s.Calendar.Downtime = at(4, 12), []calendar.Span{span(at(4, 8), at(4, 12))}
	plan := mostFull(t, doc, s)
	wantRuns(t, plan, "(C late Fri 12:00-Mon 12:00)")
	s = saved(t, doc, plan).ForNewExport()
	s.Slot = calendar.WeekOf(at(7, 0))
	wantRuns(t, mostFull(t, doc, s), "(C late Mon 08:00-Mon 12:00)", "(S remainder Mon 12:00-Tue 10:00)")
}

func TestANewWeekMakesEachRemainderOnce(t *testing.T) {
	for name, c := range map[string]struct {
		row  string
		left float64
	}{
		"the export lacks it":               {"X,2027-03-01,100,Done", 600},
		"the export has the whole order":    {"S,2027-03-01,1200,Open", 600},
		"the export has what is left":       {"S,2027-03-01,550,Open", 550},
		"the export has a new date for it":  {"S,2027-03-11,600,Open", 600},
		"the export has it finished or off": {"S,2027-03-01,1200,Cancelled", 0},
	} {
		t.Run(name, func(t *testing.T) {
			_, s := mondaysPlan(t)
			plan := mostFull(t, book(export, c.row, "N,2027-03-12,4000,Open"), s.ForNewExport())
			var made float64
			for _, run := range plan.Lines[0].Runs {
				if plan.Orders[run.Order].Number == "S" {
					made += run.Quantity
				}
			}
			// N would fill the week, so it is split exactly if the remainder must run.
			if plan.Slot != calendar.WeekOf(at(7, 0)) || made != c.left || plan.Summary.Carried != plan.Summary.Split || (plan.Summary.Split == 1) != (c.left > 0) {
				t.Errorf("%v of S is made in %v, want %v; summary %+v", made, plan.Slot, c.left, plan.Summary)
			}
		})
	}
}

func TestPlainNumbersCarryRemaindersToo(t *testing.T) {
	var s settings.Settings
	s.Read.Capacity = 10
	doc := book(header, "A,0,10,6,", "S,0,10,9,4")
	s = saved(t, doc, mostFull(t, doc, s)).ForNewExport()
	if same := mostFull(t, doc, s); same.Summary.Served() != 2 {
		t.Errorf("the same file is taken for a new week: %+v", same.Summary)
	}
	plan := mostFull(t, book(header, "N,0,10,7.5,2.5"), s)
	if o := wantOrder(t, plan, "S", report.Carried, ""); plan.Clock.Hours(plan.Run(o.Runs[0]).Length) != 5 || plan.Summary.Split != 1 {
		t.Errorf("runs %+v", plan.Lines[0].Runs)
	}
}
