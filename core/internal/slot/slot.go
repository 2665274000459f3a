// Package slot is the solvers' common view of one line over one slot: its
// orders as ranked jobs, and the picks and plans made of them.
package slot

import "otif/core/internal/integer"

// A Mode says how much of a job runs. Modes are ordered: a higher one is
// worth more and takes longer.
type Mode uint8

// The three outcomes of an order.
const (
	Skip Mode = iota
	Split
	Whole
	Modes = 3
)

// Served is 1 for a mode that serves its order, else 0.
func (m Mode) Served() int { return int(m+1) >> 1 }

// Full is 1 for Whole, else 0.
func (m Mode) Full() int { return int(m) >> 1 }

// A Job is an order as the solvers see it.
type Job struct {
	Release, Due int64
	// Length is the run time in each mode: 0 for Skip, and for a mode that is barred.
	Length    [Modes]int64
	Order     int32 // the caller's number for it
	Mandatory bool
}

// Allows reports whether a plan may give the job this mode.
func (j *Job) Allows(mode Mode) bool {
	if mode == Skip {
		return !j.Mandatory
	}
	return j.Length[mode] > 0
}

// Shortest returns the lowest mode that serves the job.
func (j *Job) Shortest() Mode {
	if j.Length[Split] > 0 {
		return Split
	}
	return Whole
}

// LastStart returns the latest time at which the job can still be served.
func (j *Job) LastStart() int64 { return j.Due - j.Length[j.Shortest()] }

// A Slot is immutable. Its time starts at the first release, ends at the last
// due date and has the coarsest unit that loses nothing, so that the caller's
// unit makes no difference to any search.
type Slot struct {
	// Jobs are ranked by due date, as it was before clipping to the slot.
	// Every mode that a job allows fits its window.
	Jobs []Job
	// Urgency is equal for jobs that were due at the same time before
	// clipping, and otherwise rises with rank.
	Urgency []int32
	// ByRelease lists the jobs by release, then rank.
	ByRelease []int32
	End       int64
	// InnerJobs is the number of jobs for which IsInner holds.
	InnerJobs int
}

// IsInner reports whether both of a job's dates lie inside the slot: the
// paper's set S. Only such jobs make sequencing hard.
func (s *Slot) IsInner(job *Job) bool { return job.Release > 0 && job.Due < s.End }

// New clips jobs to [0, capacity], bars the modes that do not fit, and ranks
// the jobs that have a mode left. It also returns the Order of each mandatory
// job that has none.
func New(capacity int64, jobs []Job) (s *Slot, unfit []int) {
	ranks := make([]int32, 0, len(jobs))
	for i := range jobs {
		if job := clip(jobs[i], capacity); job.Length[Split] > 0 || job.Length[Whole] > 0 {
			ranks = append(ranks, int32(i))
		} else if job.Mandatory {
			unfit = append(unfit, int(job.Order))
		}
	}
	SortBy(ranks, func(i int32) int64 { return jobs[i].Due })

	s = &Slot{Jobs: make([]Job, len(ranks)), Urgency: make([]int32, len(ranks)), ByRelease: make([]int32, len(ranks))}
	for rank, i := range ranks {
		s.Jobs[rank], s.Urgency[rank], s.ByRelease[rank] = clip(jobs[i], capacity), int32(rank), int32(rank)
		if rank > 0 && jobs[i].Due == jobs[ranks[rank-1]].Due {
			s.Urgency[rank] = s.Urgency[rank-1]
		}
	}
	SortBy(s.ByRelease, func(j int32) int64 { return s.Jobs[j].Release })
	s.normalise()
	return s, unfit
}

func clip(job Job, capacity int64) Job {
	job.Release, job.Due = min(max(job.Release, 0), capacity), min(max(job.Due, 0), capacity)
	for mode, length := range job.Length {
		if length > job.Due-job.Release {
			job.Length[mode] = 0
		}
	}
	return job
}

func (s *Slot) normalise() {
	if len(s.Jobs) == 0 {
		return
	}
	// Runs that start as early as they can start and end on multiples of this
	// unit, so due dates may be rounded down to it.
	origin, unit := s.Jobs[s.ByRelease[0]].Release, int64(0)
	for j := 0; j < len(s.Jobs) && unit != 1; j++ {
		job := &s.Jobs[j]
		unit = integer.GCD(integer.GCD(integer.GCD(unit, job.Release-origin), job.Length[Split]), job.Length[Whole])
	}
	s.End = (s.Jobs[len(s.Jobs)-1].Due - origin) / unit
	for j := range s.Jobs {
		job := &s.Jobs[j]
		job.Release, job.Due = (job.Release-origin)/unit, (job.Due-origin)/unit
		job.Length[Split] /= unit
		job.Length[Whole] /= unit
		if s.IsInner(job) {
			s.InnerJobs++
		}
	}
}
