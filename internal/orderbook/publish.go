package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/rows"
	"otif/internal/orderbook/sift"
	"otif/internal/orderbook/survey"
)

// bookOf returns the book with its orders and lines.
func bookOf(in plant.Input, site *plant.Plant, sifted sift.Rows, orders rows.Orders) *Book {
	b := &Book{
		Sheet: in.Orders.Sheet.Name, SheetSureness: in.Survey.Orders.Sureness, HeaderRow: in.Orders.Area.Top + 1,
		Rows: sifted.Filled, Fingerprint: in.Orders.Fingerprint(),
		Orders: orders.List, FoundLines: site.Found,
		Plain: in.Options.Plain(), Scale: orders.Scale, Capacity: orders.Capacity, DayHours: in.Values.DayHours, PrizeRule: orders.PrizeRule,
		source: in.Orders.Sheet, skipBad: in.Options.SkipBad, whyEmpty: sifted.WhyEmpty, settled: settledOptions(in, site, orders.FirstUnitGuessed),
	}
	for _, planned := range site.Lines {
		b.Lines = append(b.Lines, Line{Name: planned.Name, Of: planned.Of})
	}
	return b
}

// describe fills in what the book tells of the reading itself, once every step has had its say.
func (b *Book) describe(in plant.Input, site *plant.Plant) {
	for _, c := range in.Orders.Columns {
		column := Column{c.Index, c.Header, c.Field, c.Line, c.Unit, c.Sureness, c.Doubt, c.ShownSamples(), c.IsUsed()}
		if c.Field == "" && c.Line == "" || b.Plain && (c.Unit == in.Orders.TimeUnit || c.Unit == PerHour) {
			column.Unit = ""
		}
		isFamily := slices.ContainsFunc(b.Changeovers.Tables(), func(t changeover.Table) bool { return t.By == c.Header })
		if isFamily && (c.Field == "" || c.Field == Description && c.Source == mapping.Guessed) && in.Orders.Role[Family] == nil && !b.Has(Family) {
			column.Field, column.Sureness = Family, Likely
		}
		b.Columns = append(b.Columns, column)
	}
	b.Tables = tablesOf(in.Survey, append(site.Tables(), in.Orders))
	log := in.Log
	b.Questions, b.Offers, b.Problems, b.LeftOut, b.Warnings, b.Notes = log.Questions, log.Offers, log.Problems, log.LeftOut, log.Warnings, log.Notes
	slices.SortStableFunc(b.Problems, func(p, q Problem) int {
		return cmp.Or(cmp.Compare(p.Sheet, q.Sheet), p.Row-q.Row, p.Column-q.Column)
	})
	if len(b.Questions) > 0 { // rows that wait for an answer are not bad
		b.LeftOut = slices.DeleteFunc(b.LeftOut, func(l LeftOut) bool { return l.Reason == BadCells })
	}
	for _, left := range b.LeftOut {
		b.Notes = append(b.Notes, left.Text())
	}
	if b.skipBad {
		for _, p := range b.Problems {
			b.Warnings = append(b.Warnings, message.New("Skipped: %s", p.Text()))
		}
	}
}

func tablesOf(s survey.Survey, read []*mapping.Table) (tables []Table) {
	for _, t := range s.Tables {
		entry := Table{File: t.File, Sheet: t.Sheet.Name, HeaderRow: t.Area.Top + 1, Role: t.Role, Sureness: t.Sureness, Used: t.Used}
		if i := slices.IndexFunc(read, func(m *mapping.Table) bool { return m.Grid == t.Grid }); i >= 0 {
			entry.Used, entry.Unused = true, read[i].Unused()
			if t.Role == UnknownRole {
				entry.Role, entry.Sureness = ProductsRole, Likely
			}
		}
		tables = append(tables, entry)
	}
	return tables
}
