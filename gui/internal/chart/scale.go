package chart

import (
	"math"

	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// A scale is the range of numbers that one axis shows.
type scale struct{ low, high float64 }

var emptyScale = scale{math.Inf(1), math.Inf(-1)}

func (s scale) with(x float64) scale { return scale{min(s.low, x), max(s.high, x)} }
func (s scale) length() float64      { return s.high - s.low }
func (s scale) holds(t scale) bool   { return s.low <= t.low && t.high <= s.high }

// padded keeps the outer points off the edges, and gives a lone point neighbours. Unit is the least step that matters.
func (s scale) padded(unit float64) scale {
	margin := max(0.6*unit, 0.07*s.length())
	if s.low == s.high {
		margin = max(2.5*unit, 0.02*s.high)
	}
	return scale{s.low - margin, s.high + margin}
}

// share returns how far along the axis x lies, from 0 to 1, or the nearer end for one outside it.
func (s scale) share(x float64) float32 { return float32(max(0, min((x-s.low)/s.length(), 1))) }

// step returns the least round step, of at least unit, that gives no more than limit ticks (or 2).
func (s scale) step(limit int, unit float64) float64 {
	for power := unit; !math.IsInf(power, 0); power *= 10 {
		for _, step := range []float64{power, 2 * power, 5 * power} {
			if math.Floor(s.high/step)-math.Ceil(max(0, s.low)/step) < float64(max(limit, 2)) {
				return step
			}
		}
	}
	return math.Inf(1)
}

// ticks returns the multiples of that step on the axis, never negative.
func (s scale) ticks(limit int, unit float64) (ticks []float64) {
	step := s.step(limit, unit)
	first := math.Ceil(max(0, s.low) / step)
	for i := 0; i < max(limit, 2) && (first+float64(i))*step <= s.high; i++ {
		ticks = append(ticks, (first+float64(i))*step)
	}
	return ticks
}

// labelWidth returns the room that the longest label may take. Unit is the finest step of what is labelled.
func (s scale) labelWidth(style sketch.Style, unit float64) (width float32) {
	for i := range 7 { // sevenths seldom come out round
		width = max(width, style.Width(s.label(s.high-s.length()*float64(i)/7, unit)))
	}
	return width
}

// label writes a number of the axis briefly, in thousands or millions if the axis is long enough for that.
func (s scale) label(x, unit float64) string {
	decimals := func(of float64) int { return max(0, int(math.Ceil(math.Log10(40*of/s.length())))) }
	switch {
	case s.high >= 1e6 && s.length() >= 4e4:
		return words.T("%sM", words.Number(x/1e6, decimals(1e6)))
	case s.high >= 1e4 && s.length() >= 4e3:
		return words.T("%sk", words.Number(x/1e3, decimals(1e3)))
	}
	return words.Number(math.Round(max(x, 0)/unit)*unit, decimals(1))
}
