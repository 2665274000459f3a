package slot

// IsFixed reports whether every plan runs the job over all of its window.
func (j *Job) IsFixed() bool {
	return j.Mandatory && j.Length[j.Shortest()] == j.Due-j.Release
}

// Gaps returns the time before each fixed job, and after the last. The mandatory jobs must fit together.
func (s *Slot) Gaps() (gaps []Interval) {
	var from int64
	for j := range s.Jobs {
		if job := &s.Jobs[j]; job.IsFixed() {
			gaps, from = append(gaps, Interval{from, job.Release}), job.Due
		}
	}
	return append(gaps, Interval{from, s.End})
}
