package calendar

import (
	"slices"
	"sort"

	"otif/core"
)

// An Axis is working time: periods laid end to end, from 0 to Capacity. It
// never changes once made.
type Axis struct {
	periods []Period
	ends    []core.Time // of each period, on the axis
}

// NewAxis returns the axis of periods that are in sequence and do not overlap.
func NewAxis(periods []Period) Axis {
	var axis Axis
	for _, p := range periods {
		if !p.Empty() {
			axis.ends = append(axis.ends, axis.Capacity()+core.Time(p.To-p.From))
			axis.periods = append(axis.periods, p)
		}
	}
	return axis
}

// Capacity returns the axis's length.
func (a Axis) Capacity() core.Time {
	if len(a.ends) == 0 {
		return 0
	}
	return a.ends[len(a.ends)-1]
}

// Periods returns the working periods in sequence.
func (a Axis) Periods() []Period { return slices.Clone(a.periods) }

// Within returns the axis of the working time inside limits.
func (a Axis) Within(limits Span) Axis {
	periods := a.Periods()
	for i := range periods {
		periods[i].Span = periods[i].Within(limits)
	}
	return NewAxis(periods)
}

// Before returns the working time before m, which is m's place on the axis.
func (a Axis) Before(m Moment) core.Time {
	i := sort.Search(len(a.periods), func(i int) bool { return a.periods[i].To > m })
	if i == len(a.periods) {
		return a.Capacity()
	}
	p := a.periods[i]
	return a.ends[i] - core.Time(p.To-max(m, p.From))
}

// Start returns when a run that starts at t begins: after a pause, not before
// it. t is below Capacity.
func (a Axis) Start(t core.Time) Moment { return a.End(t+1) - 1 }

// End returns when a run that ends at t is over: before a pause, not after it.
// t is above 0 and at most Capacity.
func (a Axis) End(t core.Time) Moment {
	i, _ := slices.BinarySearch(a.ends, t)
	return a.periods[i].To - Moment(a.ends[i]-t)
}

// ShiftAt returns the shift in which a run that starts at t begins. t is below Capacity.
func (a Axis) ShiftAt(t core.Time) Span {
	i, _ := slices.BinarySearch(a.ends, t+1)
	return a.periods[i].Shift
}
