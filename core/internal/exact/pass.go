// Package exact solves small plants exactly, by dynamic programming over labels.
//
// A label is a partial plan that fills the lines one after another. It holds the
// bitset of the pieces that are still open, the last family, and when its last run
// ends. A Pass looks for every plan that beats a Front and reaches a threshold, and
// drops the labels that a bound.Completion shows cannot. The rules of extension are
// in extend.go, and those of dominance in pool.go. docs/bounds.md has an example.
package exact

import (
	"context"
	"math"
	"slices"

	"otif/core/internal/bound"
	"otif/core/internal/plant"
)

// A Pass is one search, which can be paused. It is for one goroutine.
type Pass struct {
	*Model
	front      *Front
	completion *bound.Completion
	// lines are the model's, with the windows of the present branch.
	lines    []line
	branches [][]split // yet to search, the present one last
	untimed  []violation

	// A plan is wanted if its weighted score is at least floor, and it reaches an open
	// corner of the front. Threshold is the least weighted score of such a corner.
	weights          bound.Weights
	floor, threshold int64
	mayMiss          plant.Time
	prices           [mostPieces]int64
	profits          [][]int64 // by line and move
	laterLines       []int64   // the profit that the lines after each can make

	pool       pool
	mostLabels int32
	// queues hold the labels to extend by line and time, so that few are extended and then dominated.
	queues     []int32
	queue      int
	queueWidth []plant.Time // by line
	work       int64
	found      [][][]plant.Piece
}

const queuesPerLine = 1024

// A Status says how far a pass has got.
type Status uint8

const (
	Paused Status = iota
	// Finished says that the front now covers every plan that the pass looked for.
	Finished
	// Overflowed says that the pass needs more labels than it may hold.
	Overflowed
)

// NewPass returns a pass that adds to a front all plans whose weighted score is at least
// that of a target. Without a completion, it counts on every open order and
// looks for all plans. It holds labels of at most that many bytes.
func (m *Model) NewPass(front *Front, completion *bound.Completion, target plant.Score, bytes int64) *Pass {
	p := &Pass{
		Model: m, front: front, completion: completion, branches: [][]split{nil}, weights: bound.Weights{Served: 1},
		laterLines: make([]int64, len(m.lines)), mostLabels: int32(min(bytes/labelBytes, math.MaxInt32/2)),
		pool: pool{byPrize: m.set.Plant.Goal == plant.Prizes}, queues: make([]int32, queuesPerLine*len(m.lines)),
	}
	if completion != nil {
		p.weights, p.floor = completion.Weights, completion.Weights.Of(target)
	}
	p.setPrices()
	for _, l := range m.lines {
		var last plant.Time
		for _, v := range l.moves {
			last = max(last, min(v.Deadline, l.Horizon, v.Release+plant.Time(len(l.moves))*v.Length))
		}
		p.queueWidth = append(p.queueWidth, last/queuesPerLine+1)
	}
	p.aim()
	p.openBranch()
	return p
}

func (p *Pass) setPrices() {
	priceOf := func(piece int) int64 {
		switch {
		case p.completion != nil:
			return p.completion.Prices[piece]
		case piece%2 == 1 || p.set.NoGains:
			return 0
		}
		return p.weights.Of(p.set.Plant.Orders[piece/2].Gains[plant.Full])
	}
	for i, b := range p.bits {
		p.prices[i] = priceOf(b.piece)
		if b.owedAfter != notOwed {
			p.prices[i] -= priceOf(b.piece + 1)
		}
	}
	for i, l := range p.Model.lines {
		profits := make([]int64, len(l.moves))
		for k, v := range l.moves {
			profits[k] = p.weights.Of(v.Gain) - v.takes.sum(&p.prices) + v.gives.sum(&p.prices)
		}
		p.profits = append(p.profits, profits)
		for earlier := range i {
			p.laterLines[earlier] += p.wholeLine(int16(i))
		}
	}
}

// aim sets the threshold from the front as it stands.
func (p *Pass) aim() {
	p.threshold, p.mayMiss = math.MaxInt64, min(p.set.MayMiss, p.front.Missed)
	if p.set.NoGains {
		p.threshold, p.mayMiss = 0, min(p.set.MayMiss, p.front.Missed-1)
		return
	}
	for _, corner := range p.front.Corners() {
		if value := p.weights.Of(corner); value >= p.floor {
			p.threshold = min(p.threshold, value)
		}
	}
}

func (p *Pass) openBranch() {
	p.lines, p.untimed, p.queue = p.narrowed(p.branches[len(p.branches)-1]), nil, 0
	p.pool.reset()
	clear(p.queues)
	if len(p.lines) > 0 {
		p.offer(new(p.opening(0, p.start)), p.wholeLine(0))
	}
}

func (p *Pass) enqueue(number int32) {
	l := p.pool.at(number)
	queue := &p.queues[int(l.line)*queuesPerLine+int(min(l.end/p.queueWidth[l.line], queuesPerLine-1))]
	l.queued, *queue = *queue, number
}

// Run goes on for about that much work, a unit being a label tried. It returns the
// plans that it has added to the front, and the work that it took.
func (p *Pass) Run(ctx context.Context, work int64) (status Status, plans [][][]plant.Piece, spent int64) {
	const slice = 10_000
	p.aim()
	for p.work = 0; status == Paused && p.work < work && ctx.Err() == nil; {
		status = p.runUntil(min(p.work+slice, work))
	}
	plans, p.found = p.found, nil
	return status, plans, p.work
}

func (p *Pass) runUntil(work int64) Status {
	for p.work < work {
		switch {
		case p.pool.size > p.mostLabels:
			return Overflowed
		case p.queue == len(p.queues):
			p.branch()
			if len(p.branches) == 0 {
				return Finished
			}
			p.work += int64(len(p.queues))
			p.openBranch()
		case p.queues[p.queue] == noLabel:
			p.queue++
		default:
			number := p.queues[p.queue]
			l := p.pool.at(number)
			p.queues[p.queue] = l.queued
			if !l.dominated {
				p.work += int64(len(p.lines[l.line].moves)/16 + 1)
				p.extend(number)
			}
		}
	}
	return Paused
}

// consider adds a label's plan to the front, if it is better and can be timed.
func (p *Pass) consider(number int32) {
	l := p.pool.at(number)
	missed := l.missed + l.open.within(p.dated).sum(&p.penalties)
	if !p.wants(l.score, missed) {
		return
	}
	runs := make([][]*move, len(p.lines))
	for at := l; ; at = p.pool.at(at.parent) {
		if at.move != opening {
			runs[at.line] = append(runs[at.line], &p.lines[at.line].moves[at.move])
		}
		if at.parent == noLabel {
			break
		}
	}
	for _, sequence := range runs {
		slices.Reverse(sequence)
	}
	p.work += int64(len(p.bits))
	if clash, ok := p.time(runs); !ok {
		p.untimed = append(p.untimed, violation{l.score, missed, clash})
		return
	}
	plan, score := make([][]plant.Piece, len(runs)), plant.Score{}
	for i, sequence := range runs {
		for _, v := range sequence {
			plan[i], score = append(plan[i], v.Piece()), score.Plus(p.set.Plant.Orders[v.Order].Gains[v.Part])
		}
	}
	p.front.Add(score, missed)
	p.found = append(p.found, plan)
	p.aim()
}

func (p *Pass) wants(score plant.Score, missed plant.Time) bool {
	return missed <= p.mayMiss && p.front.Gains(score, missed)
}
