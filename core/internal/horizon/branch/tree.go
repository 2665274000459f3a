// Package branch closes the gap between a plan and the master's bound, by
// branch and price.
//
// A node bans options and requires orders, which pricing takes as it is. Each
// branch decides something about one order, so at the leaves every run is
// known, and exact sequencing says whether they are a plan. That makes the
// search exact however loose the relaxation.
package branch

import (
	"container/heap"
	"context"

	"otif/core/internal/horizon/jobs"
	"otif/core/internal/horizon/master"
	"otif/core/internal/horizon/model"
	"otif/core/internal/horizon/negotiate"
	"otif/core/internal/horizon/pricing"
	"otif/core/internal/meter"
	"otif/core/internal/parallel"
)

// A node is a set of plans that has not been looked into.
type node struct {
	decision *model.Decision
	bound    int64
	parent   *master.Master
	number   int // in order of creation
}

// A Tree is a search that can be taken up again. Every plan better than those
// it was told of, or has returned, is in one of its open nodes.
type Tree struct {
	plant *model.Plant
	table *negotiate.Table
	views []*jobs.View
	sizes []float64

	queue    queue   // best bound first
	stack    []*node // takes what the queue has no room for, and goes depth first
	mostOpen int
	created  int
}

// New returns a tree whose root is the master's problem, and whose open nodes
// take about memory bytes at most.
func New(p *model.Plant, root *master.Master, table *negotiate.Table, memory int64) *Tree {
	const optionBytes, nodeBytes = 200, 1000
	t := &Tree{plant: p, table: table, views: viewsOf(p), sizes: p.Sizes()}
	t.mostOpen = int(memory / int64(nodeBytes+optionBytes*len(p.Options)))
	t.add(&node{bound: root.Bound, parent: root.Narrowed(p.Whole())})
	return t
}

// Batch is how many nodes are explored side by side. It is fixed so that the
// number of workers does not shape the tree.
const Batch = 16

// Grow explores about as many nodes as given, looking for plans worth more than
// the cutoff. It returns the best that it found, which may be no plan, and a bound.
func (t *Tree) Grow(ctx context.Context, pricers []*pricing.Pricer, nodes int, cutoff int64) (best model.Plan, bound int64) {
	explorers := make([]explorer, len(pricers))
	for i, pricer := range pricers {
		explorers[i] = t.newExplorer(meter.New(ctx, 1<<62), pricer)
	}
	best.Value = model.NoPlan
	for nodes > 0 {
		taken := t.take(cutoff)
		findings := make([]finding, len(taken))
		parallel.For(len(explorers), len(taken), func(worker, i int) {
			findings[i] = explorers[worker].explore(ctx, taken[i], cutoff)
		})
		if len(taken) == 0 || ctx.Err() != nil {
			t.stack = append(t.stack, taken...)
			break
		}
		for _, f := range findings {
			if f.plan.Value > cutoff {
				best, cutoff = f.plan, f.plan.Value
			}
			for _, child := range f.children {
				t.add(child)
			}
		}
		nodes -= len(taken)
	}
	return best, max(cutoff, t.bound())
}

func (t *Tree) add(n *node) {
	n.number = t.created
	t.created++
	if len(t.queue) < t.mostOpen {
		heap.Push(&t.queue, n)
	} else {
		t.stack = append(t.stack, n)
	}
}

// take removes the next batch of nodes that could hold a better plan.
func (t *Tree) take(cutoff int64) (taken []*node) {
	for len(taken) < Batch && len(t.stack)+len(t.queue) > 0 {
		var n *node
		if last := len(t.stack) - 1; last >= 0 {
			n, t.stack = t.stack[last], t.stack[:last]
		} else {
			n = heap.Pop(&t.queue).(*node)
		}
		if n.bound > cutoff {
			taken = append(taken, n)
		}
	}
	return taken
}

func (t *Tree) bound() int64 {
	bound := int64(model.NoPlan)
	if len(t.queue) > 0 {
		bound = t.queue[0].bound
	}
	for _, n := range t.stack {
		bound = max(bound, n.bound)
	}
	return bound
}

// A queue is a heap. Among equal bounds the newest node is first, which dives.
type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)   { *q = append(*q, n.(*node)) }

func (q queue) Less(i, j int) bool {
	return q[i].bound > q[j].bound || q[i].bound == q[j].bound && q[i].number > q[j].number
}

func (q *queue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	*q = (*q)[:last]
	return n
}
