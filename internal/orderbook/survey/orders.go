package survey

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

var (
	orderSheetWords = phrase.SetOf("order, orders, orderbook, backlog, jobs, open, ordini, commesse, auftrage, commandes, pedidos, ordenes")
	pastSheetWords  = phrase.SetOf("old, archive, history, closed, finished, done, example, storico, archivio, archiv, historique, historico")
)

// chooseOrders takes the table of the order book that is most like orders.
func chooseOrders(sheets []table.Sheet, tables []*Table, finder *grid.Finder, o option.Options, log *finding.Log) (*Table, error) {
	chosen, err := namedSheet(sheets, o)
	if err != nil {
		return nil, err
	}
	var ranked []*Table
	unread := false
	for i := range sheets {
		sheet := &sheets[i]
		if !sheet.Unread.IsZero() && chosen == nil {
			unread = true
			log.Warn(sheet.Unread)
		}
		switch {
		case chosen != sheet && (chosen != nil || o.RoleOf(sheet.Name) != ""):
		case o.HeaderRow > 0:
			for _, g := range finder.InRow(sheet, o.HeaderRow-1) {
				ranked = append(ranked, &Table{Grid: g, Role: roleByShape(g, nil)})
			}
		default:
			ranked = append(ranked, slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return t.Sheet != sheet || len(t.Columns) == 0 })...)
		}
	}
	scores := map[*Table]int{}
	for _, t := range ranked {
		scores[t] = likeOrders(t)
	}
	slices.SortStableFunc(ranked, func(a, b *Table) int { return scores[b] - scores[a] })
	if len(ranked) == 0 || unread && ranked[0].Role != option.OrdersRole {
		return nil, noTable(sheets, chosen, o)
	}
	best := ranked[0]
	best.Sureness = vocab.Chosen
	if chosen == nil {
		best.Sureness = askOfRivals(ranked, scores, log)
	}
	best.Role = option.OrdersRole
	warnOfRowsBelow(best, tables, log)
	return best, nil
}

// namedSheet returns the sheet that the options name, if they name one that is there.
func namedSheet(sheets []table.Sheet, o option.Options) (*table.Sheet, error) {
	name := cmp.Or(o.Sheet, o.Remembered.Sheet)
	var names []string
	for _, s := range sheets {
		names = append(names, s.Name)
	}
	i := slices.Index(names, name)
	if i < 0 && phrase.Compact(name) != "" {
		i = phrase.Index(names, name)
	}
	switch {
	case i >= 0 && (o.Sheet != "" || o.RoleOf(names[i]) == ""):
		return &sheets[i], nil
	case o.Sheet == "" || len(sheets) == 1 && sheets[0].Separator != 0:
		return nil, nil
	}
	return nil, message.New("There is no sheet %q with orders. The sheets are: %s.", name, phrase.List(names))
}

func noTable(sheets []table.Sheet, chosen *table.Sheet, o option.Options) error {
	for i := range sheets {
		if s := &sheets[i]; !s.Unread.IsZero() && (chosen == nil || chosen == s) {
			return s.Unread
		}
	}
	switch {
	case o.HeaderRow != 0:
		return message.New("Row %d holds no headers.", o.HeaderRow)
	case chosen != nil:
		return message.New("Sheet %q is empty. Choose the sheet with the orders.", chosen.Name)
	}
	return message.New("The file has no sheet with anything to read. Choose the file with the orders.")
}

// likeOrders scores a table by what only orders have: in their headers, and in their values.
func likeOrders(t *Table) int {
	score := t.Score
	for _, fields := range [][]vocab.Field{{vocab.Due}, {vocab.Due}, {vocab.OrderNumber}, {vocab.Duration, vocab.Quantity, vocab.Remaining}} {
		best := 0
		for _, field := range fields {
			if c := t.Best(field, 1); c != nil {
				best = max(best, min(c.Meaning.Match(field).Score, vocab.ScoreSure))
			}
		}
		score += 2 * best
	}
	if holdsOrders(t.Grid) {
		score += 4 * vocab.ScoreSure
	}
	name := phrase.Words(t.Sheet.Name)
	switch {
	case isSomethingElse(t), !orderSheetWords.HasAny(name) && !t.Any((*grid.Column).HoldsNumbers):
		return score / 8
	case t.Sheet.Hidden || pastSheetWords.HasAny(name):
		return score / 2
	case orderSheetWords.HasAny(name):
		return score + vocab.ScoreSure
	}
	return score
}

// holdsOrders reports whether the values alone are those of orders: names, dates and amounts.
func holdsOrders(g *grid.Grid) bool {
	isText := func(c *grid.Column) bool {
		return len(c.Sample()) > 0 && !c.HoldsDates() && (!c.HoldsNumbers() || c.HoldsCodes())
	}
	return g.Any((*grid.Column).HoldsDates) && g.Any((*grid.Column).HoldsNumbers) && g.Any(isText)
}

