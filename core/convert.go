package core

import (
	"slices"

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
