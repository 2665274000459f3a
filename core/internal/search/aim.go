package search

import (
	"cmp"
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

// An aim turns a plan into one number, in which a typical order is worth 1. The
// zero aim cares only for the rules.
type aim struct {
	full, served float64 // the weights of the two axes
}

// newAim weighs the axes so that a first fragment keeps a share of its gain.
func newAim(b *book, share float64) aim {
	a := aim{full: 1 - share, served: share}
	if b.plant.Goal == plant.Prizes {
		a = aim{full: 0.5 / float64(len(b.active)+1), served: 1}
	}
	var sum float64
	for _, order := range b.active {
		sum += a.value(b.plant.Orders[order].Gains[plant.Full])
	}
	if sum == 0 {
		return aim{}
	}
	mean := sum / float64(len(b.active))
	return aim{full: a.full / mean, served: a.served / mean}
}

func (a aim) rulesOnly() bool { return a == aim{} }

func (a aim) value(score plant.Score) float64 {
	return a.full*float64(score.Full) + a.served*float64(score.Served)
}

// An increment is a step of one order, from nothing to split or full, or from split to full.
type increment struct{ value, length float64 }

// timePrice returns what a unit of time is worth: the value by length of the last
// increment that a fractional knapsack would take, if it were as large as the
// schedule's runs on time and each order brought their mean changeover.
func timePrice(b *book, values [][2]float64, s *schedule.Schedule) float64 {
	var room, changeovers, count, earned float64
	for line := range b.plant.Lines {
		for _, run := range s.Runs(line) {
			if run.Part.OnTime() {
				room += b.entries[run.Order].length[run.Part] + float64(run.Changeover)
				earned += values[run.Order][run.Part]
				changeovers, count = changeovers+float64(run.Changeover), count+1
			}
		}
	}
	room0 := room
	overhead := changeovers / max(count, 1)
	increments := make([]increment, 0, 2*len(b.active))
	for _, order := range b.active {
		length := b.entries[order].length
		full := increment{values[order][plant.Full], length[plant.Full] + overhead}
		first := increment{values[order][plant.First], length[plant.First] + overhead}
		switch {
		case length[plant.Full] == 0 && length[plant.First] == 0:
		case length[plant.Full] == 0:
			increments = append(increments, first)
		case length[plant.First] == 0 || full.length <= first.length || first.value*full.length <= full.value*first.length:
			increments = append(increments, full)
		default:
			increments = append(increments, first, increment{full.value - first.value, full.length - first.length})
		}
	}
	slices.SortFunc(increments, func(x, y increment) int { return cmp.Compare(y.value*x.length, x.value*y.length) })
	price := 1 / b.typical
	for _, step := range increments {
		if step.value > 0 {
			price = step.value / step.length
		}
		if room -= step.length; room < 0 {
			break
		}
	}
	if earned > 0 {
		price = min(price, T.cap*earned/room0)
	}
	return price
}
