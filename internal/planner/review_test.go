package planner_test

import (
	"fmt"
	"testing"

	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// planAt plans an export from a moment on, and returns the settings for the next export.
func planAt(t *testing.T, s settings.Settings, now calendar.Moment, rows ...string) (*planner.Plan, settings.Settings) {
	s.Slot, s.Now = calendar.WeekOf(now), now
	plan := must(solve(t, book(append([]string{"order,due,duration,status"}, rows...)...), s).Default(t.Context()))
	return plan, must(settings.Decode(must(plan.SettingsToStore().Encode()))).ForNewExport()
}

func wantVerdicts(t *testing.T, plan *planner.Plan, want string) report.Review {
	t.Helper()
	review, got := plan.Plant().Review(), ""
	for _, o := range review.Orders {
		got += fmt.Sprintf("%s %s; ", o.Number, o.Verdict)
	}
	if got != want {
		t.Errorf("the review has %q, want %q", got, want)
	}
	return review
}

func TestReviewJudgesThePromiseFirstGiven(t *testing.T) {
	_, s := planAt(t, settings.Settings{}, monday, "A,2027-03-01,8,", "B,2027-03-03,16,")
	// A stop on Tuesday moves B's date from Wednesday to Thursday, and on Thursday morning it is still open.
	s.Calendar.Downtime = []calendar.Span{span(at(1, 8), at(1, 16))}
	_, s = planAt(t, s, at(1, 8), "B,2027-03-03,16,")
	_, s = planAt(t, s, at(3, 8), "B,2027-03-03,8,")
	plan, _ := planAt(t, s, at(4, 8), "C,2027-03-12,1,")
	review := wantVerdicts(t, plan, "A on-time; B late; ")
	if want := (report.Tally{Met: 2, Missed: 1}); review.Total.Promises != want {
		t.Errorf("the promises are %+v, want %+v: A's, and both of B's", review.Total.Promises, want)
	}
}

func TestReviewWaitsForAnExportThatShowsProgress(t *testing.T) {
	rows := []string{"A,2027-03-05,8,", "B,2027-03-05,8,"}
	_, s := planAt(t, settings.Settings{}, monday, rows...)
	plan, s := planAt(t, s, at(7, 0), append(rows, "C,2027-03-12,8,")...)
	wantVerdicts(t, plan, "A unknown; B unknown; ")
	plan, _ = planAt(t, s, at(14, 0), "B,2027-03-05,8,")
	review := wantVerdicts(t, plan, "A unknown; B late; C on-time; ")
	want := report.Period{Span: span(monday, at(14, 0)), Planned: 24, Made: 16, OrdersPlanned: 3, OrdersMade: 2}
	if len(review.Periods) != 1 || review.Periods[0] != want || review.Total.PlannedOnTime != 3 {
		t.Errorf("%+v with %d planned on time, want %+v with 3", review.Periods, review.Total.PlannedOnTime, want)
	}
}

func TestReviewDoesNotGuess(t *testing.T) {
	_, s := planAt(t, settings.Settings{}, monday, "A,2027-03-01,8,", "Held,2027-03-04,8,", "Early,2027-03-05,20,", "Moved,2027-03-02,4,")
	plan, s := planAt(t, s, at(1, 8), "Held,2027-03-04,8,on hold", "Moved,2027-03-02,4,")
	wantVerdicts(t, plan, "A on-time; ")
	plan, _ = planAt(t, s, at(7, 0), "Moved,2027-03-12,2,", "Held,2027-03-04,8,")
	wantVerdicts(t, plan, "A on-time; Moved unknown; Held late; Early unknown; ")
}

func TestReviewOfPlansWithoutFindings(t *testing.T) {
	_, s := planAt(t, settings.Settings{}, monday, "A,2027-03-05,8,", "B,2027-03-05,8,")
	_, s = planAt(t, s, at(7, 0), "B,2027-03-05,8,", "C,2027-03-12,8,")
	for i := range s.History { // as format 1 has them
		s.History[i].Findings = nil
		for j := range s.History[i].Orders {
			s.History[i].Orders[j].Pending = settings.Pending{}
		}
	}
	plan, _ := planAt(t, s, at(14, 0), "B,2027-03-05,8,")
	wantVerdicts(t, plan, "A on-time; B late; C on-time; ")
}

func TestReviewOutlastsTrimmedAndReplacedPlans(t *testing.T) {
	const weeks = 8
	var s settings.Settings
	var plan *planner.Plan
	for week := range weeks + 1 {
		rows := []string{fmt.Sprintf("J%d,%v,8,", week, report.Day(at(7*week+4, 0))), fmt.Sprintf("J%d,%v,60,", week+1, report.Day(at(7*week+11, 0)))}
		for range 2 { // the second save replaces the first
			plan, s = planAt(t, s, at(7*week, 0), rows...)
		}
	}
	review := plan.Plant().Review()
	if want := (report.Tally{Met: weeks}); review.Total.OTIF != want || len(review.Weeks) != weeks || len(review.Periods) != weeks {
		t.Errorf("%+v in %d weeks and %d periods, want %+v", review.Total.OTIF, len(review.Weeks), len(review.Periods), want)
	}
}
