package planner_test

import (
	"flag"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
	"otif/internal/shopfloor"
)

var chains = flag.Uint64("chains", 40, "the number of random chains of replans")

// A replay is a chain's state, with what the test remembers on its own account.
type replay struct {
	*chain
	t            *testing.T
	before, plan *planner.Plan
	// promised holds the last date that each customer was given, and planned the orders that each number stood for in the plan before.
	promised   map[*shopfloor.Order]calendar.Moment
	planned    map[string]*shopfloor.Order
	askedAbout map[string]bool
	// checked counts what was put to the test, so that no rule goes unused.
	checked map[string]int
}

func TestChainsOfReplans(t *testing.T) {
	checked, ran := map[string]int{}, uint64(0)
	for seed := range *chains {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			ran++
			r := &replay{chain: newChain(t, seed), t: t, promised: map[*shopfloor.Order]calendar.Moment{}, askedAbout: map[string]bool{}, checked: checked}
			r.run()
		})
	}
	t.Log(checked)
	for _, rule := range []string{"named", "steady", "mid-run", "mid-setup", "mid-changeover", "call", "broken", "frozen", "verdict"} {
		if checked[rule] == 0 && ran == *chains {
			t.Errorf("no chain put %q to the test", rule)
		}
	}
}

func (r *replay) run() {
	const mostPlans = 6
	alwaysToPlan, keptToIt := true, true
	for n := 0; n < mostPlans && len(r.floor.Open()) > 0 && !r.t.Failed(); n++ {
		var err error
		r.plan, err = r.chain.plan(r.t)
		if err != nil {
			r.t.Fatalf("at %v: %v\n%s", r.floor.Now, err, r.export)
		}
		r.checked["plan"]++
		r.note("at %v (now %v), exporting %d:\n%s%s\n%q", r.floor.Now, r.settings.Now != 0, r.exporting, r.export, runsOf(r.plan), r.plan.Warnings)
		r.losesNoPiece(alwaysToPlan)
		r.listsBrokenPromises()
		if r.before != nil && r.exporting != lags {
			if r.calm {
				r.staysAsItWas()
			}
			if keptToIt && alwaysToPlan {
				r.holdsFrozenRuns()
			}
			r.reviewsTruly()
		}
		r.planned = r.open()
		r.before, keptToIt = r.plan, r.follow(r.plan)
		alwaysToPlan = alwaysToPlan && keptToIt
	}
	if r.t.Failed() {
		r.t.Logf("%+v\n%s%s", r.settings.Horizon, r.floor.Matrix(), strings.Join(r.events, "\n"))
	}
}

func runsOf(plan *planner.Plan) (text string) {
	for _, l := range plan.Lines {
		for _, run := range slices.Concat(l.Runs, l.Later) {
			text += fmt.Sprintf("  %s %s %v %v: %v to %v, changeover %d, running %v\n", l.Name, plan.Orders[run.Order].Key, run.Part, run.Quantity, run.Start, run.End, run.Changeover, run.Running)
		}
	}
	return text
}

func (r *replay) open() map[string]*shopfloor.Order {
	open := map[string]*shopfloor.Order{}
	for _, o := range r.floor.Open() {
		open[o.Number] = o
	}
	return open
}

func (r *replay) warnsOf(number string) bool {
	name := regexp.MustCompile(`\b` + number + `\b`)
	return slices.ContainsFunc(r.plan.Warnings, func(w message.Text) bool { return name.MatchString(w.String()) })
}

// losesNoPiece wants each piece that is left planned once, or its order named in a
// warning. Only a file that is out of date may have a piece planned again unnamed.
func (r *replay) losesNoPiece(toPlan bool) {
	planned, left, listed := map[string]float64{}, map[string]float64{}, map[string]float64{}
	for _, l := range r.plan.Lines {
		for _, run := range slices.Concat(l.Runs, l.Later) {
			planned[r.plan.Orders[run.Order].Number] += run.Quantity
		}
	}
	for _, o := range r.plan.Plant().Book().Orders {
		listed[o.Number] = o.Quantity
	}
	for _, o := range r.floor.Orders {
		left[o.Number] += o.Left
	}
	for number, want := range left {
		switch got := planned[number]; {
		case got == want:
		case toPlan && r.calm && r.exporting != lags:
			r.t.Errorf("all went to plan, yet %v of %s are planned, with %v left to make", got, number, want)
		case r.warnsOf(number):
			r.checked["named"]++
			r.askedAbout[number] = listed[number] == 0
		case r.askedAbout[number] && listed[number] == 0: // a remainder without a row, which the planner chose to keep
		case got != listed[number] || r.exporting == booksPieces:
			r.t.Errorf("%v of %s are planned without a warning, with %v left to make and %v in the file", got, number, want, listed[number])
		}
	}
}

