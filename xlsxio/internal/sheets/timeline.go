package sheets

import (
	"cmp"
	"slices"

	"otif/core/calendar"
	"otif/internal/report"
)

// maxSteps is how many columns of a Gantt view fit on a page: the hours of a week and of a night shift.
const maxSteps = 184

// A timeline cuts one week into equal steps, a column each, and leaves out
// those in which no line works.
type timeline struct {
	calendar.Span
	step   calendar.Moment
	starts []calendar.Moment
}

// timelines returns one for each week, all with the shortest step that fits.
func timelines(plan *report.Plan) []timeline {
	var working []calendar.Span
	for _, line := range plan.Lines {
		for _, period := range line.Working {
			working = append(working, period.Span)
		}
	}
	slices.SortFunc(working, func(a, b calendar.Span) int { return cmp.Compare(a.From, b.From) })
	weeks := weeksOf(plan)
	for step, fits := calendar.Moment(0), false; !fits; {
		step, fits = longerStep(step, plan.Clock), true
		for i := 0; i < len(weeks) && fits; i++ {
			weeks[i].step = step
			fits = weeks[i].cover(working)
		}
	}
	return slices.DeleteFunc(weeks, func(t timeline) bool { return len(t.starts) == 0 })
}

// weeksOf cuts the time planned at each Monday, or where a plain clock's weeks end.
func weeksOf(plan *report.Plan) (weeks []timeline) {
	cuts := []calendar.Moment{plan.Slot.From}
	if plan.Clock.Dated() {
		for monday := plan.Slot.From.Monday() + calendar.Week; monday < plan.Slot.To; monday += calendar.Week {
			cuts = append(cuts, monday)
		}
	} else if len(plan.Lines) > 0 {
		for _, week := range plan.Lines[0].Weeks {
			if week.Week.From > plan.Slot.From {
				cuts = append(cuts, week.Week.From)
			}
		}
	}
	cuts = append(cuts, max(plan.End, plan.Slot.To))
	for i := range len(cuts) - 1 {
		weeks = append(weeks, timeline{Span: calendar.Span{From: cuts[i], To: cuts[i+1]}})
	}
	return weeks
}

func longerStep(step calendar.Moment, clock report.Clock) calendar.Moment {
	if !clock.Dated() {
		return calendar.Moment(roundUp(int64(step) + 1))
	}
	for _, minutes := range []calendar.Moment{5, 10, 15, 30} {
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
		from, to := max(span.From, t.From), min(span.To, t.To)
		if from >= to {
			continue
		}
		start := from - (from%t.step+t.step)%t.step
		if len(t.starts) > 0 {
			start = max(start, t.starts[len(t.starts)-1]+t.step)
		}
		for ; start < to; start += t.step {
			t.starts = append(t.starts, start)
			if len(t.starts) > maxSteps {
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

func (t timeline) overlaps(start, end calendar.Moment) bool { return start < t.To && end > t.From }

// bar returns the first and last step of some work, rounded to the nearest, so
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
type stretch struct{ first, last int }

// stretches groups the steps that start in the same day, hour or other length of time.
func (t timeline) stretches(length calendar.Moment) (groups []stretch) {
	for i, start := range t.starts {
		if i == 0 || start-start%length != t.starts[i-1]-t.starts[i-1]%length {
			groups = append(groups, stretch{first: i})
		}
		groups[len(groups)-1].last = i
	}
	return groups
}
