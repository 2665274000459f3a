package improve

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"otif/core/internal/dates"
	"otif/core/internal/moves"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A stage of the annealing never lets the ranks before its own get worse, and
// trades the others against each other by their weights.
type stage struct {
	rank                    int
	weights                 cost
	hottest, coldest        float64
	timePrice, endTimePrice float64 // the price of a run's length spent on changeovers or on time
}

// An annealer is a schedule under annealing, with the best that it has been.
type annealer struct {
	*objective
	*schedule.Schedule
	rng     *rand.Rand
	weights cost

	lines, tried []cost // by line: of the accepted schedule, and of the step's
	cost         cost
	best         *schedule.Schedule
	bestCost     cost

	finder    moves.Finder
	stayed    []bool      // by plant.Key
	restayed  []int       // the keys whose stayed the step has flipped
	behind    [][]float64 // by line and distance from its end: the weight of the late runs that a delay would reach
	violating []int32     // the orders that lack a piece or miss a date

	pool    []entry
	unsound bool
	failed  bool // the step has taken a run that it may not
}

func newAnnealer(t *objective, start *schedule.Schedule, seed uint64) *annealer {
	lines := len(t.Plant.Lines)
	w := &annealer{
		objective: t, Schedule: t.Hold(start, dates.Matters), rng: rand.New(rand.NewPCG(seed, 0)),
		lines: make([]cost, lines), tried: make([]cost, lines), stayed: make([]bool, len(t.ties)), behind: make([][]float64, lines),
	}
	w.restart()
	return w
}

// restart takes the schedule, as it stands, for the best.
func (w *annealer) restart() {
	for line := range w.lines {
		w.lines[line] = w.lineCost(line)
		w.adopt(line)
	}
	w.cost = w.total(w.lines)
	w.best, w.bestCost = w.Clone(), w.cost
	w.findViolating()
}

func (w *annealer) lineCost(line int) cost {
	var stayed []bool
	if w.replans {
		stayed = w.finder.Stayed(w.origins, w.Runs(line))
	}
	return w.costOf(line, w.Runs(line), stayed)
}

// adopt brings up to date what is known of a line whose change is kept.
func (w *annealer) adopt(line int) {
	w.hold(line)
	runs := w.Runs(line)
	if w.replans {
		for i, stayed := range w.finder.Stayed(w.origins, runs) {
			w.stayed[runs[i].Key()] = stayed
		}
	}
	behind, delay := append(w.behind[line][:0], 0), plant.Time(w.meanLength)
	for i := len(runs) - 1; i >= 0; i-- {
		behind = append(behind, behind[len(behind)-1]*reach(runs, i, delay)+w.lateWeight(&runs[i], delay))
	}
	w.behind[line] = behind
}

// hold gives the runs of a line the deadlines that keep what they have come to achieve.
func (w *annealer) hold(line int) {
	for i, runs := 0, w.Runs(line); i < len(runs); i++ {
		run := &runs[i]
		if onTime := run.Part == plant.Late && w.orders[run.Order].wantsFull; !w.IsHeld(run, onTime) {
			w.Replace(new(w.Held(run, onTime)), i)
		}
	}
}

func (w *annealer) findViolating() {
	w.violating = w.violating[:0]
	if w.cost[undecided] == 0 && w.cost[missed] == 0 && w.cost[unplaced] == 0 {
		return
	}
	for _, order := range w.seeds {
		o := &w.objective.Plant.Orders[order]
		part, placed := w.Outcome(int(order))
		if done := w.Done(int(order)); done == plant.Never || o.Missed(placed && part.OnTime(), done) > 0 {
			w.violating = append(w.violating, order)
		}
	}
}

// anneal takes some steps from the best schedule so far. If they lag so far behind
// that a deadline would cut them short, it cools faster.
func (w *annealer) anneal(ctx context.Context, st stage, steps int64) {
	if len(w.seeds) == 0 || steps == 0 {
		return
	}
	w.CopyFrom(w.best)
	w.restart()
	began := time.Now()
	deadline, limited := ctx.Deadline()
	for step := range steps {
		if step%16 == 0 && ctx.Err() != nil {
			return
		}
		progress := float64(step) / float64(steps)
		if limited {
			progress = max(progress, 2*float64(time.Since(began))/float64(deadline.Sub(began))-1)
		}
		w.setWeights(st, min(progress, 1))
		w.step(st.rank, st.hottest*math.Pow(st.coldest/st.hottest, progress))
	}
}

// setWeights sets the weights for a moment of a stage, between 0 and 1.
func (w *annealer) setWeights(st stage, progress float64) {
	timePrice := (st.timePrice + (st.endTimePrice-st.timePrice)*progress) / w.meanLength
	w.weights = st.weights
	w.weights[changeover], w.weights[onTimeWork] = st.weights[changeover]+timePrice, timePrice/2
}

func (w *annealer) step(rank int, temperature float64) {
	w.Begin()
	w.pool, w.restayed, w.unsound, w.failed = w.pool[:0], w.restayed[:0], false, false
	w.change()
	if !w.failed {
		copy(w.tried, w.lines)
		for _, line := range w.Touched() {
			w.tried[line] = w.lineCost(line)
		}
		if c := w.total(w.tried); w.accepts(&c, rank, temperature) {
			w.keep(c)
			return
		}
	}
	w.Rollback()
	for _, key := range w.restayed {
		w.stayed[key] = !w.stayed[key]
	}
}

func (w *annealer) accepts(c *cost, rank int, temperature float64) bool {
	if rank > shortfall && c[shortfall] > w.cost[shortfall] {
		return false // not even for a date to keep: the floor is the caller's choice
	}
	if order := c.compare(&w.cost, rank); order != 0 {
		return order < 0
	}
	var rise float64
	for i := rank; i < measures; i++ {
		rise += w.weights[i] * (c[i] - w.cost[i])
	}
	return rise <= temperature*w.rng.ExpFloat64() || c.compare(&w.bestCost, ranks) < 0
}

func (w *annealer) keep(c cost) {
	before := w.cost
	w.cost, w.lines, w.tried = c, w.tried, w.lines
	for _, line := range slices.Clone(w.Touched()) {
		w.adopt(line)
	}
	if c[undecided] != before[undecided] || c[missed] != before[missed] || c[unplaced] != before[unplaced] {
		w.findViolating()
	}
	if c.compare(&w.bestCost, ranks) < 0 {
		w.best.CopyFrom(w.Schedule)
		w.bestCost = c
	}
}
