package mapping

import (
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/grid"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// takeLineColumns finds the columns headed with a line's name. One such as "M2"
// that nobody has named counts only if there are two of its kind.
func takeLineColumns(t *Table, known Context) {
	var columns []*Column
	var names []string
	taken := phrase.Set{}
	for _, c := range t.Columns {
		name := c.LineAmong(known.Lines)
		if name == "" || !c.IsFree() || c.HoldsDates() || c.HoldsNames() && (known.Lines.Find(name) == "" || c.Names(known.Lines) > 0.5) {
			continue
		}
		key := phrase.LineKey(name)
		if holdsSetups(c, name) {
			key += " setup"
		}
		if !taken[key] {
			columns, names, taken[key] = append(columns, c), append(names, name), true
		}
	}
	if len(names) == 1 && known.Lines.Find(names[0]) == "" {
		return
	}
	giveToLines(t, columns, names)
}

func giveToLines(t *Table, columns []*Column, names []string) {
	for i, c := range columns {
		rest := vocab.Without(c.Header, names[i])
		c.Line, c.Sureness = names[i], vocab.Sure
		c.Meaning.Unit, c.Meaning.Each, c.Meaning.Factor = rest.Unit, rest.Each, rest.Factor
		if len(rest.Words) == 0 && rest.Unit == "" {
			c.Meaning = rest
		}
		if holdsSetups(c, c.Line) {
			c.Field, t.SetupByLine = vocab.Setup, append(t.SetupByLine, c)
			t.setupOn[phrase.LineKey(c.Line)] = c
		} else {
			t.ByLine, t.workOn[phrase.LineKey(c.Line)] = append(t.ByLine, c), c
		}
	}
	t.LinesAreTicked = !slices.ContainsFunc(t.ByLine, func(c *Column) bool {
		return c.Meaning.Unit != "" || slices.ContainsFunc(t.RowsWith(c.Column), func(row int) bool { return c.Cell(row).Shown() != "0" && c.Cell(row).Shown() != "1" })
	})
}

func holdsSetups(c *Column, line string) bool {
	return vocab.Without(c.Header, line).Match(vocab.Setup).Score >= vocab.ScoreWeak
}

var (
	// An order has lines too, numbered 1, 2 or 10, 20.
	orderLineWords = phrase.SetOf("line, lines, linea, ligne")
	plantStems     = phrase.StemsOf("prod assign prefer allow eligib capab compatib fill pack")
)

// weighLines tells production lines that are named by numbers from an order's own lines, and from a count of machines.
func weighLines(t *Table, c *Column, m vocab.Match, known Context) int {
	if !c.HoldsNumbers() {
		return int(float64(m.Score) * c.Share(func(cell table.Cell) bool { return !cells.IsMeasure(cell) || known.Lines.Find(cell.Shown()) != "" }))
	}
	spelledSo := c.Share(func(cell table.Cell) bool { return known.Lines.Find(cell.Shown()) == cell.Shown() })
	switch inDoubt := orderLineWords.HasAny(c.Meaning.Words) && !plantStems.In(c.Meaning.Words...); {
	case !inDoubt && c.Meaning.Match(vocab.Machines).Score < vocab.ScoreSure:
		return m.Score
	case spelledSo > 0 && (spelledSo > 0.5 || !numbersOrderLines(t, c)):
		return min(m.Score, vocab.ScoreSure) - 1
	case inDoubt && !numbersOrderLines(t, c) && len(c.ShownSamples()) > 1 && (c.Names(known.Lines) > 0.5 || len(known.Lines) == 0 && c.Share(endsInZero) < 1):
		return vocab.ScoreWeak
	}
	return 0
}

func endsInZero(cell table.Cell) bool { return strings.HasSuffix(cell.Shown(), "0") }

// numbersOrderLines reports whether a column tells apart the rows of one order.
func numbersOrderLines(t *Table, c *Column) bool {
	number := t.Best(vocab.OrderNumber, vocab.ScoreWeak)
	return number != nil && grid.Varies(number, c.Column, t.RowsWith(c.Column))
}

// settleLines finds by their values the columns that name an order's line, and its other lines.
func settleLines(t *Table, known Context) {
	if t.isOpen(vocab.LineName) {
		if i := slices.IndexFunc(t.Columns, func(c *Column) bool { return c.IsFree() && c.HoldsNames() && c.Names(known.Lines) > 0.8 }); i >= 0 {
			t.give(t.Columns[i], vocab.LineName, Guessed, vocab.Likely)
		}
	}
	own := t.Role[vocab.LineName]
	if own == nil {
		if other := t.Role[vocab.Alternative]; other != nil && other.Source == Guessed {
			t.drop(vocab.Alternative)
		}
		return
	}
	if own.HoldsNumbers() && own.Source == Guessed && weighLines(t, own, own.Meaning.Match(vocab.LineName), known) == vocab.ScoreWeak {
		own.distrust(message.New("Its numbers could be those of an order's items, and not of production lines."))
	}
	for _, c := range t.Columns {
		// "Line 1" and "Line 2" may head an order's first and second choice.
		numbered := c.HoldsNames() && c.LineAmong(nil) != "" && own.LineAmong(nil) != ""
		another := c.Meaning.SaysAnother() && c.HoldsNames() && c.Names(known.Lines) > 0.8
		if !c.IsFree() || !numbered && !another && c.Meaning.Match(vocab.Alternative).Score == 0 {
			continue
		}
		if t.isOpen(vocab.Alternative) {
			t.give(c, vocab.Alternative, Guessed, vocab.Likely)
		} else if first := t.Role[vocab.Alternative]; first != nil {
			first.More, c.Helps = append(first.More, c), true
		}
	}
}
