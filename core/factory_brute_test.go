package core

import (
	"slices"
)

// This file tries every schedule of a tiny factory. It follows the words of
// factory.go, counts time unit by unit, and shares nothing with the engines.

// A bruteAnswer is what the best plans achieve.
type bruteAnswer struct {
	missed Time    // Never if the decisions conflict
	scores []Score // of the plans that miss no more, less those that another covers
}

type bruteSearch struct {
	Factory
	goal   Goal
	lines  []bruteLine
	orders []bruteOrder
	bruteAnswer
}

type bruteLine struct {
	free   Time
	family string
	runs   int
	// frozen holds the pieces that it has yet to begin with.
	frozen []Piece
}

type bruteOrder struct {
	whole, first, remainder bool
	firstEnd, done          Time
}

// endOfTime is later than any run of a tiny factory needs to end.
const endOfTime Time = 1000

// tryEverySchedule keeps the frozen runs only if asked to.
func tryEverySchedule(f Factory, goal Goal, frozen bool) bruteAnswer {
	b := bruteSearch{Factory: f, goal: goal, orders: make([]bruteOrder, len(f.Orders)), bruteAnswer: bruteAnswer{missed: Never}}
	for _, line := range f.Lines {
		b.lines = append(b.lines, bruteLine{family: line.StartFamily})
		if frozen {
			b.lines[len(b.lines)-1].frozen = line.Previous[:line.Frozen]
		}
	}
	b.extend(0, 0)
	return b.bruteAnswer
}

// extend tries every next run. Runs are added in the order of their starts, then of their lines.
func (b *bruteSearch) extend(lastStart Time, lastLine int) {
	b.judge()
	for i := range b.Orders {
		for _, route := range b.Orders[i].Routes {
			for _, part := range []Part{Full, First, Remainder} {
				line, order := b.lines[route.Line], b.orders[i]
				if start, ok := b.run(i, route, part); ok && (start > lastStart || start == lastStart && route.Line >= lastLine) {
					b.extend(start, route.Line)
				}
				b.lines[route.Line], b.orders[i] = line, order
			}
		}
	}
}

// run adds a piece to a line as early as it can start. Full stands for the whole order.
func (b *bruteSearch) run(i int, route FactoryRoute, part Part) (start Time, ok bool) {
	order, made, line, state := &b.Orders[i], &b.orders[i], &b.Lines[route.Line], &b.lines[route.Line]
	if made.whole || made.remainder || made.first != (part == Remainder) || part != Full && route.First == 0 {
		return 0, false
	}
	running := route.Running && part != Remainder
	if part != Remainder && !running && isRunning(order) || running && state.runs > 0 {
		return 0, false
	}
	if len(state.frozen) > 0 && !running {
		next := state.frozen[0]
		if next.Order != i || next.Part != part && (next.Part != Late || part != Full) {
			return 0, false
		}
		state.frozen = state.frozen[1:]
	}
	length := map[Part]Time{Full: route.Run, First: route.First, Remainder: route.Run - route.First}[part]
	ready, release := state.free, order.Release
	if part == Remainder {
		release = max(release, order.Grace.From)
	}
	if running {
		release = 0
	} else {
		length += route.Setup
		change := changeBetween(line.Changeovers, state.family, order.Family)
		if change == Forbidden {
			return 0, false
		}
		ready = max(afterWork(line, state.free, change), made.firstEnd)
	}
	fixed := false
	for _, fix := range order.Fixes {
		if fix.Part == part || fix.Part == Late && part == Full {
			if fix.Line != AnyLine && fix.Line != route.Line {
				return 0, false
			}
			release, fixed = fix.Start, true
		}
	}
	start = nextWorking(line, max(ready, release))
	for start < endOfTime && !running && b.crossesWeek(line, start, length) {
		start = nextWorking(line, start+1)
	}
	end := afterWork(line, start, length)
	if end >= endOfTime || fixed && start != nextWorking(line, max(release, 0)) || part == First && end > min(order.Due, b.Horizon) {
		return 0, false
	}
	state.free, state.family, state.runs = end, order.Family, state.runs+1
	made.whole, made.first, made.remainder = part == Full, part != Full, part == Remainder
	if part == First {
		made.firstEnd = end
	} else {
		made.done = end
	}
	return start, true
}

func isRunning(order *FactoryOrder) bool {
	return slices.ContainsFunc(order.Routes, func(r FactoryRoute) bool { return r.Running })
}

