package chart

import (
	"cmp"
	"slices"
	"sort"

	"otif/core/calendar"
	"otif/internal/report"
)

// A timeAxis lays real time out from 0 to 1. Nights and days off are drawn
// narrow, so that the room goes to the hours in which something happens.
type timeAxis struct {
	knots  []calendar.Moment // ascending
	shares []float64         // of each knot
}

// The most that time off takes on the axis.
const (
	nightWidth  = 20 * calendar.Hour / 60 // on each side of midnight
	pauseWidth  = 4 * calendar.Hour       // between two periods of one day
	dayOffWidth = 2 * calendar.Hour
)

func newTimeAxis(plan *report.Plan) timeAxis {
	working := workingSpans(plan.Lines)
	span := plan.Slot
	if len(working) > 0 {
		span.To = max(span.To, working[len(working)-1].To)
	}
	a := timeAxis{knots: []calendar.Moment{span.From}, shares: []float64{0}}
	if !plan.Clock.Dated() {
		working = []calendar.Span{span}
	}
	for _, work := range working {
		a.rest(work.From)
		a.extend(work.To, work.To-a.end())
	}
	a.rest(max(span.To, span.From+1))
	for i := range a.shares {
		a.shares[i] /= a.shares[len(a.shares)-1]
	}
	return a
}

// workingSpans returns the time in which any line works, joined and in sequence.
func workingSpans(lines []report.Line) []calendar.Span {
	var all, joined []calendar.Span
	for _, line := range lines {
		for _, period := range line.Working {
			all = append(all, period.Span)
		}
	}
	slices.SortFunc(all, func(a, b calendar.Span) int { return cmp.Compare(a.From, b.From) })
	for _, span := range all {
		if last := len(joined) - 1; last >= 0 && span.From <= joined[last].To {
			joined[last].To = max(joined[last].To, span.To)
		} else {
			joined = append(joined, span)
		}
	}
	return joined
}

// rest extends the axis over time off, a day at a time.
func (a *timeAxis) rest(until calendar.Moment) {
	for from := a.end(); from < until; from = a.end() {
		to := min(until, from.Midnight()+calendar.Day)
		width := pauseWidth
		switch {
		case to-from == calendar.Day:
			width = dayOffWidth
		case from == from.Midnight() || to == to.Midnight():
			width = nightWidth
		}
		a.extend(to, min(width, to-from))
	}
}

func (a *timeAxis) extend(to, width calendar.Moment) {
	if to > a.end() {
		a.knots = append(a.knots, to)
		a.shares = append(a.shares, a.shares[len(a.shares)-1]+float64(width))
	}
}

func (a timeAxis) start() calendar.Moment { return a.knots[0] }
func (a timeAxis) end() calendar.Moment   { return a.knots[len(a.knots)-1] }

// share returns where a moment lies, or the nearer end for one outside the axis.
func (a timeAxis) share(m calendar.Moment) float64 {
	m = max(a.start(), min(m, a.end()))
	i := max(1, sort.Search(len(a.knots), func(i int) bool { return a.knots[i] >= m }))
	along := float64(m-a.knots[i-1]) / float64(a.knots[i]-a.knots[i-1])
	return a.shares[i-1] + along*(a.shares[i]-a.shares[i-1])
}
