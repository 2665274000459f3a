package planner_test

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A tiny is an order in whole working hours, on a line that works 3 hours a day.
type tiny struct {
	release, due, whole, first, start int
	pin                               order.PinKind
}

const tinyCapacity = 15

func tinyStart(hour int) calendar.Moment { return at(hour/3, float64(9+hour%3)) }
func tinyEnd(hour int) calendar.Moment   { return tinyStart(hour-1) + calendar.Hour }

func randomTinies(r *rand.Rand) []tiny {
	kinds := []order.PinKind{order.MustBeFull, order.MustServe, order.NeverSplit, order.LeaveOut, order.Fixed, "", "", "", ""}
	orders := make([]tiny, 1+r.IntN(6))
	for i := range orders {
		o := tiny{release: r.IntN(2) * r.IntN(10), whole: 1 + r.IntN(5), pin: kinds[r.IntN(len(kinds))]}
		o.first, o.due = r.IntN(o.whole), min(o.release+o.whole+r.IntN(9), tinyCapacity)
		o.start = o.release + r.IntN(o.due-o.release-o.whole+1)
		if o.pin != order.Fixed {
			o.due = max(o.due-r.IntN(2), o.release+1)
		}
		orders[i] = o
	}
	return orders
}

// bruteForce tries every sequence, and returns the most full for each number served.
func bruteForce(orders []tiny) map[int]int {
	best, needed := map[int]int{}, 0
	for i, o := range orders {
		if o.pin == order.MustBeFull || o.pin == order.MustServe || o.pin == order.Fixed {
			needed |= 1 << i
		}
	}
	var extend func(t, taken, full int)
	extend = func(t, taken, full int) {
		if served := bits.OnesCount(uint(taken)); taken&needed == needed {
			best[served] = max(best[served], full)
		}
		for i, o := range orders {
			start := max(t, o.release)
			if taken>>i&1 == 1 || o.pin == order.LeaveOut || o.pin == order.Fixed && start > o.start {
				continue
			} else if o.pin == order.Fixed {
				start = o.start
			}
			if start+o.whole <= o.due {
				extend(start+o.whole, taken|1<<i, full+1)
			}
			if o.first > 0 && start+o.first <= o.due && (o.pin == "" || o.pin == order.MustServe) {
				extend(start+o.first, taken|1<<i, full)
			}
		}
	}
	extend(0, 0, 0)
	return best
}

func frontOf(best map[int]int) (front [][2]int) {
	for served := 6; served >= 0; served-- {
		if full, ok := best[served]; ok && (front == nil || full > front[0][0]) {
			front = slices.Insert(front, 0, [2]int{full, served})
		}
	}
	return front
}

func smallestConflict(orders []tiny) int {
	smallest := len(orders)
	for set := 1; set < 1<<len(orders); set++ {
		var subset []tiny
		for i, o := range orders {
			if set>>i&1 == 1 {
				subset = append(subset, o)
			}
		}
		if len(subset) < smallest && len(bruteForce(subset)) == 0 {
			smallest = len(subset)
		}
	}
	return smallest
}

func tinyBook(orders []tiny) (*planner.Document, settings.Settings) {
	s, rows := firstWeek(), []string{header}
	s.Calendar.Shifts = "Mon-Fri 09:00-12:00"
	for i, o := range orders {
		first := ""
		if o.first > 0 {
			first = fmt.Sprint(o.first)
		}
		rows = append(rows, fmt.Sprintf("J%d,%v,%v,%d,%s", i, tinyStart(o.release), tinyEnd(o.due), o.whole, first))
		s = s.Decide(settings.Decision{Order: fmt.Sprint("J", i), Kind: o.pin, Start: float64(tinyStart(o.start))})
	}
	return book(rows...), s
}

func TestFrontUnderRandomDecisionsEqualsBruteForce(t *testing.T) {
	conflicts := 0
	for seed := range uint64(1200) {
		orders := randomTinies(rand.New(rand.NewPCG(seed, 5)))
		doc, s := tinyBook(orders)
		front, err := trySolve(t, doc, s)
		want := frontOf(bruteForce(orders))
		if conflict, ok := errors.AsType[*planner.Conflict](err); ok && want == nil {
			var named []tiny
			for _, key := range conflict.Keys {
				named = append(named, orders[must(strconv.Atoi(strings.TrimLeft(key, "J")))])
			}
			conflicts++
			if len(bruteForce(named)) > 0 || len(named) != smallestConflict(orders) {
				t.Fatalf("seed %d: %+v: %v is no smallest conflict", seed, orders, conflict.Keys)
			}
			continue
		} else if err != nil {
			t.Fatalf("seed %d: %+v: %v", seed, orders, err)
		}
		var got [][2]int
		for i := range front.Points {
			plan := must(front.Plan(t.Context(), i))
			got = append(got, [2]int{plan.Summary.Full, plan.Summary.Served()})
			for _, o := range plan.Orders {
				if (o.Outcome == report.Full) != o.Reason.IsZero() || strings.Contains(o.Reason.String(), "There is room") {
					t.Fatalf("seed %d: %s is %s because %q", seed, o.Key, o.Outcome, o.Reason)
				}
			}
		}
		if !slices.Equal(got, want) || !front.Complete {
			t.Fatalf("seed %d: %+v: front %v, want %v", seed, orders, got, want)
		}
	}
	if conflicts < 40 {
		t.Errorf("only %d cases had a conflict", conflicts)
	}
}

