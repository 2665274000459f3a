package label

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"otif/core/internal/bitset"
	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

const (
	// mostRivals is how many of a layer's best labels each of the others is
	// compared with. Labels with equal sets always meet, through a hash table
	// of the builder's own, since a map cannot take a slice for its key.
	mostRivals = 256
	// overflow is how many times its width a layer may hold while it is built.
	overflow = 4
	// comparisonsPerLabel is how many tests of dominance take as long as making a label.
	comparisonsPerLabel = 32
)

// A builder builds one layer at a time, on one goroutine.
type builder struct {
	*rules
	lease    meter.Lease
	counts   meter.Labels
	compared int64
	narrowed bool // the beam has cut a label

	// What a label of the layer being built needs, to be worth keeping.
	minBound int64
	minOpen  int32

	pool  layer
	table []int32 // hashes sets to 1 + their index in pool
	order []ranking
	next  []candidate
	open  bitset.Set
}

type ranking struct {
	bound, end  int64
	open, index int32
}

// build fills layer i of a phase from its two predecessors in the phase before.
func (b *builder) build(before, phase *phase, i int) {
	into := &phase.layers[i]
	b.minOpen = int32(max(b.MinRuns-phase.runs, b.MinWhole-phase.firstWhole-i))
	b.minBound = math.MinInt64
	if b.Bound != nil {
		b.minBound = b.MinGain
	}
	b.pool.reset()
	b.rehash()
	for mode := slot.Whole; mode >= slot.Split; mode-- {
		source := i - mode.Full()
		if source < 0 || source >= len(before.layers) {
			continue
		}
		from := &before.layers[source]
		for p := range from.labels {
			if p%256 == 255 {
				b.lease.Resize(2 * b.pool.bytes())
				if b.lease.Meter.Stopped() {
					into.reset()
					return
				}
			}
			b.extend(&from.labels[p], from.firstNumber+int32(p), from.set(p, b.words), mode)
			if len(b.pool.labels)/overflow > b.Width {
				b.keepBest(into)
				b.pool, *into = *into, b.pool
				b.rehash()
			}
		}
	}
	b.keepBest(into)
}

// asGood reports whether a dominates b, given that b's open jobs are all open
// to a. The same mandatory jobs must be open to both: they are a duty, not a chance.
func asGood(a, b *label) bool {
	return a.end <= b.end && a.gain >= b.gain && a.mandatoryOpen == b.mandatoryOpen
}

// offer adds a label, whose set is b.open, to the pool, unless one with the same set dominates it.
func (b *builder) offer(child label) {
	at := b.home(b.open)
	for ; b.table[at] != 0; at = (at + 1) & (len(b.table) - 1) {
		i := int(b.table[at] - 1)
		rival := &b.pool.labels[i]
		if rival.open != child.open || !b.open.SubsetOf(b.pool.set(i, b.words)) {
			continue
		}
		if !asGood(rival, &child) {
			if !asGood(&child, rival) {
				continue
			}
			*rival = child
		}
		b.counts.Dominated++
		return
	}
	b.pool.push(child, b.open)
	b.table[at] = int32(len(b.pool.labels))
	if 2*len(b.pool.labels) > len(b.table) {
		b.rehash()
	}
}

func (b *builder) home(set bitset.Set) int {
	return int(set.Hash() >> bits.LeadingZeros64(uint64(len(b.table)-1)))
}

func (b *builder) rehash() {
	size := 32 << bits.Len(uint(len(b.pool.labels)/8))
	b.table = slices.Grow(b.table[:0], size)[:size]
	clear(b.table)
	for i := range b.pool.labels {
		at := b.home(b.pool.set(i, b.words))
		for b.table[at] != 0 {
			at = (at + 1) & (size - 1)
		}
		b.table[at] = int32(i + 1)
	}
}

// keepBest fills a layer with the pool's best undominated labels, up to the beam's width.
func (b *builder) keepBest(into *layer) {
	b.order = b.order[:0]
	for i := range b.pool.labels {
		l := &b.pool.labels[i]
		b.order = append(b.order, ranking{l.bound, l.end, l.open, int32(i)})
	}
	// In this order a label comes after all that dominate it.
	slices.SortFunc(b.order, func(x, y ranking) int {
		if x.bound != y.bound {
			return cmp.Compare(y.bound, x.bound)
		}
		if x.end != y.end {
			return cmp.Compare(x.end, y.end)
		}
		return int(y.open - x.open)
	})
	into.reset()
	for seen, r := range b.order {
		l, open := &b.pool.labels[r.index], b.pool.set(int(r.index), b.words)
		if b.dominated(l, open, into, mostRivals) {
			b.counts.Dominated++
			continue
		}
		if len(into.labels) == b.Width {
			b.narrowed, b.minBound = true, max(b.minBound, l.bound)
			b.counts.Pruned += int64(len(b.order) - seen)
			return
		}
		into.push(*l, open)
	}
}

// markOutdone lists the labels of layer i that a layer with more whole runs
// dominates. Without this, every needless split would live on in a layer of its own.
func (b *builder) markOutdone(phase *phase, i int) {
	own := &phase.layers[i]
	for k := range own.labels {
		for above, left := i+1, mostRivals; above < len(phase.layers) && left > 0; above++ {
			if b.dominated(&own.labels[k], own.set(k, b.words), &phase.layers[above], left) {
				own.outdone = append(own.outdone, int32(k))
				b.counts.Dominated++
				break
			}
			left -= len(phase.layers[above].labels)
		}
	}
}

// dominated reports whether one of a layer's first labels dominates l.
func (b *builder) dominated(l *label, open bitset.Set, kept *layer, first int) bool {
	rivals := kept.labels[:min(len(kept.labels), first)]
	if l.open == 0 {
		return slices.ContainsFunc(rivals, func(rival label) bool { return asGood(&rival, l) })
	}
	// Sets differ mostly near their frontier, so its word settles most tests.
	word := open.Next(0) >> 6
	head, sets, words := open[word], kept.sets, b.words
	for i := range rivals {
		if head&^sets[i*words+word] == 0 && asGood(&rivals[i], l) && open.SubsetOf(kept.set(i, words)) {
			b.compared += int64(i)
			return true
		}
	}
	b.compared += int64(len(rivals))
	return false
}
