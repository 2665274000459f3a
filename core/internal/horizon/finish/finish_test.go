package finish

import (
	"slices"
	"testing"

	"otif/core/internal/horizon/model"
)

func TestRemaindersMoveForwardAndTheRestTakesWhatIsLeft(t *testing.T) {
	order := func(prize, full, first, due int64, carry bool) model.Order {
		return model.Order{Prize: [...]int64{prize, prize, 0}, Carry: carry, Routes: []model.Route{{
			Length: [...]int64{full, first, full - first},
			OnTime: model.Window{To: due}, Grace: model.Window{From: due, To: due + 20},
		}}}
	}
	p := model.New([][]int64{{0, 10, 20}}, []model.Order{
		order(9, 5, 2, 2, false), // split; the plan has its remainder in the second week
		order(8, 4, 0, 10, false),
		order(7, 4, 1, 3, true), // split, and carried
		order(6, 5, 0, 1, false),
		order(5, 5, 0, 1, false),
	})
	option := func(order int, part model.Part, slot int32) int32 {
		return int32(slices.IndexFunc(p.Options, func(o model.Option) bool {
			return int(o.Order) == order && o.Part == part && o.Slot == slot
		}))
	}
	plan := model.Plan{Columns: []model.Column{
		{option(0, model.First, 0), option(2, model.First, 0), option(1, model.Full, 0)},
		{option(0, model.Remainder, 1)},
	}}
	// Order 1 has the slack to make way for the remainder of 0. That fills the
	// first week, and the second has room for only one of the late orders.
	want := []Run{
		{Order: 0, Part: model.First, Start: 0, End: 2},
		{Order: 2, Part: model.First, Start: 2, End: 3},
		{Order: 0, Part: model.Remainder, Start: 3, End: 6},
		{Order: 1, Part: model.Full, Start: 6, End: 10},
		{Order: 2, Week: 1, Part: model.Remainder, Start: 10, End: 13},
		{Order: 3, Week: 1, Part: model.Late, Start: 13, End: 18},
	}
	if got := Runs(p, plan); !slices.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}
