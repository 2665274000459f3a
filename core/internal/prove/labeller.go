package prove

import (
	"context"
	"math"

	"otif/core/internal/bound"
	"otif/core/internal/candidate"
	"otif/core/internal/exact"
	"otif/core/internal/plant"
)

// A labeller chooses the exact program's passes: first a short one without prices,
// which settles tiny plants, then one for each open corner, the easiest first.
type labeller struct {
	model  *exact.Model // nil if the plant is too large
	memory int64
	work   int64

	pass    *exact.Pass // nil between passes
	attempt attempt
	// failed holds the last attempt at each corner that ran out of labels.
	failed   map[plant.Score]attempt
	failures int // since a pass last finished
}

// An attempt is a pass's target, with the bound that it used and the memory that it had.
// The pass without prices has the zero score for its target.
type attempt struct {
	target  plant.Score
	weights bound.Weights
	slack   float64
	bytes   int64
}

const (
	firstBytes  = 4 << 20
	bytesGrowth = 8
	// After so many passes in a row that overflow, more time is unlikely to prove anything.
	mostFailures = 6
)

func newLabeller(set *candidate.Set, memory int64) *labeller {
	return &labeller{model: exact.NewModel(set), memory: memory, failed: map[plant.Score]attempt{}}
}

// hopeful reports whether a proof seems within reach.
func (l *labeller) hopeful() bool { return l.model != nil && l.failures < mostFailures }

// step works on a pass, unless all its work so far is above the budget. It returns
// the plans that it found, and the scores that it showed no plan to cover.
func (l *labeller) step(ctx context.Context, front *exact.Front, open []plant.Score, bounder *bound.Bounder, budget int64) (plans [][][]plant.Piece, refuted []plant.Score, worked bool) {
	if l.model == nil || l.work > budget && (l.pass == nil || l.attempt.target != plant.Score{}) {
		return nil, nil, false
	}
	if l.pass == nil && !l.begin(front, open, bounder, budget == math.MaxInt64) {
		return nil, nil, false
	}
	status, plans, work := l.pass.Run(ctx, labelWork)
	l.work += work
	switch status {
	case exact.Paused:
		return plans, nil, true
	case exact.Overflowed:
		l.failed[l.attempt.target], l.failures = l.attempt, l.failures+1
	case exact.Finished:
		l.failures = 0
		for _, corner := range front.Corners() {
			if l.attempt.weights.Of(corner) >= l.attempt.weights.Of(l.attempt.target) {
				refuted = append(refuted, corner)
			}
		}
	}
	l.pass = nil
	return plans, refuted, true
}

// begin starts the most promising pass, and reports whether there is one. Until
// the bound is tuned, passes stay small.
func (l *labeller) begin(front *exact.Front, open []plant.Score, bounder *bound.Bounder, tuned bool) bool {
	if l.work == 0 {
		l.attempt = attempt{bytes: min(firstBytes, l.memory)}
		l.pass = l.model.NewPass(front, nil, plant.Score{}, l.attempt.bytes)
		return true
	}
	best, bestLimit := attempt{bytes: math.MaxInt64}, -1
	for _, corner := range open {
		a, limit := tightest(bounder, corner)
		a.bytes = min(firstBytes, l.memory)
		if last, failed := l.failed[corner]; failed {
			// A bound that has halved its slack earns another try with as much memory.
			a.bytes = last.bytes
			if a.slack > last.slack/2 {
				if !tuned || last.bytes == l.memory {
					continue
				}
				a.bytes = min(last.bytes*bytesGrowth, l.memory)
			}
		}
		if limit >= 0 && (a.bytes < best.bytes || a.bytes == best.bytes && a.slack < best.slack) {
			best, bestLimit = a, limit
		}
	}
	if bestLimit < 0 {
		return false
	}
	completion := bounder.Completion(bestLimit, l.memory/3)
	l.attempt, l.pass = best, l.model.NewPass(front, completion, best.target, min(best.bytes, l.memory-completion.Bytes))
	l.work += labelWork / 4
	return true
}

// tightest returns the limit with the least slack above a corner, or -1 if the paths have given none.
func tightest(bounder *bound.Bounder, corner plant.Score) (a attempt, limit int) {
	a, limit = attempt{target: corner, slack: math.Inf(1)}, -1
	for i, l := range bounder.Limits() {
		if slack, ok := bounder.Slack(i, corner); ok && slack < a.slack {
			a.weights, a.slack, limit = l.Weights, slack, i
		}
	}
	return a, limit
}
