package front

import (
	"slices"

	"otif/core/internal/ranked"
	"otif/core/internal/sequence"
	"otif/core/internal/slot"
)

const (
	// The work, in labels, that a point's first round may spend: so much, and so much more a job.
	firstWork, firstWorkPerJob = 4000, 100
	// firstFree is how many jobs the ranked program frees at first, and freeGrowth how it widens on failure.
	firstFree, freeGrowth = 6, 3
	// picksTried is how many picks of one search go to the sequencer.
	picksTried = 4
)

// An outcome is what came of a search's picks.
type outcome uint8

const (
	stuck   outcome = iota // none could be sequenced, and none refuted
	planned                // one became a plan
	cut                    // one was refuted, and the point has a new cut
)

// relax works on a point through the relaxations: prices bound it, the ranked
// program proposes picks or lowers the bound, and each pick becomes a plan or a cut.
func (w *worker) relax(p *point, a *account) {
	if a.settled() {
		return
	}
	quote := w.pricer.Quote(p.served)
	a.addBound(quote.MostFull(), byPrices)
	effort := effortAt(p.level)
	budget := int64(effort) * int64(firstWork+firstWorkPerJob*len(w.pick))

	// ceiling is the most full jobs still tried for, and drop how far below it to look.
	free, ceiling, drop, spread := firstFree, a.possible, 0, false
	for quote.Blend(w.Slot, w.base, spread); budget > 0 && !w.Meter.Stopped(); {
		if ceiling = min(ceiling, a.possible); a.achieved >= ceiling {
			return
		}
		full := max(ceiling-drop/2, a.achieved+1)
		result := w.solver.Search(ranked.Query{
			Quote: quote, Full: full, Served: p.served, Cuts: p.cuts, Base: w.base, MostFree: free, MostWork: budget,
		})
		budget, p.relaxedWork = budget-result.Work, p.relaxedWork+result.Work
		if !result.Finished {
			break
		}
		if result.AllFree && result.Picks == 0 {
			a.addBound(full-1, byRanking)
			free, drop = max(firstFree, free/freeGrowth), 2*drop+1
			continue
		}
		if result.AllFree {
			a.addBound(w.solver.Pick(0, w.pick), byRanking)
		}
		switch got, work := w.realise(p, a, result.Picks, effort); {
		case got != stuck:
			budget, drop = budget-work, 0
		case !spread:
			spread = true
			quote.Blend(w.Slot, w.base, spread)
			fallthrough
		case !result.AllFree:
			budget, free = budget-work, free*freeGrowth
		default:
			// The bound stands, but a lesser plan is better than none.
			budget, free, ceiling = budget-work, firstFree, full-1
		}
	}
}

// realise tries to make a plan of the solver's picks, and returns the work that it spent.
func (w *worker) realise(p *point, a *account, picks, effort int) (got outcome, work int64) {
	for i := range min(picks, picksTried) {
		full := w.solver.Pick(i, w.pick)
		steps, ok := w.sequencer.Quick(w.pick)
		if work += int64(len(w.pick)); !ok {
			if overloads := w.pricer.Overloads(w.pick); len(overloads) > 0 {
				p.addIntervals(overloads)
				return cut, work
			}
			var verdict sequence.Verdict
			steps, verdict = w.sequencer.Thorough(w.pick, effort)
			if verdict == sequence.Refuted && len(p.cuts.Conflicts) < ranked.MaxConflicts {
				p.cuts.Conflicts = append(p.cuts.Conflicts, steps)
				return cut, work + int64(20*len(w.pick))
			}
			if verdict != sequence.Fits {
				work += int64(effort * 40 * len(w.pick))
				continue
			}
		}
		w.keep(a, steps, full)
		return planned, work
	}
	return stuck, work
}

func (p *point) addIntervals(overloads []slot.Interval) {
	for _, v := range overloads {
		if !slices.Contains(p.cuts.Intervals, v) {
			p.cuts.Intervals = append(p.cuts.Intervals, v)
		}
	}
}

// keep enters a plan in the ledger, with its ties settled in favour of the urgent jobs.
func (w *worker) keep(a *account, plan slot.Plan, full int) {
	w.sequencer.PreferUrgent(plan)
	a.addPlan(plan, full)
}
