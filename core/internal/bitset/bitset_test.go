package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSetAgreesWithASortedList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{1, 63, 64, 65, 128, 300} {
		set, want := New(n), make([]int, n)
		set.Fill(n)
		for i := range want {
			want[i] = i
		}
		for range 400 {
			before, i := slices.Clone(set), random.IntN(n)
			switch random.IntN(20) {
			case 0:
				set.RemoveBelow(i)
				want = slices.DeleteFunc(want, func(k int) bool { return k < i })
			case 1, 2, 3, 4, 5, 6:
				set.Remove(i)
				want = slices.DeleteFunc(want, func(k int) bool { return k == i })
			default:
				if !set.Has(i) {
					set.Add(i)
					want = slices.Sorted(slices.Values(append(want, i)))
					if set.SubsetOf(before) || !before.SubsetOf(set) || set.Hash() == before.Hash() {
						t.Fatalf("n=%d: adding %d did not give a proper superset with its own hash", n, i)
					}
				}
			}
			next := -1
			if at, _ := slices.BinarySearch(want, i); at < len(want) {
				next = want[at]
			}
			if got := slices.Collect(set.All()); !slices.Equal(got, want) || set.Next(i) != next {
				t.Fatalf("n=%d: got %v, Next(%d) = %d; want %v", n, got, i, set.Next(i), want)
			}
		}
	}
}
