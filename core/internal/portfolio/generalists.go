package portfolio

import (
	"context"
	"slices"
	"time"

	"otif/core/internal/parallel"
	"otif/core/internal/plant"
	"otif/core/internal/prove"
	"otif/core/internal/search"
)

// runGeneralists runs the search and the prover, and reports whether the decisions are proven to conflict.
func (p *Portfolio) runGeneralists(ctx context.Context, limits Limits) (conflict bool) {
	if p.search == nil {
		p.search = search.New(p.plant, p.archive)
	}
	for _, s := range p.specialists {
		if s.broken != nil {
			p.search.Warm(s.broken)
		}
	}
	for _, lines := range p.starts {
		p.search.Warm(lines)
	}
	p.starts = nil
	searching := search.Limits{Workers: limits.Workers, Steps: limits.Steps, Memory: limits.Memory, Persist: limits.Persist}
	if limits.Steps > 0 {
		return p.takeTurns(ctx, limits, searching)
	}
	// On a few cores the prover shares one with the search, and rests half of the time.
	const coresForOwn = 4
	shares := limits.Workers < coresForOwn
	if !shares {
		searching.Workers--
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	searched := make(chan struct{})
	parallel.For(2, 2, func(_, task int) {
		if task == 0 {
			defer close(searched)
			p.search.Run(ctx, searching)
			return
		}
		defer stop()
		conflict = p.proveBeside(ctx, limits, searched, shares)
	})
	return conflict
}

// takeTurns is the repeatable way: the prover first, for it settles a tiny plant alone, then the search, then the prover again.
func (p *Portfolio) takeTurns(ctx context.Context, limits Limits, searching search.Limits) (conflict bool) {
	const firstTurns, stepsPerTurn = 2, 5000
	prove := func(turns int64) (over bool) {
		for ; turns > 0 && ctx.Err() == nil; turns-- {
			found := p.prove(ctx, limits)
			conflict = found.Conflict
			if conflict || p.proved || found.Stalled {
				break
			}
			if !p.hasTies() && p.suffices(p.Standing(), limits) {
				return true
			}
		}
		return conflict || p.proved
	}
	if !prove(firstTurns) {
		p.search.Run(ctx, searching)
		prove(firstTurns + limits.Steps/stepsPerTurn)
	}
	return conflict
}

// proveBeside runs the prover for as long as the search runs, and then as long as it is of use.
func (p *Portfolio) proveBeside(ctx context.Context, limits Limits, searched <-chan struct{}, shares bool) (conflict bool) {
	const (
		lookEvery = 10 * time.Millisecond
		tieTurns  = 5 // for settling ties between prizes, once all else is proven
	)
	began, turnsLeft := time.Now(), tieTurns
	var searchTook time.Duration
	for ctx.Err() == nil {
		turn := time.Now()
		found := p.prove(ctx, limits)
		if found.Conflict || p.proved {
			return found.Conflict
		}
		if p.suffices(p.Standing(), limits) {
			turnsLeft--
			if turnsLeft == 0 || !found.Proving || !p.hasTies() {
				return false
			}
			continue
		}
		idle := found.Stalled || found.Complete
		if searched == nil && (idle || !limits.Persist && time.Since(began)-searchTook > patience(searchTook, found.Proving)) {
			return false
		}
		var rest time.Duration
		if idle {
			rest = max(lookEvery, 4*time.Since(turn))
		} else if shares && searched != nil {
			rest = time.Since(turn)
		}
		select {
		case <-searched:
			searched, searchTook = nil, time.Since(began)
		case <-time.After(rest):
		case <-ctx.Done():
		}
	}
	return false
}

// patience is how long the prover may go on after the search has stopped improving: longer if a proof may come of it.
func patience(searchTook time.Duration, proving bool) time.Duration {
	if proving {
		return max(searchTook, 2*time.Second)
	}
	return max(searchTook/2, 300*time.Millisecond)
}

// prove gives the prover one turn on the archive's plans.
func (p *Portfolio) prove(ctx context.Context, limits Limits) prove.Findings {
	if p.prover == nil {
		prover := prove.New(p.plant, limits.Memory-limits.Memory/4)
		p.mutex.Lock()
		p.prover = prover
		p.mutex.Unlock()
	}
	var known prove.Known
	plans := p.archive.Plans()
	rated := len(plans) > 0 && plans[0].Faults.Unmet == 0
	if rated {
		for _, plan := range plans {
			known.Scores = append(known.Scores, plan.Score)
		}
		known.Missed = plans[0].Faults.Missed
		if plans[0].Faults.Thawed == 0 {
			known.Frozen = frozenOf(p.plant, plans[0].Lines)
		}
	}
	found := p.prover.Step(ctx, known)
	for _, lines := range found.Plans {
		p.archive.Add(lines)
	}
	// Until a plan keeps the frozen runs, the prover has spoken of plans that need not.
	frozen := slices.ContainsFunc(p.plant.Lines, func(l plant.Line) bool { return l.Frozen > 0 })
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.proved = found.Complete && (!frozen || rated && plans[0].Faults.Thawed == 0)
	return found
}

// frozenOf returns the frozen pieces of a plan that keeps them all, less the running ones.
func frozenOf(p *plant.Plant, lines [][]plant.Piece) [][]plant.Piece {
	frozen := make([][]plant.Piece, len(lines))
	for line, pieces := range lines {
		l := &p.Lines[line]
		for _, piece := range pieces {
			if job := p.Orders[piece.Order].Job(piece.Part, line); job.Running {
				continue
			}
			if !slices.ContainsFunc(l.Previous[:l.Frozen], func(other plant.Piece) bool {
				return other.Key() == piece.Key()
			}) {
				break
			}
			frozen[line] = append(frozen[line], piece)
		}
	}
	return frozen
}