var siteWords = phrase.SetOf("plant, plants, site, sites, factory, warehouse, location, stabilimento, werk, usine, planta")

// isSomethingElse knows a table that has another role, or only speeds, or a row for each line or plant.
func isSomethingElse(t *Table) bool {
	if t.Role != "" {
		return t.Role != option.OrdersRole
	}
	if t.Names(vocab.ScoreLikely, vocab.OrderNumber, vocab.Due) || t.Any((*grid.Column).HoldsDates) {
		return false
	}
	first := t.Columns[0]
	byPlace := first.Meaning.Match(vocab.LineName).Score >= vocab.ScoreLikely || siteWords.HasAny(first.Meaning.Words)
	hasSpeeds := t.Any(func(c *grid.Column) bool { return c.Meaning.Match(vocab.Rate).Score >= vocab.ScoreWeak })
	return byPlace && first.Variety() == 1 && !t.Names(vocab.ScoreLikely, vocab.Product) ||
		hasSpeeds && !t.Names(vocab.ScoreWeak, vocab.Quantity, vocab.Remaining, vocab.Duration)
}

// askOfRivals asks which sheet holds the orders: as an offer where one stands out, and else before anything is planned.
func askOfRivals(ranked []*Table, scores map[*Table]int, log *finding.Log) vocab.Sureness {
	best := ranked[0]
	q := finding.Question{Topic: finding.AskSheet, Flags: "--sheet NAME"}
	var names []string
	tied := false
	for _, t := range ranked {
		couldBe := t.Role == option.OrdersRole || best.Role != option.OrdersRole && t.Role == "" && holdsOrders(t.Grid)
		if t == best || couldBe && !t.Sheet.Hidden && !slices.Contains(names, t.Sheet.Name) {
			names, q.Choices = append(names, t.Sheet.Name), append(q.Choices, finding.Choice{Value: t.Sheet.Name, Label: message.New("%s", t.Sheet.Name)})
			tied = tied || t != best && scores[best]-scores[t] < vocab.ScoreWeak && !shareOrders(best.Grid, t.Grid)
		}
	}
	switch {
	case isSomethingElse(best):
		q.Text = message.New("No sheet looks like a list of orders. Sheet %q comes closest, with the headers %s. Does it hold the orders?", names[0], phrase.List(best.Headers()))
		q.Flags = "--sheet " + finding.Argument(names[0]) + " if it does, and otherwise the file with the orders, with this one as --rates"
		log.Ask(q)
	case tied:
		q.Text = message.New("Several sheets look like orders: %s. Which one is to be planned?", phrase.List(names))
		log.Ask(q)
	case len(names) > 1:
		q.Text = message.New("The orders were taken from sheet %q. These sheets look like orders too: %s.", names[0], phrase.List(names[1:]))
		log.Offer(q)
	case best.Role == option.OrdersRole:
		return vocab.Sure
	default:
		return vocab.Likely
	}
	return vocab.Doubtful
}

// shareOrders reports whether one table is mostly a view of the other's orders.
func shareOrders(a, b *grid.Grid) bool {
	first, second := a.Best(vocab.OrderNumber, vocab.ScoreWeak), b.Best(vocab.OrderNumber, vocab.ScoreWeak)
	if first == nil || second == nil {
		return false
	}
	numbers := phrase.Set{}
	for _, row := range a.RowsWith(first) {
		numbers[first.Key(row)] = true
	}
	return second.Share(func(cell table.Cell) bool { return numbers[phrase.Key(cell.Shown())] }) > 0.5
}

// warnOfRowsBelow names what stands on the orders' sheet after them and may be more of them.
func warnOfRowsBelow(orders *Table, tables []*Table, log *finding.Log) {
	for row := orders.Area.Bottom + 1; row < len(orders.Sheet.Rows); row++ {
		inOtherTable := slices.ContainsFunc(tables, func(t *Table) bool {
			return t.Sheet == orders.Sheet && t.Role != option.OrdersRole && t.Area.Top > orders.Area.Bottom && t.Area.Top-1 <= row && row <= t.Area.Bottom
		})
		if !inOtherTable && !grid.IsBlankRow(orders.Sheet.Rows[row], orders.Area) {
			log.Warn(message.New("The table of orders ends in row %d. What stands in row %d and below is not read.", orders.Area.Bottom+1, row+1))
			break
		}
	}
	for _, t := range tables {
		if t.Sheet == orders.Sheet && t.Role == option.OrdersRole && t.Area.Top < orders.Area.Top && !t.Overlaps(orders.Area) {
			log.Warn(message.New("The table in row %d of sheet %q looks like orders too, and is not read.", t.Area.Top+1, t.Sheet.Name))
		}
	}
}
