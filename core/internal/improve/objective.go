package improve

import (
	"cmp"
	"math"
	"slices"

	"otif/core/internal/dates"
	"otif/core/internal/moves"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

const (
	movePrice = 1000
	// farMovePrice is for a run past the horizon, for which nobody has prepared yet.
	farMovePrice = movePrice / 10
	orderPrice   = 5 * movePrice // of one more order on time, of average worth
	// mostWeight is the weight of the most important order.
	mostWeight = 1 << 16
)

// An objective is what the cost of a schedule is made of. It does not change during a search.
type objective struct {
	*dates.Table
	orders []orderTerms
	byDue  []int32 // the orders that have a line
	empty  cost
	floor  plant.Score
	day    plant.Time
	perDay []float64 // by line, its working time in a day

	meanLength, meanWeight, meanGain, longestDay float64

	replans   bool // some line has a previous sequence
	savesRoom bool // changeovers are weighed against days late
	trades    bool // orders on time buy moves
	origins   moves.Origins
	ties      []tie   // by plant.Key
	locked    []bool  // by line: it is to stay as it is
	seeds     []int32 // the orders for whose sake runs may move
}

type orderTerms struct {
	outcomes              [plant.First + 1]outcome
	weight, urgency, work float64
	dates                 float64 // how many of a promise and a last date it has
	due                   plant.Time
	product               int32

	required, remainderBinds, promisedFirst bool
	wantsFull, wantsFirst                   bool // the part is possible, and gains or is asked for
}

// An outcome is what being in full, or split, is worth.
type outcome struct{ full, served, weight, price float64 }

// A tie holds a piece to its previous place.
type tie struct {
	price   float64 // of moving it; 0 for a new piece
	frozen  bool
	mayLead bool // it may stand ahead of a frozen run
}

func newObjective(table *dates.Table) *objective {
	p := table.Plant
	t := &objective{
		Table: table, orders: make([]orderTerms, len(p.Orders)), day: max(p.Day, 1),
		origins: moves.OriginsOf(p), ties: make([]tie, 2*len(p.Orders)), locked: make([]bool, len(p.Lines)),
	}
	var mostImportance, gainers float64
	for i := range p.Orders {
		if o := &p.Orders[i]; len(o.Routes) > 0 || o.Required {
			t.byDue, mostImportance = append(t.byDue, int32(i)), max(mostImportance, o.Importance)
		}
	}
	slices.SortStableFunc(t.byDue, func(a, b int32) int { return cmp.Compare(p.Orders[a].Due, p.Orders[b].Due) })
	productOf, count := map[string]int32{}, float64(len(t.byDue))
	for rank, i := range t.byDue {
		o := &p.Orders[i]
		if _, known := productOf[o.Product]; !known {
			productOf[o.Product] = int32(len(productOf))
		}
		ot := termsOf(o, math.Ceil(mostWeight*o.Importance/mostImportance))
		ot.product, ot.urgency = productOf[o.Product], 2-float64(rank)/count
		t.orders[i] = ot
		t.empty[undecided] += one(o.Required)
		t.empty[missed] += ot.work * (ot.dates + one(o.PromisedFirst))
		t.meanLength, t.meanWeight = t.meanLength+ot.work/count, t.meanWeight+ot.weight/count
		gain := t.measure(ot.outcomes[plant.Full].full, ot.outcomes[plant.Full].served)
		t.meanGain, gainers = t.meanGain+gain, gainers+one(gain > 0)
	}
	t.empty[unplaced], t.seeds = count, t.byDue
	t.meanLength, t.meanWeight, t.meanGain = max(t.meanLength, 1), max(t.meanWeight, 1), max(t.meanGain/max(gainers, 1), 1)
	for i := range p.Lines {
		span := min(max(p.Horizon, 7*min(t.day, plant.MaxTime)), plant.MaxTime)
		t.perDay = append(t.perDay, float64(max(p.Lines[i].Work(span), 1))*float64(t.day)/float64(span))
		t.longestDay = max(t.longestDay, t.perDay[i])
	}
	return t
}

func termsOf(o *plant.Order, weight float64) orderTerms {
	ot := orderTerms{
		weight: weight, work: float64(o.Work), dates: one(o.Promised != 0) + one(o.LastDate != 0), due: max(o.Due, -plant.MaxTime),
		required: o.Required, remainderBinds: o.RemainderBinds, promisedFirst: o.PromisedFirst,
	}
	for part := range ot.outcomes {
		gain := o.Gains[part]
		ot.outcomes[part] = outcome{full: float64(gain.Full), served: float64(gain.Served), weight: weight * float64(2-part) * one(gain != plant.Score{})}
	}
	asked := o.Need != plant.Optional || o.PromisedFirst
	ot.wantsFull = len(o.Jobs[plant.Full]) > 0 && (asked || dates.Matters(o))
	ot.wantsFirst = len(o.Jobs[plant.First]) > 0 && (asked || len(o.Fixes) > 0 || o.Gains[plant.First].Served > 0)
	return ot
}

// measure makes one figure of a score. On a front, a split order is worth half of one in full.
func (t *objective) measure(full, served float64) float64 {
	if t.Plant.Goal == plant.Prizes {
		return served
	}
	return full + served
}

// tieTo prices the moves away from the previous sequences, which laid has timed.
func (t *objective) tieTo(laid *schedule.Schedule, changed []bool) {
	for key, origin := range t.origins {
		if origin.Line != moves.Nowhere {
			t.replans, t.ties[key].price = true, movePrice
		}
	}
	for line := range t.Plant.Lines {
		l, free := &t.Plant.Lines[line], plant.Time(0)
		for _, run := range laid.Runs(line) {
			key := run.Key()
			tie := &t.ties[key]
			if run.Start() >= l.Horizon {
				tie.price = farMovePrice
			}
			// A run that has come to wait for its material would hold up the line.
			waits := changed[line] && run.Release > free+run.Changeover
			tie.mayLead = t.locked[line] || int(t.origins[key].Index) < l.Frozen
			tie.frozen = tie.mayLead && !waits
			t.empty[unfrozen] += one(tie.frozen)
			free = run.End
		}
	}
}

// confine locks the lines that have not changed and share no order with a change.
func (t *objective) confine(changed []bool) {
	t.seeds = nil
	for line := range t.locked {
		t.locked[line] = true
	}
	for _, i := range t.byDue {
		o := &t.Plant.Orders[i]
		head, remainder := t.origins[2*i], t.origins[2*i+1]
		isNew := head.Line == moves.Nowhere || head.Part == plant.First && remainder.Line == moves.Nowhere
		if !isNew && !changed[head.Line] && (remainder.Line == moves.Nowhere || !changed[remainder.Line]) &&
			!slices.ContainsFunc(o.Routes, func(r plant.RouteSpec) bool { return changed[r.Line] }) {
			continue
		}
		t.seeds = append(t.seeds, i)
		for _, route := range o.Routes {
			t.locked[route.Line] = false
		}
	}
}

// trade lets orders on time buy moves. An order on a line that has not changed
// buys none by doing better than it does in laid.
func (t *objective) trade(laid *schedule.Schedule, changed []bool) {
	t.trades = true
	for _, i := range t.byDue {
		outcomes := &t.orders[i].outcomes
		for part := range outcomes {
			outcomes[part].price = math.Round(orderPrice * t.measure(outcomes[part].full, outcomes[part].served) / t.meanGain)
		}
		if place, placed := laid.Head(int(i)); placed && !changed[place.Line] {
			var most float64
			if run := laid.At(place); t.Outcome(&run.Job, run.End).OnTime() {
				most = outcomes[t.Outcome(&run.Job, run.End)].price
			}
			outcomes[plant.Full].price, outcomes[plant.First].price = most, min(most, outcomes[plant.First].price)
		}
	}
}
