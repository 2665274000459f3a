package schedule

// Touched returns the lines whose runs or times have changed since Begin, to be
// read until the schedule next changes.
func (s *Schedule) Touched() []int { return s.journal.touched }
