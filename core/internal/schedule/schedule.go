// Package schedule holds a sequence of runs for each line, and is the only
// owner of their timing.
//
// Every run knows its earliest end and its latest start, as in Savelsbergh's
// method for routes with time windows (1992), so that trying a place costs O(1).
// Both follow a first fragment to its remainder, even on another line.
package schedule

import (
	"slices"

	"otif/core/internal/plant"
)

// Time is working time on a line's axis.
type Time = plant.Time

// A Run is a job in its place. The job is a copy, so a caller that wants to keep
// a promise places the job with an earlier Deadline.
type Run struct {
	plant.Job
	// Changeover comes before the run. It is plant.Forbidden only in a broken schedule.
	Changeover Time
	// End is as early as it can be.
	End Time
	// Latest is the last start at which this run and all that wait for it meet their deadlines.
	Latest Time
}

// Start returns the run's earliest start.
func (r *Run) Start() Time { return r.End - r.Length }

// Slack returns how much later the run could start.
func (r *Run) Slack() Time { return r.Latest - r.Start() }

// A Place is a position in a schedule: Runs(Line)[Index].
type Place struct{ Line, Index int }

// A Schedule has at most one head (Full, First or Late) and one Remainder of each
// order. It is always timed, and is broken while a run misses its deadline or
// follows a family that it may not. Many goroutines may read one that none changes.
type Schedule struct {
	plant     *plant.Plant
	lines     [][]Run
	locations []location // by plant.Key
	totals
	journal journal
	waiting []Place // runs to time again for the sake of a run on another line
}

type totals struct {
	score       plant.Score
	work        Time
	changeovers Time
	remainders  int
}

// A location says where a piece is. Its index is only a hint: inserting does not renumber.
type location struct {
	line, index int32
	part        plant.Part
	taken       bool
}

// New returns the empty schedule.
func New(p *plant.Plant) *Schedule {
	return &Schedule{plant: p, lines: make([][]Run, len(p.Lines)), locations: make([]location, 2*len(p.Orders))}
}

// Load times whole sequences of jobs, one for each line, in O(n). The result may
// be broken. It is nil if a remainder would have to run before its first fragment.
func Load(p *plant.Plant, sequences [][]plant.Job) *Schedule {
	s := New(p)
	for line, jobs := range sequences {
		s.lines[line] = make([]Run, len(jobs))
		for i := range jobs {
			s.lines[line][i].Job = jobs[i]
			s.enter(&jobs[i], i)
			s.setChangeover(line, i)
		}
	}
	if !s.timeAll() {
		return nil
	}
	return s
}

// LoadSound is Load, but returns nil for a broken schedule too.
func LoadSound(p *plant.Plant, sequences [][]plant.Job) *Schedule {
	s := Load(p, sequences)
	if s == nil {
		return nil
	}
	if _, broken := s.Broken(); broken {
		return nil
	}
	return s
}

// Clone returns a copy that shares nothing that changes.
func (s *Schedule) Clone() *Schedule {
	c := New(s.plant)
	c.CopyFrom(s)
	return c
}

// CopyFrom makes s equal to another schedule of the same plant, and forgets any Begin.
func (s *Schedule) CopyFrom(other *Schedule) {
	for line, runs := range other.lines {
		s.lines[line] = append(s.lines[line][:0], runs...)
	}
	copy(s.locations, other.locations)
	s.totals, s.journal.open = other.totals, false
}

// Plant returns the plant that is scheduled.
func (s *Schedule) Plant() *plant.Plant { return s.plant }

// Runs returns a line's runs in sequence, to be read until the schedule next changes.
func (s *Schedule) Runs(line int) []Run { return s.lines[line] }

// At returns the run in a place, to be read until the schedule next changes.
func (s *Schedule) At(place Place) *Run { return &s.lines[place.Line][place.Index] }

// Score returns the sum of the gains of all runs.
func (s *Schedule) Score() plant.Score { return s.score }

// Busy returns the working time of all runs and changeovers.
func (s *Schedule) Busy() Time { return s.work + s.changeovers }

// Changeovers returns the working time of all changeovers.
func (s *Schedule) Changeovers() Time { return s.changeovers }

// Outcome returns the part of an order's head, if it has one.
func (s *Schedule) Outcome(order int) (part plant.Part, placed bool) {
	head := &s.locations[2*order]
	return head.part, head.taken
}

// Head returns the place of an order's Full, First or Late run.
func (s *Schedule) Head(order int) (Place, bool) { return s.find(2 * order) }

// Remainder returns the place of an order's remainder.
func (s *Schedule) Remainder(order int) (Place, bool) { return s.find(2*order + 1) }

// find looks outwards from the location's hint.
func (s *Schedule) find(key int) (Place, bool) {
	location := s.locations[key]
	if !location.taken {
		return Place{}, false
	}
	runs, order := s.lines[location.line], int32(key/2)
	for up, down := int(location.index), min(int(location.index), len(runs))-1; up < len(runs) || down >= 0; up, down = up+1, down-1 {
		if up < len(runs) && runs[up].Order == order && runs[up].Part == location.part {
			return Place{int(location.line), up}, true
		}
		if down >= 0 && runs[down].Order == order && runs[down].Part == location.part {
			return Place{int(location.line), down}, true
		}
	}
	panic("schedule: a piece is not on its line")
}

// Done returns the moment, on the common clock, at which all of an order is made, or plant.Never.
func (s *Schedule) Done(order int) Time {
	key := 2 * order
	if s.locations[key].part == plant.First {
		key++
	}
	place, ok := s.find(key)
	if !ok || !s.locations[2*order].taken {
		return plant.Never
	}
	return s.plant.Lines[place.Line].End(s.At(place).End)
}

// Broken returns the first run of the first line that misses its deadline or may
// not follow the run before it.
func (s *Schedule) Broken() (Place, bool) {
	for line, runs := range s.lines {
		for i := range runs {
			if runs[i].End > runs[i].Deadline || runs[i].Changeover == plant.Forbidden {
				return Place{line, i}, true
			}
		}
	}
	return Place{}, false
}

// Sequences returns the pieces on each line.
func (s *Schedule) Sequences() [][]plant.Piece {
	sequences := make([][]plant.Piece, len(s.lines))
	for line, runs := range s.lines {
		sequences[line] = slices.Grow(sequences[line], len(runs))
		for i := range runs {
			sequences[line] = append(sequences[line], runs[i].Piece())
		}
	}
	return sequences
}

// Jobs returns the jobs on each line, for Load.
func (s *Schedule) Jobs() [][]plant.Job {
	jobs := make([][]plant.Job, len(s.lines))
	for line, runs := range s.lines {
		jobs[line] = slices.Grow(jobs[line], len(runs))
		for i := range runs {
			jobs[line] = append(jobs[line], runs[i].Job)
		}
	}
	return jobs
}
