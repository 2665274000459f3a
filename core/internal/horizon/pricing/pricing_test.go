package pricing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/model/modeltest"
)

// eachSlot calls check with random plants of one slot, in which no order is
// required, a request for their prizes, and their optimum.
func eachSlot(check func(p *model.Plant, rng *rand.Rand, r Request, best int64)) {
	for trial := range 2000 {
		rng := rand.New(rand.NewPCG(1, uint64(trial)))
		p := modeltest.Plant(rng, 1, 1, 2+rng.IntN(6))
		for j := range p.Orders {
			p.Orders[j].Required = false
		}
		prizes := func(id int32) int64 { return p.Orders[p.Options[id].Order].Prize[p.Options[id].Part] }
		check(p, rng, Request{Value: prizes, Width: 1000, Columns: 1}, modeltest.Best(p))
	}
}

func TestRelaxationsAreBoundsAndExactWithoutNesting(t *testing.T) {
	eachSlot(func(p *model.Plant, _ *rand.Rand, r Request, best int64) {
		slot := &p.Slots[0]
		for name, ranking := range map[string]Ranking{"widened": Widened(slot), "repeated": Repeated(p, slot, 1000)} {
			bound := New(p, 0).Price(t.Context(), ranking, r).Bound
			if bound < best || bound > best && len(Nested(slot)) == 0 {
				t.Fatalf("%s: bound %d, optimum %d: %+v", name, bound, best, p)
			}
		}
	})
}

func TestNestedFindsEveryInnerWindow(t *testing.T) {
	eachSlot(func(p *model.Plant, _ *rand.Rand, _ Request, _ int64) {
		items := p.Slots[0].Items
		want := slices.DeleteFunc(slices.Clone(items), func(inner model.Item) bool {
			return !slices.ContainsFunc(items, func(o model.Item) bool { return o.From < inner.From && inner.To < o.To })
		})
		if got := Nested(&p.Slots[0]); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestSampledGivesRealColumnsAndKeepsTheLastOne(t *testing.T) {
	eachSlot(func(p *model.Plant, rng *rand.Rand, r Request, _ int64) {
		pricer, slot := New(p, 0), &p.Slots[0]
		var last Offer
		var kept model.Column
		for range 5 {
			offer := pricer.Price(t.Context(), pricer.Sampled(slot, Nested(slot), kept, rng), r)
			modeltest.Check(t, p, model.Plan{Columns: offer.Columns, Value: offer.Value})
			if offer.Value < last.Value {
				t.Fatalf("%+v follows %+v", offer, last)
			}
			last, kept = offer, offer.Columns[0]
		}
	})
}
