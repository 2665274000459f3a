// Package pricing turns a slot and the values of its options into columns.
//
// The ranked search needs its runs in a fixed sequence. By due date and then
// release loses nothing unless one window is nested strictly inside another:
// the outer order may then have to run first. Some best schedule always is
// sorted that way once each outer order that does so has taken the due date of
// the nested order that it precedes (Dauzère-Pérès and Sevaux's master
// sequence). The three rankings here deal with that choice in three ways.
package pricing

import (
	"cmp"
	"slices"

	"otif/core/internal/horizon/model"
)

// A Ranking is a slot's items by due date and then release, with windows that
// may differ from their own.
type Ranking []model.Item

func (r Ranking) sort() {
	slices.SortStableFunc(r, func(a, b model.Item) int {
		if a.To != b.To {
			return cmp.Compare(a.To, b.To)
		}
		return cmp.Compare(a.From, b.From)
	})
}

func nests(outer, inner model.Window) bool {
	return outer.From < inner.From && inner.To < outer.To
}

// Nested returns the items whose window is strictly inside another's, by due date.
func Nested(slot *model.Slot) []model.Item {
	var nested []model.Item
	widest := model.Window{From: slot.To} // the earliest release among later due dates
	earliest := slot.To
	for i, item := range slices.Backward(slot.Items) {
		if i+1 < len(slot.Items) && slot.Items[i+1].To > item.To {
			widest = model.Window{From: earliest, To: slot.To}
		}
		if nests(widest, item.Window) {
			nested = append(nested, item)
		}
		earliest = min(earliest, item.From)
	}
	slices.Reverse(nested)
	return nested
}

// Widened is a relaxation that stretches every inner window to the nearer edge
// of the slot, so that none is nested. It is tight where most windows are wide.
func Widened(slot *model.Slot) Ranking {
	if len(Nested(slot)) == 0 {
		return slot.Items
	}
	ranking := Ranking(slices.Clone(slot.Items))
	for i := range ranking {
		if w := &ranking[i].Window; w.From-slot.From <= slot.To-w.To {
			w.From = slot.From
		} else {
			w.To = slot.To
		}
	}
	ranking.sort()
	return ranking
}

// Repeated is a relaxation that keeps the windows and lists an outer item again
// before each item nested in it, so that a path may take it more than once. It
// is tight where most windows are narrow. It is nil if longer than limit.
func Repeated(p *model.Plant, slot *model.Slot, limit int) Ranking {
	nested := Nested(slot)
	ranking := Ranking(slices.Clone(slot.Items))
	for _, outer := range slot.Items {
		var last int64
		for _, inner := range nested[dueAfter(nested, outer.From):] {
			if inner.To >= outer.To {
				break
			}
			if inner.To != last && mayPrecede(p, outer, inner) {
				last = inner.To
				ranking = append(ranking, dueAt(outer, last))
			}
		}
		if len(ranking) > limit {
			return nil
		}
	}
	ranking.sort()
	return ranking
}

// dueAfter returns the index of the first item due after a time.
func dueAfter(items []model.Item, time int64) int {
	i, _ := slices.BinarySearchFunc(items, time+1, func(item model.Item, t int64) int { return cmp.Compare(item.To, t) })
	return i
}

func mayPrecede(p *model.Plant, outer, inner model.Item) bool {
	return nests(outer.Window, inner.Window) && outer.From+shortest(p, outer)+shortest(p, inner) <= inner.To
}

func shortest(p *model.Plant, item model.Item) int64 {
	if item.Options[1] != model.None {
		return p.Options[item.Options[1]].Length
	}
	return p.Options[item.Options[0]].Length
}

func dueAt(item model.Item, due int64) model.Item {
	item.To = due
	return item
}
