package price

import (
	"math"
	"slices"

	"otif/core/internal/slot"
)

// A segment is a step up from one mode of a job to a higher one.
type segment struct {
	length, release, due int64
	perTime              float64 // 1 / length
	// Above this weight the job is best raised in two steps, through Split.
	turn float64
	job  int32
}

// The kinds of segment. Within a kind all are worth the same, so the shortest pays best.
const (
	toSplit = iota
	splitToWhole
	toWhole
	kinds
)

func segmentsOf(s *slot.Slot) (segments [kinds][]segment) {
	var order [kinds][]int32
	for kind := range order {
		order[kind] = make([]int32, 0, len(s.Jobs))
	}
	for j := range s.Jobs {
		job := &s.Jobs[j]
		split, whole := job.Allows(slot.Split), job.Allows(slot.Whole)
		for kind, has := range [kinds]bool{split && !job.Mandatory, split && whole, whole && !job.Mandatory} {
			if has {
				order[kind] = append(order[kind], int32(j))
			}
		}
	}
	for kind, modes := range [kinds][2]slot.Mode{{slot.Skip, slot.Split}, {slot.Split, slot.Whole}, {slot.Skip, slot.Whole}} {
		lengthOf := func(j int32) int64 { return s.Jobs[j].Length[modes[1]] - s.Jobs[j].Length[modes[0]] }
		slot.SortBy(order[kind], lengthOf)
		segments[kind] = make([]segment, len(order[kind]))
		for i, j := range order[kind] {
			job, length := &s.Jobs[j], lengthOf(j)
			segments[kind][i] = segment{length, job.Release, job.Due, 1 / float64(length), turnOf(job), j}
		}
	}
	return segments
}

func turnOf(job *slot.Job) float64 {
	switch {
	case !job.Allows(slot.Split):
		return math.Inf(1)
	case !job.Allows(slot.Whole) || job.Mandatory:
		return -1
	}
	return float64(job.Length[slot.Split]) / float64(job.Length[slot.Whole]-job.Length[slot.Split])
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
	queues, rate := p.segments, [kinds]float64{}
	peek := func(kind int) {
		queue := queues[kind]
		for len(queue) > 0 && (weight > queue[0].turn) == (kind == toWhole) {
			queue = queue[1:]
		}
		if queues[kind], rate[kind] = queue, 0; len(queue) > 0 {
			rate[kind] = worth[kind] * queue[0].perTime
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
		t.take(&queues[kind][0], kind, rate[kind], rows)
		queues[kind] = queues[kind][1:]
		peek(kind)
	}
	return t
}

// take adds as much of a segment as the rows have room for. A row that stops
// it is priced at the segment's rate.
func (t *tangent) take(s *segment, kind int, rate float64, rows []row) {
	work := s.length
	for i := range rows {
		if r := &rows[i]; r.From <= s.release && s.due <= r.To {
			if r.priced {
				return
			}
			work = min(work, r.room)
		}
	}
	for i := range rows {
		if r := &rows[i]; r.From <= s.release && s.due <= r.To {
			if r.room -= work; r.room == 0 && work < s.length {
				r.priced = true
				t.addZone(r.Interval, rate)
			}
		}
	}
	share := 1.0
	switch {
	case work < s.length:
		share, t.partial = float64(work)*s.perTime, append(t.partial, partial{s.job, work})
	case kind == toSplit:
		t.pick[s.job] = max(t.pick[s.job], slot.Split)
	default:
		t.pick[s.job] = slot.Whole
	}
	if kind != toSplit {
		t.full += share
	}
	if kind != splitToWhole {
		t.served += share
	}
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