func changeBetween(table *Changeovers, from, to string) Time {
	if table == nil || from == "" {
		return 0
	}
	return table.Times[slices.Index(table.Families, from)][slices.Index(table.Families, to)]
}

func worksAt(line *FactoryLine, moment Time) bool {
	return len(line.Working) == 0 || slices.ContainsFunc(line.Working, func(w Window) bool { return w.From <= moment && moment < w.To })
}

func nextWorking(line *FactoryLine, moment Time) Time {
	for moment < endOfTime && !worksAt(line, moment) {
		moment++
	}
	return moment
}

func afterWork(line *FactoryLine, moment, work Time) Time {
	for ; work > 0; work-- {
		moment = nextWorking(line, moment) + 1
	}
	return moment
}

func (b *bruteSearch) crossesWeek(line *FactoryLine, start, length Time) bool {
	end, crosses, someWeekHolds := afterWork(line, start, length), false, false
	weekStart := b.Horizon
	for _, weekEnd := range line.WeekEnds {
		crosses = crosses || start < weekEnd && weekEnd < end
		someWeekHolds, weekStart = someWeekHolds || afterWork(line, weekStart, length) <= weekEnd, max(weekEnd, b.Horizon)
	}
	return crosses && (someWeekHolds || start < b.Horizon)
}

// judge enters the runs so far as a plan, if they keep the decisions.
func (b *bruteSearch) judge() {
	if slices.ContainsFunc(b.lines, func(l bruteLine) bool { return len(l.frozen) > 0 }) {
		return
	}
	var score Score
	var missed Time
	for i := range b.Orders {
		order, made := &b.Orders[i], b.orders[i]
		after := func(date Time) bool { return date != 0 && (made.done == 0 || made.done > date) }
		full := made.whole && made.done <= min(order.Due, b.Horizon)
		served := full || made.first
		if !b.keepsDecisions(order, made, full, after) {
			return
		}
		for _, misses := range []bool{after(order.Promised), after(order.LastDate), order.PromisedFirst && !served} {
			if misses {
				missed += slices.MinFunc(order.Routes, func(a, b FactoryRoute) int { return int(a.Run - b.Run) }).Run
			}
		}
		amount, firstAmount := order.Amount, order.FirstAmount
		if b.goal == Counts {
			amount, firstAmount = 1, 1
		}
		switch {
		case order.Uncounted:
		case full:
			score = Score{score.Full + 1, score.Served + 1, score.FullAmount + amount, score.ServedAmount + amount}
		case served:
			score.Served, score.ServedAmount = score.Served+1, score.ServedAmount+firstAmount
		}
	}
	b.enter(score, missed)
}

func (b *bruteSearch) keepsDecisions(order *FactoryOrder, made bruteOrder, full bool, after func(Time) bool) bool {
	for _, fix := range order.Fixes {
		if !map[Part]bool{Full: made.whole, Late: made.whole, First: made.first, Remainder: made.remainder}[fix.Part] {
			return false
		}
	}
	graceBinds := order.Grace.To >= 1 && order.Grace.To <= b.Horizon
	maySplit := !order.Uncounted || order.Need == MustServe || order.PromisedFirst || len(order.Fixes) > 0
	switch {
	case order.Need == MustBeFull && !full, order.Need == MustServe && !full && !made.first:
		return false
	case made.first && (!maySplit || graceBinds && after(order.Grace.To)):
		return false
	}
	return !after(order.DoneBy) && (made.whole || made.first || !isRunning(order))
}

func (b *bruteSearch) enter(score Score, missed Time) {
	if missed < b.missed {
		b.missed, b.scores = missed, nil
	}
	if missed > b.missed || slices.ContainsFunc(b.scores, func(s Score) bool { return asGood(b.goal, s, score) }) {
		return
	}
	b.scores = append(slices.DeleteFunc(b.scores, func(s Score) bool { return asGood(b.goal, score, s) }), score)
	slices.SortFunc(b.scores, func(x, y Score) int { return int(4 * (x.ServedAmount - y.ServedAmount)) })
}

func asGood(goal Goal, a, b Score) bool {
	if goal == Prizes {
		return a.ServedAmount > b.ServedAmount || a.ServedAmount == b.ServedAmount && a.Full >= b.Full
	}
	return a.FullAmount >= b.FullAmount && a.ServedAmount >= b.ServedAmount
}
