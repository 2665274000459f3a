package planner

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/report"
)

// plainDays is the number of parts into which a plain slot's load is cut.
const plainDays = 5

// Load sets the orders that count, and the work that must run, against the working time.
func (w *Week) Load() report.Load {
	load := report.Load{Capacity: w.Capacity()}
	axis := w.lines[0].axis
	var ends []core.Time // of each day, on the axis
	var before core.Time
	for _, day := range w.days() {
		end := w.workedBy(axis, day.To)
		load.Days, ends, before = append(load.Days, report.DayLoad{Day: day, Available: end - before}), append(ends, end), end
	}
	demands := w.everythingInFull(axis)
	for _, o := range demands {
		day, _ := slices.BinarySearch(ends, min(max(o.Due, 1), load.Capacity))
		load.Days[day].Demand += o.Duration
	}
	for i := range load.Days {
		load.Demand += load.Days[i].Demand
		load.Days[i].Over = max(load.Demand-ends[i], 0)
	}
	load.Overflow = w.overflow(demands, axis)
	load.Headline = w.loadHeadline(load)
	return load
}

func (w *Week) days() (days []calendar.Span) {
	if w.book.Plain {
		parts := min(plainDays, w.slot.To)
		for i := range parts {
			days = append(days, calendar.Span{From: w.slot.To * i / parts, To: w.slot.To * (i + 1) / parts})
		}
		return days
	}
	for day := w.slot.From.Midnight(); day < w.slot.To; day += calendar.Day {
		days = append(days, calendar.Span{From: day, To: day + calendar.Day})
	}
	return days
}

// everythingInFull returns the slot's work as mandatory orders, on an axis
// that is the slot's own or goes on after it.
func (w *Week) everythingInFull(axis calendar.Axis) (orders []core.Order) {
	for i, mapped := range w.problem.Orders {
		o := &w.orders[i]
		switch {
		case !o.counted && o.need == core.Optional, o.release >= w.slot.To:
			continue
		case o.role == placed:
			mapped.Duration = mapped.Due - mapped.Release
		case o.role == reserved:
			mapped.Due = axis.Capacity()
		default:
			mapped.Release = w.releaseOn(axis, o)
			mapped.Due = max(mapped.Release, axis.Before(o.due))
		}
		orders = append(orders, core.Order{Release: mapped.Release, Due: mapped.Due, Duration: mapped.Duration, Need: core.MustBeFull})
	}
	return orders
}

func (w *Week) loadHeadline(load report.Load) message.Text {
	demand, capacity := w.clock.Length(load.Demand), w.clock.Length(load.Capacity)
	switch {
	case load.Demand > load.Capacity:
		return message.New("The line is overbooked: %s of orders, %s of line time.", demand, capacity)
	case load.Overflow != nil:
		return message.New("There is time in all, but not when it is needed: %s of orders, %s of line time.", demand, capacity)
	}
	return message.New("%s of orders, %s of line time.", demand, capacity)
}

func (w *Week) overflow(orders []core.Order, axis calendar.Axis) *report.Overflow {
	stretch, demand := worstStretch(orders)
	available := stretch.To - stretch.From
	if demand <= available || axis.Capacity() == 0 {
		return nil
	}
	span := calendar.Span{From: axis.Start(min(stretch.From, axis.Capacity()-1)), To: axis.End(max(stretch.To, 1))}
	span.From = min(span.From, span.To)
	return &report.Overflow{Span: span, Demand: demand, Available: available, Text: message.New(
		"The orders that have to run between %v and %v need %s, which is %s more than there is.",
		w.clock.When(span.From), w.clock.When(span.To), w.clock.Length(demand), w.clock.Length(demand-available))}
}

// worstStretch returns the stretch whose own orders pass its length by most,
// and their run time. If they do not pass it, the orders would all fit if they
// could interrupt each other.
func worstStretch(orders []core.Order) (worst core.Window, demand core.Time) {
	orders = slices.SortedFunc(slices.Values(orders), func(a, b core.Order) int { return cmp.Compare(a.Due, b.Due) })
	releases := make([]core.Time, len(orders))
	for i, o := range orders {
		releases[i] = o.Release
	}
	slices.Sort(releases)
	for _, from := range slices.Compact(releases) {
		var sum core.Time
		for i := range orders {
			if o := &orders[i]; o.Release >= from {
				if sum += o.Duration; sum-(o.Due-from) > demand-(worst.To-worst.From) {
					worst, demand = core.Window{From: from, To: o.Due}, sum
				}
			}
		}
	}
	return worst, demand
}
