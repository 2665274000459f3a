package bestpath

import (
	"math"
	"slices"
)

// A completion is a completion bound: the most that the steps from some point on can add to a label,
// if runs may be taken in part and each is released as early as any before it.
// It is concave in the label's end: base, plus the best pieces that fit
// between that end and due.
type completion struct {
	from, due int64
	base      float64
	pieces    []piece // by falling slope; together no longer than due - from
}

// A piece is a stretch of work and its value per unit of time.
type piece struct {
	length int64
	slope  float64
}

// bounds returns, in out, each label's value plus the completion at its end.
func (c *completion) bounds(out []float64, labels []label) []float64 {
	out = slices.Grow(out[:0], len(labels))[:len(labels)]
	pieces, at, sum := c.pieces, c.due, c.base
	for i := len(labels) - 1; i >= 0; i-- {
		end := labels[i].end
		for ; len(pieces) > 0 && at-pieces[0].length >= end; pieces = pieces[1:] {
			at -= pieces[0].length
			sum += float64(pieces[0].length) * pieces[0].slope
		}
		out[i] = float64(labels[i].value) + sum
		if len(pieces) > 0 {
			out[i] += float64(at-end) * pieces[0].slope
		}
	}
	return out
}

// completions gives the completion after each step. They are computed backwards and
// used forwards; to bound the memory, only the last of each block is kept, and
// a block is computed again when its turn comes.
type completions struct {
	// margin exceeds the rounding error of any bound.
	margin float64

	steps []Step
	marks []completion // the completion after each block
	block []completion // the completion after each step of the current block
	arena []piece      // holds the pieces of block
}

const blockSteps = 256

func (cs *completions) reset(steps []Step) {
	cs.steps = steps
	if len(steps) == 0 {
		return
	}
	blocks := (len(steps) + blockSteps - 1) / blockSteps
	cs.marks = slices.Grow(cs.marks[:0], blocks)[:blocks]
	due := steps[len(steps)-1].Due
	cs.marks[blocks-1] = completion{from: due, due: due}
	for b := blocks - 1; b > 0; b-- {
		cs.fill(b)
		mark := cs.before(cs.block[0], &steps[b*blockSteps])
		mark.pieces = slices.Clone(mark.pieces)
		cs.marks[b-1] = mark
	}

	// A bound is a sum of a few terms for each step, none of them negative, and
	// each within a few units of the last place.
	var total float64
	for i := range steps {
		total += float64(max(0, steps[i].Modes[0].Value, steps[i].Modes[1].Value))
	}
	cs.margin = math.Ldexp(total*float64(len(steps)), -49)
}

// after returns the completion after step i. Steps must be asked for in turn.
func (cs *completions) after(i int) *completion {
	if i%blockSteps == 0 {
		cs.fill(i / blockSteps)
	}
	return &cs.block[i%blockSteps]
}

func (cs *completions) fill(b int) {
	steps := cs.steps[b*blockSteps : min((b+1)*blockSteps, len(cs.steps))]
	cs.arena = cs.arena[:0]
	cs.block = slices.Grow(cs.block[:0], len(steps))[:len(steps)]
	cs.block[len(steps)-1] = cs.marks[b]
	for i := len(steps) - 1; i > 0; i-- {
		cs.block[i-1] = cs.before(cs.block[i], &steps[i])
	}
}

// before returns the completion before a step, given the one after it.
func (cs *completions) before(after completion, step *Step) completion {
	start := len(cs.arena)
	cs.arena = append(cs.arena, after.pieces...)
	hull, n := hullOf(step.Modes[0], step.Modes[1])
	cs.arena = slices.Grow(cs.arena, n)

	c := completion{from: min(after.from, step.Release), due: step.Due, base: after.base}
	c.pieces = c.settle(cs.arena[start:], after.due-step.Due)
	for _, p := range hull[:n] {
		c.pieces = insert(c.pieces, p)
	}
	c.pieces = trim(c.pieces, c.due-c.from)
	cs.arena = cs.arena[:len(cs.arena)+n]
	return c
}

// settle moves to the base the best pieces that fit in time that no earlier
// step can use, and returns the rest.
func (c *completion) settle(pieces []piece, time int64) []piece {
	for time > 0 && len(pieces) > 0 {
		used := min(time, pieces[0].length)
		c.base += float64(used) * pieces[0].slope
		time -= used
		pieces[0].length -= used
		if pieces[0].length == 0 {
			pieces = pieces[1:]
		}
	}
	return pieces
}

func insert(pieces []piece, p piece) []piece {
	pieces = append(pieces, p)
	i := len(pieces) - 1
	for ; i > 0 && pieces[i-1].slope < p.slope; i-- {
		pieces[i] = pieces[i-1]
	}
	pieces[i] = p
	return pieces
}

// trim shortens the pieces to the best that fit in room.
func trim(pieces []piece, room int64) []piece {
	for i := range pieces {
		if pieces[i].length >= room {
			pieces[i].length = room
			return pieces[:i+1]
		}
		room -= pieces[i].length
	}
	return pieces
}

// hullOf returns the n pieces of the concave hull of two modes and doing nothing.
func hullOf(short, long Mode) (hull [2]piece, n int) {
	if short.Value <= 0 || long.Value > 0 && long.Length < short.Length {
		short, long = long, short
	}
	if short.Value <= 0 {
		return hull, 0
	}
	hull[0] = piece{short.Length, float64(short.Value) / float64(short.Length)}
	if long.Value <= short.Value {
		return hull, 1
	}
	if direct := float64(long.Value) / float64(long.Length); direct >= hull[0].slope {
		return [2]piece{{long.Length, direct}}, 1
	}
	extra := long.Length - short.Length
	hull[1] = piece{extra, float64(long.Value-short.Value) / float64(extra)}
	return hull, 2
}
