package front

// Possible returns the most jobs that can be full while so many are served, or -1 if that many cannot be.
func (s *Standing) Possible(served int) int {
	return int(s.possible[min(max(served, 0), len(s.possible)-1)])
}
