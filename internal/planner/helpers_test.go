package planner_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

const monday = 20878 * calendar.Day // 2027-03-01

// at returns an hour of a day, where monday is day 0.
func at(day int, hour float64) calendar.Moment {
	return monday + calendar.Moment(day)*calendar.Day + calendar.Moment(hour*60)
}

func span(from, to calendar.Moment) calendar.Span { return calendar.Span{From: from, To: to} }

// firstWeek has the default shifts, Mon-Fri 08:00-16:00.
func firstWeek() settings.Settings { return settings.Settings{Slot: calendar.WeekOf(monday)} }

// must stops the test binary at an error, which the stack trace then places.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// book opens rows of CSV.
func book(rows ...string) *planner.Document {
	return must(planner.OpenBytes("orders.csv", []byte(strings.Join(rows, "\n")+"\n")))
}

// briefly is a search that is short, and the same on every machine.
func briefly() (search planner.Search) {
	search.Steps, search.Workers = 1000, 1
	return search
}

func solve(t testing.TB, doc *planner.Document, s settings.Settings) *planner.Front {
	t.Helper()
	front, err := trySolve(t, doc, s)
	if err != nil {
		t.Fatal(err)
	}
	return front
}

func trySolve(t testing.TB, doc *planner.Document, s settings.Settings) (*planner.Front, error) {
	week, err := doc.Plant(s)
	if err != nil {
		return nil, err
	}
	return week.Solve(t.Context(), planner.Search{}, nil)
}

func mostFull(t testing.TB, doc *planner.Document, s settings.Settings) *planner.Plan {
	t.Helper()
	return must(solve(t, doc, s).Plan(t.Context(), 0))
}

// saved returns the settings as a workbook gives them back after a plan is saved in it.
func saved(t testing.TB, doc *planner.Document, plan *planner.Plan) settings.Settings {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	must(doc.Save(plan, path, planner.SaveOptions{}))
	s, found, err := must(planner.Open(path)).Stored()
	if !found {
		t.Fatalf("the workbook has no settings: %v", err)
	}
	return s
}

// wantRuns compares a plan with runs such as "A full Mon 08:00-Tue 12:00". One
// that is not counted is in brackets.
func wantRuns(t *testing.T, plan *planner.Plan, want ...string) {
	t.Helper()
	var got []string
	for _, line := range plan.Lines {
		for _, run := range line.Runs {
			text := fmt.Sprintf("%s %s %v %s-%s", line.Name, plan.Orders[run.Order].Key, run.Part, run.Start.Time().Format("Mon 15:04"), run.End.Time().Format("Mon 15:04"))
			text = strings.TrimSpace(text)
			if !run.Counted {
				text = "(" + text + ")"
			}
			got = append(got, text)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("the runs are\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

func indexOf(plan *planner.Plan, key string) int {
	return slices.IndexFunc(plan.Orders, func(o report.Order) bool { return o.Key == key })
}

func wantOrder(t *testing.T, plan *planner.Plan, key string, outcome report.Outcome, reason string) report.Order {
	t.Helper()
	o := plan.Orders[indexOf(plan, key)]
	if o.Outcome != outcome || !strings.Contains(o.Reason.String(), reason) {
		t.Errorf("%s is %s because %q, want %s because %q", key, o.Outcome, o.Reason, outcome, reason)
	}
	return o
}

func says(texts []message.Text, part string) bool {
	return slices.ContainsFunc(texts, func(text message.Text) bool { return strings.Contains(text.String(), part) })
}

func wantWarning(t *testing.T, plan *planner.Plan, part string) {
	t.Helper()
	if !says(plan.Warnings, part) {
		t.Errorf("no warning has %q: %q", part, plan.Warnings)
	}
}

func wantText(t *testing.T, got any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(got), part) {
			t.Errorf("%q lacks %q", fmt.Sprint(got), part)
		}
	}
}
