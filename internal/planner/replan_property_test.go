package planner_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// randomPlant has setups, fragments, a few decisions and, if twoLines, two lines with unequal speeds.
func randomPlant(r *rand.Rand, twoLines bool) (*planner.Document, settings.Settings) {
	rows := []string{"order,release,due,quantity,duration,setup,pin"}
	if twoLines {
		rows[0] += ",L1,L2"
	}
	for i := range 2 + r.IntN(6) {
		release, hours := r.IntN(2)*r.IntN(9), 1+r.IntN(24)
		pin := []string{"full", "serve", "no-split", "leave-out", at(release+r.IntN(3), float64(r.IntN(24))).String(), ""}[min(r.IntN(25), 5)]
		row := fmt.Sprintf("J%d,%v,%v,%d,%d,%d min,%s", i, report.Day(at(release-3, 0)), report.Day(at(release+r.IntN(8)-2, 0)), 50+r.IntN(900), hours, 20*r.IntN(3), pin)
		if twoLines {
			row += []string{fmt.Sprintf(",%d,", hours), fmt.Sprintf(",,%d", hours), fmt.Sprintf(",%d,%d", hours, 2*hours)}[r.IntN(3)]
		}
		rows = append(rows, row)
	}
	s := firstWeek()
	s.Read.FirstShare, s.CountDue, s.ReserveOverdue, s.Margin = 40, r.IntN(3) == 0, r.IntN(3) == 0, float64(r.IntN(2)*10)
	s.Calendar.Shifts = []string{"Mon-Fri 08:00-12:00,13:00-17:00", "Mon-Sun 22:00-01:00,01:30-04:00"}[r.IntN(2)]
	if twoLines {
		s.Read.Lines, s.Horizon.Weeks = []string{"L1", "L2"}, 1+r.IntN(2)
	}
	return book(rows...), s
}

func anyPlan(t *testing.T, r *rand.Rand, doc *planner.Document, s settings.Settings) (*planner.Plan, error) {
	s.Horizon.ByPrizes = s.Read.Lines != nil && r.IntN(2) == 0
	plant, err := doc.Plant(s)
	if err != nil {
		return nil, err
	}
	front, err := plant.Solve(t.Context(), briefly(), nil)
	if err != nil {
		return nil, err
	}
	point := r.IntN(len(front.Points))
	askEverything(t, front, point)
	return front.Plan(t.Context(), point)
}

// askEverything checks that the answers agree with each other, whatever state a replan has left.
func askEverything(t *testing.T, front *planner.Front, point int) {
	ctx, search := t.Context(), briefly()
	if extra := must(front.Plant.LeastExtraTime(ctx, search)); front.Plant.Load().Overflow != nil && extra.Possible && extra.Length == 0 {
		t.Errorf("%q, yet %q", front.Plant.Load().Overflow.Text, extra.Text)
	}
	for _, forced := range must(must(front.Plan(t.Context(), point)).WhyNot(ctx, search, 0)).Options {
		if !forced.Proven && front.Kept == nil {
			t.Errorf("not proven: %q", forced.Text)
		}
	}
	promise := must(must(front.Plan(t.Context(), point)).Promise(ctx, search, settings.Trial{Number: "T", Duration: 5, Due: float64(at(9, 0))}))
	if promise.Earliest.At < front.Plant.Slot().From+5*calendar.Hour || promise.OnTime && promise.Forced != nil {
		t.Errorf("promise %+v", promise)
	}
}

// Each plan is followed for a random while, over a week's end too, and then made again.
func TestRandomReplansLoseNoPiece(t *testing.T) {
	replans := 0
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 9))
		doc, s := randomPlant(r, seed%2 == 1)
		f := floor{t, map[string]float64{}, map[string]float64{}}
		for _, o := range must(doc.Read(s.Read)).Orders {
			f.ordered[o.Number] = o.Quantity
		}
		for now := monday; now < at(16, 0) && !t.Failed(); replans++ {
			plan, err := anyPlan(t, r, doc, s)
			if _, ok := errors.AsType[*planner.Conflict](err); ok {
				break
			} else if err != nil {
				t.Fatalf("seed %d at %v: %v", seed, now, err)
			}
			f.audit(fmt.Sprint("seed ", seed, " at ", now), plan)
			for _, o := range plan.Orders {
				if (o.Outcome == report.Full) != o.Reason.IsZero() || strings.Contains(o.Reason.String(), "Search longer") {
					t.Errorf("seed %d at %v: %s is %s because %q", seed, now, o.Key, o.Outcome, o.Reason)
				}
			}
			now += calendar.Moment(1 + r.IntN(4*24*60))
			if now >= plan.Slot.To {
				now = max(now, plan.Slot.To+4*calendar.Hour) // after the last night shift
			}
			f.work(plan, now)
			s = plan.SettingsToStore()
			s.Slot, s.Now = calendar.WeekOf(now), now
			s.Calendar.Downtime = append(s.Calendar.Downtime, span(now, now+calendar.Moment(r.IntN(2)*600)))
		}
	}
	if replans < 250 {
		t.Errorf("only %d replans", replans)
	}
}
