package search

import (
	"cmp"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// Time is working time.
type Time = plant.Time

// Faults are what a plan fails of the rules that come before its Score.
type Faults struct {
	// Unmet counts the orders whose decisions do not hold: a required one that is
	// left out, or a first fragment without the remainder that binds it.
	Unmet int
	// Thawed counts the frozen runs that have lost their line or their sequence,
	// and the runs of required orders that have come in among those that are kept.
	Thawed int
	// Missed is the work that misses a promise or a last date.
	Missed Time
}

// Less reports whether f is better than g, by the first field that differs.
func (f Faults) Less(g Faults) bool {
	return cmp.Or(cmp.Compare(f.Unmet, g.Unmet), cmp.Compare(f.Thawed, g.Thawed), cmp.Compare(f.Missed, g.Missed)) < 0
}

func (f Faults) plus(g Faults) Faults {
	return Faults{f.Unmet + g.Unmet, f.Thawed + g.Thawed, f.Missed + g.Missed}
}

func (f Faults) minus(g Faults) Faults { return f.plus(Faults{-g.Unmet, -g.Thawed, -g.Missed}) }

func faultsOf(s *schedule.Schedule, frozen *frozen) Faults {
	faults := Faults{Thawed: frozen.thawed(s)}
	for order := range s.Plant().Orders {
		faults = faults.plus(orderFaults(s, order))
	}
	return faults
}

func orderFaults(s *schedule.Schedule, order int) (f Faults) {
	o := &s.Plant().Orders[order]
	part, placed := s.Outcome(order)
	if placed && part == plant.First && o.RemainderBinds {
		if _, whole := s.Remainder(order); !whole {
			f.Unmet = 1
		}
	} else if !placed && o.Required {
		f.Unmet = 1
	}
	if o.Dated() {
		f.Missed = o.Missed(placed && part.OnTime(), s.Done(order))
	}
	return f
}

// A Plan holds the pieces that matter for its Faults and its Score; the rest of
// the work fits in after them. It never changes, and plans may share lines.
type Plan struct {
	Lines  [][]plant.Piece
	Score  plant.Score
	Faults Faults
	busy   Time
}

// timed returns the sound schedule of exactly these sequences, or nil.
func timed(p *plant.Plant, lines [][]plant.Piece) *schedule.Schedule {
	jobs, complete := jobsOf(p, lines)
	if !complete {
		return nil
	}
	return schedule.LoadSound(p, jobs)
}

// jobsOf passes over pieces that their line cannot make or that come twice, and
// remainders without a first fragment. It reports whether there were none.
func jobsOf(p *plant.Plant, lines [][]plant.Piece) (jobs [][]plant.Job, complete bool) {
	jobs, complete = make([][]plant.Job, len(p.Lines)), len(lines) <= len(p.Lines)
	lines = lines[:min(len(lines), len(jobs))]
	job := func(line int, piece plant.Piece) *plant.Job {
		if piece.Order < 0 || piece.Order >= len(p.Orders) || piece.Part > plant.Late {
			return nil
		}
		return p.Orders[piece.Order].Job(piece.Part, line)
	}
	heads := make([]*plant.Job, len(p.Orders))
	for line, pieces := range lines {
		for _, piece := range pieces {
			if j := job(line, piece); j != nil && piece.Part != plant.Remainder && heads[piece.Order] == nil {
				heads[piece.Order] = j
			}
		}
	}
	taken := make([][2]bool, len(p.Orders))
	for line, pieces := range lines {
		for _, piece := range pieces {
			switch j := job(line, piece); {
			case j == nil || heads[j.Order] == nil:
				complete = false
			case j == heads[j.Order] && !taken[j.Order][0]:
				jobs[line], taken[j.Order][0] = append(jobs[line], *j), true
			case j.Part == plant.Remainder && heads[j.Order].Part == plant.First && !taken[j.Order][1]:
				jobs[line], taken[j.Order][1] = append(jobs[line], *j), true
			default:
				complete = false
			}
		}
	}
	return jobs, complete
}
