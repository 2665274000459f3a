package bestpath

// prune drops the labels that cannot reach the target, and notes the bound of the rest.
func (s *Solver) prune(completion *completion) {
	s.bounds = completion.bounds(s.bounds, s.labels)
	s.keep(float64(s.target)-s.completions.margin, len(s.labels))
}

// cut keeps the width labels of the highest bound.
func (s *Solver) cut(width int) {
	n := len(s.bounds)
	s.bounds = append(s.bounds, s.bounds...)
	least := nthLargest(s.bounds[n:], width-1)
	s.missed = max(s.missed, least+s.completions.margin)
	s.bounds = s.bounds[:n]
	ties := width
	for _, bound := range s.bounds {
		if bound > least {
			ties--
		}
	}
	s.keep(least, ties)
}

// keep keeps the labels whose bound is above least, and some whose bound is just that.
func (s *Solver) keep(least float64, ties int) {
	n := 0
	for i, bound := range s.bounds {
		if bound == least {
			ties--
		}
		if bound > least || bound == least && ties >= 0 {
			s.labels[n], s.bounds[n] = s.labels[i], bound
			n++
		}
	}
	s.labels, s.bounds = s.labels[:n], s.bounds[:n]
}

// nthLargest returns the value that has n before it in descending order. It
// reorders the values. It is Hoare's selection, which takes linear time where a sort does not.
func nthLargest(values []float64, n int) float64 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[n], low, high
		for i <= j {
			for values[i] > pivot {
				i++
			}
			for values[j] < pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
	return values[n]
}