func TestAConflictNamesItsOrdersAndNoOthers(t *testing.T) {
	_, err := trySolve(t, book(header+",pin", "A,,2027-03-01,5,,full", "B,,2027-03-05,1,,full", "C,,2027-03-01,6,4,serve"), firstWeek())
	wantText(t, err, "These 2 demands cannot all be met: A must run in full; C must be served.")
	_, err = trySolve(t, book(header+",pin", "A,2027-03-02,2027-03-05,5,,2027-03-01 08:00"), firstWeek())
	wantText(t, err, "A is fixed at 2027-03-01 08:00", "material is not there until 2027-03-02")
}

func TestAFixedOrderRunsAtItsStartWhateverItsDate(t *testing.T) {
	plan := mostFull(t, book(header+",pin",
		"Fragment,,2027-03-01,6,2,2027-03-01 14:00",
		"Late,,2027-03-01,2,,2027-03-04 06:00",
		"NextWeek,,2027-03-12,2,,2027-03-09 08:00",
		"Stale,2027-03-05,2027-03-05,2,,2027-02-23 08:00"), firstWeek())
	wantRuns(t, plan, "Fragment first Mon 14:00-Mon 16:00", "(Fragment remainder Tue 08:00-Tue 12:00)", "(Late late Thu 08:00-Thu 10:00)", "Stale full Fri 08:00-Fri 10:00")
	wantWarning(t, plan, "when the line is not working, so it starts at 2027-03-04 08:00")
	wantWarning(t, plan, "ends after its due date")
	wantWarning(t, plan, "Stale is fixed at 2027-02-23 08:00, before the slot")
}

func TestDecisionsFollowTheNumberAndOutrankTheColumn(t *testing.T) {
	doc := book(header+",pin", "A,,2027-03-01,5,,leave out", "B,,2027-03-01,6,,", "B,,2027-03-05,1,,")
	week := must(doc.Plant(firstWeek()))
	week = must(doc.Plant(week.Decide(0, settings.Decision{})))
	s := week.Decide(1, settings.Decision{Kind: order.LeaveOut}).Decide(settings.Decision{Order: "Gone", Kind: order.MustBeFull})
	s = saved(t, doc, mostFull(t, doc, s))
	if len(s.Decisions) != 2 {
		t.Errorf("the decision on an order that is gone is kept: %+v", s.Decisions)
	}
	plan := mostFull(t, book(header+",pin", "New,,2027-03-05,1,,", "B,,2027-03-01,6,,", "A,,2027-03-01,5,,leave out", "B,,2027-03-05,1,,"), s)
	wantOrder(t, plan, "A", report.Full, "")
	wantOrder(t, plan, "B#1", report.LeftOut, "your decision")
	wantOrder(t, plan, "B#2", report.Full, "")
}

func TestOverlappingFixedStartsAreNamedAmongManyOrdersWithLastDates(t *testing.T) {
	rows := []string{"order,product,due,setup,L1,L2"}
	for i := range 40 {
		rows = append(rows, fmt.Sprintf("J%d,P%d,2027-03-0%d,%d min,%d,%d", i, i%4, 1+i%5, 20+10*(i%4), 2+i%7, 3+i%5))
	}
	s := twoLines(1).Decide(settings.Decision{Order: "J3", Kind: order.Fixed, Start: float64(at(2, 9)), Line: "L1"}).
		Decide(settings.Decision{Order: "J4", Kind: order.Fixed, Start: float64(at(2, 11)), Line: "L1"})
	s.SharedSetup, s.LongestWait, s.Horizon.ByPrizes = true, new(2.0), true
	_, err := must(book(rows...).Plant(s)).Solve(t.Context(), briefly(), nil)
	wantText(t, err, "These 2 demands cannot all be met: J3 is fixed")
}
