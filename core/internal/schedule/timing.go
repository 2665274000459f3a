package schedule

import "otif/core/internal/plant"

// retime follows a change of the runs from index from up to after, and of the
// other halves with the given keys. Each pass ends at the first run whose time stays.
func (s *Schedule) retime(line, from, after int, halves []int) {
	if s.remainders == 0 && len(halves) == 0 && len(s.plant.Lines[line].WeekEnds) == 0 {
		retimePlain(s.lines[line], from, after)
		return
	}
	s.await(halves, plant.Remainder)
	s.forward(line, from, after)
	for next := 0; next < len(s.waiting); next++ {
		s.forward(s.waiting[next].Line, s.waiting[next].Index, 0)
	}
	s.await(halves, plant.First)
	s.backward(line, after-1, from)
	for next := 0; next < len(s.waiting); next++ {
		s.backward(s.waiting[next].Line, s.waiting[next].Index, s.waiting[next].Index+1)
	}
}

// retimePlain is forward and backward without week ends and remainders. A search
// spends much of its time here.
func retimePlain(runs []Run, from, after int) {
	var end Time
	if from > 0 {
		end = runs[from-1].End
	}
	for i := from; i < len(runs); i++ {
		run := &runs[i]
		end = max(end+max(run.Changeover, 0), run.Release) + run.Length
		if end == run.End {
			break
		}
		run.End = end
	}
	limit := plant.Never
	if after < len(runs) {
		limit = runs[after].leaves()
	}
	for i := after - 1; i >= 0; i-- {
		run := &runs[i]
		latest := min(limit, run.Deadline) - run.Length
		if latest == run.Latest {
			break
		}
		run.Latest = latest
		limit = run.leaves()
	}
}

// leaves returns the latest end that the run leaves to the one before it.
func (r *Run) leaves() Time { return r.Latest - max(r.Changeover, 0) }

// await makes those of the pieces wait that are the given part.
func (s *Schedule) await(keys []int, part plant.Part) {
	s.waiting = s.waiting[:0]
	for _, key := range keys {
		if place, ok := s.find(key); ok && s.locations[key].part == part {
			s.waiting = append(s.waiting, place)
		}
	}
}

// forward sets ends from index from on, at least up to after.
func (s *Schedule) forward(line, from, after int) {
	for i := from; i < len(s.lines[line]); i++ {
		run := &s.lines[line][i]
		half, apart := s.halfApart(&run.Job)
		end := s.earliestEnd(line, i)
		if end == run.End && i >= after {
			return
		}
		s.touch(line)
		run.End = end
		if apart && run.Part == plant.First {
			s.waiting = append(s.waiting, half)
		}
	}
}

// backward sets latest starts from index from down, at least as far as down to.
func (s *Schedule) backward(line, from, downTo int) {
	for i := from; i >= 0; i-- {
		run := &s.lines[line][i]
		half, apart := s.halfApart(&run.Job)
		latest := s.latestStart(line, i)
		if latest == run.Latest && i < downTo {
			return
		}
		s.touch(line)
		run.Latest = latest
		if apart && run.Part == plant.Remainder {
			s.waiting = append(s.waiting, half)
		}
	}
}

// halfApart is half where that is on another line. It also brings that half's hint up to date.
func (s *Schedule) halfApart(job *plant.Job) (Place, bool) {
	if job.Part.Whole() {
		return Place{}, false
	}
	location := &s.locations[job.Key()^1]
	if !location.taken || location.line == job.Line {
		return Place{}, false
	}
	place, ok := s.half(job)
	if ok {
		location.index = int32(place.Index)
	}
	return place, ok
}

// half returns the place of a first fragment's remainder, or of a remainder's first fragment.
func (s *Schedule) half(job *plant.Job) (Place, bool) {
	key := job.Key() ^ 1
	if job.Part.Whole() || !s.locations[key].taken || s.locations[key].part.Whole() {
		return Place{}, false
	}
	return s.find(key)
}

// On one line the sequence keeps two halves in order, so the next two look only across lines.

func (s *Schedule) earliestEnd(line, index int) Time {
	run := &s.lines[line][index]
	ready, _ := s.before(line, index)
	ready += max(run.Changeover, 0)
	if run.Part == plant.Remainder {
		if first, apart := s.halfApart(&run.Job); apart {
			ready = max(ready, s.endOn(line, first))
		}
	}
	return s.plant.Lines[line].Earliest(&run.Job, ready) + run.Length
}

func (s *Schedule) latestStart(line, index int) Time {
	run, limit := &s.lines[line][index], plant.Never
	if index+1 < len(s.lines[line]) {
		limit = s.lines[line][index+1].leaves()
	}
	if run.Part == plant.First {
		if remainder, apart := s.halfApart(&run.Job); apart {
			limit = min(limit, s.latestOn(line, remainder))
		}
	}
	return s.plant.Lines[line].Latest(&run.Job, limit)
}

// endOn returns the end of the run in a place, on the axis of line.
func (s *Schedule) endOn(line int, place Place) Time {
	return s.plant.Lines[line].Work(s.plant.Lines[place.Line].End(s.At(place).End))
}

// latestOn returns the latest start of the run in a place, on the axis of line.
func (s *Schedule) latestOn(line int, place Place) Time {
	return s.plant.Lines[line].Work(s.plant.Lines[place.Line].Start(s.At(place).Latest))
}

// timeAll times every run after those that it waits for, and reports whether there is such an order.
func (s *Schedule) timeAll() bool {
	timed, total := make([]int, len(s.lines)), 0
	for _, runs := range s.lines {
		total += len(runs)
	}
	order := make([]Place, 0, total)
	for len(order) < total {
		before := len(order)
		for line, runs := range s.lines {
			for ; timed[line] < len(runs); timed[line]++ {
				run := &runs[timed[line]]
				if first, ok := s.half(&run.Job); ok && run.Part == plant.Remainder && first.Index >= timed[first.Line] {
					break
				}
				run.End = s.earliestEnd(line, timed[line])
				order = append(order, Place{line, timed[line]})
			}
		}
		if len(order) == before {
			return false
		}
	}
	for i := total - 1; i >= 0; i-- {
		s.At(order[i]).Latest = s.latestStart(order[i].Line, order[i].Index)
	}
	return true
}
