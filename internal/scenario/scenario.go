// Package scenario turns a book and the settings into the model that core solves.
// This is where a rule of the plant becomes an order's dates, routes and needs.
package scenario

import (
	"slices"
	"sync"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/replan"
	"otif/internal/report"
	"otif/internal/review"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// A Scenario is one book under one set of choices. It never changes once built.
type Scenario struct {
	Book *orderbook.Book
	// Settings are those in force, with the slot if it was suggested.
	Settings settings.Settings
	worktime.Frame
	Orders []backlog.Order
	// Saved is the plan in force, or nil. Behind says that the floor has made less than it had.
	Saved  *replan.InForce
	Behind bool

	// Factory has an order for each of Orders. Its clock starts with the slot.
	Factory core.Factory
	Goal    core.Goal
	// StartFamilies holds what each line is set up for. It is nil if there are no changeovers.
	StartFamilies []string

	// Suggestion says which week was chosen and why, if the settings gave none.
	Suggestion message.Text
	message.Remarks

	rules     backlog.Rules
	lastDates []calendar.Moment // as replan's Record takes them
	starts    []replan.Setup    // likewise
	keys      struct {
		sync.Once
		list []string
	}
}

// New puts the trial orders that are being asked about last, so that the others
// keep the indexes that they have without them.
func New(book *orderbook.Book, s settings.Settings, asked ...settings.Trial) (*Scenario, error) {
	if err := validate(s, book); err != nil {
		return nil, err
	}
	c := &Scenario{Book: book, Settings: s.Clone(), Goal: goalOf(s), rules: backlog.NewRules(book, s)}
	lines, remarks, err := worktime.Calendars(book, s)
	if err != nil {
		return nil, err
	}
	c.Add(remarks)
	c.Settings.Trials, remarks = backlog.Unbooked(s.Trials, book)
	c.Add(remarks)
	in := replan.Input{Book: book, Settings: c.Settings, Rules: c.rules, Lines: lines}
	in.Orders, err = c.rules.WithTrials(c.rules.List(book), c.Settings.Trials, book)
	if err != nil {
		return nil, err
	}
	if !book.Plain && s.Slot == (calendar.Span{}) {
		c.Settings.Slot, c.Suggestion = suggestWeek(in)
	}
	in.Frame, err = worktime.NewFrame(book, c.Settings)
	if err != nil {
		return nil, err
	}

	state := in.Advance()
	c.Add(state.Remarks)
	in.Orders, err = c.rules.WithTrials(state.Orders, asked, book)
	if err != nil {
		return nil, err
	}
	c.Saved, c.Orders, remarks = in.InForce()
	c.Behind = state.Behind
	c.Add(remarks)
	if c.Saved != nil && s.Keep.Nothing {
		c.Note(message.New("Nothing of the saved plan is kept: neither its promises nor its sequence."))
	}
	c.Settings.Decisions, remarks, err = c.rules.Decide(c.Orders, s, lines)
	if err != nil {
		return nil, err
	}
	c.Add(remarks)

	c.starts = startsOf(book, c.Settings, in.Frame, lines, state)
	washes := changeoversOf(book, c.Settings, lines, c.Orders, c.starts)
	c.Add(washes.Remarks)
	demands := demandsOf(c.Orders, washes)
	c.Frame, c.StartFamilies = in.Frame.Open(lines, demands), washes.startNames
	if !slices.ContainsFunc(c.Lines, func(l worktime.Line) bool { return l.Capacity > 0 }) {
		c.Warn(message.New("There is no working time in the slot. Check the shifts, the holidays and the downtime."))
	}
	c.warnOfSplitPrizes()
	c.Factory = c.model(washes, demands)
	return c, nil
}

func validate(s settings.Settings, book *orderbook.Book) error {
	weeks := func(n float64) bool { return n >= 0 && n <= worktime.MaxWeeks }
	clock, h := worktime.ClockOf(book), s.Horizon
	switch worth := settings.Or(h.SplitWorth, 0); {
	case !(s.Margin >= 0) || clock.Ticks(s.Margin) > core.MaxTime:
		return message.New("The safety margin cannot be %v.", report.Decimal(s.Margin))
	case s.CutOff < 0 || s.CutOff > calendar.Day:
		return message.New("The cut-off is not a time of day.")
	case !weeks(float64(h.Weeks)):
		return message.New("The number of weeks must lie between 1 and %d.", worktime.MaxWeeks)
	case !weeks(float64(settings.Or(h.Grace, 0))):
		return message.New("The grace period must lie between 0 and %d weeks.", worktime.MaxWeeks)
	case !weeks(settings.Or(s.LongestWait, 0)):
		return message.New("The longest wait must lie between 0 and %d weeks.", worktime.MaxWeeks)
	case !weeks(float64(settings.Or(s.Keep.Firm, 0))):
		return message.New("The weeks in which dates are promises must lie between 0 and %d.", worktime.MaxWeeks)
	case !(settings.Or(s.Keep.Frozen, 0) >= 0):
		return message.New("The hours for which runs stay as they are cannot be below 0.")
	case !(worth >= 0 && worth <= 1):
		return message.New("What a split is worth must lie between 0 and 100 percent.")
	case slices.ContainsFunc(s.History, hasNegativeAmount):
		return message.New("The plans stored in this workbook are damaged. Plan without its stored settings (--fresh); the next save replaces them.")
	case !h.ByPrizes && !slices.Contains(Measures(book), s.Measure):
		return message.New("The choices cannot be measured by %s, which the orders do not have. Count orders, or name that column.", s.Measure.Label())
	}
	return nil
}

func hasNegativeAmount(plan settings.SavedPlan) bool {
	return slices.ContainsFunc(plan.Orders, func(o settings.SavedOrder) bool { return o.Listed < 0 || o.Left < 0 })
}

func suggestWeek(in replan.Input) (calendar.Span, message.Text) {
	if in.Settings.Now != 0 {
		return calendar.WeekOf(in.Settings.Now), message.Text{}
	}
	today := calendar.At(time.Now())
	monday, why := in.Book.SuggestWeek(today, in.Settings.Horizon.Weeks)
	if last := in.Settings.LatestPlan(func(plan *settings.SavedPlan) bool { return plan.Scale == 0 }); last != nil {
		next := last.Slot.From.Monday() + calendar.Week
		// Only a saved plan that both the orders and today have left behind is too old to follow on from.
		if min(monday, today.Monday()) <= next && in.ShowsProgress(last, next) {
			monday, why = next, message.New("The week of %v is planned, as the one after the saved plan's.", report.Day(next))
		}
	}
	return calendar.WeekOf(monday), why
}

// Keys returns what each order's decision is stored under. A search needs none, so they are worked out when first asked for.
func (c *Scenario) Keys() []string {
	c.keys.Do(func() { c.keys.list = backlog.Keys(c.Orders) })
	return c.keys.list
}

// Names lists the first few of some orders, for a sentence.
func (c *Scenario) Names(orders []int) string {
	return backlog.ShortList(backlog.Picked(c.Keys(), orders))
}

// Time returns a moment on the Factory's clock.
func (c *Scenario) Time(m calendar.Moment) core.Time {
	return min(max(core.Time(m-c.Slot.From), -core.MaxTime), core.Never)
}

// Moment returns a time of the Factory on the wall clock.
func (c *Scenario) Moment(t core.Time) calendar.Moment { return c.Slot.From + calendar.Moment(t) }

// Overdue reports whether an order was due before the slot.
func (c *Scenario) Overdue(i int) bool { return c.Orders[i].Deadline <= c.Slot.From }

// Counted reports whether an order can add to the front, or earn.
func (c *Scenario) Counted(i int) bool { return !c.Factory.Orders[i].Uncounted }

// CountUntil is the last due date that counts.
func (c *Scenario) CountUntil() calendar.Moment {
	switch {
	case !c.Settings.CountDue:
		return worktime.Never
	case c.Settings.DueBy != 0:
		return c.Clock.Moment(c.Settings.DueBy)
	}
	return c.Slot.To
}

// Grace returns how long after its due date a remainder may wait, if that is limited.
func (c *Scenario) Grace() (length calendar.Moment, limited bool) {
	h := c.Settings.Horizon
	return calendar.Moment(settings.Or(h.Grace, settings.DefaultGrace)) * c.Week, h.Grace != nil || h.ByPrizes
}

// CrossesWeeks reports whether a run may go on into the next week.
func (c *Scenario) CrossesWeeks() bool {
	return settings.Or(c.Settings.Horizon.CrossWeeks, c.Clock.Dated())
}

// Record returns the settings that open the workbook on a plan of this scenario
// with no question asked, and let later plans take over from it.
func (c *Scenario) Record(plan *report.Plan) settings.Settings {
	s := c.Settings.Clone()
	s.Read, s.Decisions = c.Book.Settled(), backlog.LiveDecisions(s.Decisions, c.Orders, c.Book)
	s.Keep.LetGo, s.Keep.LetGoAll = nil, false
	for line, stated := range s.StartFamilies {
		if stated.At == 0 || stated.At == c.Slot.From {
			s.StartFamilies[line] = settings.StartFamily{Family: stated.Family, At: c.Slot.From}
		} else {
			delete(s.StartFamilies, line)
		}
	}
	in := replan.Input{Book: c.Book, Settings: s, Rules: c.rules, Frame: c.Frame, Lines: c.Lines, Orders: c.Orders}
	return review.Record(s, in.Record(plan, c.Saved, c.lastDates, c.starts), c.export())
}
