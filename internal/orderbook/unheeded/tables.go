package unheeded

import (
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/calendars"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/transitions"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// warnOfColumns names the columns of a table beside the orders that are not read, and that pass a test.
func warnOfColumns(t *mapping.Table, matters func(*mapping.Column) bool, in plant.Input) {
	var headers []string
	for _, c := range t.Columns {
		if !c.IsUsed() && len(c.Sample()) > 0 && matters(c) && !slices.Contains(in.Options.Ignore, c.Header) && !in.Log.Warned(c.Header) && !isRefused(c, in.Options) {
			headers = append(headers, c.Header)
		}
	}
	warnOfParts(t.Sheet, headers, in)
}

// isRefused reports whether the planner has said that no column has a role that this one may have.
func isRefused(c *mapping.Column, o option.Options) bool {
	return slices.ContainsFunc(c.Meaning.Roles(), func(field vocab.Field) bool {
		header, chosen := o.Columns[field]
		return chosen && header == ""
	})
}

func warnOfParts(sheet *table.Sheet, names []string, in plant.Input) {
	if len(names) > 0 {
		in.Log.Warn(message.New("Sheet %q holds what could change the plan, and is not used: %s.", sheet.Name, phrase.List(names)))
	}
}

var (
	stateStems   = phrase.StemsOf("active enabled service status stato statut estado attiv aktiv actif activ")
	stoppedStems = phrase.StemsOf("down off out inactiv idle stop broken maint repair ferm guast inaktiv defekt arret panne parad")
)

// limitsLine knows a column of a table of lines that says whether or how long each works.
func limitsLine(c *mapping.Column) bool {
	switches := stateStems.In(c.Meaning.Words...) && c.Share(func(cell table.Cell) bool {
		yes, known := phrase.Flag(cell.Shown())
		return known && !yes || stoppedStems.In(phrase.Words(cell.Text)...)
	}) > 0
	return switches || (c.HoldsNumbers() || c.HoldsDates()) && (calendars.SpeaksOfWorkingTime(c.Header) || holdsTimes(c))
}

// bearsOnOrders knows a column of a table of products or customers that would count if it were read.
func bearsOnOrders(c *mapping.Column) bool {
	names := func(fields ...vocab.Field) bool {
		return slices.ContainsFunc(fields, func(field vocab.Field) bool { return c.Meaning.Match(field).Score >= vocab.ScoreLikely })
	}
	return holdsTimes(c) && !names(vocab.Duration, vocab.PieceTime) || holdsWaits(c) || names(vocab.Priority, vocab.Penalty, vocab.MaySplit, vocab.Cooling, vocab.ShelfLife, vocab.Hold) ||
		c.HoldsDates() && names(vocab.Release)
}

// warnOfUnusedTables goes through the tables that nothing reads, and that nothing has warned of.
func warnOfUnusedTables(in plant.Input, p *plant.Plant) {
	for _, t := range in.Survey.With(option.ProductsRole, option.UnknownRole, option.NotesRole) {
		isRead := t.Used || slices.ContainsFunc(p.Tables(), func(read *mapping.Table) bool { return read.Grid == t.Grid })
		if isRead || t.Sureness == vocab.Chosen || t.Sheet.Hidden || in.Log.Warned(t.Sheet.Name) {
			continue
		}
		joined := p.Joined(t.Grid, in)
		switch role, settings := roleSuggestedBy(t, in), settingsIn(t); {
		case joined == nil && len(settings) > 0:
			warnOfParts(t.Sheet, settings, in)
		case role != "" && !sharesSheetWithUsed(t, in.Survey):
			in.Log.Warn(isNotUsed(t.Sheet, role))
		case joined != nil && joined.OrderKey == in.Orders.Role[vocab.OrderNumber] && tellsOfOrders(t, joined):
			in.Log.Warn(message.New("Sheet %q says more of some orders (%s), and the plan does not use it. What should count belongs in a column of the orders.", t.Sheet.Name, phrase.List(t.Headers())))
		case joined != nil && len(slices.DeleteFunc(slices.Clone(joined.Columns), func(c *mapping.Column) bool { return !c.HoldsMarks() })) > 1:
			warnOfColumns(joined.Table, (*mapping.Column).HoldsMarks, in) // where a product may run, or the allergens that it has
		case joined != nil:
			warnOfColumns(joined.Table, bearsOnOrders, in)
		case t.Names(vocab.ScoreLikely, vocab.Customer) && in.Orders.Role[vocab.Customer] != nil:
			warnOfColumns(mapping.Over(t.Grid), bearsOnOrders, in)
		}
	}
}

func isNotUsed(sheet *table.Sheet, role option.Role) message.Text {
	return message.New("Sheet %q is not used, and could change the plan. It looks like: %s.", sheet.Name, role.Label())
}

// sharesSheetWithUsed reports whether a table may be the title or the legend of one that is read.
func sharesSheetWithUsed(t *survey.Table, s survey.Survey) bool {
	return slices.ContainsFunc(s.Tables, func(other *survey.Table) bool { return other.Sheet == t.Sheet && other.Used })
}

// roleSuggestedBy returns the role that a table's name, or its dates, point to, though its shape is not that role's.
func roleSuggestedBy(t *survey.Table, in plant.Input) option.Role {
	captions := append(scan.Titles(t.Sheet, t.Area), t.Sheet.Name)
	const rowsSearched = 60
	hasNumbers := slices.ContainsFunc(t.Sheet.Rows[:min(len(t.Sheet.Rows), rowsSearched)], func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell table.Cell) bool { return cells.IsMeasure(cell) && !cells.IsDate(cell) })
	})
	switch {
	case hasNumbers && (slices.ContainsFunc(captions, transitions.SpeaksOfChangeovers) || transitions.SpeaksOfChangeovers(t.Columns[0].Header)):
		return option.ChangeoversRole
	case !hasNumbers && len(t.Columns) <= 3 && listsDaysAhead(t.Columns[0], in):
		return option.HolidaysRole
	case hasNumbers && slices.ContainsFunc(captions, calendars.SpeaksOfWorkingTime) && !t.Names(vocab.ScoreLikely, vocab.Product, vocab.OrderNumber):
		return option.ShiftsRole
	}
	return ""
}

