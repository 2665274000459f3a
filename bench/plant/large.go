package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"time"

	"otif/core"
)

// largeBook asks for a tenth more time than its lines have. Its families are
// shades times formats, and each suits up to three lines.
func largeBook(lines, weeks, orders int) book {
	const shades, formats = 8, 3
	rng := rand.New(rand.NewPCG(uint64(orders), 1))
	b := book{lines: lines, horizon: core.Time(weeks) * week, changeovers: &core.Changeovers{}}
	mean := 1.1 * float64(lines) * float64(b.horizon) / float64(orders)
	var suits [][]int
	for from := range shades * formats {
		times := make([]core.Time, shades*formats)
		for to := range times {
			if from/formats < to/formats {
				times[to] = core.Time(0.2 * mean)
			} else if from/formats > to/formats {
				times[to] = core.Time(0.9 * mean)
			}
			if from%formats != to%formats {
				times[to] += core.Time(0.7 * mean)
			}
		}
		b.changeovers.Families, b.changeovers.Times = append(b.changeovers.Families, fmt.Sprint("F", from)), append(b.changeovers.Times, times)
		suits = append(suits, []int{from % lines, rng.IntN(lines), rng.IntN(lines)})
	}
	for range orders {
		family, due := rng.IntN(len(suits)), core.Time(2+rng.IntN(5*weeks-1))*day
		o := order{
			release: max(0, due-core.Time(3+rng.IntN(13))*day), due: due, duration: 4 + core.Time(mean*math.Exp(rng.NormFloat64()/2-0.125)),
			family: b.changeovers.Families[family], prize: float64(10 + rng.IntN(91)), on: make([]core.Time, lines),
		}
		o.first, o.splitPrize = o.duration*core.Time(25+rng.IntN(36))/100, math.Round(o.prize*(0.4+0.4*rng.Float64()))
		for _, line := range suits[family] {
			o.on[line] = o.duration * core.Time(8+line%5) / 10
		}
		b.orders = append(b.orders, o)
	}
	return b
}

// measureLarge gives the search one second, and then has every order placed and checked.
func measureLarge() error {
	const name = "large-16x13x10000"
	if !chosen.MatchString(name) {
		return nil
	}
	factory := largeBook(16, 13, 10000).factory()
	t := newTable("Case", "Goal", "Choices", "Full", "Served", "Solve, s", "With the schedule, s", "Memory so far, MB")
	for _, goal := range []core.Goal{core.Prizes, core.Amounts, core.Counts} {
		began := time.Now()
		solution, err := solve(factory, goal, time.Second)
		if err != nil {
			return err
		}
		solved := time.Since(began)
		schedule, err := solution.Choices[0].Draft()
		if err != nil {
			return err
		}
		drafted := time.Since(began)
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		t.row(name, [...]string{core.Counts: "counts", core.Amounts: "amounts", core.Prizes: "prizes"}[goal],
			fmt.Sprint(len(solution.Choices)), fmt.Sprint(schedule.Full), fmt.Sprint(schedule.Served),
			fmt.Sprintf("%.2f", solved.Seconds()), fmt.Sprintf("%.2f", drafted.Seconds()), fmt.Sprint(memory.Sys>>20))
	}
	return nil
}
