package worktime

import (
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// Moments that stand for a missing date. They leave room for any sum with a real one.
const (
	Always calendar.Moment = -1 << 60
	Never  calendar.Moment = 1 << 60
)

// MaxWeeks is the longest slot.
const MaxWeeks = 260

// reachWeeks is how far past the slot work still gets a date.
const reachWeeks = 156

// A Frame is the time that is planned.
type Frame struct {
	Clock report.Clock
	// Whole is the slot with the part that is past, and Slot what is left of it.
	Whole, Slot calendar.Span
	// Week is the length of one.
	Week calendar.Moment
	// lastNight says that the slot has what is left of a night shift that began before it.
	lastNight bool

	// Open sets the rest. End is when the slot's last shift is over, and no earlier than Slot.To.
	End   calendar.Moment
	Lines Lines
}

// NewFrame returns the slot that the settings ask for. In a dated book they have to give one.
func NewFrame(book *orderbook.Book, s settings.Settings) (Frame, error) {
	if book.Plain {
		f := Frame{Clock: ClockOf(book), Week: calendar.Moment(book.Capacity)}
		f.Whole.To = f.Week * calendar.Moment(max(s.Horizon.Weeks, 1))
		f.Slot = f.Whole
		if core.Time(f.Whole.To) > core.MaxTime {
			return f, message.New("The slot is too long to plan. Use a larger unit of time.")
		}
		return f, nil
	}
	f := Frame{Whole: s.Slot, Week: calendar.Week}
	if s.Horizon.Weeks > 0 {
		f.Whole.To = s.Slot.From.Monday() + calendar.Moment(s.Horizon.Weeks)*calendar.Week
	}
	f.Slot = calendar.Span{From: f.Whole.From, To: f.Whole.To}
	if s.Now != 0 {
		f.Slot.From, f.lastNight = max(f.Slot.From, s.Now), s.Now >= f.Whole.From && !leavesLastNight(s, f.Whole.From)
	}
	switch {
	case f.Whole.Empty():
		return f, message.New("The slot ends at %v, which is not after its start at %v.", f.Clock.Until(f.Whole.To), f.Whole.From)
	case f.Whole.To-f.Whole.From > MaxWeeks*calendar.Week:
		return f, message.New("The slot is longer than %d weeks. Choose a shorter one.", MaxWeeks)
	case f.Slot.Empty():
		return f, message.New("The slot ends with %v, so nothing is left of it at %v. Choose a later week.", f.Clock.Until(f.Whole.To), s.Now)
	}
	return f, nil
}

// leavesLastNight reports whether the saved plan of a slot is idle at its start, and so
// leaves a night shift that began before to the plan before it.
func leavesLastNight(s settings.Settings, from calendar.Moment) bool {
	plan := s.LatestPlan(func(plan *settings.SavedPlan) bool { return plan.Scale == 0 && plan.Slot.From <= s.Now })
	if plan == nil || plan.Slot.From < from {
		return false
	}
	for _, spans := range plan.Working {
		if len(spans) > 0 && spans[0].From == plan.Slot.From {
			return false
		}
	}
	return true
}

// ClockOf returns what a book's moments and lengths mean.
func ClockOf(book *orderbook.Book) report.Clock {
	if book.Plain {
		return report.Clock{Scale: book.Scale}
	}
	return report.Clock{}
}

// A Demand is the most that a line may be asked for: so much Work, none of it before From.
type Demand struct {
	From calendar.Moment
	Work core.Time
}

// Open returns the frame with its lines' working time, which goes on for as long as each one's demand needs.
func (f Frame) Open(lines Lines, demands []Demand) Frame {
	f.Lines, f.End = slices.Clone(lines), f.Slot.To
	for i := range f.Lines {
		f.Lines[i].Axis = f.axisFor(lines[i].Calendar, demands[i])
		if worked := f.WorkedBy(i, f.Slot.To); worked > 0 {
			f.End = max(f.End, f.Lines[i].Axis.End(worked))
		}
	}
	for i := range f.Lines {
		f.Lines[i].Capacity = f.Lines[i].Axis.Before(f.End)
	}
	return f
}

func (f Frame) axisFor(c calendar.Calendar, demand Demand) calendar.Axis {
	if !f.Clock.Dated() {
		return Unbroken(calendar.Span{To: Never})
	}
	from := f.Whole.From
	if f.lastNight {
		from -= calendar.Day
	}
	for weeks := calendar.Moment(2); ; weeks = min(2*weeks, reachWeeks) {
		axis := c.Axis(calendar.Span{From: from, To: f.Whole.To.Midnight() + weeks*calendar.Week})
		axis = axis.Within(calendar.Span{From: f.Slot.From, To: Never})
		if weeks == reachWeeks || axis.Capacity()-axis.Before(max(demand.From, f.Slot.To)+calendar.Day) >= demand.Work {
			return axis
		}
	}
}

// Unbroken returns the axis of a line that works all through a span.
func Unbroken(span calendar.Span) calendar.Axis {
	return calendar.NewAxis([]calendar.Period{{Span: span, Shift: span}})
}

// WorkedBy returns a line's working time up to a moment. At the end of a day that
// includes all of the night shift which starts on it.
func (f Frame) WorkedBy(line int, end calendar.Moment) core.Time {
	axis := &f.Lines[line].Axis
	t := axis.Before(end)
	for f.Clock.Dated() && end == end.Midnight() && t < axis.Capacity() && axis.ShiftAt(t).From < end {
		t = max(axis.Before(axis.ShiftAt(t).To), t+1)
	}
	return t
}

// AfterNight returns a midnight itself, or the end of the night shift that a line works across it.
func (f Frame) AfterNight(line int, midnight calendar.Moment) calendar.Moment {
	if t := f.WorkedBy(line, midnight); t > 0 {
		return max(midnight, f.Lines[line].Axis.End(t))
	}
	return midnight
}

// FirstMonday returns the start of the slot's first week.
func (f Frame) FirstMonday() calendar.Moment {
	if f.Clock.Dated() {
		return f.Slot.From.Monday()
	}
	return 0
}

// Weeks cuts the slot at each week's end.
func (f Frame) Weeks() (weeks []calendar.Span) {
	for from := f.FirstMonday(); from < f.Slot.To; from += max(f.Week, 1) {
		weeks = append(weeks, calendar.Span{From: from, To: from + f.Week}.Within(f.Slot))
	}
	return weeks
}

// WeekEnds returns the ends of a line's weeks, for as long as its demand may last.
func (f Frame) WeekEnds(line int, demand Demand) (ends []calendar.Moment) {
	last := min(max(demand.From, f.Slot.To)+calendar.Moment(demand.Work)+f.Week, f.Slot.To+reachWeeks*f.Week)
	if axis := &f.Lines[line].Axis; f.Clock.Dated() && axis.Capacity() > 0 {
		last = axis.End(axis.Capacity()) + f.Week
	}
	for end := f.FirstMonday() + f.Week; end <= last && f.Week > 0; end += f.Week {
		ends = append(ends, f.AfterNight(line, end))
	}
	return ends
}

// plainDays is the number of days into which a plain week is cut.
const plainDays = 5

// DayLength returns the length of a day.
func (f Frame) DayLength() calendar.Moment {
	if f.Clock.Dated() {
		return calendar.Day
	}
	return max(f.Week/plainDays, 1)
}

// DayOf returns the day that holds a moment.
func (f Frame) DayOf(m calendar.Moment) calendar.Span {
	if f.Clock.Dated() {
		return calendar.Span{From: m.Midnight(), To: m.Midnight() + calendar.Day}
	}
	week, parts := max(f.Week, 1), min(plainDays, max(f.Week, 1))
	start := m / week * week
	part := ((m-start+1)*parts - 1) / week
	return calendar.Span{From: start + week*part/parts, To: start + week*(part+1)/parts}
}
