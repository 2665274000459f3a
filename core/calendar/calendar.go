package calendar

import "slices"

// A Calendar says when one line works.
type Calendar struct {
	Shifts Shifts
	// Holidays are days, each given by any of its moments, on which no shift starts.
	Holidays []Moment
	// Overtime is worked besides the shifts, on holidays too.
	Overtime []Span
	// Downtime is not worked, whatever else says so.
	Downtime []Span
}

// A Period is a stretch of work without a pause.
type Period struct {
	Span
	// Shift is the whole shift, or overtime, of which the period is a part.
	Shift Span
}

// Axis returns the working time of a slot.
//
// A shift belongs to the day on which it starts. So a slot of whole days holds
// all of its last night shift and none of the one before its first day, while a
// slot that starts or ends at a time of day is cut there.
func (c Calendar) Axis(slot Span) Axis {
	limits := slot
	if slot.To == slot.To.Midnight() {
		limits.To += Day
	}
	var periods []Period
	for _, shift := range c.shiftsAround(slot) {
		worked := shift.Within(limits)
		limits.From = max(limits.From, shift.To) // where shifts overlap, the earlier one has the time
		startsBefore := shift.From < slot.From && slot.From == slot.From.Midnight()
		if !startsBefore && shift.From < slot.To {
			periods = c.appendWorked(periods, Period{worked, shift.Shift})
		}
	}
	return NewAxis(periods)
}

// shiftsAround returns, by start, the shifts and the overtime that may touch a slot.
func (c Calendar) shiftsAround(slot Span) []Period {
	holidays := make(map[Moment]bool, len(c.Holidays))
	for _, day := range c.Holidays {
		holidays[day.Midnight()] = true
	}
	var shifts []Period
	for day := slot.From.Midnight() - Day; day < slot.To; day += Day {
		if holidays[day] {
			continue
		}
		for _, hours := range c.Shifts[daysAfterMonday(day.Time().Weekday())] {
			shift := Span{day + hours.From, day + hours.To}
			shifts = append(shifts, Period{shift, shift})
		}
	}
	for _, overtime := range c.Overtime {
		// Overtime of several days is a shift on each, so that a slot can take its share.
		for rest := overtime; !rest.Empty() && rest.From < slot.To; {
			shift := rest
			if rest.To-rest.From > Day {
				shift.To = rest.From.Midnight() + Day
			}
			shifts = append(shifts, Period{shift, shift})
			rest.From = shift.To
		}
	}
	slices.SortFunc(shifts, func(a, b Period) int { return byStart(a.Span, b.Span) })
	return shifts
}

// appendWorked appends what the downtime leaves of a period.
func (c Calendar) appendWorked(periods []Period, p Period) []Period {
	if p.Empty() {
		return periods
	}
	for _, down := range c.Downtime {
		if !down.Within(p.Span).Empty() {
			periods = c.appendWorked(periods, Period{Span{p.From, down.From}, p.Shift})
			return c.appendWorked(periods, Period{Span{down.To, p.To}, p.Shift})
		}
	}
	return append(periods, p)
}
