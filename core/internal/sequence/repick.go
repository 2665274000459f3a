package sequence

import (
	"slices"

	"otif/core/internal/slot"
)

// One unit of effort buys Pack so many picks, and each of them so many moves a job.
const picksPerEffort, movesPerJob = 4, 50

// Pack looks for a plan around the slot's fixed jobs with as many runs, and as many
// whole ones, as a pick. A small gap may need pieces that the pick lacks, so it also
// lets jobs trade modes, as long as the pick's reduced cost stays within the gap.
func (q *Sequencer) Pack(pick slot.Pick, reducedCost func(job int, mode slot.Mode) float64, gap float64, effort int) (slot.Plan, bool) {
	p, walk := newPacking(q.slot, uint64(effort)), pickWalk{slot: q.slot, pick: slices.Clone(pick), reducedCost: reducedCost, room: gap}
	defer func() { q.Work += int64(p.moves/4 + len(pick)*len(p.gaps)/4) }()
	var work, runs float64
	for _, t := range slices.Clone(q.load(pick)) {
		if job := t.step.Job(); !q.slot.Jobs[job].IsFixed() && !p.setMode(job, t.step.Mode()) {
			return nil, false
		}
		work, runs = work+float64(t.length), runs+1
	}
	p.temperature = heat * work / runs
	walk.prepare()

	moves := movesPerJob * len(pick)
	overflow := p.anneal(moves)
	for trial := 0; overflow > 0 && trial < picksPerEffort*effort && !q.meter.Stopped(); trial++ {
		a, b, traded := walk.propose(p)
		if !traded {
			overflow = p.anneal(moves)
			continue
		}
		after := int64(endless)
		if p.setMode(a, walk.pick[a]) && p.setMode(b, walk.pick[b]) {
			after = p.anneal(moves)
		}
		if float64(after-overflow) <= p.temperature*p.random.ExpFloat64() {
			overflow = after
			continue
		}
		walk.trade(a, b)
		p.setMode(a, walk.pick[a])
		p.setMode(b, walk.pick[b])
	}
	if overflow > 0 {
		return nil, false
	}
	return q.retry([][]task{p.narrowed()}, triesPerEffort)
}

// A pickWalk goes from pick to pick by letting two jobs trade their modes.
type pickWalk struct {
	slot        *slot.Slot
	pick        slot.Pick
	reducedCost func(job int, mode slot.Mode) float64
	room        float64 // for more reduced cost
	core        []int
	load        *slot.LoadTest
	work        []int64
}

func (w *pickWalk) prepare() {
	w.load, w.work = slot.NewLoadTest(w.slot), make([]int64, len(w.pick))
	gap := w.room
	for j, own := range w.pick {
		w.room, w.work[j] = w.room-w.reducedCost(j, own), w.slot.Jobs[j].Length[own]
		if w.reducedCost(j, (own+1)%slot.Modes) <= gap || w.reducedCost(j, (own+2)%slot.Modes) <= gap {
			w.core = append(w.core, j)
		}
	}
}

// cost returns the reduced cost that a trade adds.
func (w *pickWalk) cost(a, b int) float64 {
	return w.reducedCost(a, w.pick[b]) - w.reducedCost(a, w.pick[a]) + w.reducedCost(b, w.pick[a]) - w.reducedCost(b, w.pick[b])
}

func (w *pickWalk) trade(a, b int) {
	w.room -= w.cost(a, b)
	w.pick[a], w.pick[b] = w.pick[b], w.pick[a]
	w.work[a], w.work[b] = w.slot.Jobs[a].Length[w.pick[a]], w.slot.Jobs[b].Length[w.pick[b]]
}

// propose makes a random trade that overloads no interval, if it soon finds one.
func (w *pickWalk) propose(p *packing) (a, b int, traded bool) {
	for range 16 * len(w.core) {
		a, b = w.core[p.random.IntN(len(w.core))], w.core[p.random.IntN(len(w.core))]
		if w.pick[a] == w.pick[b] || w.cost(a, b) > w.room {
			continue
		}
		p.moves += len(w.pick) / 4
		w.trade(a, b)
		if len(w.load.Overloads(w.work)) == 0 {
			return a, b, true
		}
		w.trade(a, b)
	}
	return 0, 0, false
}
