package whatif

import (
	"math/bits"

	"otif/core"
	"otif/internal/solving"
)

// A least is the outcome of a search for the smallest value that works.
type least struct {
	value         core.Time
	found, proven bool
}

// A probe tries one value. If that works it may name a lower one that does too; if not, proven says that it cannot.
type probe func(value core.Time, limits solving.Limits) (works bool, reached core.Time, proven bool, err error)

// leastThatWorks searches from low to high, where a higher value never hurts. It
// tries the lowest first, which usually works, and then the highest.
func leastThatWorks(budget solving.Budget, low, high core.Time, try probe) (least, error) {
	result := least{proven: true}
	for tries := 0; low <= high; tries++ {
		value := low + (high-low)/2
		if tries == 0 {
			value = low
		} else if !result.found {
			value = high
		}
		works, reached, proven, err := try(value, budget.Share(bits.Len64(uint64(high-low))/2+1))
		switch {
		case err != nil:
			return result, err
		case works:
			result.value, result.found, high = reached, true, reached-1
		default:
			result.proven, low = proven, value+1 // what cannot work proves as much of all below it
		}
	}
	return result, nil
}
