package whatif

import (
	"context"
	"slices"
	"sort"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/solving"
	"otif/internal/worktime"
)

// An extension is a scenario in which each line may work on after its last shift in the slot.
type extension struct {
	*scenario.Scenario
	demands []demand
	spare   []calendar.Axis // by line
}

// LeastExtraTime finds the least working time, straight after each line's last
// shift in the slot, that gets every counted order out in full. Due dates stay where
// they are, so it helps only the orders due after that shift. On several lines it
// finds the least that will do for all alike, and then takes from each what it can spare.
func LeastExtraTime(ctx context.Context, limits solving.Limits, c *scenario.Scenario) (report.ExtraTime, error) {
	e, budget := newExtension(c), limits.Budget()
	var most core.Time
	for _, spare := range e.spare {
		most = max(most, spare.Capacity())
	}
	alike := func(t core.Time) []core.Time { return slices.Repeat([]core.Time{t}, len(c.Lines)) }
	// What would not fit even with interruptions needs no search.
	low := core.Time(sort.Search(int(most)+1, func(t int) bool { return e.overflow(alike(core.Time(t))) == nil }))
	var start [][]core.Piece
	var last core.Schedule // that works, and so the answer's
	try := func(extra []core.Time, value core.Time, limits solving.Limits) (bool, core.Time, bool, error) {
		schedule, found, proven, err := solving.Holds(ctx, e.factory(extra), limits, start)
		if found {
			start, last = schedule.Sequences(), schedule
		}
		return found, value, proven, err
	}
	searches := 1
	if len(c.Lines) > 1 && c.Clock.Dated() {
		searches = 2
	}
	all, err := leastThatWorks(budget.Share(searches).Budget(), low, most, func(t core.Time, limits solving.Limits) (bool, core.Time, bool, error) {
		return try(alike(t), t, limits)
	})
	extra := alike(all.value)
	for line := 0; searches > 1 && all.found && all.value > 0 && line < len(extra) && err == nil; line++ {
		var own least
		own, err = leastThatWorks(budget.Share(len(extra)-line).Budget(), 0, extra[line]-1, func(t core.Time, limits solving.Limits) (bool, core.Time, bool, error) {
			return try(slices.Replace(slices.Clone(extra), line, line+1, t), t, limits)
		})
		all.proven = false
		if own.found {
			extra[line] = own.value
		}
	}
	answer := e.answer(all, extra, alike(most))
	if all.found {
		answer.Text = answer.Text.Then(e.givenUp(last))
	}
	return answer, err
}

// givenUp says what a schedule does that a replan would not, since asking for every order in full outranks both.
func (e extension) givenUp(schedule core.Schedule) (text message.Text) {
	var missed []int
	for _, run := range slices.Concat(schedule.Lines...) {
		if promised := e.Factory.Orders[run.Order].Promised; run.Part != core.First && promised > 0 && run.End > promised && promised <= e.Factory.Horizon {
			missed = append(missed, run.Order)
		}
	}
	text = thawed(e.Scenario, schedule)
	if missed != nil {
		text = text.Then(message.New("It misses the date promised for %s.", e.Names(missed)))
	}
	return text
}

// newExtension gives a plain slot, which has no time left, as much as could be of use.
func newExtension(c *scenario.Scenario) extension {
	e := extension{Scenario: c, demands: demandsOf(c)}
	var work core.Time
	for _, run := range e.demands {
		for _, route := range c.Factory.Orders[run.order].Routes {
			work += route.Run + route.Setup
		}
	}
	for _, l := range c.Lines {
		rest := c.Slot
		if l.Capacity > 0 {
			rest.From = l.Axis.End(l.Capacity)
		}
		spare := calendar.Calendar{Overtime: []calendar.Span{rest}, Downtime: l.Calendar.Downtime}.Axis(rest).Within(rest)
		if !c.Clock.Dated() {
			spare = worktime.Unbroken(calendar.Span{From: c.End, To: c.End + calendar.Moment(min(4*work, core.MaxTime/2))})
		}
		e.spare = append(e.spare, spare)
	}
	return e
}

// added returns the first of a line's spare time.
func (e extension) added(line int, length core.Time) calendar.Axis {
	spare := e.spare[line]
	length = min(length, spare.Capacity())
	if length == 0 {
		return calendar.Axis{}
	}
	return spare.Within(calendar.Span{From: worktime.Always, To: spare.End(length)})
}

