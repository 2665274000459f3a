package plant

import "slices"

// A Line is one production line. Its times lie on its own Axis.
type Line struct {
	Axis
	Horizon Time
	// WeekEnds ascend strictly, and are positive. Changeovers may cross them.
	WeekEnds []Time
	// LongestWeek is the longest stretch from the horizon on that ends at one of the WeekEnds.
	LongestWeek Time
	Changeovers *Changeovers // never nil
	StartFamily int32

	Previous  []Piece
	Frozen    int
	Unchanged bool
}

// NoFamily stands before a line's first run where its setup is unknown, after its
// last run, and for every order on a line without changeovers. Changes to and
// from it take no time.
const NoFamily int32 = 0

// Changeovers are a square table over the families 0 to Size-1, NoFamily included.
type Changeovers struct {
	Size  int
	Times []Time // row by row
	index map[string]int32
}

// Time returns the changeover between two families, or Forbidden.
func (c *Changeovers) Time(from, to int32) Time { return c.Times[int(from)*c.Size+int(to)] }

func newChangeovers(spec *ChangeoverSpec) *Changeovers {
	if spec == nil {
		return &Changeovers{Size: 1, Times: []Time{0}}
	}
	size := len(spec.Families) + 1
	c := &Changeovers{Size: size, Times: make([]Time, size*size), index: make(map[string]int32, size)}
	for i, name := range spec.Families {
		c.index[name] = int32(i + 1)
		copy(c.Times[(i+1)*size+1:], spec.Times[i])
	}
	return c
}

func newLine(spec LineSpec, horizon Time, changeovers *Changeovers) Line {
	l := Line{
		Axis: NewAxis(spec.Working), Changeovers: changeovers,
		Previous: spec.Previous, Frozen: spec.Frozen, Unchanged: spec.Unchanged,
	}
	if spec.StartFamily != "" {
		l.StartFamily = changeovers.index[spec.StartFamily]
	}
	l.Horizon = l.Work(horizon)
	var last Time
	for _, moment := range spec.WeekEnds {
		if end := l.Work(moment); end > last {
			l.WeekEnds = append(l.WeekEnds, end)
			l.LongestWeek, last = max(l.LongestWeek, end-max(last, l.Horizon)), end
		}
	}
	return l
}

// Earliest returns the first start, from ready on, that the job's release and the week ends allow.
func (l *Line) Earliest(job *Job, ready Time) Time {
	start := max(ready, job.Release)
	if len(l.WeekEnds) == 0 {
		return start
	}
	return l.earliestInWeek(job, start)
}

func (l *Line) earliestInWeek(job *Job, start Time) Time {
	if job.Running {
		return start
	}
	i, _ := slices.BinarySearch(l.WeekEnds, start+1)
	for ; i < len(l.WeekEnds) && start+job.Length > l.WeekEnds[i]; i++ {
		if job.Length > l.LongestWeek && l.WeekEnds[i] >= l.Horizon {
			return max(start, l.Horizon)
		}
		start = l.WeekEnds[i]
	}
	return start
}

// Latest returns the last start that the job's deadline and the week ends allow,
// if it has to end by end. It mirrors Earliest, but does not look at the release.
func (l *Line) Latest(job *Job, end Time) Time {
	start := min(end, job.Deadline) - job.Length
	if len(l.WeekEnds) == 0 {
		return start
	}
	return l.latestInWeek(job, start)
}

func (l *Line) latestInWeek(job *Job, start Time) Time {
	if job.Running || job.Length > l.LongestWeek && start >= l.Horizon {
		return start
	}
	i, _ := slices.BinarySearch(l.WeekEnds, start+job.Length)
	for i--; i >= 0 && start < l.WeekEnds[i]; i-- {
		start = l.WeekEnds[i] - job.Length
	}
	return start
}
