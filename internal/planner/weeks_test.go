package planner_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"otif/assets"
	"otif/core/calendar"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

func weeks(n int) settings.Settings {
	s := firstWeek()
	s.Horizon.Weeks = n
	return s
}

func TestARunGoesOnOverTheWeeksEnd(t *testing.T) {
	doc, s := book(header, "Long,,2027-03-19,100,"), weeks(3)
	if done := wantOrder(t, byPrizes(t, doc, s), "Long", report.Full, "").Done; done.At != at(16, 12) {
		t.Errorf("100 h end %v", done.At)
	}
	s.Horizon.CrossWeeks = new(false)
	plan := byPrizes(t, doc, s)
	if o := wantOrder(t, plan, "Long", report.Late, "No run goes on over a week's end: it needs 100 h, and no week has more than 40 h"); !o.Done.Estimate {
		t.Errorf("it has no date past the slot: %+v", o.Done)
	}
	wantWarning(t, plan, "Let runs cross weeks")
}

func TestARunningOrderIsNotCutAtTheWeeksEnd(t *testing.T) {
	s := weeks(4)
	s.Now = at(4, 10)
	wantRuns(t, byPrizes(t, book("order,duration,due,status", "R,18,2027-03-19,In progress", "B,4,2027-03-12,"), s), "R full Fri 10:00-Tue 12:00", "B full Tue 12:00-Tue 16:00")
}

func TestNoSplitWhereAllFitsInFull(t *testing.T) {
	s := weeks(2)
	s.Horizon.SplitWorth = new(1.0)
	if summary := byPrizes(t, book(header, "A,,2027-03-05,7,3", "B,,2027-03-05,7,3"), s).Summary; summary.Full != 2 {
		t.Errorf("summary %+v", summary)
	}
}

func TestTheMoreImportantOrderIsOnTime(t *testing.T) {
	for _, rows := range [][]string{{"Minor,2027-03-01,8,Low", "Major,2027-03-01,8,High"}, {"Major,2027-03-01,8,High", "Minor,2027-03-01,8,Low"}} {
		wantOrder(t, mostFull(t, book("order,due,duration,priority", rows[0], rows[1]), firstWeek()), "Major", report.Full, "")
	}
}

func TestRunsOfOneProductMayShareTheirSetup(t *testing.T) {
	doc, s := book("order,product,due,duration,setup", "A,Balm,2027-03-01,1,2", "B,Wax,2027-03-02,1,2", "C,Balm,2027-03-01,1,2", "D,Balm,2027-03-01,1,2"), firstWeek()
	if plan := mostFull(t, doc, s); !plan.AskSharedSetup || plan.Summary.Full != 3 {
		t.Errorf("asked: %v; summary %+v", plan.AskSharedSetup, plan.Summary)
	}
	s.SharedSetup = true
	if plan := mostFull(t, doc, s); plan.AskSharedSetup || plan.Summary.Full != 4 || plan.Summary.Busy != 8*60 {
		t.Errorf("asked: %v; summary %+v", plan.AskSharedSetup, plan.Summary)
	}
}

func TestADecisionOnABarredLineNamesIt(t *testing.T) {
	doc := book(plantHeader, "A,2027-03-05,2,,1,,2,", "B,2027-03-05,2,,1,,2,6")
	for _, d := range []settings.Decision{{Order: "A", Line: "L2"}, {Order: "A", Kind: order.Fixed, Start: float64(at(1, 9)), Line: "L2"}} {
		_, err := trySolve(t, doc, twoLines(1).Decide(d))
		wantText(t, err, "It may not run on L2.")
	}
	wantRuns(t, mostFull(t, doc, twoLines(1).Decide(settings.Decision{Order: "B", Line: "l2"})), "L1 A full Mon 08:00-Mon 10:00", "L2 B full Mon 08:00-Mon 14:00")
}

func TestAnOrderMadeByItsDateInTwoRunsNeedsNoCall(t *testing.T) {
	plan := mostFull(t, book(header, "A,,2027-03-05,36,", "Next,,2027-03-09,10,4"), firstWeek())
	if o := wantOrder(t, plan, "Next", report.TwoRuns, "both end by its due date"); len(plan.Calls) > 0 || o.BalanceLength != 0 {
		t.Errorf("calls %+v", plan.Calls)
	}
}

func TestTheSlotEndsWithItsLastNightShift(t *testing.T) {
	s := firstWeek()
	s.Calendar.Shifts = "Mon-Sun 20:00-04:00"
	if plan := mostFull(t, book(header, "A,,2027-03-09,56,"), s); plan.End != at(7, 4) || plan.Summary.Full != 1 {
		t.Errorf("the slot ends %v, with %+v", plan.End, plan.Summary)
	}
}

