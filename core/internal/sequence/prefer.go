package sequence

import (
	"slices"

	"otif/core/internal/slot"
)

const (
	// preferenceEffort caps, in jobs looked at, the exchanges tried on one plan.
	preferenceEffort = 2048
	// In a longer plan that effort changes too little to be worth a look. Its
	// ties are still settled by rank when it is picked.
	longestPreferred = 400
)

// PreferUrgent settles a plan's ties in favour of the jobs due sooner. The
// plan keeps its counts, and is changed in place.
func (q *Sequencer) PreferUrgent(plan slot.Plan) {
	if len(plan) <= longestPreferred {
		q.raiseUrgent(plan)
		q.advanceUrgent(plan)
	}
}

// advanceUrgent moves each run ahead of the less urgent ones just before it,
// as far as its release allows. They then end no later than it did.
func (q *Sequencer) advanceUrgent(plan slot.Plan) {
	jobs, urgency := q.slot.Jobs, q.slot.Urgency
	q.times = slices.Grow(q.times[:0], len(plan)+1)[:len(plan)+1]
	free := q.times // when the line is free for each step
	free[0] = 0
	for i, step := range plan {
		at := i
		for ; at > 0 && urgency[plan[at-1].Job()] > urgency[step.Job()] && jobs[step.Job()].Release <= free[at-1]; at-- {
			plan[at] = plan[at-1]
		}
		for plan[at] = step; at <= i; at++ {
			job := &jobs[plan[at].Job()]
			free[at+1] = max(free[at], job.Release) + job.Length[plan[at].Mode()]
		}
	}
}

// raiseUrgent exchanges outcomes between jobs, so that the one due sooner gets the better.
func (q *Sequencer) raiseUrgent(plan slot.Plan) {
	jobs, urgency := q.slot.Jobs, q.slot.Urgency
	pick := make(slot.Pick, len(jobs))
	idle := q.slot.End
	var longest [slot.Modes][slot.Modes]int64 // the most time saved by a step from one mode down to another
	for _, step := range plan {
		length, mode := &jobs[step.Job()].Length, step.Mode()
		pick[step.Job()], idle = mode, idle-length[mode]
		longest[mode][slot.Skip] = max(longest[mode][slot.Skip], length[mode])
		longest[mode][slot.Split] = max(longest[mode][slot.Split], length[mode]-length[slot.Split])
	}
	effort := preferenceEffort
	for sooner := 0; sooner < len(jobs) && effort > 0 && urgency[sooner] < urgency[len(jobs)-1]; sooner++ {
		for high := slot.Whole; high > pick[sooner]; high-- {
			low := pick[sooner]
			needed := jobs[sooner].Length[high] - jobs[sooner].Length[low] - idle
			if !jobs[sooner].Allows(high) || needed > longest[high][low] {
				continue
			}
			for later := len(jobs) - 1; urgency[later] > urgency[sooner] && effort > 0; later-- {
				effort--
				saved := jobs[later].Length[high] - jobs[later].Length[low]
				if pick[later] != high || saved < needed || !jobs[later].Allows(low) {
					continue
				}
				effort -= len(plan)
				if q.exchange(plan, slot.StepOf(sooner, high), slot.StepOf(later, low)) {
					pick[sooner], pick[later], idle = high, low, saved-needed
					break
				}
			}
		}
	}
}

// exchange gives two jobs new modes, if the raised one then fits somewhere among the rest.
func (q *Sequencer) exchange(plan slot.Plan, raised, lowered slot.Step) bool {
	rest := q.trial[:0]
	for _, step := range plan {
		if step.Job() == lowered.Job() {
			step = lowered
		}
		if step.Job() != raised.Job() && step.Mode() != slot.Skip {
			rest = append(rest, step)
		}
	}
	q.trial = rest

	// latest[i] is the latest time at which the steps from i on can start.
	q.times = slices.Grow(q.times[:0], len(rest)+1)[:len(rest)+1]
	latest := q.times
	latest[len(rest)] = q.slot.End
	for i, step := range slices.Backward(rest) {
		job := &q.slot.Jobs[step.Job()]
		latest[i] = min(latest[i+1], job.Due) - job.Length[step.Mode()]
	}
	// The last place that fits delays the fewest others.
	t, place := taskOf(q.slot, raised), -1
	for i, now := 0, int64(0); now+t.length <= t.due; i++ {
		if max(now, t.release)+t.length <= latest[i] {
			place = i
		}
		if i == len(rest) {
			break
		}
		job := &q.slot.Jobs[rest[i].Job()]
		now = max(now, job.Release) + job.Length[rest[i].Mode()]
	}
	if place < 0 {
		return false
	}
	copy(plan, rest[:place])
	plan[place] = raised
	copy(plan[place+1:], rest[place:])
	return true
}
