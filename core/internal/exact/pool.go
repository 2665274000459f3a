package exact

import (
	"math/bits"

	"otif/core/internal/plant"
)

// A label is a partial plan: some lines filled, and one filled up to a time.
type label struct {
	state
	end    plant.Time
	score  plant.Score
	missed plant.Time
	parent int32
	// sibling is the next label with the same hash, and queued the next in its queue.
	sibling, queued int32
	move            int16 // in its line's moves, or opening
	// frontier is the first of the line's moves with which the batch may go on.
	frontier  int16
	dominated bool
}

const (
	opening    = -1 // the move of a label that has yet to run anything on its line
	noLabel    = 0
	labelBytes = 96 // with its share of the table
)

// A state is what labels must share for one to dominate another.
type state struct {
	open         pieces
	line, family int16
}

func (s *state) hash() uint64 {
	const golden = 0x9e3779b97f4a7c15
	h := (s.open.low ^ s.open.low>>29) * golden
	return (bits.RotateLeft64(h, 31) ^ s.open.high ^ s.open.high>>29 ^ uint64(s.line)<<48 ^ uint64(s.family)<<32) * golden
}

// A pool holds the labels of a pass, numbered from 1, and finds those with the same state.
// Its table stands in for a map, which would hold each state a second time.
type pool struct {
	chunks [][]label
	size   int32
	table  []int32
	// byPrize lets more served make up for fewer full.
	byPrize bool
}

const chunkBits = 10

func (p *pool) at(i int32) *label { return &p.chunks[i>>chunkBits][i&(1<<chunkBits-1)] }

func (p *pool) reset() {
	p.size, p.table = 1, append(p.table[:0], make([]int32, 1<<chunkBits)...)
}

func (p *pool) home(s *state) *int32 {
	return &p.table[s.hash()>>bits.LeadingZeros64(uint64(len(p.table)-1))]
}

// dominates reports whether whatever can follow b can follow a, and scores no less there.
func (p *pool) dominates(a, b *label) bool {
	return a.end <= b.end && a.frontier <= b.frontier && a.missed <= b.missed &&
		(a.score.Covers(b.score) || p.byPrize && a.score.Served > b.score.Served)
}

// add returns the number of a new label, or noLabel if another dominates it.
func (p *pool) add(l *label) int32 {
	home := p.home(&l.state)
	for link := home; *link != noLabel; {
		rival := p.at(*link)
		switch {
		case rival.state != l.state:
		case p.dominates(rival, l):
			return noLabel
		case p.dominates(l, rival):
			rival.dominated, *link = true, rival.sibling
			continue
		}
		link = &rival.sibling
	}
	if int(p.size>>chunkBits) == len(p.chunks) {
		p.chunks = append(p.chunks, make([]label, 1<<chunkBits))
	}
	l.sibling, *home = *home, p.size
	*p.at(p.size) = *l
	p.size++
	if int(p.size) > len(p.table) {
		p.rehash()
	}
	return p.size - 1
}

func (p *pool) rehash() {
	p.table = make([]int32, 4*len(p.table))
	for i := int32(1); i < p.size; i++ {
		if l := p.at(i); !l.dominated {
			home := p.home(&l.state)
			l.sibling, *home = *home, i
		}
	}
}
