package bestpath

// prune drops the labels that cannot reach the target, and notes the reach of the rest.
func (s *Solver) prune(ceiling *ceiling) {
	s.reaches = ceiling.reaches(s.reaches, s.labels)
	s.keep(float64(s.target)-s.ceilings.margin, len(s.labels))
}

// cut keeps the width labels of the highest reach.
func (s *Solver) cut(width int) {
	n := len(s.reaches)
	s.reaches = append(s.reaches, s.reaches...)
	least := nthLargest(s.reaches[n:], width-1)
	s.missed = max(s.missed, least+s.ceilings.margin)
	s.reaches = s.reaches[:n]
	ties := width
	for _, reach := range s.reaches {
		if reach > least {
			ties--
		}
	}
	s.keep(least, ties)
}

// keep keeps the labels that reach more than least, and some that reach just that.
func (s *Solver) keep(least float64, ties int) {
	n := 0
	for i, reach := range s.reaches {
		if reach == least {
			ties--
		}
		if reach > least || reach == least && ties >= 0 {
			s.labels[n], s.reaches[n] = s.labels[i], reach
			n++
		}
	}
	s.labels, s.reaches = s.labels[:n], s.reaches[:n]
}

// nthLargest returns the value that has n before it in descending order. It
// reorders the values.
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
