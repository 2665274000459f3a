package sheets

import (
	"cmp"
	"fmt"
	"slices"

	"otif/core/calendar"
)

// maxSteps is how many columns of a Gantt view fit on a page.
const maxSteps = 170

// A timeline cuts a plan's time into equal steps, a column each, and leaves out
// those in which no line works.
type timeline struct {
	step   calendar.Moment
	starts []calendar.Moment
}

func (l *layout) timeline() timeline {
	var working []calendar.Span
	for _, line := range l.plan.Lines {
		for _, period := range line.Working {
			working = append(working, period.Span)
		}
	}
	slices.SortFunc(working, func(a, b calendar.Span) int { return cmp.Compare(a.From, b.From) })
	for t := (timeline{}); ; {
		if t.step = l.longerStep(t.step); t.cover(working) {
			return t
		}
	}
}

func (l *layout) longerStep(step calendar.Moment) calendar.Moment {
	if !l.plan.Clock.Dated() {
		return calendar.Moment(roundUp(int64(step) + 1))
	}
	for _, minutes := range []calendar.Moment{5, 10, 15, 30, 60, 120, 240, 480, 720, calendar.Day} {
		if minutes > step {
			return minutes
		}
	}
	return 2 * step
}

// cover finds the steps that hold working time, and reports whether they are few enough.
func (t *timeline) cover(working []calendar.Span) bool {
	t.starts = nil
	for _, span := range working {
		start := span.From - (span.From%t.step+t.step)%t.step
		if len(t.starts) > 0 {
			start = max(start, t.starts[len(t.starts)-1]+t.step)
		}
		for ; start < span.To; start += t.step {
			if t.starts = append(t.starts, start); len(t.starts) > maxSteps {
				return false
			}
		}
	}
	return true
}

// at returns the last step that starts at or before a moment, or -1.
func (t timeline) at(m calendar.Moment) int {
	after, _ := slices.BinarySearch(t.starts, m+1)
	return after - 1
}

// bar returns the first and last step of a run, rounded to the nearest, so
// that one run ends where the next begins. The shortest run still has a step.
func (t timeline) bar(start, end calendar.Moment) (first, last int) {
	first, _ = slices.BinarySearch(t.starts, start-t.step/2)
	after, _ := slices.BinarySearch(t.starts, end-t.step/2)
	if after <= first {
		first = max(t.at(start), 0)
		return first, first
	}
	return first, after - 1
}

// A stretch is some steps under one label.
type stretch struct {
	first, last int
	label       string
}

// stretches groups the steps: by day, by week if days would be too narrow to
// label, or for a plain clock by round numbers.
func (l *layout) stretches(t timeline) []stretch {
	const plainSteps, narrowestDay = 20, 8
	if !l.plan.Clock.Dated() {
		return t.group(func(m calendar.Moment) string { return fmt.Sprint(l.plan.Clock.When(m - m%(plainSteps*t.step))) })
	}
	days := t.group(func(m calendar.Moment) string { return m.Time().Format("Mon 2 Jan") })
	if len(days)*narrowestDay <= len(t.starts) || len(days) == 1 {
		return days
	}
	return t.group(func(m calendar.Moment) string { return m.Monday().Time().Format("Week of 2 Jan") })
}

// ticks groups the steps more finely than stretches does: by hours, or by days.
func (l *layout) ticks(t timeline) []stretch {
	const plainSteps, hourSteps = 10, 8
	switch {
	case !l.plan.Clock.Dated():
		return t.group(func(m calendar.Moment) string { return fmt.Sprint(l.plan.Clock.When(m - m%(plainSteps*t.step))) })
	case t.step > calendar.Hour:
		return t.group(func(m calendar.Moment) string { return m.Time().Format("2") })
	}
	every := max(hourSteps*t.step/calendar.Hour, 1) * calendar.Hour
	ticks := t.group(func(m calendar.Moment) string { return (m - m%every).String() })
	for i := range ticks {
		ticks[i].label = t.starts[ticks[i].first].Time().Format("15:04")
	}
	return ticks
}

func (t timeline) group(label func(calendar.Moment) string) (groups []stretch) {
	for i, start := range t.starts {
		if text := label(start); i == 0 || text != groups[len(groups)-1].label {
			groups = append(groups, stretch{first: i, label: text})
		}
		groups[len(groups)-1].last = i
	}
	return groups
}
