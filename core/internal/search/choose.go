package search

import (
	"cmp"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// An item is a place in a given sequence, with what may run there.
type item struct {
	jobs  []*plant.Job
	held  *plant.Job // what runs there now, if anything
	index int        // of the run that it is, or comes before
	skip  bool       // the place may stay empty
}

// A label is one way to choose among the items so far.
type label struct {
	end, busy Time
	key       Time  // its end with the changeover to what comes next
	family    int32 // of its last run
	parent    int32
	job       *plant.Job
}

// A chooser picks, for a given sequence, which orders are full, split or left out,
// for all counts near the present ones at once.
type chooser struct {
	items      []item
	options    []*plant.Job
	held       []plant.Job
	labels     []label
	now, after []int32
}

// rechoose runs the chooser on each line, and moves to the best choice for the aim.
func (w *walker) rechoose() {
	if w.plant.Goal != plant.Counts || w.aim.rulesOnly() || T.harvest == 0 {
		return
	}
	line := w.dice.below(len(w.locked))
	w.begin(false)
	w.listItems(line)
	c, l := &w.chooser, &w.plant.Lines[line]
	reachS, reachF := int(T.reachS), int(T.reachF)
	width := 2*reachF + 1
	cells := (2*reachS + 1) * width
	c.now, c.after = slices.Grow(c.now[:0], 2*cells)[:2*cells], slices.Grow(c.after[:0], 2*cells)[:2*cells]
	clear(c.now)
	c.labels = append(c.labels[:0], label{}, label{family: l.StartFamily})
	c.now[2*(reachS*width+reachF)] = 1
	runs := w.s.Runs(line)
	for _, it := range c.items {
		var base plant.Score
		next := it.index
		if it.held != nil {
			base = w.plant.Orders[it.held.Order].Gains[it.held.Part]
			next++
		}
		current, coming := l.StartFamily, plant.NoFamily
		if next > 0 {
			current = runs[next-1].Family
		}
		if next < len(runs) {
			coming = runs[next].Family
		}
		clear(c.after)
		fresh := int32(len(c.labels))
		for option := -1; option < len(it.jobs); option++ {
			var job *plant.Job
			delta := plant.Score{}.Minus(base)
			if option >= 0 {
				job = it.jobs[option]
				delta = delta.Plus(w.plant.Orders[job.Order].Gains[job.Part])
			} else if !it.skip {
				continue
			}
			ds, df := int(delta.Served), int(delta.Full)
			for s := max(0, -ds); s < min(2*reachS+1, 2*reachS+1-ds); s++ {
				for slot := 2 * (s*width + max(0, -df)); slot < 2*(s*width+min(width, width-df)); slot++ {
					from := c.now[slot]
					if from == 0 {
						continue
					}
					old := &c.labels[from]
					end, busy, family := old.end, old.busy, old.family
					if job != nil {
						change := l.Changeovers.Time(family, job.Family)
						if job.Running {
							change = 0
						}
						if end = l.Earliest(job, end+change) + job.Length; end > job.Deadline || change == plant.Forbidden {
							continue
						}
						busy, family = busy+change+job.Length, job.Family
					}
					to := slot&^1 + 2*(ds*width+df)
					if family != current {
						to++
					}
					rival := c.after[to]
					if rival != 0 {
						r := &c.labels[rival]
						if d := end + l.Changeovers.Time(family, coming) - r.end - l.Changeovers.Time(r.family, coming); d > 0 || d == 0 && busy >= r.busy {
							continue
						}
					}
					switch {
					case job == nil:
						c.after[to] = from
					case rival >= fresh:
						c.labels[rival] = label{end: end, busy: busy, family: family, parent: from, job: job}
					default:
						c.after[to] = int32(len(c.labels))
						c.labels = append(c.labels, label{end: end, busy: busy, family: family, parent: from, job: job})
					}
				}
			}
		}
		c.now, c.after = c.after, c.now
	}
	others := w.s.Busy()
	for i := range runs {
		others -= runs[i].Length + runs[i].Changeover
	}
	best, most := int32(0), w.aim.value(w.s.Score())-T.charge*w.price*float64(w.s.Busy())
	for slot, end := range c.now {
		if end == 0 {
			continue
		}
		score := w.s.Score().Plus(plant.Score{Full: int64(slot/2%width - reachF), Served: int64(slot/2/width - reachS)})
		busy := others + c.labels[end].busy
		if worth := w.aim.value(score) - T.charge*w.price*float64(busy); worth > most+1e-9 {
			best, most = end, worth
		}
		if w.seen.wants(score, w.faults, busy) {
			if w.adopt(line, end) {
				w.forgetTouched()
				w.record(w.settle())
				w.forgetTouched()
			}
			w.s.Rollback()
		}
	}
	if best != 0 && T.x == 0 {
		if w.adopt(line, best) {
			w.keep(w.settle())
		} else {
			w.s.Rollback()
		}
	}
}

func (w *walker) adopt(line int, end int32) bool {
	w.moved = w.moved[:0]
	for at := &w.chooser.labels[end]; at.job != nil; at = &w.chooser.labels[at.parent] {
		w.moved = append(w.moved, *at.job)
	}
	slices.Reverse(w.moved)
	w.splice(line, 0, len(w.s.Runs(line)), w.moved...)
	w.orphans = w.orphans[:0]
	index, _ := w.s.Overrun(line, 0)
	return index < 0
}

// listItems lists a line's runs, with each order that is left out where it would add least.
func (w *walker) listItems(line int) {
	c, runs := &w.chooser, w.s.Runs(line)
	c.items, c.options, c.held = c.items[:0], c.options[:0], slices.Grow(c.held[:0], len(runs))
	both := func(order int32) []*plant.Job {
		from := len(c.options)
		for part := range plant.First + 1 {
			if job := w.plant.Orders[order].Job(part, line); job != nil {
				c.options = append(c.options, job)
			}
		}
		return c.options[from:]
	}
	for i := range runs {
		c.held = append(c.held, runs[i].Job)
		it := item{held: &c.held[i], index: i}
		if _, halved := w.s.Remainder(int(runs[i].Order)); halved || w.entries[runs[i].Order].binds {
			if halved && runs[i].Part == plant.First {
				it.held.Deadline = min(it.held.Deadline, runs[i].Latest+runs[i].Length)
			}
			it.jobs = []*plant.Job{it.held}
		} else {
			it.jobs, it.skip = both(runs[i].Order), true
		}
		c.items = append(c.items, it)
	}
	for _, waiter := range w.waiting.lines[line] {
		if _, placed := w.s.Outcome(int(waiter.order)); placed || w.entries[waiter.order].binds {
			continue
		}
		if jobs := both(waiter.order); len(jobs) > 0 {
			c.items = append(c.items, item{jobs: jobs, skip: true, index: w.likelyPlace(jobs[len(jobs)-1])})
		}
	}
	slices.SortStableFunc(c.items, func(a, b item) int {
		if a.index != b.index || a.held != nil || b.held != nil {
			return cmp.Compare(2*a.index+btoi(a.held != nil), 2*b.index+btoi(b.held != nil))
		}
		return cmp.Compare(a.jobs[0].Deadline, b.jobs[0].Deadline)
	})
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (w *walker) likelyPlace(job *plant.Job) int {
	line := int(job.Line)
	from := max(w.s.IndexAt(line, job.Release), w.locked[line])
	index, least := from, plant.Never
	for at, last := from, w.s.IndexAt(line, job.Deadline-job.Length); at <= last; at++ {
		if added := w.s.Added(job, at); added < least || added == least && w.dice.below(3) > 0 {
			index, least = at, added
		}
	}
	return index
}

var _ schedule.Place