// listsBrokenPromises keeps its own list of the dates that the plans gave.
func (r *replay) listsBrokenPromises() {
	open, firm := r.open(), min(r.plan.Slot.From.Monday()+settings.DefaultFirm*calendar.Week, r.plan.Slot.To)
	for i, planned := range r.plan.Orders {
		o := open[planned.Number]
		if o != nil && planned.Deadline != o.Deadline() {
			continue // the remainder of an older order with its number
		}
		if o == nil || planned.Outcome == report.Finished {
			delete(r.promised, o)
			continue
		}
		given, listed := r.promised[o], slices.ContainsFunc(r.plan.Broken, func(b report.Broken) bool { return b.Order == i })
		broken := given != 0 && (!planned.Done.Known || planned.Done.At > given)
		if broken {
			r.checked["broken"]++
		}
		if broken && !listed {
			r.t.Errorf("%s was promised for %v and is done at %v, but is not among the broken promises", o.Number, given, planned.Done.At)
		}
		if called := given > o.Deadline(); r.calm && r.exporting != lags && (broken || listed) {
			r.t.Errorf("nothing has changed, yet the promise of %s for %v is broken", o.Number, given)
		} else if r.calm && called {
			r.checked["call"]++
		}
		switch call := slices.IndexFunc(r.plan.Calls, func(c report.Call) bool { return c.Order == i }); {
		case planned.InTime() && o.Deadline() <= firm:
			r.promised[o] = o.Deadline()
		case call >= 0:
			r.promised[o] = r.plan.Calls[call].By
		case broken:
			delete(r.promised, o)
		}
	}
}

// A mark is a run as far as a replan must leave it.
type mark struct {
	number string
	end    calendar.Moment
}

func (m mark) String() string { return fmt.Sprint(m.number, " ", m.end) }

func marksOf(plan *planner.Plan, line int, chosen func(report.Run) bool) (marks []mark) {
	for _, run := range slices.Concat(plan.Lines[line].Runs, plan.Lines[line].Later) {
		if chosen(run) {
			marks = append(marks, mark{plan.Orders[run.Order].Number, run.End})
		}
	}
	return marks
}

// staysAsItWas wants every run that is left to end just when it did, if the saved plan covers the slot.
func (r *replay) staysAsItWas() {
	if !r.plan.IsKept {
		return
	}
	now := r.floor.Now
	r.checked["steady"]++
	if r.plan.Summary.Moved > 0 {
		r.t.Errorf("nothing has changed, yet %d runs moved", r.plan.Summary.Moved)
	}
	for line, l := range r.before.Lines {
		was, is := marksOf(r.before, line, func(run report.Run) bool { return run.End > now }), marksOf(r.plan, line, func(report.Run) bool { return true })
		if !slices.Equal(was, is) {
			r.t.Errorf("nothing has changed, yet %s ends %v, not %v", l.Name, is, was)
		}
		for _, run := range l.Runs {
			switch {
			case run.Start < now && now < run.Start+calendar.Moment(run.Setup):
				r.checked["mid-setup"]++
			case run.Start < now && now < run.End:
				r.checked["mid-run"]++
			case run.ChangeoverStart < now && now < run.ChangeoverEnd:
				r.checked["mid-changeover"]++
			}
		}
	}
}

// holdsFrozenRuns wants the saved runs of the next working hours to keep their line and sequence, with no new order
// that delays them. One that has yet to get its material may be let go.
func (r *replay) holdsFrozenRuns() {
	now, open := r.floor.Now, r.open()
	for line, l := range r.floor.Lines {
		axis := l.Calendar.Axis(span(now-1, now+calendar.Week)).Within(span(now, now+calendar.Week))
		frozen := marksOf(r.before, line, func(run report.Run) bool {
			number := r.before.Orders[run.Order].Number
			if run.Part != core.Full && run.Part != core.Late && r.isJoined(number) || open[number] != nil && open[number].Release > now {
				return false
			}
			return run.Start >= now && run.Start < r.before.Slot.To && axis.Before(run.Start) < core.Time(settings.DefaultFrozen*60) && open[number] == r.planned[number]
		})
		runs := marksOf(r.plan, line, func(report.Run) bool { return true })
		for _, run := range runs {
			if len(frozen) > 0 && run.number == frozen[0].number {
				frozen = frozen[1:]
				r.checked["frozen"]++
			} else if len(frozen) > 0 && open[run.number] != r.planned[run.number] && !slices.Contains(runs, frozen[0]) {
				r.t.Errorf("the new order %s goes before the frozen %v", run.number, frozen)
			}
		}
		if len(frozen) > 0 {
			r.t.Errorf("%s has lost its frozen runs %v", l.Name, frozen)
		}
	}
}

// isJoined reports whether an order is made in one late run, as it is once its first fragment cannot be on time.
func (r *replay) isJoined(number string) bool {
	return slices.ContainsFunc(r.plan.Orders, func(o report.Order) bool {
		return o.Number == number && (o.Outcome == report.Late || o.Outcome == report.DueLater || o.Outcome == report.Overdue)
	})
}

// reviewsTruly wants every verdict that the review is sure of to be the floor's.
func (r *replay) reviewsTruly() {
	for _, judged := range r.plan.Plant().Review().Orders {
		if judged.Verdict == report.Unknown {
			continue
		}
		r.checked["verdict"]++
		if !slices.ContainsFunc(r.floor.Orders, func(o *shopfloor.Order) bool {
			return o.Number == judged.Number && o.Deadline() == judged.Due && (o.Done != 0 && o.Done <= judged.Due) == (judged.Verdict == report.Met)
		}) {
			r.t.Errorf("the review has %s as %s: %s", judged.Number, judged.Verdict, judged.Evidence)
		}
	}
}
