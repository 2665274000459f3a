// Package label is the exact dynamic program for one slot.
//
// A label is a partial plan: when it ends, what it has gained, and the bitset
// of the jobs still open to it. That set is the paper's (i, Q) in one: it holds
// the jobs past a frontier i in the ranking, less the set Q already taken
// beyond it. As in the paper, a layer holds the labels with the same numbers
// of whole and split runs, and the layers of a phase, which have the same
// number of runs, are built side by side. Unlike the paper's, any open job may
// run next, which is what makes it exact.
//
// The rules of extension are in extend.go, and those of dominance in layer.go.
package label

import (
	"slices"

	"otif/core/internal/bitset"
	"otif/core/internal/meter"
	"otif/core/internal/parallel"
	"otif/core/internal/slot"
	"otif/core/internal/timepath"
)

// A Query says which plans a search looks for.
type Query struct {
	// Gain is what each job earns in each mode; 0 for Skip.
	Gain [][slot.Modes]int64
	// MinRuns and MinWhole are the fewest runs, and whole runs, of a wanted plan.
	MinRuns, MinWhole int
	// Bound, if not nil, must be for Gain and MinRuns. A wanted plan then
	// gains at least MinGain, and the beam keeps the labels with the highest bounds.
	Bound   *timepath.Bound
	MinGain int64
	// Width is the most labels that a layer keeps.
	Width int
	// ProofOnly ends the search as soon as the beam cuts a label.
	ProofOnly bool
	// MostWork, if positive, ends the search at the first phase past that much Work.
	MostWork int64
	Workers  int
}

// A Result is what a search found.
type Result struct {
	// Best has the plan that gains most for each number of runs that was
	// reached, ascending. They are all valid, but need not be wanted.
	Best []Found
	// Exhaustive says that no beam and no limit cut anything. For
	// every wanted plan, Best then has one with as many runs and as much gain,
	// provided that a whole run never gains less than a split one where MinWhole is set.
	Exhaustive bool
	// Work counts the labels made and compared, as a measure of time that is
	// the same on every run.
	Work      int64
	PeakBytes int64
}

// A Found is a plan, built only when asked for.
type Found struct {
	Runs  int
	Gain  int64
	trail [][]link
	last  int32
}

// A link is the last step of a label, and the label of the phase before that it extends.
type link struct {
	parent int32
	step   slot.Step
}

// Plan returns the steps in sequence.
func (f Found) Plan() slot.Plan {
	plan := make(slot.Plan, f.Runs)
	for run, at := f.Runs-1, f.last; run >= 0; run-- {
		plan[run], at = f.trail[run][at].step, f.trail[run][at].parent
	}
	return plan
}

// Below this many labels in a phase, waking other workers costs more than it saves.
const labelsWorthSharing = 128

// Search runs the dynamic program. Its result does not depend on Workers.
func Search(m *meter.Meter, s *slot.Slot, query Query) Result {
	rules := newRules(s, query)
	builders := make([]builder, max(query.Workers, 1))
	for i := range builders {
		builders[i] = builder{rules: rules, lease: meter.Lease{Meter: m}}
	}
	lease := meter.Lease{Meter: m}
	defer lease.Resize(0)

	var result Result
	var trail [][]link
	var trailBytes int64
	current, next := phase{layers: []layer{rules.root()}}, phase{}
	labels := 1
	for ; labels > 0; labels = len(trail[len(trail)-1]) {
		if found, ok := current.best(); ok {
			found.trail = trail
			result.Best = append(result.Best, found)
		}
		if m.Stopped() || query.MostWork > 0 && workOf(builders) > query.MostWork || query.ProofOnly && narrowed(builders) {
			break
		}
		workers := len(builders)
		if labels < labelsWorthSharing {
			workers = 1
		}
		next.follow(&current)
		parallel.For(workers, len(next.layers), func(worker, i int) { builders[worker].build(&current, &next, i) })
		parallel.For(workers, len(next.layers), func(worker, i int) { builders[worker].markOutdone(&next, i) })
		current, next = next, current

		links := current.settle(rules.words)
		trail, trailBytes = append(trail, links), trailBytes+8*int64(len(links))
		lease.Resize(trailBytes + current.bytes() + next.bytes())
	}

	result.Exhaustive, result.PeakBytes = labels == 0 && !m.Stopped() && !narrowed(builders), lease.Peak
	result.Work = workOf(builders)
	for i := range builders {
		b := &builders[i]
		result.PeakBytes += b.lease.Peak
		b.lease.Resize(0)
		m.Count(b.counts)
	}
	return result
}

