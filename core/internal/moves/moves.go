// Package moves compares a schedule with the sequences of the plan that it takes
// over. On each line the longest run of pieces that have kept their order among
// each other has stayed; every other piece of that plan has moved.
package moves

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// An Origin is where a piece was.
type Origin struct {
	Line, Index int32 // Line is Nowhere for a new piece
	Part        plant.Part
}

// Nowhere is the line of a piece that the previous sequences lack.
const Nowhere = -1

// Origins go by plant.Key.
type Origins []Origin

// OriginsOf reads the Previous sequences. Of a piece that they list twice, the first counts.
func OriginsOf(p *plant.Plant) Origins {
	origins := slices.Repeat(Origins{{Line: Nowhere}}, 2*len(p.Orders))
	for line := range p.Lines {
		for i, piece := range p.Lines[line].Previous {
			if origin := &origins[piece.Key()]; origin.Line == Nowhere {
				*origin = Origin{int32(line), int32(i), piece.Part}
			}
		}
	}
	return origins
}

// Of returns where a job's piece was.
func (o Origins) Of(job *plant.Job) Origin { return o[job.Key()] }

// A Finder holds the scratch space for finding moves.
type Finder struct {
	tails, before []int32
	stayed        []bool
}

// Stayed tells for each of a line's runs whether it has kept its place. The
// answer lasts until the next call. It takes O(n log n), and O(n) if few moved.
func (f *Finder) Stayed(origins Origins, runs []schedule.Run) []bool {
	// tails[k] is the run that ends the best ascending subsequence of length k+1.
	f.tails = f.tails[:0]
	f.before = slices.Grow(f.before[:0], len(runs))[:len(runs)]
	f.stayed = slices.Grow(f.stayed[:0], len(runs))[:len(runs)]
	clear(f.stayed)
	highest := int32(-1)
	for i := range runs {
		origin := origins.Of(&runs[i].Job)
		if origin.Line != runs[i].Line {
			continue
		}
		k := len(f.tails)
		if origin.Index > highest {
			f.tails = append(f.tails, 0)
		} else {
			k, _ = slices.BinarySearchFunc(f.tails, origin.Index, func(run, index int32) int {
				return int(origins.Of(&runs[run].Job).Index - index)
			})
		}
		f.tails[k] = int32(i)
		if k > 0 {
			f.before[i] = f.tails[k-1]
		}
		if k == len(f.tails)-1 {
			highest = origin.Index
		}
	}
	for k, i := len(f.tails), int32(0); k > 0; k, i = k-1, f.before[i] {
		if k == len(f.tails) {
			i = f.tails[k-1]
		}
		f.stayed[i] = true
	}
	return f.stayed
}

// Moved lists the places of a schedule's moved runs, by line and in sequence.
func Moved(origins Origins, s *schedule.Schedule) (moved []schedule.Place) {
	var finder Finder
	for line := range s.Plant().Lines {
		runs := s.Runs(line)
		for i, stayed := range finder.Stayed(origins, runs) {
			if !stayed && origins.Of(&runs[i].Job).Line != Nowhere {
				moved = append(moved, schedule.Place{Line: line, Index: i})
			}
		}
	}
	return moved
}
