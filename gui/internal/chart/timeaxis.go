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
	knots   []calendar.Moment // ascending
	shares  []float64         // of each knot
	working []calendar.Span   // in which any line that is shown works
}

// The most that time off takes on the axis.
const (
	nightWidth  = 20 * calendar.Hour / 60 // on each side of midnight
	pauseWidth  = 4 * calendar.Hour       // between two periods of one day
	dayOffWidth = 90 * calendar.Hour / 60
)

func newTimeAxis(plan *report.Plan, lines []int) timeAxis {
	working := workingSpans(plan, lines)
	span := plan.Slot
	if len(working) > 0 {
		span.To = max(span.To, working[len(working)-1].To)
	}
	a := timeAxis{knots: []calendar.Moment{span.From}, shares: []float64{0}, working: working}
	if plan.Now != 0 && plan.Clock.Dated() { // a sliver of the past, so that now is a line and not the edge
		a.knots[0] = max(span.From.Midnight(), span.From-calendar.Hour)
	}
	if !plan.Clock.Dated() {
		working = []calendar.Span{span}
	}
	for _, work := range working {
		a.rest(work.From)
		a.extend(work.To, work.To-a.end())
	}
	a.rest(max(span.To, span.From+1))
	a.narrowAfter(max(plan.End, plan.Slot.To))
	for i := range a.shares {
		a.shares[i] /= a.shares[len(a.shares)-1]
	}
	return a
}

// narrowAfter keeps a long last run, which goes on past the slot, from taking the room of the slot itself.
func (a *timeAxis) narrowAfter(end calendar.Moment) {
	const most = 0.12 // of the slot's width
	last, _ := slices.BinarySearch(a.knots, end)
	if last == 0 || last >= len(a.knots)-1 {
		return
	}
	slot := a.shares[last]
	scale := min(1, most*slot/(a.shares[len(a.shares)-1]-slot))
	for i := last + 1; i < len(a.shares); i++ {
		a.shares[i] = slot + (a.shares[i]-slot)*scale
	}
}

// workingSpans returns the time in which any of the lines works, joined and in sequence.
func workingSpans(plan *report.Plan, lines []int) []calendar.Span {
	var all, joined []calendar.Span
	for _, line := range lines {
		for _, period := range plan.Lines[line].Working {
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

// A view is the part of an axis that is in sight: 1/zoom of it, from the share left on.
type view struct{ zoom, left float64 }

var wholeView = view{zoom: 1}

// panned returns the view moved along by so many of its own widths.
func (v view) panned(widths float64) view {
	v.left = max(0, min(v.left+widths/v.zoom, 1-1/v.zoom))
	return v
}

// zoomed returns the view magnified around a place across it, from 0 to 1.
func (v view) zoomed(factor, around float64) view {
	const closest = 256
	zoom := max(1, min(v.zoom*factor, closest))
	return view{zoom, v.left + around/v.zoom - around/zoom}.panned(0)
}

// place returns where a share of the axis lies across the view; from 0 to 1 it is in sight.
func (v view) place(share float64) float64 { return (share - v.left) * v.zoom }

// showing returns the view, moved if need be so that some of a stretch of the axis is in sight.
func (v view) showing(from, to float64) view {
	if v.place(to) <= 0 || v.place(from) >= 1 {
		return v.panned(v.place(from) - 0.3)
	}
	return v
}
