package complete

import (
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A line is the state of the sweep on one line.
type line struct {
	*plant.Line
	planned []schedule.Run // those still to come
	made    []plant.Job
	family  int32
	// The line is free from free on. What is released by now, which is no earlier, is ready.
	free, now plant.Time
	clock     plant.Time // now, on the common clock
	idle      bool       // nothing is left for it

	unreleased queue
	ready      []queue // by family
}

func newLine(l *plant.Line, planned []schedule.Run) line {
	return line{Line: l, planned: planned, family: l.StartFamily, ready: make([]queue, l.Changeovers.Size)}
}

func (l *line) waitUntil(now plant.Time) { l.now, l.clock = now, l.Start(now) }

// startOf returns when a job could start if it came next, and its changeover.
func (l *line) startOf(job *plant.Job, release plant.Time) (start, changeover plant.Time) {
	if !job.Running {
		changeover = l.Changeovers.Time(l.family, job.Family)
	}
	return l.Earliest(job, max(l.free+changeover, release)), changeover
}

func (l *line) run(job plant.Job) {
	start, _ := l.startOf(&job, job.Release)
	l.made, l.family, l.free = append(l.made, job), job.Family, start+job.Length
	l.waitUntil(l.free)
}

func (l *line) admit(waits []bool) {
	for len(l.unreleased) > 0 && l.unreleased[0].release <= l.now {
		if w := l.unreleased.remove(0, releasedSooner); waits[w.job.Order] {
			l.ready[w.job.Family].push(w, moreUrgent)
		}
	}
}

// A candidate is a waiting piece that could run next.
type candidate struct {
	*waiting
	index     int // in its queue
	end, lost plant.Time
}

// lookDeep is how many pieces of a family are tried where its first does not fit.
const lookDeep = 7

// choose takes the most urgent piece that fits, unless one that is nearly as urgent loses less time.
func (l *line) choose(waits []bool, campaign plant.Time) (w waiting, found bool) {
	var room [32]candidate
	candidates, urgent := room[:0], 0
	for family := range l.ready {
		q := &l.ready[family]
		for len(*q) > 0 && !waits[(*q)[0].job.Order] {
			q.remove(0, moreUrgent)
		}
		for i := range min(len(*q), lookDeep) {
			if c, fits := l.try(&(*q)[i]); fits && waits[c.job.Order] {
				c.index = i
				candidates = append(candidates, c)
				if moreUrgent(c.waiting, candidates[urgent].waiting) {
					urgent = len(candidates) - 1
				}
				break
			}
		}
	}
	if len(candidates) == 0 {
		return w, false
	}
	first := candidates[urgent]
	best := first
	for _, c := range candidates {
		canWait := c.urgency <= max(first.urgency, l.now)+campaign && first.end+c.end-l.free <= first.date || first.end > first.date
		if canWait && (c.lost < best.lost || c.lost == best.lost && moreUrgent(c.waiting, best.waiting)) {
			best = c
		}
	}
	return l.ready[best.job.Family].remove(best.index, moreUrgent), true
}

// try reports whether a piece can run next, and should: it may delay the planned
// runs only if it would otherwise be late, and brings little extra changeover.
func (l *line) try(w *waiting) (candidate, bool) {
	job := w.job
	start, into := l.startOf(job, w.release)
	c := candidate{waiting: w, end: start + job.Length, lost: start - l.free}
	if into == plant.Forbidden || c.end > job.Deadline {
		return c, false
	}
	if len(l.planned) == 0 {
		return c, true
	}
	next, last := &l.planned[0], &l.planned[len(l.planned)-1]
	out := l.Changeovers.Time(job.Family, next.Family)
	if out == plant.Forbidden || c.end+out > next.Latest {
		return c, false
	}
	undelayed, direct := l.startOf(&next.Job, next.Release)
	extra, pressing := into+out-direct, min(w.due, w.date) < max(last.End, l.Horizon)+job.Length
	if c.end+out <= undelayed {
		return c, pressing || extra <= 0
	}
	return c, pressing && (4*extra <= job.Length || w.date < last.End+job.Length)
}
