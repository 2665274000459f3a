package explain

import (
	"slices"
	"sort"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
)

// A crowd is the time on each line that other work could not give back: the
// counted runs, and those that a decision or a date holds.
type crowd struct {
	c     *scenario.Scenario
	plan  *report.Plan
	lines []takenTime
}

type takenTime struct {
	runs []takenRun
	// before is the time of the runs before each, and held the part of it that does not count.
	before, held []core.Time
	families     map[string]int // indexes into the line's changeovers
}

// A takenRun is on its line's axis, with the changeover before it.
type takenRun struct {
	core.Window
	order, family int
	changeover    core.Time
}

func newCrowd(c *scenario.Scenario, plan *report.Plan) *crowd {
	crowd := &crowd{c: c, plan: plan}
	for line, l := range plan.Lines {
		taken := takenTime{before: []core.Time{0}, held: []core.Time{0}, families: map[string]int{}}
		if table := c.Factory.Lines[line].Changeovers; table != nil {
			for i, family := range table.Families {
				taken.families[family] = i
			}
		}
		for i := range l.Runs {
			run, n := &l.Runs[i], len(taken.runs)
			if !run.Counted && !isHeld(c, run) {
				continue
			}
			start, length := c.Lines[line].Axis.Before(run.Start), run.Length+run.Changeover
			taken.runs = append(taken.runs, takenRun{core.Window{From: start - run.Changeover, To: start + run.Length}, run.Order, taken.familyOf(c.Factory.Orders[run.Order].Family), run.Changeover})
			taken.before = append(taken.before, taken.before[n]+length)
			if run.Counted {
				length = 0
			}
			taken.held = append(taken.held, taken.held[n]+length)
		}
		crowd.lines = append(crowd.lines, taken)
	}
	return crowd
}

func isHeld(c *scenario.Scenario, run *report.Run) bool {
	o := &c.Factory.Orders[run.Order]
	owed := run.Part == core.Remainder && o.Grace.To > 0 && o.Grace.To <= c.Factory.Horizon
	return run.Running || run.Fixed || run.Frozen || owed || o.DoneBy != 0 || o.Promised != 0 || o.LastDate != 0 ||
		o.Need != core.Optional && run.Part != core.Remainder
}

// familyOf returns an index into the line's changeovers, or -1.
func (taken takenTime) familyOf(name string) int {
	if i, known := taken.families[name]; known {
		return i
	}
	return -1
}

// until returns the time taken before t, and the index of the first run that ends after it.
func (taken takenTime) until(t core.Time) (core.Time, int) {
	i := sort.Search(len(taken.runs), func(i int) bool { return taken.runs[i].To > t })
	if i == len(taken.runs) {
		return taken.before[i], i
	}
	return taken.before[i] + max(t-taken.runs[i].From, 0), i
}

// A fit is how near a part of an order comes to fitting on one line.
type fit struct {
	needed, free core.Time
	// gap is the longest run that fits between the others, with its changeovers made.
	gap core.Time
	// wash is the least changeover time that it adds, or core.Forbidden. Shared
	// says that a run of its family lies in its window.
	wash   core.Time
	shared bool
	held   core.Time
}

// fitOn counts the time of the order's own first fragment as free.
func (c *crowd) fitOn(i int, route core.FactoryRoute, part core.Part) fit {
	taken, window, line := c.lines[route.Line], windowOf(c.c, i, route.Line), &c.c.Factory.Lines[route.Line]
	from, first := taken.until(window.From)
	to, last := taken.until(window.To)
	f := fit{needed: lengthOf(route, part), free: window.To - window.From - (to - from), held: taken.held[last] - taken.held[first]}
	if o := &c.plan.Orders[i]; o.Outcome.Served() && o.Runs[0].Line == route.Line {
		// Not by its RunRef: the crowd's plan may lack some runs.
		if own := slices.IndexFunc(taken.runs, func(run takenRun) bool { return run.order == i }); own >= 0 {
			f.free = min(f.free+taken.runs[own].To-taken.runs[own].From, window.To-window.From)
		}
	}
	if line.Changeovers == nil && f.free < f.needed && part == core.Full {
		return f // which spares a large book the walk through its runs
	}
	own, before, t := taken.familyOf(c.c.Factory.Orders[i].Family), taken.familyOf(line.StartFamily), window.From
	if first > 0 {
		before = taken.runs[first-1].family
	}
	f.wash, f.shared = core.Forbidden, before == own
	try := func(until core.Time, next *takenRun) {
		wash := added(line.Changeovers, before, own, next)
		if wash != core.Forbidden && (f.wash == core.Forbidden || wash < f.wash) {
			f.wash = wash
		}
		if wash != core.Forbidden && until-t-wash > f.gap {
			f.gap = max(f.gap, roomIn(c.c, route.Line, core.Window{From: t, To: until})-wash)
		}
	}
	for j := first; j < len(taken.runs) && taken.runs[j].From < window.To; j++ {
		if run := &taken.runs[j]; run.order != i {
			try(run.From, run)
			t, before, f.shared = run.To, run.family, f.shared || run.family == own
		}
	}
	if t < window.To || f.wash == core.Forbidden {
		try(window.To, nil)
	}
	return f
}

