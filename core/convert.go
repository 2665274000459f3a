package core

import (
	"slices"

	"otif/core/internal/check"
	"otif/core/internal/plant"
)

func convert[From, To any](values []From, to func(From) To) []To {
	return convertInto(new(make([]To, 0, len(values))), values, to)
}

// convertInto takes its result from a store that has room, so that many short slices cost one allocation.
func convertInto[From, To any](store *[]To, values []From, to func(From) To) []To {
	if len(values) == 0 {
		return nil
	}
	from := len(*store)
	for _, value := range values {
		*store = append(*store, to(value))
	}
	return (*store)[from:len(*store):len(*store)]
}

func int64Of(t Time) int64 { return int64(t) }

func plantWindow(w Window) plant.Window { return plant.Window{From: int64(w.From), To: int64(w.To)} }

func checkWindow(w Window) check.Window { return check.Window{From: int64(w.From), To: int64(w.To)} }

func plantPiece(p Piece) plant.Piece { return plant.Piece{Order: p.Order, Part: plant.Part(p.Part)} }

func plantSequences(lines [][]Piece) [][]plant.Piece {
	return convert(lines, func(pieces []Piece) []plant.Piece { return convert(pieces, plantPiece) })
}

func (f Factory) routes() (count int) {
	for i := range f.Orders {
		count += len(f.Orders[i].Routes)
	}
	return count
}

// specOf copies a factory for the engines.
func specOf(f Factory, goal Goal) plant.Spec {
	spec := plant.Spec{Horizon: int64(f.Horizon), Day: int64(f.Day), Goal: plant.Goal(goal), Orders: make([]plant.OrderSpec, len(f.Orders))}
	tables := map[*Changeovers]*plant.ChangeoverSpec{}
	spec.Lines = convert(f.Lines, func(l FactoryLine) plant.LineSpec {
		if c := l.Changeovers; c != nil && tables[c] == nil {
			times := convert(c.Times, func(row []Time) []int64 { return convert(row, int64Of) })
			tables[c] = &plant.ChangeoverSpec{Families: slices.Clone(c.Families), Times: times}
		}
		return plant.LineSpec{
			Working: convert(l.Working, plantWindow), WeekEnds: convert(l.WeekEnds, int64Of),
			Changeovers: tables[l.Changeovers], StartFamily: l.StartFamily,
			Previous: convert(l.Previous, plantPiece), Frozen: l.Frozen, Unchanged: l.Unchanged,
		}
	})
	routes := make([]plant.RouteSpec, 0, f.routes())
	for i := range f.Orders {
		o := &f.Orders[i]
		spec.Orders[i] = plant.OrderSpec{
			Release: int64(o.Release), Due: int64(o.Due), Family: o.Family, Product: o.Product,
			Amount: o.Amount, FirstAmount: o.FirstAmount, Importance: o.Importance, Uncounted: o.Uncounted,
			Need: plant.Need(o.Need), DoneBy: int64(o.DoneBy), Grace: plantWindow(o.Grace),
			Promised: int64(o.Promised), LastDate: int64(o.LastDate), PromisedFirst: o.PromisedFirst,
			Routes: convertInto(&routes, o.Routes, func(r FactoryRoute) plant.RouteSpec {
				return plant.RouteSpec{Line: r.Line, Run: int64(r.Run), First: int64(r.First), Setup: int64(r.Setup), Running: r.Running, Alternative: r.Alternative}
			}),
			Fixes: convert(o.Fixes, func(fix Fix) plant.Fix {
				return plant.Fix{Part: plant.Part(fix.Part), Start: int64(fix.Start), Line: fix.Line}
			}),
		}
	}
	return spec
}

// factsOf copies a factory for the checker, which takes nothing from the engines' copy.
func factsOf(f Factory) *check.Factory {
	facts := &check.Factory{Horizon: int64(f.Horizon), Orders: make([]check.Order, len(f.Orders))}
	tables := map[*Changeovers]func(from, to string) int64{}
	facts.Lines = convert(f.Lines, func(l FactoryLine) check.Line {
		if c := l.Changeovers; c != nil && tables[c] == nil {
			tables[c] = c.lookUp()
		}
		return check.Line{Working: convert(l.Working, checkWindow), WeekEnds: convert(l.WeekEnds, int64Of), Changeover: tables[l.Changeovers], StartFamily: l.StartFamily}
	})
	routes := make([]check.Route, 0, f.routes())
	for i := range f.Orders {
		o := &f.Orders[i]
		facts.Orders[i] = check.Order{
			Release: int64(o.Release), Due: int64(o.Due), Family: o.Family, Amount: o.Amount, FirstAmount: o.FirstAmount,
			Uncounted: o.Uncounted, MustServe: o.Need == MustServe, MustBeFull: o.Need == MustBeFull, PromisedFirst: o.PromisedFirst,
			DoneBy: int64(o.DoneBy), Promised: int64(o.Promised), LastDate: int64(o.LastDate), Grace: checkWindow(o.Grace),
			Routes: convertInto(&routes, o.Routes, func(r FactoryRoute) check.Route {
				return check.Route{Line: r.Line, Run: int64(r.Run), First: int64(r.First), Setup: int64(r.Setup), Running: r.Running}
			}),
			Fixes: convert(o.Fixes, func(fix Fix) check.Fix {
				return check.Fix{Part: check.Part(fix.Part), Start: int64(fix.Start), Line: fix.Line}
			}),
		}
	}
	return facts
}

func (c *Changeovers) lookUp() func(from, to string) int64 {
	index := make(map[string]int, len(c.Families))
	for i, family := range c.Families {
		index[family] = i
	}
	times := convert(c.Times, func(row []Time) []int64 { return convert(row, int64Of) })
	return func(from, to string) int64 { return times[index[from]][index[to]] }
}
