package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"otif/core"
)

// A book is a case on the wall clock, as the peers read it.
type book struct {
	week         core.Time // its length
	weeks, grace int
	down         [][]core.Window // by line, when it stands still
	orders       []order
}

type order struct {
	release, due, duration, first core.Time
	prize, splitPrize             float64
	on                            []core.Time // by line, the run time; 0 where barred
	need                          core.Need
}

// plant puts the book on each line's working-time axis.
func (b book) plant() core.Plant {
	plant := core.Plant{Lines: make([]core.Line, len(b.down))}
	for line := range plant.Lines {
		for w := range b.weeks + 1 {
			plant.Lines[line].Weeks = append(plant.Lines[line].Weeks, b.worked(line, core.Time(w)*b.week))
		}
	}
	for _, o := range b.orders {
		graceEnd := o.due + core.Time(b.grace)*b.week
		planned := core.PlantOrder{Prize: o.prize, SplitPrize: o.splitPrize, Need: o.need, Carry: graceEnd > core.Time(b.weeks)*b.week}
		for line, duration := range o.on {
			if duration == 0 {
				continue
			}
			route := core.Route{
				Line: line, Duration: duration,
				OnTime: core.Window{From: b.worked(line, o.release), To: b.worked(line, o.due)},
				Grace:  core.Window{From: b.worked(line, o.due), To: b.worked(line, graceEnd)},
			}
			if first := (o.first*duration + o.duration - 1) / o.duration; first > 0 && first < duration {
				route.First, route.Remainder = first, duration-first
			}
			planned.Routes = append(planned.Routes, route)
		}
		plant.Orders = append(plant.Orders, planned)
	}
	return plant
}

// worked returns how long a line has run by a time.
func (b book) worked(line int, time core.Time) core.Time {
	worked := time
	for _, stop := range b.down[line] {
		worked -= max(0, min(time, stop.To)-stop.From)
	}
	return worked
}

const (
	day      = 960 // minutes: two shifts
	weekDays = 5
)

// A recipe describes a generated book.
type recipe struct {
	lines, weeks, orders int
	// shortest and longest limit the days from an order's release to its due date.
	shortest, longest int
}

func (r recipe) String() string { return fmt.Sprintf("%dx%dx%d", r.lines, r.weeks, r.orders) }

// generate makes a book that asks for a tenth more time than the plant has,
// most of it early.
func (r recipe) generate() book {
	rng := rand.New(rand.NewPCG(uint64(r.orders), uint64(r.longest)))
	b := book{week: weekDays * day, weeks: r.weeks, grace: 2, down: make([][]core.Window, r.lines)}
	mean := 1.1 * float64(r.lines*r.weeks) * float64(b.week) / float64(r.orders)
	for range r.orders {
		duration := core.Time(min(max(mean*math.Exp(rng.NormFloat64()/2-0.125), 4), 2*day))
		due := core.Time(2+min(rng.IntN(r.weeks*weekDays), rng.IntN(2*r.weeks*weekDays))) * day
		o := order{
			release: max(0, due-core.Time(r.shortest+rng.IntN(r.longest-r.shortest+1))*day), due: due, duration: duration,
			on: make([]core.Time, r.lines),
		}
		o.prize, o.splitPrize = randomPrizes(rng)
		if rng.IntN(6) > 0 {
			o.first = duration * core.Time(25+rng.IntN(45)) / 100
		}
		for range 3 {
			o.on[rng.IntN(r.lines)] = duration
		}
		b.orders = append(b.orders, o)
	}
	return b
}

func randomPrizes(rng *rand.Rand) (prize, splitPrize float64) {
	full := 10 + rng.IntN(91)
	return float64(full), float64(full * (40 + rng.IntN(41)) / 100)
}
