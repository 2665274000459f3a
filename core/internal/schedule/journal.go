package schedule

// A journal holds what has changed since Begin, as it was before.
type journal struct {
	open      bool
	totals    totals
	lines     [][]Run
	saved     []bool
	touched   []int
	locations []savedLocation
}

type savedLocation struct {
	key      int
	location location
}

// Begin marks the state that Rollback returns to. To keep the changes, call Begin again.
func (s *Schedule) Begin() {
	j := &s.journal
	if j.lines == nil {
		j.lines, j.saved = make([][]Run, len(s.lines)), make([]bool, len(s.lines))
	}
	for _, line := range j.touched {
		j.saved[line] = false
	}
	j.open, j.totals, j.touched, j.locations = true, s.totals, j.touched[:0], j.locations[:0]
}

// Rollback undoes every change since Begin, whose mark stays.
func (s *Schedule) Rollback() {
	j := &s.journal
	for _, line := range j.touched {
		s.lines[line], j.lines[line] = j.lines[line], s.lines[line]
	}
	for i := len(j.locations) - 1; i >= 0; i-- {
		s.locations[j.locations[i].key] = j.locations[i].location
	}
	s.totals = j.totals
	s.Begin()
}

// Touched returns the lines whose runs or times have changed since Begin, to be
// read until the schedule next changes.
func (s *Schedule) Touched() []int { return s.journal.touched }

// touch comes before any change to a line's runs.
func (s *Schedule) touch(line int) {
	if j := &s.journal; j.open && !j.saved[line] {
		j.saved[line], j.touched = true, append(j.touched, line)
		j.lines[line] = append(j.lines[line][:0], s.lines[line]...)
	}
}

func (s *Schedule) setLocation(key int, to location) {
	if s.journal.open {
		s.journal.locations = append(s.journal.locations, savedLocation{key, s.locations[key]})
	}
	s.locations[key] = to
}
