package planner

import (
	"sync"

	"otif/internal/plancheck"
)

// derived holds what a search does not need, so that it is worked out only when
// first asked for. A basis whose orders change takes a new one.
type derived struct {
	keys  lazy[[]string]
	queue lazy[[]int]
	rules lazy[plancheck.Rules]
}

func (b *basis) keys() []string         { return b.derived.keys.get(b.makeKeys) }
func (b *basis) queue() []int           { return b.derived.queue.get(b.makeQueue) }
func (b *basis) rules() plancheck.Rules { return b.derived.rules.get(b.makeRules) }

// lazy is sync.OnceValue without its allocations, which would show in a small solve.
type lazy[T any] struct {
	once  sync.Once
	value T
}

func (l *lazy[T]) get(compute func() T) T {
	l.once.Do(func() { l.value = compute() })
	return l.value
}
