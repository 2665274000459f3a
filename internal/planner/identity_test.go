package planner_test

import (
	"slices"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

func TestADecisionOnOneOfTwoRowsStaysWithThatOrder(t *testing.T) {
	const early, late, moved = "A,,2027-03-02,1,", "A,,2027-03-04,1,", "A,,2027-03-03,1,"
	doc := book(header, early, late)
	stored := saved(t, doc, mostFull(t, doc, firstWeek().Decide(settings.Decision{Order: "A#1", Kind: order.LeaveOut})))
	for name, c := range map[string]struct {
		rows    []string
		leftOut []string // by key
	}{
		"as it was":             {[]string{early, late}, []string{"A#1"}},
		"sorted anew":           {[]string{late, early}, []string{"A#2"}},
		"a row added before it": {[]string{moved, early, late}, []string{"A#2"}},
		"its date changed":      {[]string{moved, late}, []string{"A#1"}},
		"the other row gone":    {[]string{early}, []string{"A"}},
		"its own row gone":      {[]string{late}, nil},
	} {
		plan := mostFull(t, book(append([]string{header}, c.rows...)...), stored)
		var leftOut, kept []string
		for _, o := range plan.Orders {
			if o.Outcome == report.LeftOut {
				leftOut = append(leftOut, o.Key)
			}
		}
		for _, d := range plan.SettingsToStore().Decisions {
			kept = append(kept, d.Order)
		}
		if !slices.Equal(leftOut, c.leftOut) || !slices.Equal(kept, c.leftOut) {
			t.Errorf("%s: %q left out and %q stored, want %q", name, leftOut, kept, c.leftOut)
		}
	}
}

// The trial order was measured in minutes, and its row is in pieces.
func TestATrialOrderThatEntersTheFileIsPlannedOnce(t *testing.T) {
	const columns, other = "order,due,quantity,rate", "A,2027-03-05,400,100"
	doc, s := book(columns, other), firstWeek()
	s.Trials = []settings.Trial{{Number: "Rush", Duration: 4, Due: float64(at(0, 12))}}
	s = saved(t, doc, mostFull(t, doc, s))

	entered := book(columns, other, "Rush,2027-03-01 12:00,1000,250")
	plan := mostFull(t, entered, s)
	wantRuns(t, plan, "Rush full Mon 08:00-Mon 12:00", "A full Mon 12:00-Mon 16:00")
	wantWarning(t, plan, "takes the place of the trial order")
	if trials := plan.SettingsToStore().Trials; len(trials) > 0 {
		t.Errorf("%v is still stored", trials)
	}

	s.Now = at(0, 9)
	plan = mostFull(t, entered, s)
	wantRuns(t, plan, "Rush full Mon 09:00-Mon 12:00", "A full Mon 12:00-Mon 16:00")
	if rush := plan.Orders[indexOf(plan, "Rush")]; rush.Made != 250 || rush.Quantity != 750 {
		t.Errorf("%v made and %v left, want 250 and 750", rush.Made, rush.Quantity)
	}
}

const plantExport = "order,cell,due,duration,first_fragment"

func onCell(s settings.Settings, cell string, week int) settings.Settings {
	s.Read.Where, s.Slot = []orderbook.Filter{{Header: "cell", Value: cell}}, calendar.WeekOf(at(7*week, 0))
	return s
}

// splitOnTwoCells saves a plan for each cell of one export. Each splits one order.
func splitOnTwoCells(t *testing.T) settings.Settings {
	doc := book(plantExport, "S1,North,2027-03-05,45,38", "S2,South,2027-03-05,46,38")
	s := firstWeek()
	s.Horizon.CrossWeeks = new(false)
	s = saved(t, doc, mostFull(t, doc, onCell(s, "North", 0)))
	south := mostFull(t, doc, onCell(s, "South", 0))
	if south.Replanned {
		t.Errorf("South is compared with North's plan: %v", south.Changes)
	}
	return saved(t, doc, south).ForNewExport()
}

func TestLinesThatShareAWorkbookKeepTheirOwnRemainders(t *testing.T) {
	s, next := splitOnTwoCells(t), book(plantExport, "N1,North,2027-03-08,1,", "N2,South,2027-03-08,1,")
	wantRuns(t, mostFull(t, next, onCell(s, "North", 1)), "(S1 remainder Mon 08:00-Mon 15:00)", "N1 full Mon 15:00-Mon 16:00")
	wantRuns(t, mostFull(t, next, onCell(s, "south", 1)), "(S2 remainder Mon 08:00-Mon 16:00)", "(N2 late Tue 08:00-Tue 09:00)") // S2 was promised for Monday
}

func TestARemainderThatMovedToAnotherLineIsNotMadeOnBoth(t *testing.T) {
	next := book(plantExport, "N1,North,2027-03-08,1,", "S1,South,2027-03-05,7,")
	plan := mostFull(t, next, onCell(splitOnTwoCells(t), "North", 1))
	wantRuns(t, plan, "N1 full Mon 08:00-Mon 09:00")
	wantWarning(t, plan, "left out or on another line: S1.")
}

func TestRemaindersOfAnOldPlanAreQuestioned(t *testing.T) {
	s, next := splitOnTwoCells(t), book(plantExport, "N1,North,2027-04-08,1,")
	for week, want := range map[int]bool{1: false, 2: true} {
		if plan := mostFull(t, next, onCell(s, "North", week)); says(plan.Warnings, "The saved plan ended with 2027-03-07.") != want {
			t.Errorf("%d weeks on: %q", week, plan.Warnings)
		}
	}
}
