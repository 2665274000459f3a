package search

import (
	"cmp"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// frozen holds the runs that should open each line. Only the runs of required
// orders may come before or among them.
type frozen struct {
	plant *plant.Plant
	count []int    // by line
	pins  [][2]pin // by order: of its head, and of its remainder
	any   bool
}

// A pin is a frozen piece's place.
type pin struct {
	line, rank int32 // ranks start at 1: 0 is not frozen
	part       plant.Part
}

// newFrozen leaves out the pieces that their line can no longer make at all, and
// those that are running. A first fragment that can no longer be on time stands
// for its whole order.
func newFrozen(p *plant.Plant) *frozen {
	f := &frozen{plant: p, count: make([]int, len(p.Lines)), pins: make([][2]pin, len(p.Orders))}
	for line := range p.Lines {
		for _, piece := range p.Lines[line].Previous[:p.Lines[line].Frozen] {
			o, part := &p.Orders[piece.Order], piece.Part
			if part == plant.Full || part == plant.First && o.Job(part, line) == nil {
				part = plant.Late
			}
			possible := o.Job(part, line) != nil || part == plant.Late && o.Job(plant.Full, line) != nil
			if held := f.pin(piece.Order, part); possible && held.rank == 0 && !running(o, part) {
				f.count[line]++
				*held, f.any = pin{int32(line), int32(f.count[line]), part}, true
			}
		}
	}
	return f
}

func running(o *plant.Order, part plant.Part) bool {
	return part != plant.Remainder && o.Running()
}

func (f *frozen) pin(order int, part plant.Part) *pin {
	if part == plant.Remainder {
		return &f.pins[order][1]
	}
	return &f.pins[order][0]
}

func (f *frozen) holds(order int) bool { return f.pins[order][0].rank+f.pins[order][1].rank > 0 }

// rank returns a run's rank among the frozen ones of its line, or 0.
func (f *frozen) rank(job *plant.Job) int32 {
	if held := f.pin(int(job.Order), job.Part); held.line == job.Line && held.part.Whole() == job.Part.Whole() {
		return held.rank
	}
	return 0
}

// kept returns how many runs open a line up to the last frozen one that is kept
// and ranks below limit, and how many of them are frozen.
func (f *frozen) kept(s *schedule.Schedule, line int, limit int32) (length, kept int) {
	runs, last := s.Runs(line), int32(0)
	for i := 0; i < len(runs) && int(last) < f.count[line]; i++ {
		rank := f.rank(&runs[i].Job)
		if runs[i].Running {
			continue
		}
		if last < rank && rank < limit {
			length, kept, last = i+1, kept+1, rank
		} else if rank >= limit || !f.plant.Orders[runs[i].Order].Required {
			break
		}
	}
	return length, kept
}

// prefix returns how many runs open a line up to the last frozen one that is kept.
func (f *frozen) prefix(s *schedule.Schedule, line int) int {
	length, _ := f.kept(s, line, int32(f.count[line]+1))
	return length
}

// thawed returns Faults.Thawed. A running order comes first as a fact, and costs nothing.
func (f *frozen) thawed(s *schedule.Schedule) (thawed int) {
	if !f.any {
		return 0
	}
	for line, count := range f.count {
		length, kept := f.kept(s, line, int32(count+1))
		intruders := length - kept
		if intruders > 0 && s.Runs(line)[0].Running {
			intruders--
		}
		thawed += count - kept + intruders
	}
	return thawed
}

// restore puts a frozen piece back after those that rank before it, and after as
// few required runs as it can.
func (f *frozen) restore(s *schedule.Schedule, order int, held pin) bool {
	line, parts := int(held.line), []plant.Part{held.part}
	if held.part.Whole() {
		parts = []plant.Part{plant.Full, plant.Late}
	}
	runs := s.Runs(line)
	for index, _ := f.kept(s, line, held.rank); ; index++ {
		for _, part := range parts {
			if job := f.plant.Orders[order].Job(part, line); job != nil {
				probe := s.Probe(job)
				if _, ok := probe.Fit(index); ok {
					s.Insert(job, index)
					return true
				}
			}
		}
		if index == len(runs) || !f.plant.Orders[runs[index].Order].Required || f.rank(&runs[index].Job) > held.rank {
			return false
		}
	}
}

// firstRank returns the rank of the first of an order's frozen pieces.
func (f *frozen) firstRank(order int) int32 {
	return cmp.Or(f.pins[order][0].rank, f.pins[order][1].rank)
}
