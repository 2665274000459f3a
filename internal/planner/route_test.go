package planner_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/report"
)

func fewSteps() (search planner.Search) {
	search.Steps, search.Workers = 400, 1
	return search
}

// With one line and no releases, some orders are on time just if, by each due date,
// there is time for those that are due. So the least overtime can be counted out.
func TestRouteIsTheLeastOnSmallBooks(t *testing.T) {
	for seed := range uint64(25) {
		r := rand.New(rand.NewPCG(seed, 5))
		rows, minutes, due := []string{"order,due,duration"}, make([]int, 8), make([]int, 8)
		for i := range minutes {
			minutes[i], due[i] = 100+r.IntN(500), r.IntN(4)
			rows = append(rows, fmt.Sprintf("J%d,%v,%d min", i, report.Day(at(due[i], 0)), minutes[i]))
		}
		wanted, least := 6+r.IntN(3), 1<<30
		for set := range uint(1) << len(minutes) {
			short, work, fits := 0, 0, bits.OnesCount(set) == wanted
			for day := range 4 {
				for i := range minutes {
					if set>>i&1 == 1 && due[i] == day {
						work += minutes[i]
					}
				}
				short, fits = max(short, work-(day+1)*8*60), fits && work <= (day+1)*24*60
			}
			if fits {
				least = min(least, (short+14)/15*15)
			}
		}
		route := must(mostFull(t, book(rows...), firstWeek()).RouteTo(t.Context(), fewSteps(), float64(wanted)/8))
		if route.Reached != (least < 1<<30) || route.Reached && route.Length != core.Time(least) {
			t.Errorf("seed %d: %s, but the least is %d minutes", seed, route.Text, least)
		}
	}
}

// The plants have changeovers, night shifts and holidays; half are in the middle of a saved plan, with its promises.
func TestRouteReachesItsTargetOnceApplied(t *testing.T) {
	withOvertime := 0
	for seed := range uint64(12) {
		c := newChain(t, 2*seed+1)
		plan := must(c.plan(t))
		if seed%2 == 1 {
			c.follow(plan)
			plan = must(c.plan(t))
		}
		from, due := plan.Summary.OTIF()
		if !due || from == 1 {
			continue
		}
		target := from + (1-from)/2
		route := must(plan.RouteTo(t.Context(), fewSteps(), target))
		search := fewSteps()
		search.From = []*planner.Plan{route.Plan}
		front := must(must(must(planner.OpenBytes("orders.csv", c.export)).Plant(route.Settings)).Solve(t.Context(), search, nil))
		got, _ := must(front.Plan(t.Context(), 0)).Summary.OTIF()
		if route.Reached != (route.To >= target-1e-9) || route.To > from && got < min(route.To, target)-1e-9 {
			t.Errorf("seed %d: %s Applied, it gives %v.", seed, route.Text, got)
		}
		for _, o := range route.Overtime {
			withOvertime++
			lines := plan.Plant().Lines()
			wantSensible(t, lines[lines.Named(o.Line)].Calendar, o)
		}
	}
	if withOvertime < 10 {
		t.Errorf("only %d stretches of overtime were tried", withOvertime)
	}
}

func wantSensible(t *testing.T, c calendar.Calendar, o report.Overtime) {
	t.Helper()
	inDowntime := slices.ContainsFunc(c.Downtime, func(down calendar.Span) bool { return !down.Within(o.Span).Empty() })
	c.Downtime = nil
	shifts := c.Axis(span(o.From.Midnight()-calendar.Day, o.To.Midnight()+2*calendar.Day))
	works := func(from, to calendar.Moment) bool { return shifts.Before(to) > shifts.Before(from) }
	nextToShift := works(o.From-1, o.From) || works(o.To, o.To+1)
	onFreeDay := c.Axis(span(o.From.Midnight(), o.From.Midnight()+calendar.Day)).Capacity() == 0
	if o.Length%15 != 0 || inDowntime || works(o.From, o.To) || !nextToShift && !onFreeDay {
		t.Errorf("%s is to work from %v to %v", o.Line, o.From, o.To)
	}
}

func TestRouteUsesTheLineAndDayThatAreShort(t *testing.T) {
	// B is released on Saturday, and only L2 can make it. L1 has time to spare.
	doc := book("order,release,due,duration,line", "A,2027-03-01,2027-03-02,4,L1", "B,2027-03-06,2027-03-07,3,L2")
	s := firstWeek()
	s.Read.Lines = []string{"L1", "L2"}
	route := must(mostFull(t, doc, s).RouteTo(t.Context(), fewSteps(), 1))
	if want := []report.Overtime{{Line: "L2", Span: span(at(5, 8), at(5, 11)), Length: 180}}; !slices.Equal(route.Overtime, want) {
		t.Errorf("the overtime is %v, want %v", route.Overtime, want)
	}
	wantOrder(t, mostFull(t, doc, route.Settings), "B", report.Full, "")
}

func TestRouteCountsSetupsAndDecisions(t *testing.T) {
	// Without the decision, leaving out the long A would need no overtime for two of three.
	doc := book("order,due,duration,setup,pin", "A,2027-03-01,7,30 min,full", "B,2027-03-01,3,30 min,", "C,2027-03-01,2,30 min,")
	route := must(mostFull(t, doc, firstWeek()).RouteTo(t.Context(), fewSteps(), 0.66))
	wantText(t, route.Text, "With 2 h of overtime", "from 33.3% to 66.7%")
}
