package improve

import (
	"math"
	"sort"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A claim says which of an order's promise and last date a run has to meet.
type claim uint8

const (
	bothDates claim = iota
	laterDate
	noDate
	anyPlace // not even the frozen runs are spared
)

// An opening is a place for a job, with an estimate of what it costs.
type opening struct {
	job   plant.Job
	index int
	price float64
	stays bool
}

// blinkRate is the share of good places that are passed over, so that the same ruin can end in another way.
const blinkRate = 0.03

// insert puts a part of an order where it costs least, and reports whether there was a place.
func (w *annealer) insert(order int32, part plant.Part, c claim) bool {
	best := opening{price: math.Inf(1)}
	for _, job := range w.objective.Plant.Orders[order].Jobs[part] {
		job = w.claiming(job, c)
		w.scan(&job, c == anyPlace, &best)
	}
	if math.IsInf(best.price, 1) {
		return false
	}
	w.Insert(&best.job, best.index)
	if key := plant.Key(order, part); w.stayed[key] != best.stays {
		w.stayed[key], w.restayed = best.stays, append(w.restayed, key)
	}
	return true
}

// claiming returns a job with the deadline of a claim, less the dates that it could never meet.
func (w *annealer) claiming(job plant.Job, c claim) plant.Job {
	if c >= noDate || job.Part == plant.First || w.orders[job.Order].dates == 0 {
		return job
	}
	d := w.Of(&job)
	date := d.Next(job.Release + job.Length)
	if c == laterDate {
		date = d.Next(date + 1)
	}
	job.Deadline = min(job.Deadline, date)
	return job
}

// scan improves on the best opening with those of one job.
func (w *annealer) scan(job *plant.Job, thaws bool, best *opening) {
	line, o, key := int(job.Line), &w.orders[job.Order], job.Key()
	runs, probe, tie := w.Runs(line), w.Probe(job), w.ties[key]
	if probe.From >= probe.To {
		return
	}
	stayFrom, stayTo := w.stayingRange(job)
	frozenEnd := w.frozenEnd(line)
	perLateWork, due := w.weights[daysLate]/w.perDay[line], w.Of(job).Due
	if job.Part == plant.First {
		due = plant.Never
	}
	fixed := w.weights[alternatives]*one(job.Alternative) + w.weights[onTimeWork]*float64(job.Length)
	table := w.objective.Plant.Lines[line].Changeovers
	// These two are for the runs from the index on, as far as a delay would reach.
	late := w.behind[line][min(max(len(runs)-probe.To, 0), len(w.behind[line])-1)]
	var urgent float64
	for index := probe.To - 1; index >= probe.From; index-- {
		if index < len(runs) {
			next, passed := &runs[index], reach(runs, index, job.Length)
			late = late*passed + w.lateWeight(next, job.Length)
			urgent = urgent*passed + w.orders[next.Order].urgency*float64(next.Length)
			if index > 0 && next.Latest-runs[index-1].End < job.Length {
				continue // the commonest reason, and the quickest to see
			}
		}
		trial, fits := probe.Fit(index)
		if !fits {
			continue
		}
		stays := stayFrom <= index && index <= stayTo
		price := fixed + w.weights[changeover]*float64(trial.Added) + w.weights[moveCost]*tie.price*one(!stays) +
			w.weights[lateness]*o.urgency*float64(job.Length)*float64(trial.End)
		if trial.End > due {
			price += o.weight * (perLateWork*float64(trial.End-due) + w.weights[daysLate]/2)
		}
		if index < len(runs) {
			next := &runs[index]
			delay := float64(max(trial.End+table.Time(job.Family, next.Family)-next.Start(), 0))
			price += delay * (perLateWork*late + w.weights[lateness]*urgent)
		}
		if tie.frozen && !stays || index < frozenEnd && (!tie.mayLead || !stays) && !job.Running {
			if !thaws {
				continue
			}
			price += w.weights[moveCost] * 100 * movePrice
		}
		if price-w.weights[products] >= best.price {
			continue
		}
		price += w.weights[products] * w.productChanges(runs, index, o.product)
		if price < best.price && (thaws || w.rng.Float64() >= blinkRate) {
			*best = opening{*job, index, price, stays}
		}
	}
}

// reach returns the share of a delay of the run at index that passes on to the next.
func reach(runs []schedule.Run, index int, delay plant.Time) float64 {
	if index+1 == len(runs) {
		return 0
	}
	idle := runs[index+1].Start() - runs[index+1].Changeover - runs[index].End
	if idle == 0 {
		return 1
	}
	return max(1-float64(idle)/float64(delay), 0)
}

// lateWeight returns a run's weight if a delay would make it later than its due date, and else 0.
func (t *objective) lateWeight(run *schedule.Run, delay plant.Time) float64 {
	if run.Part.OnTime() || run.End+delay <= t.Of(&run.Job).Due {
		return 0
	}
	return t.orders[run.Order].weight
}

func (w *annealer) productChanges(runs []schedule.Run, index int, product int32) float64 {
	switch {
	case len(runs) == 0:
		return 0
	case index == 0 || index == len(runs):
		return one(w.orders[runs[max(index-1, 0)].Order].product != product)
	}
	before, after := w.orders[runs[index-1].Order].product, w.orders[runs[index].Order].product
	return one(before != product) + one(product != after) - one(before != after)
}

// stayingRange returns the first and the last index at which a job would not count as moved.
func (w *annealer) stayingRange(job *plant.Job) (from, to int) {
	origin, runs := w.origins.Of(job), w.Runs(int(job.Line))
	if origin.Line != job.Line {
		return 0, -1
	}
	stayed := func(i int) bool { return w.stayed[runs[i].Key()] }
	nextStayed := func(i int) int {
		for i < len(runs) && !stayed(i) {
			i++
		}
		return i
	}
	from = sort.Search(len(runs), func(i int) bool {
		i = nextStayed(i)
		return i == len(runs) || w.origins.Of(&runs[i].Job).Index > origin.Index
	})
	return from, nextStayed(from)
}

// frozenEnd returns the first index of a line at which a run is ahead of no frozen one.
func (w *annealer) frozenEnd(line int) (end int) {
	runs, frozen := w.Runs(line), w.objective.Plant.Lines[line].Frozen
	if w.locked[line] {
		return len(runs) + 1
	}
	for i := range min(len(runs), 2*frozen+1) {
		if key := runs[i].Key(); w.ties[key].frozen && w.stayed[key] {
			end = i + 1
		}
	}
	return end
}
