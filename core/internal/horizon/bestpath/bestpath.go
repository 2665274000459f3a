// Package bestpath prices one slot: given runs in a fixed rank, each with a
// window and a value, it finds the most valuable ones that fit in that rank.
//
// It is the dynamic program of Casazza, Ceselli and Righini with Q empty and a
// value in place of their counts. A label is an end time and a value. The
// linear relaxation of the steps still to come bounds what a label can reach,
// which prunes most labels and chooses among the rest when a beam is too narrow
// for all. Labels are lists, so the unit of time does not matter: the work is
// O(steps × (width + runs that fit in the slot)).
package bestpath

import (
	"context"
	"math"
	"slices"

	"otif/core/internal/integer"
)

// A Mode is one way to take a step. One without a positive value is never taken.
type Mode struct {
	Length, Value int64
	ID            int32 // the caller's name for it, returned in paths
}

// A Step offers at most one of its modes, inside a window that each of them fits.
type Step struct {
	Release, Due int64
	Modes        [2]Mode
}

// A Query asks for the best paths through steps whose due dates never decrease.
type Query struct {
	Steps []Step
	// Known is a value that the caller already has. Only better paths are sought.
	Known int64
	// Width is the beam: about as many labels survive each step.
	Width int
	// Paths is the most paths to return.
	Paths int
}

// An Answer holds the paths found, best first.
type Answer struct {
	Paths [][]int32 // the IDs of the modes taken, in sequence
	Value int64     // of the first path, or Known if there is none
	Bound int64     // no path is worth more; equals Value unless the beam cut too much
}

// A Solver keeps its buffers from one query to the next. The zero value is ready.
type Solver struct {
	// MemoryLimit, if positive, is the number of bytes of labels after which
	// the beam narrows to a single label.
	MemoryLimit int64

	completions             completions
	labels, merged, scratch []label
	bounds                  []float64
	trail                   []link

	divisor int64   // divides the value of every path
	target  int64   // the least value that would improve on what is known
	missed  float64 // the most that a label cut by the beam could have reached
}

// A label is the end of a path. Within a list, ends and values both increase.
type label struct {
	end, value int64
	link       // the last run, if it is not yet on the trail
}

// A link is a run of a path, after the run at index before on the trail.
type link struct {
	before, id int32
}

const (
	none = -1
	// Sizes in memory, with the copies that merging and growing make.
	linkBytes, labelBytes = 16, 256
)

// Solve answers a query. A cancelled context narrows the beam, so that the
// answer comes soon and is still valid.
func (s *Solver) Solve(ctx context.Context, q Query) Answer {
	s.divisor = divisorOf(q.Steps)
	s.target = s.above(q.Known)
	s.missed = 0
	s.trail = s.trail[:0]
	s.labels = append(s.labels[:0], label{link: link{none, none}})
	s.completions.reset(q.Steps)

	width := q.Width
	for i := 0; i < len(q.Steps) && len(s.labels) > 0; i++ {
		if len(s.labels) > 1 && s.exhausted(ctx) {
			width = 1
		}
		completion := s.completions.after(i)
		idle := completion.from
		if i == len(q.Steps)-1 {
			idle = 0 // keeps the runners-up apart
		}
		s.extend(&q.Steps[i], idle)
		s.prune(completion)
		if len(s.labels) > width+width/2 {
			s.cut(width)
		}
		s.record()
	}
	return s.answer(q)
}

func (s *Solver) exhausted(ctx context.Context) bool {
	bytes := int64(len(s.trail))*linkBytes + int64(len(s.labels))*labelBytes
	return s.MemoryLimit > 0 && bytes > s.MemoryLimit || ctx.Err() != nil
}

// above returns the least value above the given one that a path can have.
func (s *Solver) above(value int64) int64 {
	return (value/s.divisor + 1) * s.divisor
}

// extend adds to the labels those that take the step. Nothing starts before
// idle any more, so ending earlier than that is no advantage.
func (s *Solver) extend(step *Step, idle int64) {
	first, second := step.Modes[0], step.Modes[1]
	if first.Value <= 0 {
		first, second = second, first
	}
	s.merged = merge(s.merged[:0], s.labels, s.labels, step, first, idle)
	if second.Value <= 0 {
		s.labels, s.merged = s.merged, s.labels
		return
	}
	s.scratch = merge(s.scratch[:0], s.merged, s.labels, step, second, idle)
	s.labels, s.scratch = s.scratch, s.labels
}

// merge appends the undominated among the labels kept and the labels of from
// extended by a mode.
func merge(out, kept, from []label, step *Step, mode Mode, idle int64) []label {
	for _, l := range from {
		end := max(l.end, step.Release) + mode.Length
		if end > step.Due || mode.Value <= 0 {
			break
		}
		for ; len(kept) > 0 && kept[0].end <= end; kept = kept[1:] {
			out = push(out, kept[0], idle)
		}
		out = push(out, label{end, l.value + mode.Value, link{l.before, mode.ID}}, idle)
	}
	for _, l := range kept {
		out = push(out, l, idle)
	}
	return out
}

func push(list []label, l label, idle int64) []label {
	l.end = max(l.end, idle)
	if n := len(list) - 1; n >= 0 {
		if l.value <= list[n].value {
			return list
		}
		if l.end == list[n].end {
			list = list[:n]
		}
	}
	return append(list, l)
}

// record puts the surviving new runs on the trail.
func (s *Solver) record() {
	for i := range s.labels {
		if l := &s.labels[i]; l.id != none {
			s.trail = append(s.trail, l.link)
			l.link = link{int32(len(s.trail) - 1), none}
		}
	}
}

func (s *Solver) answer(q Query) Answer {
	answer := Answer{Value: q.Known}
	for _, l := range slices.Backward(s.labels) {
		if l.value <= q.Known || len(answer.Paths) == q.Paths {
			break
		}
		answer.Value = max(answer.Value, l.value)
		answer.Paths = append(answer.Paths, s.path(l))
	}
	answer.Bound = max(answer.Value, int64(math.Ceil(s.missed))/s.divisor*s.divisor)
	return answer
}

func (s *Solver) path(l label) []int32 {
	var ids []int32
	for at := l.before; at != none; at = s.trail[at].before {
		ids = append(ids, s.trail[at].id)
	}
	slices.Reverse(ids)
	return ids
}

func divisorOf(steps []Step) int64 {
	var divisor int64
	for i := 0; i < len(steps) && divisor != 1; i++ {
		for _, mode := range steps[i].Modes {
			divisor = integer.GCD(max(mode.Value, 0), divisor)
		}
	}
	return max(divisor, 1)
}