func TestCoolingAndShelfLifeMoveAnOrdersDates(t *testing.T) {
	plan := mostFull(t, book("order,due,duration,cooling time (h),shelf life (days)", "Warm,2027-03-01,7,12,", "Fresh,2027-03-05,2,,2"), firstWeek())
	if o := wantOrder(t, plan, "Warm", report.Late, "ready only 12 h after its run"); o.Done.At != at(1, 3) {
		t.Errorf("it is ready %v", o.Done.At)
	}
	wantRuns(t, plan, "(Warm late Mon 08:00-Mon 15:00)", "Fresh full Wed 08:00-Wed 10:00")
}

// With the same grace, the plan that earns most is the last point of the front by prize.
func TestSolveAndPlanAgree(t *testing.T) {
	compared := 0
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 11))
		doc, s := randomPlant(r, seed%3 > 0)
		s.Measure, s.Horizon.Grace, s.Horizon.CrossWeeks = report.ByPrize, new(r.IntN(3)), new(r.IntN(2) == 0)
		s.Horizon.SplitWorth = new([]float64{0, 0.5, 1}[r.IntN(3)])
		front, frontErr := trySolve(t, doc, s)
		s.Horizon.ByPrizes = true
		best, bestErr := trySolve(t, doc, s)
		if frontErr != nil || bestErr != nil {
			if (frontErr == nil) != (bestErr == nil) {
				t.Errorf("seed %d: the front gives %v, and the plan %v", seed, frontErr, bestErr)
			}
			continue
		}
		point, plan := must(front.Plan(t.Context(), len(front.Points)-1)), must(best.Plan(t.Context(), 0))
		figures := func(p *planner.Plan) string {
			return fmt.Sprint(p.Point.ServedAmount, p.Summary.Full, p.Summary.Split, p.Summary.Due)
		}
		compared++
		if !plan.Prizes.Proven || !point.Point.Proven || figures(point) != figures(plan) && *s.Horizon.SplitWorth > 0 || point.Point.ServedAmount != plan.Prizes.Value {
			t.Errorf("seed %d: the front ends at %s (%s), and the plan has %s (%s)", seed, figures(point), point.Proof, figures(plan), plan.Proof)
		}
	}
	if compared < 80 {
		t.Errorf("only %d books were compared", compared)
	}
}

func TestEveryQuestionIsAnsweredForThreeLines(t *testing.T) {
	ctx, s := t.Context(), weeks(4)
	s.Read.Lines, s.CountDue = []string{orderbook.AllLines}, true
	var search planner.Search
	search.TimeLimit = 500 * time.Millisecond
	plant := must(must(planner.OpenBytes("plant.xlsx", assets.Lines)).Plant(s))
	front := must(plant.Solve(ctx, search, nil))
	plan := must(front.Plan(ctx, 0))
	if len(plan.Lines) != 3 || len(front.Points) < 2 || front.Step(0, len(front.Points)-1).Served <= 0 {
		t.Fatalf("%d lines, and the points %+v", len(plan.Lines), front.Points)
	}
	if load := plant.Load(); load.Capacity != plan.Summary.Capacity || load.Overflow == nil {
		t.Errorf("load %+v", load.Headline)
	}
	for i, o := range plan.Orders {
		if o.Outcome == report.Late {
			if why := must(plan.WhyNot(ctx, search, i)); why.Reason.IsZero() || len(why.Options) == 0 {
				t.Errorf("why: %+v", why)
			}
			break
		}
	}
	trial := settings.Trial{Number: "T", Duration: 1, Line: "Line B", Customer: "New", Due: float64(at(25, 0))}
	if promise := must(plan.Promise(ctx, search, trial)); !promise.Earliest.Known || promise.Earliest.At < monday+calendar.Hour {
		t.Errorf("promise: %+v", promise)
	}
	if extra := must(plant.LeastExtraTime(ctx, search)); extra.Possible || !extra.Proven {
		t.Errorf("no weekend at the end helps the first week: %+v", extra)
	}
}

func TestExtraTimeGoesOnlyToTheLineThatIsShort(t *testing.T) {
	plant := must(book(plantHeader, "A,2027-03-07,43,,1,,43,", "B,2027-03-07,40,,1,,,40").Plant(twoLines(1)))
	extra := must(plant.LeastExtraTime(t.Context(), planner.Search{}))
	if len(extra.Overtime) != 1 || extra.Overtime[0] != (report.Overtime{Line: "L1", Span: span(at(4, 16), at(4, 19)), Length: 180}) {
		t.Errorf("got %+v", extra)
	}
}