// added returns the changeover time that a family adds between another, or -1, and a run, or nil.
func added(table *core.Changeovers, before, family int, next *takenRun) core.Time {
	if table == nil {
		return 0
	}
	var into, onward, spared core.Time
	if before >= 0 {
		into = table.Times[before][family]
	}
	if next != nil {
		onward, spared = table.Times[family][next.family], next.changeover
	}
	if into == core.Forbidden || onward == core.Forbidden {
		return core.Forbidden
	}
	return max(into+onward-spared, 0)
}

// nearest returns the fit on the line where a part comes nearest, which needs nothing if no line runs it.
func (c *crowd) nearest(i int, part core.Part) (best fit) {
	lack := func(f fit) core.Time {
		if f.wash == core.Forbidden {
			return core.Never
		}
		return f.needed + f.wash - f.free
	}
	for _, route := range c.c.Factory.Orders[i].Routes {
		if lengthOf(route, part) > 0 {
			if f := c.fitOn(i, route, part); best.needed == 0 || lack(f) < lack(best) {
				best = f
			}
		}
	}
	return best
}

// why is the reason for an order that would fit on an empty line.
func (c *crowd) why(i int) message.Text {
	f, length, o := c.nearest(i, core.Full), c.c.Clock.Length, &c.plan.Orders[i]
	var why message.Text
	switch {
	case f.wash == core.Forbidden:
		return message.New("Its family may not run next to those of the runs before its due date.")
	case f.free < f.needed && o.Deadline > c.c.Slot.To:
		why = message.New("The time left in the slot is taken: it needs %s, with %s free.", length(f.needed), length(f.free))
	case f.free < f.needed:
		why = message.New("The time before its due date is taken: it needs %s, with %s free.", length(f.needed), length(f.free))
	case f.free < f.needed+f.wash:
		why = message.New("It needs %s, with %s free before its due date, but that leaves no time to change over.", length(f.needed), length(f.free))
	case f.gap < f.needed:
		why = message.New("The time before its due date is taken: it needs %s in one run, and the longest gap in the %s free is %s.", length(f.needed), length(f.free), length(f.gap))
	case c.c.Goal != core.Counts && c.c.Factory.Orders[i].Amount <= o.Earned:
		return message.New("There is room for it, but making it in full would earn nothing more.")
	case c.c.Saved != nil && c.c.Saved.Overlaps && !c.c.Settings.Keep.Nothing:
		return message.New("There is room for it, but only by moving runs of the saved plan.")
	case c.c.StartFamilies != nil || c.c.Settings.LongestWait != nil: // a gap does not show a detour, or a date past the slot
		return message.New("There is time for it, but no plan was found that also suits the other orders' changeovers and dates.")
	default:
		return message.New("There is room for it, which the search did not get to use. Search longer.")
	}
	if f.wash > 0 && !f.shared && f.free > 0 {
		why = why.Then(message.New("It needs a %s changeover that no other order shares.", length(f.wash)))
	} else if f.wash > 0 && f.free >= f.needed {
		why = why.Then(message.New("Changing over for it adds %s.", length(f.wash)))
	}
	if f.held > 0 && f.free+f.held >= f.needed+f.wash {
		why = why.Then(message.New("Work that does not count, but has a decision or a date to keep, takes %s.", length(f.held)))
	}
	return why
}

// whyNoFragment says why an order that cannot be in full is not even split.
func (c *crowd) whyNoFragment(i int) message.Text {
	f := c.nearest(i, core.First)
	if f.needed == 0 || f.gap >= f.needed || c.c.Release(i) >= min(c.c.End, c.c.Orders[i].By) {
		return message.Text{}
	}
	return message.New("Its first fragment needs %s, and the longest gap for it is %s.", c.c.Clock.Length(f.needed), c.c.Clock.Length(f.gap))
}
