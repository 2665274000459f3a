package plant

import "sort"

// An Axis is a line's working time, laid end to end from now on.
type Axis struct {
	working []Window // nil if the line always works
	before  []Time   // the working time before each window, and then the total
}

// NewAxis returns the axis of a line that works in some stretches of the clock, or always if none is given.
func NewAxis(working []Window) Axis {
	if len(working) == 0 {
		return Axis{}
	}
	a := Axis{working: []Window{}, before: []Time{0}}
	for _, w := range working {
		w.From, w.To = max(w.From, 0), min(w.To, Never)
		if w.From < w.To {
			a.working = append(a.working, w)
			a.before = append(a.before, a.Length()+w.To-w.From)
		}
	}
	return a
}

// Length returns all the working time there is, or Never.
func (a *Axis) Length() Time {
	if a.working == nil {
		return Never
	}
	return a.before[len(a.before)-1]
}

// Work returns the working time between now and a moment of the clock. It turns
// both releases and deadlines into their places on the axis.
func (a *Axis) Work(moment Time) Time {
	if a.working == nil {
		return min(max(moment, 0), Never)
	}
	i := sort.Search(len(a.working), func(i int) bool { return a.working[i].To > moment })
	if i == len(a.working) {
		return a.Length()
	}
	return a.before[i] + max(moment, a.working[i].From) - a.working[i].From
}

// Start returns the moment at which a run that starts at work begins: after a
// pause, not before it. It is Never where the working time has ended.
func (a *Axis) Start(work Time) Time {
	if work >= a.Length() {
		return Never
	}
	return a.End(work+1) - 1
}

// End returns the moment at which that much work is done: before a pause, not after it.
func (a *Axis) End(work Time) Time {
	switch {
	case work > a.Length():
		return Never
	case a.working == nil || work <= 0:
		return work
	}
	i := sort.Search(len(a.working), func(i int) bool { return a.before[i+1] >= work })
	return a.working[i].From + work - a.before[i]
}
