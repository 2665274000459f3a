package sequence

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/bitset"
	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

const (
	// gapEffort is how many tasks the search of one gap may look at, beyond two passes over all.
	gapEffort = 1000
	// Wider beams than this take memory and find no more.
	widestBeam = 1024
)

// A filler runs the most urgent task whenever it is released, which never
// harms. Otherwise it fills the gap before that task with others, keeping a
// beam of the ways that leave the line least idle.
type filler struct {
	meter *meter.Meter
	slot  *slot.Slot
	tasks []task // by due date

	relaxed      int     // the tasks from here on are due at the slot's end
	laterRelease []int64 // the least release from each task on
	taskOfJob    []int32 // 1 + its index, for the relaxed tasks

	drafts []draft
	live   []int32 // the drafts that have yet to be extended
	steps  []slot.Step
	sets   []uint64
	gap    gap
}

// A draft is a partial plan: its parent's steps, then its own.
type draft struct {
	parent    int32
	from, to  int // its own steps, in filler.steps
	head      int // its most urgent open task
	end, idle int64
	open      bitset.Set
}

func newFiller(m *meter.Meter, s *slot.Slot) filler {
	n := len(s.Jobs)
	return filler{
		meter: m, slot: s, tasks: make([]task, 0, n+1), steps: make([]slot.Step, 0, n),
		laterRelease: make([]int64, n), taskOfJob: make([]int32, n),
	}
}

// run looks for a plan of the tasks, with a beam of the given width.
func (f *filler) run(width int) (slot.Plan, bool) {
	width = min(width, widestBeam)
	f.prepare()
	f.sets = slices.Grow(f.sets[:0], bitset.Words(len(f.tasks)))[:bitset.Words(len(f.tasks))]
	root := draft{parent: -1, open: f.sets}
	root.open.Fill(len(f.tasks))
	if plan, ok := f.advance(root); ok {
		return plan, true
	}
	var beam []int32
	for len(f.live) > 0 && (width == 1 || !f.meter.Stopped()) {
		beam = f.takeBeam(beam[:0], width)
		branches := max(min(width, 3), width/len(beam))
		for _, parent := range beam {
			for _, fill := range f.gap.search(f, &f.drafts[parent], branches) {
				if plan, ok := f.advance(f.apply(parent, fill)); ok {
					return plan, true
				}
			}
		}
	}
	return nil, false
}

func (f *filler) prepare() {
	f.drafts, f.live, f.steps = f.drafts[:0], f.live[:0], f.steps[:0]
	clear(f.taskOfJob)
	f.relaxed = len(f.tasks)
	release := int64(math.MaxInt64)
	for i := len(f.tasks) - 1; i >= 0; i-- {
		t := &f.tasks[i]
		release = min(release, t.release)
		f.laterRelease[i] = release
		if t.due == f.slot.End {
			f.relaxed, f.taskOfJob[t.step.Job()] = i, int32(i+1)
		}
	}
}

// takeBeam removes the live drafts with the most urgent head, and returns the
// least idle of them. Two that end together are taken as alike.
func (f *filler) takeBeam(beam []int32, width int) []int32 {
	slices.SortFunc(f.live, func(i, j int32) int {
		a, b := &f.drafts[i], &f.drafts[j]
		return cmp.Or(a.head-b.head, cmp.Compare(a.idle, b.idle), cmp.Compare(a.end, b.end), int(i-j))
	})
	head, taken := f.drafts[f.live[0]].head, 0
	for ; taken < len(f.live) && f.drafts[f.live[taken]].head == head; taken++ {
		d := &f.drafts[f.live[taken]]
		if len(beam) < width && !slices.ContainsFunc(beam, func(i int32) bool { return f.drafts[i].end == d.end }) {
			beam = append(beam, f.live[taken])
		}
	}
	f.live = slices.Delete(f.live, 0, taken)
	return beam
}

// apply returns the draft that follows its parent with a fill. An empty fill waits.
func (f *filler) apply(parent int32, fill []int32) draft {
	d := f.drafts[parent]
	f.sets = append(f.sets, d.open...)
	d.parent, d.from, d.open = parent, len(f.steps), f.sets[len(f.sets)-len(d.open):]
	for _, i := range fill {
		d.open.Remove(int(i))
		d.end += f.tasks[i].length
		f.steps = append(f.steps, f.tasks[i].step)
	}
	if len(fill) == 0 {
		until := f.nextUsefulRelease(&d)
		d.end, d.idle = until, d.idle+until-d.end
	}
	return d
}

// nextUsefulRelease returns when the head is released, or sooner a task that fits before it.
func (f *filler) nextUsefulRelease(d *draft) int64 {
	head := &f.tasks[d.head]
	until := head.release
	for i := d.open.Next(d.head + 1); i >= 0 && f.laterRelease[i] < until; i = d.open.Next(i + 1) {
		if t := &f.tasks[i]; t.release > d.end && t.release+t.length <= head.due-head.length {
			until = min(until, t.release)
		}
	}
	return until
}

// advance runs the draft's most urgent tasks while they are released. The
// draft then dies, or waits among the live ones, or is finished.
func (f *filler) advance(d draft) (slot.Plan, bool) {
	for d.head = d.open.Next(d.head); d.head >= 0 && d.head < f.relaxed; d.head = d.open.Next(d.head + 1) {
		t := &f.tasks[d.head]
		if t.release > d.end {
			d.to = len(f.steps)
			f.drafts, f.live = append(f.drafts, d), append(f.live, int32(len(f.drafts)))
			return nil, false
		}
		if d.end += t.length; d.end > t.due {
			f.steps = f.steps[:d.from]
			return nil, false
		}
		f.steps = append(f.steps, t.step)
	}
	return f.finish(d)
}

// finish runs the tasks due at the slot's end by release, which is best for them.
func (f *filler) finish(d draft) (slot.Plan, bool) {
	for _, j := range f.slot.ByRelease {
		if i := int(f.taskOfJob[j]) - 1; i >= 0 && d.open.Has(i) {
			t := &f.tasks[i]
			d.end = max(d.end, t.release) + t.length
			f.steps = append(f.steps, t.step)
		}
	}
	if d.end > f.slot.End {
		f.steps = f.steps[:d.from]
		return nil, false
	}
	plan := make(slot.Plan, len(f.tasks))
	d.to = len(f.steps)
	for at := len(plan); ; d = f.drafts[d.parent] {
		at -= copy(plan[at-(d.to-d.from):], f.steps[d.from:d.to])
		if d.parent < 0 {
			return plan, true
		}
	}
}
