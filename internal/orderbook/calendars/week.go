package calendars

import (
	"cmp"
	"slices"

	"otif/core/calendar"
)

// withHours returns the shifts with some hours added on some days.
func withHours(shifts calendar.Shifts, on weekdays, hours []calendar.Span) calendar.Shifts {
	for day, meant := range on {
		if meant {
			shifts[day] = slices.Concat(shifts[day], hours)
			slices.SortFunc(shifts[day], func(a, b calendar.Span) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) })
			shifts[day] = slices.Compact(shifts[day])
		}
	}
	return shifts
}

// without returns what some breaks leave of a day's shifts. A break in the small hours falls in a night shift.
func without(shifts, breaks []calendar.Span) []calendar.Span {
	for _, pause := range breaks {
		var rest []calendar.Span
		for _, shift := range shifts {
			own := pause
			if own.Within(shift).Empty() {
				own = calendar.Span{From: pause.From + calendar.Day, To: pause.To + calendar.Day}
			}
			rest = append(rest, calendar.Span{From: shift.From, To: min(shift.To, own.From)}, calendar.Span{From: max(shift.From, own.To), To: shift.To})
		}
		shifts = slices.DeleteFunc(rest, calendar.Span.Empty)
	}
	return shifts
}

// inTheMiddle returns a break of some length halfway through a shift.
func inTheMiddle(shift calendar.Span, length calendar.Moment) calendar.Span {
	from := max(shift.From, (shift.From+shift.To-length)/2)
	return calendar.Span{From: from, To: from + length}
}

// ofLength returns a day's one shift where only its length is known.
func ofLength(length calendar.Moment) []calendar.Span {
	if length <= 0 {
		return nil
	}
	from := 8 * calendar.Hour
	if length > 10*calendar.Hour {
		from = min(6*calendar.Hour, calendar.Day-length)
	}
	return []calendar.Span{{From: from, To: from + length}}
}

// textOf returns shifts as calendar.ParseShifts reads them. There a shift starts on its own
// day, so what a break leaves of a night shift after midnight goes to the next.
func textOf(shifts calendar.Shifts) string {
	var own calendar.Shifts
	for day, all := range shifts {
		for _, shift := range all {
			var on weekdays
			later := shift.From / calendar.Day
			on[(day+int(later))%7] = true
			own = withHours(own, on, []calendar.Span{{From: shift.From - later*calendar.Day, To: shift.To - later*calendar.Day}})
		}
	}
	return own.String()
}
