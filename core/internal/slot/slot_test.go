package slot_test

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core/internal/slot"
	"otif/core/internal/slot/slottest"
)

func TestNewClipsRanksAndDropsTheUnit(t *testing.T) {
	s, unfit := slot.New(1000, []slot.Job{
		{Release: 100, Due: 5000, Length: [3]int64{0, 60, 120}, Order: 0},
		{Release: 160, Due: 299, Length: [3]int64{0, 60, 180}, Order: 1},
		{Release: 100, Due: 2000, Length: [3]int64{0, 0, 60}, Order: 2},
		{Release: 990, Due: 2000, Length: [3]int64{0, 0, 60}, Order: 3, Mandatory: true},
	})
	want := []slot.Job{
		{Release: 1, Due: 3, Length: [3]int64{0, 1, 0}, Order: 1},
		{Due: 15, Length: [3]int64{0, 0, 1}, Order: 2},
		{Due: 15, Length: [3]int64{0, 1, 2}, Order: 0},
	}
	if !reflect.DeepEqual(s.Jobs, want) || s.End != 15 || s.InnerJobs != 1 || !slices.Equal(unfit, []int{3}) {
		t.Errorf("got %+v, unfit %v", s, unfit)
	}
}

func TestOverloadsAgainstEveryInterval(t *testing.T) {
	for seed := range 150 {
		s := slottest.Random(seed)
		test, work := slot.NewLoadTest(s), make([]int64, len(s.Jobs))
		slottest.EachPick(s, func(pick slot.Pick, _ bool) {
			for j, mode := range pick {
				work[j] = s.Jobs[j].Length[mode]
			}
			found := test.Overloads(work)
			if len(found) > 0 != slottest.Overloaded(s, pick) {
				t.Fatalf("seed %d, pick %v: found %v", seed, pick, found)
			}
			for _, v := range found {
				if slottest.Load(s, pick, v) <= v.Length() {
					t.Fatalf("seed %d, pick %v: %v is not overloaded", seed, pick, v)
				}
			}
		})
	}
}

func TestSortByIsAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, largest := range []int64{1, 5, 200, 70_000, 1 << 62} {
		items := make([][2]int64, 300)
		for i := range items {
			items[i] = [2]int64{random.Int64N(largest), int64(i)}
		}
		want := slices.Clone(items)
		slices.SortStableFunc(want, func(a, b [2]int64) int { return cmp.Compare(a[0], b[0]) })
		slot.SortBy(items, func(item [2]int64) int64 { return item[0] })
		if !slices.Equal(items, want) {
			t.Errorf("keys below %d: got %v", largest, items)
		}
	}
}