// listsDaysAhead reports whether a column has different dates, and most of them are not before the orders'.
func listsDaysAhead(c *grid.Column, in plant.Input) bool {
	due := in.Orders.Role[vocab.Due]
	if due == nil || len(in.Rows) == 0 || !c.HoldsDates() || c.Variety() < 1 {
		return false
	}
	first, err := cells.DateOf(due.Cell(in.Rows[0]), in.Values.SpellingOf(due), due.Grid.Sheet.Date1904)
	return err == nil && c.Share(func(cell table.Cell) bool {
		date, err := cells.DateOf(cell, cells.Spelling{Order: cells.DayFirst}, c.Grid.Sheet.Date1904)
		return err == nil && date.At >= first.At.Monday()
	}) > 0.5
}

// tellsOfOrders reports whether a table by order has dates or quantities, or is one of orders on hold.
func tellsOfOrders(t *survey.Table, joined *plant.Products) bool {
	return vocab.SaysStop(t.Sheet.Name) || slices.ContainsFunc(joined.Columns, func(c *mapping.Column) bool {
		return c != joined.Key && (c.HoldsDates() || c.HoldsNumbers() && slices.ContainsFunc(c.Meaning.Roles(), func(f vocab.Field) bool { return slices.Contains(countsPieces, f) }) || bearsOnOrders(c))
	})
}

// settingsIn returns the labels of a sheet such as "Hours per day | 16" that have a number beside them and bear on the plan.
func settingsIn(t *survey.Table) (labels []string) {
	const rowsSearched = 60
	left := t.Columns[0].Index
	top := t.Area.Top
	for top > 0 && scan.Text(t.Sheet, top-1, left) != "" { // such a list has no header, so any row may have been taken for one
		top--
	}
	for row := top; row <= min(t.Area.Bottom, top+rowsSearched); row++ {
		label := scan.Text(t.Sheet, row, left)
		if label == "" || !cells.IsMeasure(t.Sheet.Cell(row, left+1)) {
			continue
		}
		m := vocab.MeaningOf(label)
		if calendars.SpeaksOfWorkingTime(label) || max(m.Match(vocab.Setup).Score, m.Match(vocab.Efficiency).Score, m.Match(vocab.Rate).Score) >= vocab.ScoreLikely {
			labels = append(labels, label)
		}
	}
	return labels
}
