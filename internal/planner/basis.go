package planner

import (
	"math"
	"slices"
	"time"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// Moments that stand for a missing date. They leave room for any sum with a real one.
const (
	always calendar.Moment = -1 << 60
	never  calendar.Moment = 1 << 60
)

// maxWeeks is the longest slot or horizon.
const maxWeeks = 260

// A basis is what a Week and a Horizon have in common: the lines' working time,
// and the orders as the saved plan and the decisions leave them.
type basis struct {
	book       *orderbook.Book
	settings   settings.Settings
	byPrizes   bool
	clock      report.Clock
	whole      calendar.Span // the slot, with the part that is past
	slot       calendar.Span // what is left of it
	lines      []line
	orders     []order
	quantities bool // some order has one

	suggestion      message.Text
	warnings, notes []message.Text
	derived         *derived
}

// newBasis puts the trial orders that are being asked about last, so that the
// others keep the indexes that they have without them.
func newBasis(book *orderbook.Book, s settings.Settings, byPrizes bool, asked ...settings.Trial) (*basis, error) {
	b := &basis{book: book, settings: s.Clone(), byPrizes: byPrizes, derived: new(derived)}
	if book.Plain {
		b.clock.Scale = book.Scale
	}
	for _, step := range []func() error{
		b.checkSettings, b.listOrders, b.chooseSlot, b.openLines, b.applyProgress,
		func() error { return b.addTrials(asked) }, b.applyDecisions, b.assignRoles,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// Settings returns the settings in force, with the slot if it was suggested.
func (b *basis) Settings() settings.Settings { return b.settings.Clone() }

// Slot returns the time planned.
func (b *basis) Slot() calendar.Span { return b.slot }

// Clock returns what moments and lengths mean.
func (b *basis) Clock() report.Clock { return b.clock }

// Suggestion says which week was chosen and why, if the settings gave none.
func (b *basis) Suggestion() message.Text { return b.suggestion }

// Warnings returns what the planner should check in the file and the settings.
func (b *basis) Warnings() []message.Text { return slices.Concat(b.book.Warnings, b.warnings) }

// Notes returns the other rules that were applied, with the rows that they left out.
func (b *basis) Notes() []message.Text { return slices.Concat(b.book.Notes, b.notes) }

func (b *basis) warn(text message.Text) { b.warnings = append(b.warnings, text) }
func (b *basis) note(text message.Text) { b.notes = append(b.notes, text) }

func (b *basis) checkSettings() error {
	s, h := b.settings, b.settings.Horizon
	switch {
	case !(s.Margin >= 0) || s.Margin*b.ticksPerUnit() > float64(core.MaxTime):
		return message.New("The safety margin cannot be %v.", report.Decimal(s.Margin))
	case s.CutOff < 0 || s.CutOff > calendar.Day:
		return message.New("The cut-off is not a time of day.")
	case h.Weeks < 0 || h.Weeks > maxWeeks:
		return message.New("The number of weeks must lie between 1 and %d.", maxWeeks)
	case h.Grace != nil && (*h.Grace < 0 || *h.Grace > maxWeeks):
		return message.New("The grace period must lie between 0 and %d weeks.", maxWeeks)
	case h.SplitWorth != nil && !(*h.SplitWorth >= 0 && *h.SplitWorth <= 1):
		return message.New("What a split is worth must lie between 0 and 100 percent.")
	case !b.byPrizes && len(b.book.Lines) > 1:
		return message.New("A front is for one line, and %d are chosen. Choose one of them, or plan them together by prizes.", len(b.book.Lines))
	}
	return nil
}

func (b *basis) chooseSlot() error {
	if b.book.Plain {
		b.whole = calendar.Span{To: calendar.Moment(b.book.Capacity) * calendar.Moment(b.weeksAsked())}
		if b.slot = b.whole; core.Time(b.whole.To) > core.MaxTime {
			return message.New("The slot is too long to plan. Use a larger unit of time.")
		}
		return nil
	}
	s := &b.settings
	if s.Slot == (calendar.Span{}) {
		s.Slot = b.defaultWeek()
	}
	b.whole = s.Slot
	if b.byPrizes && s.Horizon.Weeks > 0 {
		b.whole.To = s.Slot.From.Monday() + calendar.Moment(s.Horizon.Weeks)*calendar.Week
	}
	b.slot = b.whole
	if s.Now != 0 {
		b.slot.From = max(b.slot.From, s.Now)
	}
	switch {
	case b.whole.Empty():
		return message.New("The slot ends at %v, which is not after its start at %v.", b.clock.Until(b.whole.To), b.whole.From)
	case b.whole.To-b.whole.From > maxWeeks*calendar.Week:
		return message.New("The slot is longer than %d weeks. Choose a shorter one.", maxWeeks)
	case b.slot.Empty():
		return message.New("The slot ends with %v, so nothing is left of it at %v. Choose a later week.", b.clock.Until(b.whole.To), s.Now)
	}
	return nil
}

func (b *basis) weeksAsked() int {
	if b.byPrizes {
		return max(b.settings.Horizon.Weeks, 1)
	}
	return 1
}

func (b *basis) defaultWeek() calendar.Span {
	if b.settings.Now != 0 {
		return calendar.WeekOf(b.settings.Now)
	}
	today := calendar.At(time.Now())
	monday, why := b.book.SuggestWeek(today, b.weeksAsked())
	if last := b.settings.LatestPlan(func(plan *settings.SavedPlan) bool { return plan.Scale == 0 }); last != nil {
		next := last.Slot.From.Monday() + calendar.Week
		// Only a saved plan that both the orders and today have left behind is too old to follow on from.
		if min(monday, today.Monday()) <= next && b.pastOf(last, next).fileShowsProgress() {
			monday, why = next, message.New("The week of %v is planned, as the one after the saved plan's.", report.Day(next))
		}
	}
	b.suggestion = why
	return calendar.WeekOf(monday)
}

// ticksPerUnit is the number of ticks in an hour, or in a plain book's unit.
func (b *basis) ticksPerUnit() float64 {
	if b.book.Plain {
		return float64(b.book.Scale)
	}
	return float64(calendar.Hour)
}

// length converts a length from the settings.
func (b *basis) length(units float64) core.Time { return roundUp(units * b.ticksPerUnit()) }

// moment converts a moment from the settings.
func (b *basis) moment(stored float64) calendar.Moment {
	return calendar.Moment(max(min(math.Round(stored*float64(b.book.Scale)), float64(never)), float64(always)))
}

// roundUp lets no floating-point noise add a tick.
func roundUp(ticks float64) core.Time { return core.Time(math.Ceil(ticks - 1e-6)) }
