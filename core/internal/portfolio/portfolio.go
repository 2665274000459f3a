// Package portfolio answers for any plant, with the engines that suit it.
//
// A plant without changeovers first goes to a specialist: the exact front for one
// line, or column generation for prizes. Whatever that leaves open goes to the
// search and the prover, side by side. All plans meet in one archive, which times
// and rates them again, and every engine's bound counts where its premises hold.
package portfolio

import (
	"context"
	"slices"
	"sync"

	"otif/core/internal/dates"
	"otif/core/internal/meter"
	"otif/core/internal/plant"
	"otif/core/internal/prove"
	"otif/core/internal/search"
)

// Limits end one Run, as does its context.
type Limits struct {
	Workers int
	Memory  int64
	// Steps, if positive, makes the Run repeatable.
	Steps int64
	// Persist goes on even when nothing improves any more.
	Persist bool
	// AnyConflict takes the first conflict that is proven. If nothing gains, it also takes the first plan.
	AnyConflict bool
}

// A Portfolio holds what a later Run resumes from. Only Standing and Labels may be called during a Run.
type Portfolio struct {
	table    *dates.Table
	plant    *plant.Plant
	archive  *search.Archive
	starts   [][][]plant.Piece
	search   *search.Search
	begun    bool
	counting counting

	mutex       sync.Mutex
	specialists []*specialist
	prover      *prove.Prover
	proved      bool // the prover has found the front complete
}

// New returns a portfolio that has not begun.
func New(table *dates.Table) *Portfolio {
	return &Portfolio{table: table, plant: table.Plant, archive: search.NewArchive(table.Plant), counting: countingOf(table.Plant)}
}

// Warm gives the next Run a plan to start from.
func (p *Portfolio) Warm(lines [][]plant.Piece) { p.starts = append(p.starts, lines) }

// Run searches until all is proven, a limit is reached or nothing improves any
// more. It returns a conflict if it has proven that the decisions have one.
func (p *Portfolio) Run(ctx context.Context, limits Limits) *Conflict {
	p.archive.Limit(limits.Memory / 2)
	if !p.begun {
		p.begun = true
		if order := slices.IndexFunc(p.plant.Orders, hasNoPlace); order >= 0 {
			return &Conflict{Orders: []int{order}, Smallest: true}
		}
		if conflict := p.callSpecialists(ctx, limits); conflict != nil {
			return conflict
		}
	}
	if conflict := p.runSpecialists(ctx, limits); conflict != nil {
		return conflict
	}
	// A bound on the prizes says nothing of ties, unless its engine saw the plant as it is.
	tiesOpen := p.hasTies() && !slices.ContainsFunc(p.specialists, func(s *specialist) bool { return s.share == 1 && !s.failing })
	if standing := p.Standing(); !tiesOpen && p.suffices(standing, limits) || len(standing.Points) > 0 && ctx.Err() != nil && len(p.starts) == 0 {
		return nil
	}
	if p.decisionsClash(ctx, limits) || p.runGeneralists(ctx, limits) {
		return shrink(ctx, p.plant, limits)
	}
	return nil
}

func hasNoPlace(o plant.Order) bool {
	return o.Required && len(o.Jobs[plant.Full])+len(o.Jobs[plant.First])+len(o.Jobs[plant.Late]) == 0
}

// suffices reports whether there is no reason to go on.
func (p *Portfolio) suffices(standing Standing, limits Limits) bool {
	if standing.Complete && standing.leastMissed {
		return true
	}
	return limits.AnyConflict && len(standing.Points) > 0 && p.counting.most == plant.Score{}
}

// hasTies reports whether plans that are proven may still differ in a way that matters.
func (p *Portfolio) hasTies() bool {
	return p.plant.Goal == plant.Prizes && p.counting.most != plant.Score{}
}

// Labels counts the labels of the exact front.
func (p *Portfolio) Labels() (sum meter.Labels) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, s := range p.specialists {
		if line, ok := s.engine.(*lineFront); ok {
			labels := line.front.Labels()
			sum = meter.Labels{Made: sum.Made + labels.Made, Dominated: sum.Dominated + labels.Dominated, Pruned: sum.Pruned + labels.Pruned}
		}
	}
	return sum
}
