package core

import "otif/core/internal/check"

func checkWindow(w Window) check.Window { return check.Window{From: int64(w.From), To: int64(w.To)} }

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

// claimsOf restates what a schedule says of its runs.
func claimsOf(lines [][]FactoryRun) [][]check.Run {
	return convert(lines, func(runs []FactoryRun) []check.Run {
		return convert(runs, func(r FactoryRun) check.Run {
			return check.Run{
				Piece: check.Piece{Order: r.Order, Part: check.Part(r.Part)}, Start: int64(r.Start), End: int64(r.End),
				Length: int64(r.Length), Changeover: int64(r.Changeover), ChangeoverStart: int64(r.ChangeoverStart),
			}
		})
	})
}
