package core_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"otif/core"
)

// The made-up plants work around the clock, in days of 16 hours and weeks of five days.
const day, week core.Time = 960, 4800

// washes returns changeovers among four kinds of bulk in three packs each. Going back to a lighter bulk takes a full wash.
func washes(rng *rand.Rand) *core.Changeovers {
	const kinds, packs = 4, 3
	c := &core.Changeovers{}
	for from := range kinds * packs {
		row := make([]core.Time, kinds*packs)
		for to := range row {
			switch {
			case to/packs < from/packs:
				row[to] = core.Time(120 + 20*rng.IntN(4))
			case to/packs > from/packs:
				row[to] = core.Time(30 + 10*rng.IntN(3))
			}
			if to%packs != from%packs {
				row[to] += 40
			}
		}
		c.Families, c.Times = append(c.Families, fmt.Sprint("F", from)), append(c.Times, row)
	}
	return c
}

// madeUpPlant returns a factory whose weeks are booked to the given shares of its time. Its horizon is four weeks.
func madeUpPlant(rng *rand.Rand, lines int, loads ...float64) core.Factory {
	table := washes(rng)
	f := core.Factory{Horizon: 4 * week, Day: day}
	for range lines {
		f.Lines = append(f.Lines, core.FactoryLine{Changeovers: table, StartFamily: table.Families[rng.IntN(len(table.Families))]})
	}
	for w, load := range loads {
		for room := core.Time(load * float64(lines) * float64(week)); room > 0; {
			length, family := max(20, core.Time(200*math.Exp(0.6*rng.NormFloat64()))), rng.IntN(len(table.Families))
			if rng.IntN(100) == 0 {
				length = 2*day + core.Time(rng.Int64N(int64(4*day)))
			}
			due := max(core.Time(5*w+1+rng.IntN(5)), length/day+2)
			o := core.FactoryOrder{Release: (due - length/day - core.Time(3+rng.IntN(10))) * day, Due: due * day, Family: table.Families[family], Amount: 1}
			line := (family + 3*rng.IntN((lines+2)/3)) % lines
			o.Routes = []core.FactoryRoute{{Line: line, Run: length}}
			if family%4 != 0 && lines > 1 {
				o.Routes = append(o.Routes, core.FactoryRoute{Line: (line + 1) % lines, Run: length})
			}
			f.Orders, room = append(f.Orders, o), room-length
		}
	}
	return f
}

// plannedPlant returns a factory of about 120 orders a line, with a plan in force.
func plannedPlant(tb testing.TB, lines int) (core.Factory, core.Choice) {
	f := madeUpPlant(rand.New(rand.NewPCG(1, 2)), lines, 1, 1, 1, 1, 1, 1)
	solution, err := core.Solve(tb.Context(), f, core.SolveSettings{Goal: core.Prizes, Steps: 20_000})
	if err != nil {
		tb.Fatal(err)
	}
	return f, solution.Choices[0]
}

// brokenDown returns a factory whose first line stands still for four hours, soon after a schedule has begun.
func brokenDown(f core.Factory, s core.Schedule) core.Factory {
	f = takenOver(f, s, true)
	f.Lines[0].Unchanged, f.Lines[0].Working = false, []core.Window{{From: 0, To: 120}, {From: 360, To: core.Never}}
	return f
}

func BenchmarkSchedules(b *testing.B) {
	for _, lines := range []int{2, 6, 96} {
		f, choice := plannedPlant(b, lines)
		s := must[core.Schedule](b)(choice.Schedule(b.Context()))
		for _, c := range []struct {
			name string
			call func() (core.Schedule, error)
		}{
			{"Draft", choice.Draft},
			{"Schedule", func() (core.Schedule, error) { return choice.Schedule(b.Context()) }},
			{"Settle", func() (core.Schedule, error) {
				return core.Settle(b.Context(), brokenDown(f, s), core.SettleSettings{})
			}},
			{"Move", func() (core.Schedule, error) { return s.Move(core.Place{Index: 30}, core.Place{Index: 3}) }},
		} {
			b.Run(fmt.Sprintf("%s/%d orders", c.name, len(f.Orders)), func(b *testing.B) {
				var made core.Schedule
				for b.Loop() {
					made = must[core.Schedule](b)(c.call())
				}
				report(b, f, made)
			})
		}
	}
}

func report(b *testing.B, f core.Factory, s core.Schedule) {
	var washing, late core.Time
	for _, runs := range s.Lines {
		for _, run := range runs {
			washing, late = washing+run.Changeover, late+max(run.End-f.Orders[run.Order].Due+day-1, 0)/day
		}
	}
	b.ReportMetric(float64(s.Full), "full")
	b.ReportMetric(float64(late), "days-late")
	b.ReportMetric(float64(washing)/60, "changeover-h")
	b.ReportMetric(float64(len(s.Moved)), "moves")
}
