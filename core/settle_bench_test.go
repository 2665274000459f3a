package core_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"otif/core"
)

var replaySteps = flag.Int64("replay-steps", 60_000, "the effort of each Monday's replan in BenchmarkQuarter")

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

// A quarter is a plant that replans each Monday, promises the next two weeks, and then works to plan.
type quarter struct {
	core.Factory             // with moments counted from the quarter's start
	known, told  []core.Time // by order
	done         []core.Time // 0 while it is open
	washing      core.Time
	moved        int
}

// monday returns the open orders as they stand at a moment, and where each is in the quarter's.
func (q *quarter) monday(now core.Time) (f core.Factory, numbers []int) {
	f = core.Factory{Lines: slices.Clone(q.Lines), Horizon: q.Horizon, Day: q.Day}
	since := func(date core.Time) core.Time { return max(date-now, 0) } // a date that has passed binds no more
	for i, o := range q.Orders {
		if q.known[i] <= now && q.done[i] == 0 {
			o.Promised, o.LastDate = since(q.told[i]), since(o.Due+2*week)
			o.Release, o.Due, o.Uncounted = o.Release-now, o.Due-now, o.Due <= now
			f.Orders, numbers = append(f.Orders, o), append(numbers, i)
		}
	}
	for line := range f.Lines {
		l := &f.Lines[line]
		l.Previous, l.Frozen = slices.Clone(l.Previous), min(len(l.Previous), 2)
		for i, piece := range l.Previous {
			l.Previous[i].Order, _ = slices.BinarySearch(numbers, piece.Order)
		}
	}
	return f, numbers
}

// work gives the new promises, and follows a schedule for a week.
func (q *quarter) work(s core.Schedule, numbers []int, now core.Time) {
	q.moved += len(s.Moved)
	for line, runs := range s.Lines {
		l := &q.Lines[line]
		l.Previous = nil
		for _, run := range runs {
			i := numbers[run.Order]
			o := &q.Orders[i]
			if q.told[i] == 0 && o.Due <= now+2*week {
				q.told[i] = max(o.Due, (now+run.End+day-1)/day*day)
			}
			if run.ChangeoverStart < week {
				l.StartFamily, q.washing = o.Family, q.washing+run.Changeover
			}
			if run.End <= week {
				q.done[i] = now + run.End
				continue
			}
			l.Previous = append(l.Previous, core.Piece{Order: i, Part: run.Part})
			if run.Start < week {
				o.Routes = []core.FactoryRoute{{Line: line, Run: run.End - week, Running: true}}
			}
		}
	}
}

// BenchmarkQuarter replays 13 weeks of three lines, and reports on the orders due in weeks 2 to 11.
func BenchmarkQuarter(b *testing.B) {
	const weeks = 13
	var orders, onTime, broken, worst, washing, moved float64
	for seed := range uint64(b.N) {
		rng := rand.New(rand.NewPCG(seed, 13))
		q := quarter{Factory: madeUpPlant(rng, 3, 0.8, 0.85, 0.9, 1, 1.05, 1.05, 0.95, 0.85, 0.75, 0.75, 0.8, 0.85, 0.85, 0.85, 0.85, 0.85)}
		q.told, q.done = make([]core.Time, len(q.Orders)), make([]core.Time, len(q.Orders))
		for _, o := range q.Orders {
			q.known = append(q.known, min(o.Release/week, (o.Due-1)/week-core.Time(1+rng.IntN(3)))*week)
		}
		for now := core.Time(0); now < weeks*week; now += week {
			f, numbers := q.monday(now)
			q.work(must[core.Schedule](b)(core.Settle(b.Context(), f, core.SettleSettings{Goal: core.Prizes, Steps: *replaySteps})), numbers, now)
		}
		for i, o := range q.Orders {
			if o.Due <= week || o.Due > 11*week {
				continue
			}
			orders++
			if q.done[i] == 0 {
				q.done[i] = weeks * week
			}
			worst = max(worst, math.Ceil(float64(q.done[i]-o.Due)/float64(day)))
			if q.done[i] <= o.Due {
				onTime++
			}
			if q.told[i] != 0 && q.done[i] > q.told[i] {
				broken++
			}
		}
		washing, moved = washing+float64(q.washing)/60, moved+float64(q.moved)/weeks
	}
	for unit, value := range map[string]float64{
		"%OTIF": 100 * onTime / orders, "%broken": 100 * broken / orders, "worst-days-late": worst,
		"changeover-h": washing / float64(b.N), "moves/week": moved / float64(b.N),
	} {
		b.ReportMetric(value, unit)
	}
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
