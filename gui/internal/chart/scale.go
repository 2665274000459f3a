package chart

// A scale is the range of whole numbers that one axis shows.
type scale struct{ low, high int }

func (s scale) with(n int) scale { return scale{min(s.low, n), max(s.high, n)} }

// margin keeps the outer points off the edges, and gives a lone point neighbours.
func (s scale) margin() float32 {
	if s.low == s.high {
		return 2.5
	}
	return max(0.6, 0.07*float32(s.high-s.low))
}

// share returns how far along the axis n lies, from 0 to 1.
func (s scale) share(n int) float32 {
	return (float32(n-s.low) + s.margin()) / (float32(s.high-s.low) + 2*s.margin())
}

// ticks returns round numbers on the axis, never negative, and no more than limit (or 2).
func (s scale) ticks(limit int) []int {
	low, high := max(0, s.low-int(s.margin())), s.high+int(s.margin())
	for power := 1; ; power *= 10 {
		for _, step := range []int{power, 2 * power, 5 * power} {
			first := (low + step - 1) / step * step
			if (high-first)/step >= max(limit, 2) {
				continue
			}
			var ticks []int
			for n := first; n <= high; n += step {
				ticks = append(ticks, n)
			}
			return ticks
		}
	}
}
