package price

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A segment is a step up from one mode of a job to a higher one. Those of one
// kind are all worth the same, so the shortest pays best.
const (
	toSplit = iota
	splitToWhole
	toWhole
	kinds
)

var segmentModes = [kinds]struct{ from, to slot.Mode }{{slot.Skip, slot.Split}, {slot.Split, slot.Whole}, {slot.Skip, slot.Whole}}

func segmentLength(job *slot.Job, kind int) int64 {
	return job.Length[segmentModes[kind].to] - job.Length[segmentModes[kind].from]
}

// segmentsOf lists, shortest first, the jobs that have each kind of segment.
func segmentsOf(s *slot.Slot) (segments [kinds][]int32) {
	for kind, modes := range segmentModes {
		segments[kind] = make([]int32, 0, len(s.Jobs))
		for j := range s.Jobs {
			if job := &s.Jobs[j]; job.Allows(modes.from) && job.Allows(modes.to) {
				segments[kind] = append(segments[kind], int32(j))
			}
		}
		slot.SortBy(segments[kind], func(j int32) int64 { return segmentLength(&s.Jobs[j], kind) })
	}
	return segments
}

// turnsOf returns, for each job, the weight above which it is best raised in two steps, through Split.
func turnsOf(s *slot.Slot) []float64 {
	turns := make([]float64, len(s.Jobs))
	for j := range turns {
		switch job := &s.Jobs[j]; {
		case !job.Allows(slot.Split):
			turns[j] = math.Inf(1)
		case !job.Allows(slot.Whole) || job.Mandatory:
			turns[j] = -1
		default:
			turns[j] = float64(segmentLength(job, toSplit)) / float64(segmentLength(job, splitToWhole))
		}
	}
	return turns
}

// A tangent is the relaxation's best answer for one weight on served orders.
// As a function of the weight, its worth is a line under the bound. It is immutable.
type tangent struct {
	weight       float64
	full, served float64
	pick         slot.Pick // rounded down
	partial      []partial
	// zones are nested or apart, dearest first. Time costs what the first zone around it does.
	zones []zone
}

// A partial is work on a job beyond its mode in a tangent's pick.
type partial struct {
	job  int32
	work int64
}

type zone struct {
	slot.Interval
	price float64
}

// boundAt returns the most full orders that the tangent allows beside a number served.
func (t *tangent) boundAt(served float64) float64 { return t.full + t.weight*(t.served-served) }

// greedy solves the relaxation under the known rows by taking segments in
// order of worth per time, which is exact because load rows form a polymatroid.
func (p *Pricer) greedy(weight float64) *tangent {
	t := &tangent{weight: weight, pick: slices.Clone(p.least), full: p.leastFull, served: p.leastServed}
	rows := append(p.room[:0], p.memory.rows...)
	p.room = rows

	worth := [kinds]float64{weight, 1, 1 + weight}
	jobs, turns := p.slot.Jobs, p.turns
	queues, rate := p.segments, [kinds]float64{}
	peek := func(kind int) {
		queue := queues[kind]
		for len(queue) > 0 && (weight > turns[queue[0]]) == (kind == toWhole) {
			queue = queue[1:]
		}
		queues[kind], rate[kind] = queue, 0
		if len(queue) > 0 {
			rate[kind] = worth[kind] / float64(segmentLength(&jobs[queue[0]], kind))
		}
	}
	for kind := range kinds {
		peek(kind)
	}
	for !rows[0].priced {
		kind := toSplit
		if rate[splitToWhole] > rate[kind] {
			kind = splitToWhole
		}
		if rate[toWhole] > rate[kind] {
			kind = toWhole
		}
		if rate[kind] == 0 {
			break
		}
		j := queues[kind][0]
		t.take(j, &jobs[j], kind, rate[kind], rows)
		queues[kind] = queues[kind][1:]
		peek(kind)
	}
	return t
}

// take adds as much of a segment as the rows have room for. A row that stops
// it is priced at the segment's rate.
func (t *tangent) take(j int32, job *slot.Job, kind int, rate float64, rows []row) {
	length := segmentLength(job, kind)
	work := length
	for i := range rows {
		if r := &rows[i]; r.Holds(job) {
			if r.priced {
				return
			}
			work = min(work, r.room)
		}
	}
	for i := range rows {
		if r := &rows[i]; r.Holds(job) {
			r.room -= work
			if r.room == 0 && work < length {
				r.priced = true
				t.addZone(r.Interval, rate)
			}
		}
	}
	share := 1.0
	if work < length {
		share, t.partial = float64(work)/float64(length), append(t.partial, partial{j, work})
	} else {
		t.pick[j] = max(t.pick[j], segmentModes[kind].to)
	}
	modes := segmentModes[kind]
	t.full += share * float64(modes.to.Full()-modes.from.Full())
	t.served += share * float64(modes.to.Served()-modes.from.Served())
}

// addZone prices an interval, joined with the dearer zones that it touches.
func (t *tangent) addZone(v slot.Interval, price float64) {
	for _, z := range t.zones {
		if z.From <= v.To && v.From <= z.To {
			v = slot.Interval{From: min(v.From, z.From), To: max(v.To, z.To)}
		}
	}
	// Rounding must not leave a zone dearer than one before it.
	if len(t.zones) > 0 {
		price = min(price, t.zones[len(t.zones)-1].price)
	}
	t.zones = append(t.zones, zone{v, price})
}
