// Package bitset holds sets of jobs as bits, with no limit on their size.
//
// It stands in for a library's bitset, whose sets each have a header and an
// allocation of their own: a layer of labels keeps all of its sets in one slice.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set has one bit for each job. Sets that meet in one call have one length.
// Being a plain slice, many can share one allocation.
type Set []uint64

// Words returns the length of a Set that holds the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set with room for the numbers below n.
func New(n int) Set { return make(Set, Words(n)) }

// Fill makes s hold exactly the numbers below n, where len(s) is Words(n).
func (s Set) Fill(n int) {
	for w := range s {
		s[w] = ^uint64(0)
	}
	if n%64 != 0 {
		s[len(s)-1] = 1<<(n%64) - 1
	}
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// RemoveBelow takes every number below i out of s.
func (s Set) RemoveBelow(i int) {
	clear(s[:i>>6])
	s[i>>6] &^= 1<<(i&63) - 1
}

// Next returns the least member from i on, or -1.
func (s Set) Next(i int) int {
	for w := i >> 6; w < len(s); w++ {
		if rest := s[w] >> (i & 63); rest != 0 {
			return i + bits.TrailingZeros64(rest)
		}
		i = (w + 1) << 6
	}
	return -1
}

// All yields the members in ascending order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// SubsetOf reports whether every member of s is in t.
func (s Set) SubsetOf(t Set) bool {
	t = t[:len(s)]
	for w, word := range s {
		if word&^t[w] != 0 {
			return false
		}
	}
	return true
}

// Hash mixes the set into 64 bits, of which the high ones are best.
func (s Set) Hash() uint64 {
	const golden = 0x9e3779b97f4a7c15
	var h uint64
	for _, word := range s {
		h = (bits.RotateLeft64(h, 29) ^ word ^ word>>31) * golden
	}
	return h
}
