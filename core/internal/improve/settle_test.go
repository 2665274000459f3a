package improve

import "testing"

func TestAFreshStartKeepsAPromiseOnlyAtALimitedPrice(t *testing.T) {
	near := cost{missed: 60, moveCost: 20 * movePrice}
	for name, c := range map[string]struct {
		fresh cost
		wins  bool
	}{
		"some more moves":         {cost{moveCost: 70 * movePrice}, true},
		"hundreds more":           {cost{moveCost: 500 * movePrice}, false},
		"hundreds, for decisions": {cost{undecided: -1, moveCost: 500 * movePrice}, true},
		"no better":               {near, false},
	} {
		if got := freshWins(&c.fresh, &near); got != c.wins {
			t.Errorf("%s: the fresh start wins: %v", name, got)
		}
	}
}
