// Package overtime knows where a line can sensibly work longer, and how much of
// that a sequence of runs needs. Its figures are proposals, for a solver to confirm.
package overtime

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/core/calendar"
)

// Step is the unit in which overtime is worked.
const Step = core.Time(calendar.Hour / 4)

// An Opening is time that a line could work: straight after or before a day's shifts, or on a free day.
type Opening struct {
	calendar.Span
	kind kind
}

type kind uint8

const (
	after kind = iota
	before
	freeDay // the first after a working day
	restDay // any other, or a holiday
)

const (
	longestExtension = 8 * core.Time(calendar.Hour) // before or after the shifts
	usualExtension   = 2 * core.Time(calendar.Hour)
)

func (o Opening) onFreeDay() bool { return o.kind == freeDay || o.kind == restDay }

// Length returns the most that can be worked, in whole Steps.
func (o Opening) Length() core.Time { return core.Time(o.To - o.From) }

// Worked returns the part of the opening that some overtime takes: the one next to the shifts.
func (o Opening) Worked(length core.Time) calendar.Span {
	if o.kind == before {
		return calendar.Span{From: o.To - calendar.Moment(length), To: o.To}
	}
	return calendar.Span{From: o.From, To: o.From + calendar.Moment(length)}
}

// Openings returns a calendar's in a slot, in sequence. Overtime next to a shift
// does not pass midnight, and a free day is no longer than the longest usual one.
func Openings(c calendar.Calendar, slot calendar.Span) (openings []Opening) {
	first := slot.From.Midnight() - calendar.Day
	taken, days := slices.Clone(c.Downtime), map[calendar.Moment]calendar.Span{}
	c.Downtime = nil
	for _, p := range c.Axis(calendar.Span{From: first, To: slot.To.Midnight() + 2*calendar.Day}).Periods() {
		start := p.Shift.From.Midnight()
		days[start], taken = calendar.Span{From: cmp.Or(days[start].From, p.From), To: p.To}, append(taken, p.Span)
	}
	taken = append(taken, calendar.Span{From: first - calendar.Day, To: slot.From}, calendar.Span{From: slot.To, To: slot.To + calendar.Week})
	usual := longestDay(c.Shifts)
	for _, k := range []kind{after, freeDay, before} {
		for start := first; start < slot.To; start += calendar.Day {
			var o Opening
			switch shifts, works := days[start]; {
			case works && k == after:
				o = Opening{calendar.Span{From: shifts.To, To: (shifts.To - 1).Midnight() + calendar.Day}, after}
			case works && k == before:
				o = Opening{calendar.Span{From: start, To: shifts.From}, before}
			case !works && k == freeDay:
				o = Opening{calendar.Span{From: firstFree(start+usual.From, taken), To: start + usual.To}, restDay}
				if _, follows := days[start-calendar.Day]; follows && !slices.Contains(c.Holidays, start) {
					o.kind = freeDay
				}
			}
			o = o.clearOf(taken)
			if !o.Empty() {
				openings, taken = append(openings, o), append(taken, o.Span)
			}
		}
	}
	slices.SortFunc(openings, func(a, b Opening) int { return cmp.Compare(a.From, b.From) })
	return openings
}

// longestDay returns the hours from the first shift's start to the last one's end, on the day that has most.
func longestDay(shifts calendar.Shifts) (longest calendar.Span) {
	for _, hours := range shifts {
		if n := len(hours); n > 0 && hours[n-1].To-hours[0].From > longest.To-longest.From {
			longest = calendar.Span{From: hours[0].From, To: hours[n-1].To}
		}
	}
	return longest
}

// firstFree returns a moment, or else the next quarter of an hour at which nothing is taken.
func firstFree(m calendar.Moment, taken []calendar.Span) calendar.Moment {
	for _, span := range taken {
		if span.From <= m && m < span.To {
			return firstFree(calendar.Moment(roundUp(core.Time(span.To))), taken)
		}
	}
	return m
}

// clearOf cuts an opening short where it first meets time that is taken.
func (o Opening) clearOf(taken []calendar.Span) Opening {
	length := o.Length()
	if !o.onFreeDay() {
		length = min(length, longestExtension)
	}
	for _, span := range taken {
		if met := span.Within(o.Span); !met.Empty() && o.kind == before {
			length = min(length, core.Time(o.To-met.To))
		} else if !met.Empty() {
			length = min(length, core.Time(met.From-o.From))
		}
	}
	o.Span = o.Worked(max(length, 0) / Step * Step)
	return o
}

func roundUp(t core.Time) core.Time { return (t + Step - 1) / Step * Step }

// Hours hold the overtime in each opening of each line.
type Hours [][]core.Time

// Total returns the sum.
func (h Hours) Total() (total core.Time) {
	for _, line := range h {
		for _, length := range line {
			total += length
		}
	}
	return total
}

// Fill returns the Hours that a function gives each line's openings.
func Fill(openings [][]Opening, length func(line, opening int) core.Time) Hours {
	h := make(Hours, len(openings))
	for line := range openings {
		for i := range openings[line] {
			h[line] = append(h[line], length(line, i))
		}
	}
	return h
}
