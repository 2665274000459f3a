package search

import (
	"cmp"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// An aim weighs the two axes of a score, so that a typical order in full is worth 1.
// The zero aim cares only for the rules.
type aim struct{ full, served float64 }

// newAim gives a share of the weight to what is served. Prizes have only one aim,
// in which all orders in full together weigh less than one unit of prize.
func newAim(b *instance, share float64) aim {
	a := aim{full: 1 - share, served: share}
	if b.plant.Goal == plant.Prizes {
		a = aim{full: 0.5 / float64(len(b.active)+1), served: 1}
	}
	var sum, count float64
	for _, order := range b.active {
		if value := a.value(b.plant.Orders[order].Gains[plant.Full]); value > 0 {
			sum, count = sum+value, count+1
		}
	}
	if sum == 0 {
		return aim{}
	}
	return aim{full: a.full * count / sum, served: a.served * count / sum}
}

func (a aim) rulesOnly() bool { return a == aim{} }

func (a aim) value(score plant.Score) float64 {
	return a.full*float64(score.Full) + a.served*float64(score.Served)
}

// An increment is a step of one order, from nothing to split or full, or from split to full.
type increment struct{ value, length float64 }

const priceCap = 0.35

// timePrice returns what a unit of time is worth: the value by length of the last
// increment that a fractional knapsack takes, where each order brings an overhead.
// Such a knapsack knows no windows and overrates time, so the price is held to a
// share of what a unit earns on average.
func timePrice(b *instance, values [][2]float64, room, overhead float64) float64 {
	increments := make([]increment, 0, 2*len(b.active))
	for _, order := range b.active {
		length := b.entries[order].length
		full := increment{values[order][plant.Full], length[plant.Full] + overhead}
		first := increment{values[order][plant.First], length[plant.First] + overhead}
		switch {
		case full.value == 0 || length == [2]float64{}:
		case length[plant.Full] == 0:
			increments = append(increments, first)
		case length[plant.First] == 0 || full.length <= first.length || first.value*full.length <= full.value*first.length:
			increments = append(increments, full)
		default:
			increments = append(increments, first, increment{full.value - first.value, full.length - first.length})
		}
	}
	slices.SortFunc(increments, func(x, y increment) int { return cmp.Compare(y.value/y.length, x.value/x.length) })
	var taken, last increment
	for _, step := range increments {
		if step.value == 0 || taken.length > room {
			break
		}
		taken, last = increment{taken.value + step.value, taken.length + step.length}, step
	}
	if last.value == 0 {
		return 1 / b.typical
	}
	return min(last.value/last.length, priceCap*taken.value/taken.length)
}

// timeOnTime returns how long a schedule's runs on time take, and their mean changeover.
func timeOnTime(b *instance, s *schedule.Schedule) (room, overhead float64) {
	var count float64
	for line := range b.plant.Lines {
		for _, run := range s.Runs(line) {
			if run.Part.OnTime() {
				room += b.entries[run.Order].length[run.Part]
				overhead, count = overhead+float64(run.Changeover), count+1
			}
		}
	}
	return room + overhead, overhead / max(count, 1)
}
