package search

import (
	"slices"
	"sync"

	"otif/core/internal/plant"
)

// A front of amounts may have thousands of points. The search keeps some, and shows fewer.
const (
	amountsShown = 15
	amountsKept  = 60
)

// An Archive holds the best plans that any engine has found: those with the
// least Faults that no other dominates. It is safe for many goroutines.
type Archive struct {
	plant  *plant.Plant
	frozen *frozen

	mutex sync.Mutex
	front front
}

// NewArchive returns an empty archive.
func NewArchive(p *plant.Plant) *Archive {
	room := [...]int{plant.Counts: len(p.Orders) + 2, plant.Amounts: amountsKept, plant.Prizes: 1}[p.Goal]
	return &Archive{plant: p, frozen: newFrozen(p), front: front{room: room}}
}

// Add times and rates a plan, and reports whether it brought a new score or fewer
// faults. It refuses one that does not fit, and keeps the slices of one that does.
func (a *Archive) Add(lines [][]plant.Piece) bool {
	s := timed(a.plant, lines)
	if s == nil {
		return false
	}
	lines = append(slices.Clip(lines), make([][]plant.Piece, len(a.plant.Lines)-len(lines))...)
	return a.merge(Plan{lines, s.Score(), faultsOf(s, a.frozen), s.Busy()})
}

func (a *Archive) merge(plans ...Plan) (news bool) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	for _, plan := range plans {
		if a.front.add(plan) {
			news = true
		}
	}
	return news
}

// Plans returns the plans from most full to most served: at most fifteen for
// Amounts, and one for Prizes.
func (a *Archive) Plans() []Plan {
	plans := a.snapshot().plans
	if a.plant.Goal == plant.Amounts {
		return thinned(plans, amountsShown)
	}
	return plans
}

func (a *Archive) snapshot() front {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return a.front.clone()
}

const pieceBytes = 16

// Limit keeps the plans within so many bytes, by thinning the front where it is densest.
func (a *Archive) Limit(bytes int64) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	each := int64(len(a.plant.Orders)+1) * pieceBytes
	a.front.room = min(a.front.room, int(max(bytes/each, amountsShown)))
	a.front.plans = thinned(a.front.plans, a.front.room)
}
