package portfolio

import (
	"context"
	"math/bits"
	"slices"

	"otif/core/internal/complete"
	"otif/core/internal/dates"
	"otif/core/internal/parallel"
	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// A pendingPlan unpacks one of an engine's plans. Until it is called, the engine offers it again.
type pendingPlan func() [][]plant.Piece

// collect moves a specialist's new plans to the archive. A front may have more
// than there is time to complete, so it takes them spread out, ends first.
func (p *Portfolio) collect(ctx context.Context, s *specialist, workers int) {
	const batch = 16
	pending, upperBound := s.pending()
	exact, broken := true, [][]plant.Piece(nil)
	for some := range slices.Chunk(spread(pending), batch) {
		plans, kept := make([][][]plant.Piece, len(some)), make([]bool, len(some))
		for i, unpack := range some {
			plans[i] = unpack()
		}
		parallel.For(workers, len(some), func(_, i int) {
			var lines [][]plant.Piece
			lines, kept[i] = p.lift(plans[i], s.missed)
			if lines != nil {
				plans[i] = lines
			}
		})
		for i, lines := range plans {
			p.archive.Add(lines)
			if !kept[i] {
				exact, broken = false, lines
			}
		}
		if ctx.Err() != nil {
			break
		}
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	s.upperBound = upperBound
	if len(pending) > 0 {
		s.failing, s.broken = !exact, broken
	}
}

// spread returns values in a sequence of which every beginning covers their whole range evenly.
func spread[T any](values []T) []T {
	if len(values) <= 2 {
		return values
	}
	last := len(values) - 1
	spread := []T{values[0], values[last]}
	for stride := 1 << bits.Len(uint(last)); stride > 1; stride /= 2 {
		for i := stride / 2; i < last; i += stride {
			spread = append(spread, values[i])
		}
	}
	return spread
}

// lift adds to an engine's plan the late work for which the rules ask, and reports
// whether it then keeps them. It returns nil for a plan that the plant does not allow.
func (p *Portfolio) lift(lines [][]plant.Piece, mayMiss plant.Time) (_ [][]plant.Piece, kept bool) {
	plan := dates.Load(p.plant, lines)
	if plan == nil {
		return nil, false
	}
	kept = keepsRules(plan, mayMiss)
	if !kept {
		plan = complete.Plan(p.table, plan)
		kept = keepsRules(plan, mayMiss)
	}
	return p.essentials(plan), kept
}

// keepsRules reports whether a plan has all that the decisions ask for, and misses no more than some work.
func keepsRules(s *schedule.Schedule, mayMiss plant.Time) bool {
	for order := range s.Plant().Orders {
		o := &s.Plant().Orders[order]
		if !o.Required && !o.RemainderBinds && !o.Dated() {
			continue
		}
		part, placed := s.Outcome(order)
		done := s.Done(order)
		if o.Required && !placed || o.RemainderBinds && placed && done == plant.Never {
			return false
		}
		mayMiss -= o.Missed(placed && (part == plant.First || done <= min(o.Due, s.Plant().Horizon)), done)
		if mayMiss < 0 {
			return false
		}
	}
	return true
}

// essentials returns a schedule's sequences without the late work for which no rule asks.
func (p *Portfolio) essentials(s *schedule.Schedule) [][]plant.Piece {
	lines := make([][]plant.Piece, len(p.plant.Lines))
	for line := range lines {
		for i, run := range s.Runs(line) {
			o, piece := &p.plant.Orders[run.Order], run.Piece()
			if dates.Matters(o) {
				piece.Part = p.table.Outcome(&run.Job, run.End)
			}
			if i <= p.plant.Lines[line].Frozen || piece.Part.OnTime() || o.Required || o.Dated() || run.Part == plant.Remainder && o.RemainderBinds {
				lines[line] = append(lines[line], piece)
			}
		}
	}
	return lines
}
