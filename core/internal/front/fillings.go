package front

import (
	"cmp"
	"slices"

	"otif/core/internal/price"
	"otif/core/internal/slot"
)

// A filling is all that runs in one gap between fixed jobs, in sequence.
type filling struct {
	gap   slot.Interval
	steps slot.Plan
}

// A fillingSearch lists the ways to fill one gap that the duals leave open.
type fillingSearch struct {
	slot  *slot.Slot
	duals *price.Duals
	gap   slot.Interval
	// options are in a sequence that suits any choice of them.
	options  []option
	chosen   slot.Plan
	isChosen []bool // by job
	// room is the most reduced cost that a wanted plan has, and cost the price of the gap's time.
	room, cost float64
	found      []filling
	// It gives up past mostFound fillings, or when it has no steps left.
	mostFound, steps int
}

// An option is a run in the gap.
type option struct {
	step                 slot.Step
	release, due, length int64 // in the gap
	reducedCost, paid    float64
	// twin is a job that has to be chosen first, or -1: one that every wanted plan runs
	// for just as long, and whose place elsewhere this job could take.
	twin int
	best bool // it is the job's highest mode
}

// stepsPerFilling is how long the search may look for each filling that it may find.
const stepsPerFilling = 64

// fewestFillings returns the fillings of the gap that has the fewest, or false if all
// have more than most. Some best plan with that many full jobs has one of them.
func fewestFillings(s *slot.Slot, duals *price.Duals, full, most int) (fewest []filling, ok bool, work int64) {
	gaps := s.Gaps()
	slices.SortStableFunc(gaps, func(a, b slot.Interval) int { return cmp.Compare(a.Length(), b.Length()) })
	failures := 0
	for _, gap := range gaps {
		timePrices := duals.Edges
		f := fillingSearch{
			slot: s, duals: duals, gap: gap, room: duals.Gap(full), cost: timePrices.CostUntil(gap.To) - timePrices.CostUntil(gap.From),
			isChosen: make([]bool, len(s.Jobs)), mostFound: most, steps: stepsPerFilling * (most + 1),
		}
		if !f.listOptions() {
			continue
		}
		complete := f.extend(0, gap.From, 0, 0)
		work += int64(stepsPerFilling*(most+1)-f.steps+len(s.Jobs)) / 2
		if complete {
			fewest, ok, most = f.found, true, len(f.found)-1
		}
		// A longer gap seldom has fewer.
		failures++
		if complete {
			failures = 0
		}
		if most < 1 || failures == 3 {
			break
		}
	}
	return fewest, ok, work
}

// listOptions reports false if no job fits, or if no one sequence suits: some job is released later than another and due sooner.
func (f *fillingSearch) listOptions() bool {
	for j := range f.slot.Jobs {
		job, duals := &f.slot.Jobs[j], &f.duals.Jobs[j]
		for mode := slot.Whole; mode >= slot.Split; mode-- {
			o := option{
				slot.StepOf(j, mode), max(job.Release, f.gap.From), min(job.Due, f.gap.To), job.Length[mode],
				duals.ReducedCost[mode], duals.EdgePrice * float64(job.Length[mode]), -1, mode == slot.Whole || !job.Allows(slot.Whole),
			}
			if o.length > 0 && o.release+o.length <= o.due && o.reducedCost <= f.room {
				f.options = append(f.options, o)
			}
		}
	}
	slot.SortBy(f.options, func(o option) int64 { return o.release })
	last := map[[3]int64]int{} // the latest job with only one mode left, by window and length
	for i := range f.options {
		o := &f.options[i]
		key, job := [3]int64{o.release, o.due, o.length}, o.step.Job()
		if twin, ok := last[key]; ok && f.slot.Jobs[twin].Release >= f.slot.Jobs[job].Release {
			o.twin = twin
		}
		if f.duals.Jobs[job].RunnerUpCost > f.room {
			last[key] = job
		}
	}
	return len(f.options) > 0 && slices.IsSortedFunc(f.options, func(a, b option) int { return cmp.Compare(a.due, b.due) })
}

func (f *fillingSearch) fits(o *option, now int64) bool {
	return max(now, o.release)+o.length <= o.due && !f.isChosen[o.step.Job()]
}

// extend adds the fillings that begin with the chosen steps, which have that reduced cost and
// pay that much for their time. It reports false if it gave up.
func (f *fillingSearch) extend(next int, now int64, reducedCost, paid float64) bool {
	// Moving a job that still fits at its best into the gap harms no plan.
	if reducedCost+f.cost-paid <= f.room && !slices.ContainsFunc(f.options, func(o option) bool { return o.best && f.fits(&o, now) }) {
		f.found = append(f.found, filling{f.gap, slices.Clone(f.chosen)})
	}
	f.steps -= 1 + (len(f.options)-next)/16
	if f.steps < 0 || len(f.found) > f.mostFound {
		return false
	}
	for i := next; i < len(f.options); i++ {
		o := &f.options[i]
		if !f.fits(o, now) || reducedCost+o.reducedCost > f.room || o.twin >= 0 && !f.isChosen[o.twin] {
			continue
		}
		f.chosen, f.isChosen[o.step.Job()] = append(f.chosen, o.step), true
		if !f.extend(i+1, max(now, o.release)+o.length, reducedCost+o.reducedCost, paid+o.paid) {
			return false
		}
		f.chosen, f.isChosen[o.step.Job()] = f.chosen[:len(f.chosen)-1], false
	}
	return true
}

// fix returns the slot in which the filling's jobs are fixed and take up all of the gap.
// A job's Order is its rank in s. It reports false if a mandatory job is left no time.
func (f filling) fix(s *slot.Slot) (*slot.Slot, bool) {
	jobs, now := slices.Clone(s.Jobs), f.gap.From
	for j := range jobs {
		jobs[j].Order = int32(j)
	}
	for _, step := range f.steps {
		job := &jobs[step.Job()]
		end := max(now, job.Release) + job.Length[step.Mode()]
		*job = slot.Job{Release: now, Due: end, Order: job.Order, Mandatory: true}
		job.Length[step.Mode()], now = end-now, end
	}
	// The time that is left goes to the fixed job before it or, at the slot's start, after it.
	beside := &jobs[slices.IndexFunc(jobs, func(j slot.Job) bool { return j.IsFixed() && (j.Due == now || j.Release == f.gap.To) })]
	beside.Release, beside.Due = min(beside.Release, now), max(beside.Due, f.gap.To)
	beside.Length[beside.Shortest()] = beside.Due - beside.Release
	fixed, _ := slot.New(s.End, jobs)
	work := make([]int64, len(jobs))
	for j, mode := range fixed.Least() {
		work[j] = fixed.Jobs[j].Length[mode]
	}
	return fixed, len(slot.NewLoadTest(fixed).Overloads(work)) == 0
}
