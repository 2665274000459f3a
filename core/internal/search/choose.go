package search

import (
	"cmp"
	"iter"
	"slices"

	"otif/core/internal/plant"
)

// An item is a place in a given sequence, with what may run there.
type item struct {
	options []option
	// family is what the line is set up for after this place in the present schedule, and coming what follows it there.
	family, coming int32
	index          int // twice that of the run that it comes before, and 1 more if it is that run
}

// An option is a job, or none, and how it would change the present counts.
type option struct {
	job  *plant.Job
	gain plant.Score
}

// itemsOf lists a line's runs, and the orders that are left out, each where it would
// add least. Orders with rules or a remainder stay as they are.
func itemsOf(d *draft, line int, waiting []waiter) []item {
	runs := slices.Clone(d.s.Runs(line))
	items, options := make([]item, 0, len(runs)+len(waiting)), make([]option, 0, 3*(len(runs)+len(waiting)))
	outcomes := func(o *plant.Order, now plant.Score) []option {
		from := len(options)
		options = append(options, option{gain: plant.Score{}.Minus(now)})
		for part := range plant.First + 1 {
			if job := o.Job(part, line); job != nil {
				options = append(options, option{job, o.Gains[part].Minus(now)})
			}
		}
		return options[from:]
	}
	for i := range runs {
		run, o := &runs[i], &d.plant.Orders[runs[i].Order]
		if _, split := d.s.Remainder(int(run.Order)); split || d.entries[run.Order].binds {
			options = append(options, option{job: &run.Job})
			items = append(items, item{options: options[len(options)-1:], index: 2*i + 1})
		} else {
			items = append(items, item{options: outcomes(o, o.Gains[run.Part]), index: 2*i + 1})
		}
	}
	for _, w := range waiting {
		if _, placed := d.s.Outcome(int(w.order)); !placed && !d.entries[w.order].binds {
			all := outcomes(&d.plant.Orders[w.order], plant.Score{})
			items = append(items, item{options: all, index: 2 * d.likelyPlace(all[len(all)-1].job)})
		}
	}
	slices.SortStableFunc(items, func(a, b item) int {
		if a.index != b.index {
			return cmp.Compare(a.index, b.index)
		}
		return cmp.Compare(a.options[1].job.Deadline, b.options[1].job.Deadline)
	})
	for i := range items {
		it, next := &items[i], (items[i].index+1)/2
		it.family = d.plant.Lines[line].StartFamily
		if next > 0 {
			it.family = runs[next-1].Family
		}
		if next < len(runs) {
			it.coming = runs[next].Family
		}
	}
	return items
}

// The chooser looks this far to either side of the present counts.
const (
	servedReach, fullReach = 3, 5
	fullCells              = 2*fullReach + 1
	cells                  = (2*servedReach + 1) * fullCells
)

// A label is one way to choose among the items so far.
type label struct {
	end, busy Time
	family    int32 // of its last run
	parent    int32
	job       *plant.Job
}

// A layer has two labels for each pair of counts, or 0 for none: the earliest that
// is set up as the present schedule is, and the earliest of the others.
type layer [cells][2]int32

// A chooser is the layered dynamic program over a given sequence. It picks which
// orders are full, split or left out, for all counts near the present ones at once.
type chooser struct{ labels []label }

// A choice is one end of the program.
type choice struct {
	gain  plant.Score
	busy  Time
	label int32
}

// gainAt returns how a cell's counts differ from the present ones.
func gainAt(cell int) plant.Score {
	return plant.Score{Full: int64(cell%fullCells - fullReach), Served: int64(cell/fullCells - servedReach)}
}

func (c *chooser) choose(line *plant.Line, items []item) iter.Seq[choice] {
	c.labels = append(c.labels[:0], label{}, label{family: line.StartFamily})
	var now layer
	now[cells/2][0] = 1
	for i := range items {
		var next layer
		fresh := int32(len(c.labels))
		for _, o := range items[i].options {
			served, full := int(o.gain.Served), int(o.gain.Full)
			for row := max(0, -served); row <= min(2*servedReach, 2*servedReach-served); row++ {
				for cell := row*fullCells + max(0, -full); cell < row*fullCells+min(fullCells, fullCells-full); cell++ {
					for _, from := range now[cell] {
						if from != 0 {
							c.extend(line, &items[i], from, o.job, &next[cell+served*fullCells+full], fresh)
						}
					}
				}
			}
		}
		now = next
	}
	return func(yield func(choice) bool) {
		for cell := range now {
			for _, end := range now[cell] {
				if end != 0 && !yield(choice{gainAt(cell), c.labels[end].busy, end}) {
					return
				}
			}
		}
	}
}

// extend offers a cell a label with one more job, or none. Labels from fresh on
// belong to this layer alone, and can be overwritten.
func (c *chooser) extend(line *plant.Line, it *item, from int32, job *plant.Job, cell *[2]int32, fresh int32) {
	l, table := c.labels[from], line.Changeovers
	if job != nil {
		change := table.Time(l.family, job.Family)
		if job.Running {
			change = 0
		}
		l = label{line.Earliest(job, l.end+change) + job.Length, l.busy + change + job.Length, job.Family, from, job}
		if l.end > job.Deadline || change == plant.Forbidden {
			return
		}
	}
	slot := &cell[0]
	if l.family != it.family {
		slot = &cell[1]
	}
	if *slot != 0 {
		rival := &c.labels[*slot]
		later := l.end + table.Time(l.family, it.coming) - rival.end - table.Time(rival.family, it.coming)
		if later > 0 || later == 0 && l.busy >= rival.busy {
			return
		}
	}
	switch {
	case job == nil:
		*slot = from
	case *slot >= fresh:
		c.labels[*slot] = l
	default:
		*slot, c.labels = int32(len(c.labels)), append(c.labels, l)
	}
}

// jobs returns a choice's sequence.
func (c *chooser) jobs(of choice) (jobs []plant.Job) {
	for l := &c.labels[of.label]; l.job != nil; l = &c.labels[l.parent] {
		jobs = append(jobs, *l.job)
	}
	slices.Reverse(jobs)
	return jobs
}