// with returns the lines with some extra time each, and when that slot is over.
func (e extension) with(extra []core.Time) (worktime.Lines, calendar.Moment) {
	if !e.Clock.Dated() {
		return e.Lines, e.End + calendar.Moment(extra[0])
	}
	lines := slices.Clone(e.Lines)
	for i := range lines {
		axis := lines[i].Axis
		lines[i].Axis = calendar.NewAxis(slices.Concat(
			axis.Within(calendar.Span{From: worktime.Always, To: e.End}).Periods(), e.added(i, extra[i]).Periods(),
			axis.Within(calendar.Span{From: e.End, To: worktime.Never}).Periods()))
	}
	return lines, e.End
}

func (e extension) overflow(extra []core.Time) *report.Overflow {
	lines, end := e.with(extra)
	demands := slices.Clone(e.demands)
	for i := range demands {
		if o := &e.Factory.Orders[demands[i].order]; o.Uncounted && o.Fixes == nil && !e.Orders[demands[i].order].UnderWay && demands[i].by == e.End {
			demands[i].by = end
		}
	}
	return overflow(e.Scenario, lines, demands, end)
}

// factory asks for all the demands in full. It does not hold on to a saved plan's sequences.
func (e extension) factory(extra []core.Time) core.Factory {
	f := e.Factory
	lines, end := e.with(extra)
	f.Lines, f.Orders, f.Horizon = slices.Clone(f.Lines), slices.Clone(f.Orders), e.Time(end)
	for i := range f.Lines {
		l := &f.Lines[i]
		l.Working, l.Previous = e.Working(lines[i].Axis), l.Previous[:l.Frozen]
		l.WeekEnds = slices.DeleteFunc(slices.Clone(l.WeekEnds), func(t core.Time) bool { return !e.Clock.Dated() && t >= e.Factory.Horizon })
	}
	for i := range f.Orders {
		o := &f.Orders[i]
		o.Uncounted, o.Promised, o.LastDate, o.PromisedFirst = true, 0, 0, false
	}
	for _, d := range e.demands {
		switch o := &f.Orders[d.order]; {
		case len(o.Fixes) > 0 || e.Orders[d.order].UnderWay: // it is where it is
		case e.Counted(d.order) || o.Need != core.Optional:
			o.Need = core.MustBeFull
		default:
			o.DoneBy = f.Horizon
		}
	}
	return f
}

func (e extension) answer(all least, extra, most []core.Time) report.ExtraTime {
	answer := report.ExtraTime{Possible: all.found, Proven: all.proven}
	var parts []message.Text
	for line, l := range e.Lines {
		if added := e.added(line, extra[line]); added.Capacity() > 0 && all.found {
			overtime := report.Overtime{Line: l.Name, Span: calendar.Span{From: added.Start(0), To: added.End(added.Capacity())}, Length: added.Capacity()}
			answer.Overtime, answer.Length = append(answer.Overtime, overtime), answer.Length+overtime.Length
			parts = append(parts, message.New("%s from %v to %v", l.Name, e.Clock.When(overtime.From), e.Clock.When(overtime.To)))
		}
	}
	switch short := e.overflow(most); {
	case all.found && answer.Length == 0:
		answer.Text = message.New("No extra time is needed: every order can be in full.")
	case all.found && len(e.Lines) == 1:
		answer.Text = message.New("With %s more, from %v to %v, every order is in full.", e.Clock.Length(answer.Length), e.Clock.When(answer.Overtime[0].From), e.Clock.When(answer.Overtime[0].To))
	case all.found:
		answer.Text = message.New("With %s more, every order is in full: %s.", e.Clock.Length(answer.Length), message.Joined(parts))
	case short != nil:
		answer.Text = message.New("No extra time at the end of the slot gets every order out in full, even if the work goes on without a break. %s That counts the extra time.", short.Text)
	case all.proven:
		answer.Text = message.New("No extra time at the end of the slot gets every order out in full: their dates leave no sequence in which they all fit.")
	default:
		answer.Text = message.New("The search stopped before it found extra time that gets every order out in full.")
	}
	if answer.Length > 0 && !all.proven {
		answer.Text = answer.Text.Then(message.New("A longer search may find that less will do."))
	}
	return answer
}
