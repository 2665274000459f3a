package core

import (
	"math"
	"math/rand/v2"
	"slices"
)

// tinyPlant returns a plant with unequal speeds and weeks, barred lines, setups,
// fixed orders and needs, small enough for bestPlantValue.
func tinyPlant(rng *rand.Rand, lines, weeks, orders int) Plant {
	const week = 12
	var plant Plant
	for range lines {
		bounds := []Time{Time(rng.IntN(3))}
		for range weeks {
			bounds = append(bounds, bounds[len(bounds)-1]+Time(min(week, rng.IntN(2*week))))
		}
		plant.Lines = append(plant.Lines, Line{bounds})
	}
	needy := rng.IntN(3) == 0
	for range orders {
		order := PlantOrder{Prize: float64(rng.IntN(20)) / 2, SplitPrize: float64(rng.IntN(12)) / 2, Carry: rng.IntN(3) == 0}
		if needy && rng.IntN(3) == 0 {
			order.Need = Need(1 + rng.IntN(2))
		}
		release := Time(rng.IntN(weeks*week*3/4) * rng.IntN(2))
		due := release + Time(2+rng.IntN(week+4))
		for line := range lines {
			if line > 0 && rng.IntN(3) == 0 {
				continue
			}
			route := Route{Line: line, Duration: Time(2 + rng.IntN(6)), OnTime: Window{release, due}, Grace: Window{due, due + week}}
			route.First = Time(rng.Int64N(int64(route.Duration)))
			if route.First > 0 {
				route.Remainder = route.Duration - route.First + Time(rng.IntN(2))
			}
			if rng.IntN(10) == 0 {
				route.OnTime.To = min(due, release+route.Duration)
			}
			order.Routes = append(order.Routes, route)
		}
		plant.Orders = append(plant.Orders, order)
	}
	return plant
}

type bruteTask struct {
	Window
	length Time
}

// fitInSomeSequence tries every sequence of the tasks from a time on.
func fitInSomeSequence(tasks []bruteTask, now Time) bool {
	if slices.ContainsFunc(tasks, func(t bruteTask) bool { return max(now, t.From)+t.length > t.To }) {
		return false
	}
	for i, t := range tasks {
		if fitInSomeSequence(slices.Delete(slices.Clone(tasks), i, i+1), max(now, t.From)+t.length) {
			return true
		}
	}
	return len(tasks) == 0
}

type plantBrute struct {
	Plant
	slots map[[2]int][]bruteTask
	best  float64
}

// bestPlantValue tries every outcome of every order in every slot. It returns
// -1 if no plan meets the needs.
func bestPlantValue(plant Plant) float64 {
	b := plantBrute{plant, map[[2]int][]bruteTask{}, -1}
	b.decide(0, 0)
	return b.best
}

func (b *plantBrute) decide(j int, value float64) {
	hope := value
	for _, order := range b.Orders[j:] {
		hope += math.Max(order.Prize, order.SplitPrize)
	}
	if hope <= b.best {
		return
	}
	if j == len(b.Orders) {
		b.best = value
		return
	}
	order := b.Orders[j]
	b.place(order, Full, func() { b.decide(j+1, value+order.Prize) })
	if split := func() { b.decide(j+1, value+order.SplitPrize) }; order.Need != MustBeFull && order.Carry {
		b.place(order, First, split)
	} else if order.Need != MustBeFull {
		b.place(order, First, func() { b.place(order, Remainder, split) })
	}
	if order.Need == Optional {
		b.decide(j+1, value)
	}
}

// place calls then with a part in each slot where it fits.
func (b *plantBrute) place(order PlantOrder, part Part, then func()) {
	for _, route := range order.Routes {
		task := [...]bruteTask{Full: {route.OnTime, route.Duration}, First: {route.OnTime, route.First}, Remainder: {route.Grace, route.Remainder}}[part]
		weeks := b.Lines[route.Line].Weeks
		for w := range len(weeks) - 1 {
			slot := [2]int{route.Line, w}
			before := b.slots[slot]
			b.slots[slot] = append(before, bruteTask{Window{max(task.From, weeks[w]), min(task.To, weeks[w+1])}, task.length})
			if task.length > 0 && fitInSomeSequence(b.slots[slot], 0) {
				then()
			}
			b.slots[slot] = before
		}
	}
}
