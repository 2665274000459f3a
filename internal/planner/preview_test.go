package planner_test

import (
	"strings"
	"testing"

	"otif/internal/report"
)

func TestAPreviewSaysThatTheLineWaitsForARelease(t *testing.T) {
	plan := mostFull(t, book(pieces, "A,,,2027-03-01,400", "B,,,2027-03-02,800", "M,,2027-03-03,2027-03-05,400"), atRate(firstWeek()))
	wantText(t, plan.Preview(report.RunRef{Run: 2}, 0, 0).Text, "It cannot start before 2027-03-03, and the line waits. 2 orders become late")
	if text := plan.Preview(report.RunRef{Run: 1}, 0, 0).Text.String(); strings.Contains(text, "waits") {
		t.Errorf("an order that is released says %q", text)
	}
}

func TestAPreviewCountsAPromisedFirstFragment(t *testing.T) {
	doc := book("order,due,duration,first_fragment", "S,2027-03-01,12,8", "B,2027-03-05,4,")
	s := saved(t, doc, mostFull(t, doc, firstWeek()))
	s.Now = at(0, 7)
	plan := answer(t, doc, s)
	b := plan.Orders[indexOf(plan, "B")].Runs[0]
	wantText(t, plan.Preview(b, 0, 0).Text, "1 promise would break")
}