func narrowed(builders []builder) bool {
	for i := range builders {
		if builders[i].narrowed {
			return true
		}
	}
	return false
}

func workOf(builders []builder) int64 {
	var made, compared int64
	for i := range builders {
		made, compared = made+builders[i].counts.Made, compared+builders[i].compared
	}
	return made + compared/comparisonsPerLabel
}

// A phase holds the labels with one number of runs, in layers by whole runs.
type phase struct {
	runs       int
	firstWhole int // the number of whole runs in layers[0]
	layers     []layer
}

// follow makes p the empty phase after before, reusing its memory.
func (p *phase) follow(before *phase) {
	p.runs, p.firstWhole = before.runs+1, before.firstWhole
	p.layers = slices.Grow(p.layers[:0], len(before.layers)+1)[:len(before.layers)+1]
}

// settle drops the outdone labels and the empty layers at both ends, numbers the labels, and returns their links.
func (p *phase) settle(words int) []link {
	first, last, labels := len(p.layers), 0, 0
	for i := range p.layers {
		p.layers[i].dropOutdone(words)
		if size := len(p.layers[i].labels); size > 0 {
			first, last, labels = min(first, i), i, labels+size
		}
	}
	links := make([]link, 0, labels)
	if labels == 0 {
		return links
	}
	for i := first; i <= last; i++ {
		p.layers[i-first], p.layers[i] = p.layers[i], p.layers[i-first]
	}
	p.layers, p.firstWhole = p.layers[:last-first+1], p.firstWhole+first
	for i := range p.layers {
		p.layers[i].firstNumber = int32(len(links))
		for _, l := range p.layers[i].labels {
			links = append(links, l.link)
		}
	}
	return links
}

// best returns the label that gains most among those with no mandatory job open.
func (p *phase) best() (found Found, ok bool) {
	for _, layer := range p.layers {
		for i, l := range layer.labels {
			if l.mandatoryOpen == 0 && (!ok || l.gain > found.Gain) {
				found, ok = Found{Runs: p.runs, Gain: l.gain, last: layer.firstNumber + int32(i)}, true
			}
		}
	}
	return found, ok
}

func (p *phase) bytes() (bytes int64) {
	for i := range p.layers {
		bytes += p.layers[i].bytes()
	}
	return bytes
}

// A label is a partial plan. Its set of open jobs is kept by its layer.
type label struct {
	link
	end, gain int64
	// bound is the most that a wanted plan from here can gain; without a
	// Bound, the gain so far.
	bound               int64
	open, mandatoryOpen int32 // how many jobs are
}

// A layer holds labels side by side with their sets, so that comparing them reads memory in order.
type layer struct {
	labels      []label
	sets        []uint64
	firstNumber int32   // of labels[0] in its phase
	outdone     []int32 // the labels that another layer dominates, ascending
}

func (l *layer) set(i, words int) bitset.Set { return l.sets[i*words : (i+1)*words] }

func (l *layer) reset() { l.labels, l.sets = l.labels[:0], l.sets[:0] }

func (l *layer) push(label label, open bitset.Set) {
	l.labels, l.sets = append(l.labels, label), append(l.sets, open...)
}

func (l *layer) dropOutdone(words int) {
	if len(l.outdone) == 0 {
		return
	}
	all, outdone := *l, l.outdone
	l.reset()
	for i, label := range all.labels {
		if len(outdone) > 0 && int(outdone[0]) == i {
			outdone = outdone[1:]
		} else {
			l.push(label, all.set(i, words))
		}
	}
	l.outdone = l.outdone[:0]
}

func (l *layer) bytes() int64 { return 40*int64(cap(l.labels)) + 8*int64(cap(l.sets)) }
