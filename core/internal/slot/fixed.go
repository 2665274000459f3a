package slot

import "slices"

// IsFixed reports whether every plan runs the job over all of its window.
func (j *Job) IsFixed() bool {
	return j.Mandatory && j.Length[j.Shortest()] == j.Due-j.Release
}

// smallGap is the longest gap whose subset sums are worked out.
const smallGap = 1 << 12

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

// WithoutIdleTime returns the slot with each fixed job lengthened by the time before it
// that no choice of jobs can fill, on which the relaxations would count. Plans hold
// no times, so both slots have the same. The mandatory jobs must fit together.
func (s *Slot) WithoutIdleTime() *Slot {
	gaps := s.Gaps()
	if len(gaps) == 1 {
		return s
	}
	t := *s
	t.Jobs, t.ByRelease = slices.Clone(s.Jobs), slices.Clone(s.ByRelease)
	for j := range t.Jobs {
		if job := &t.Jobs[j]; job.IsFixed() {
			if gaps[0].Length() <= smallGap {
				job.Release = s.busyUntil(gaps[0])
			}
			job.Length[job.Shortest()], gaps = job.Due-job.Release, gaps[1:]
		}
	}
	SortBy(t.ByRelease, func(j int32) int64 { return t.Jobs[j].Release })
	return &t
}

// busyUntil returns a time by which the runs in a gap have ended, if each starts as early as it can.
func (s *Slot) busyUntil(gap Interval) int64 {
	ends := make([]bool, gap.Length()+1) // from the gap's start
	ends[0] = true
	for _, j := range s.ByRelease {
		job := &s.Jobs[j]
		start, last := max(job.Release, gap.From)-gap.From, min(job.Due, gap.To)-gap.From
		if start+job.Length[job.Shortest()] > last {
			continue
		}
		// A run that waits for its release starts the sum afresh, and any job may follow it.
		if start > 0 || ends[gap.Length()] {
			return gap.To
		}
		for end := gap.Length(); end > 0; end-- {
			for _, length := range job.Length[Split:] {
				ends[end] = ends[end] || length > 0 && length <= end && ends[end-length]
			}
		}
	}
	for end, reached := range slices.Backward(ends) {
		if reached {
			return gap.From + int64(end)
		}
	}
	return gap.From
}
