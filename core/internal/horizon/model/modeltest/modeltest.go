// Package modeltest has tiny random plants and naive answers about them, for
// the tests of the horizon search.
package modeltest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core/internal/horizon/model"
)

// Plant returns a tiny plant with at least one slot. With one week, every
// remainder may be carried.
func Plant(rng *rand.Rand, lines, weeks, orders int) *model.Plant {
	week := 10 + 12/int64(lines*weeks)
	bounds := make([][]int64, lines)
	for line := range bounds {
		for w := range int64(weeks + 1) {
			bounds[line] = append(bounds[line], w*week)
		}
	}
	for {
		book := make([]model.Order, orders)
		for j := range book {
			book[j] = order(rng, lines, int64(weeks)*week)
			book[j].Carry = weeks == 1 || rng.IntN(3) == 0
		}
		if p := model.New(bounds, book); len(p.Slots) > 0 {
			return p
		}
	}
}

func order(rng *rand.Rand, lines int, end int64) model.Order {
	o := model.Order{Prize: [...]int64{1 + rng.Int64N(20), rng.Int64N(12), 0}, Required: rng.IntN(15) == 0}
	release := rng.Int64N(end*3/4) * min(rng.Int64N(3), 1)
	due := release + 3 + rng.Int64N(14)
	for _, line := range rng.Perm(lines)[:1+rng.IntN(lines)] {
		full := 2 + rng.Int64N(6)
		first := rng.Int64N(full)
		o.Routes = append(o.Routes, model.Route{
			Line: line, Length: [...]int64{full, first, full - first},
			OnTime: model.Window{From: release, To: due}, Grace: model.Window{From: due, To: due + 10},
		})
	}
	return o
}

// Fits reports whether each run of a column ends within its window.
func Fits(p *model.Plant, column model.Column) bool {
	var end int64
	for _, id := range column {
		option := p.Options[id]
		end = max(end, option.From) + option.Length
		if end > option.To {
			return false
		}
	}
	return true
}

func fitsSomehow(p *model.Plant, placed, rest model.Column) bool {
	for _, id := range rest {
		if !Fits(p, append(slices.Clip(placed), id)) {
			return false
		}
	}
	for i, id := range rest {
		if fitsSomehow(p, append(slices.Clip(placed), id), slices.Delete(slices.Clone(rest), i, i+1)) {
			return true
		}
	}
	return len(rest) == 0
}

// Best returns the value of the best plan, or model.NoPlan, by trying all.
func Best(p *model.Plant) int64 {
	chosen, best := make([]model.Column, len(p.Slots)), int64(model.NoPlan)
	with := func(order int, part model.Part, then func()) {
		for _, id := range p.OptionsOf[order] {
			s := p.Options[id].Slot
			chosen[s] = append(chosen[s], id)
			if p.Options[id].Part == part && fitsSomehow(p, nil, chosen[s]) {
				then()
			}
			chosen[s] = chosen[s][:len(chosen[s])-1]
		}
	}
	var decide func(j int, value int64)
	decide = func(j int, value int64) {
		hope := value
		for _, o := range p.Orders[j:] {
			hope += max(o.Prize[model.Full], o.Prize[model.First])
		}
		if hope <= best {
			return
		}
		if j == len(p.Orders) {
			best = value
			return
		}
		o := p.Orders[j]
		split := func() { decide(j+1, value+o.Prize[model.First]) }
		with(j, model.Full, func() { decide(j+1, value+o.Prize[model.Full]) })
		if o.Carry {
			with(j, model.First, split)
		} else {
			with(j, model.First, func() { with(j, model.Remainder, split) })
		}
		if !o.Required {
			decide(j+1, value)
		}
	}
	decide(0, 0)
	return best
}

// Check fails the test unless the plan is no plan, or valid and worth its value.
func Check(t *testing.T, p *model.Plant, plan model.Plan) {
	t.Helper()
	if plan.Value == model.NoPlan {
		return
	}
	var value int64
	counts := make([]model.Count, len(p.Orders))
	for s, column := range plan.Columns {
		for _, id := range column {
			option := p.Options[id]
			counts[option.Order][option.Part]++
			value += p.Orders[option.Order].Prize[option.Part]
			if int(option.Slot) != s || !Fits(p, column) {
				t.Fatalf("%v is no column of slot %d", column, s)
			}
		}
	}
	for j, c := range counts {
		if o := p.Orders[j]; c.OnTime() > 1 || o.Required && c.OnTime() == 0 || !o.Carry && c[model.First] != c[model.Remainder] {
			t.Fatalf("order %d has the runs %v", j, c)
		}
	}
	if value != plan.Value {
		t.Fatalf("a plan worth %d claims %d", value, plan.Value)
	}
}
