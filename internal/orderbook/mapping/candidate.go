package mapping

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A candidate is a column for a role, scored by its header and its values.
type candidate struct {
	vocab.Match
	column *Column
}

func candidatesOf(t *Table, known Context, o option.Options) []candidate {
	var all []candidate
	for _, c := range t.Columns {
		if !c.IsFree() {
			continue
		}
		if c.Meaning.Match(vocab.OrderNumber).Score >= vocab.ScoreLikely && holdsQuantities(t, c) {
			all = append(all, candidate{vocab.Match{Field: vocab.Quantity, Score: vocab.ScoreWeak}, c})
		}
		for _, field := range c.Meaning.Roles() {
			m := c.Meaning.Match(field)
			m.Score = weigh(t, c, m, known, o)
			if m.Score > 0 {
				all = append(all, candidate{m, c})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Or(b.Score-a.Score, a.Rank-b.Rank) })
	return all
}

// weigh returns a header's score in the light of its column's values; 0 rules it out.
func weigh(t *Table, c *Column, m vocab.Match, known Context, o option.Options) int {
	switch m.Field {
	case vocab.Customer, vocab.Product:
		if m.Score < vocab.ScoreLikely && (c.HoldsDates() || c.HoldsFlags() && !c.HoldsNumbers() && c.Variety() < 1) { // such as "Material OK?"
			return 0
		}
		return m.Score
	case vocab.Family, vocab.Alternative, vocab.Decision, vocab.Priority, vocab.Operation:
		return m.Score
	case vocab.OrderNumber:
		if m.Score < vocab.ScoreSure && c.Share(cells.IsDate) > 0.5 || holdsQuantities(t, c) {
			return 0
		}
		return m.Score
	case vocab.Status:
		return weighStatuses(c, m, o)
	case vocab.Progress:
		if !c.showsProgress() {
			return 0
		}
	case vocab.LineName:
		return weighLines(t, c, m, known)
	case vocab.MaySplit, vocab.Hold:
		if c.HoldsFlags() || len(c.Sample()) == 0 && m.Score == vocab.ScoreName {
			return m.Score + 1
		}
		return 0
	case vocab.Penalty:
		if m.Cued && c.Meaning.Match(vocab.Due).Score > 0 && (o.Plain() || c.Share(cells.MayBeDate) > 0.5) { // the Italian for "end"
			return 0
		}
	case vocab.Stock, vocab.Cooling, vocab.ShelfLife, vocab.BatchSize, vocab.Batches, vocab.Efficiency:
		if !c.HoldsNumbers() {
			return 0
		}
	case vocab.DoneFlag:
		if c.HoldsTicks() {
			return vocab.ScoreName + 1
		}
		return 0
	case vocab.Release, vocab.Due:
		return weighDates(t, c, m, o)
	case vocab.Shifts, vocab.Holidays, vocab.Downtime, vocab.Barred, vocab.Allowed, vocab.Machines:
		return 0
	case vocab.Duration:
		if c.Meaning.Match(vocab.Due).Score >= m.Score || c.Meaning.Match(vocab.Release).Score >= m.Score { // such as "Due hour"
			return 0
		}
	}
	return weighBy(c, m, cells.IsMeasure)
}

// weighBy lowers a score by values that fail a test. A role's own name keeps
// it whatever the values, which are then reported as bad cells.
func weighBy(c *Column, m vocab.Match, suits func(table.Cell) bool) int {
	switch share := c.Share(suits); {
	case share >= 0.5:
		return m.Score
	case m.Score < vocab.ScoreSure || len(c.Sample()) == 0 && m.Field == vocab.Remaining:
		return 0
	case len(c.Sample()) == 0:
		return m.Score - 15
	case share > 0 || m.Score == vocab.ScoreName && m.Field != vocab.Pack && m.Field != vocab.Done:
		return vocab.ScoreLikely
	case m.Field == vocab.Due || m.Field == vocab.Duration || m.Field == vocab.Quantity:
		return vocab.ScoreMention // for want of anything better
	}
	return 0
}

// holdsQuantities knows a column such as "Order" or "Total order" that holds amounts, beside one that names the rows.
func holdsQuantities(t *Table, c *Column) bool {
	return c.HoldsAmounts() && !c.SaysCode() && slices.ContainsFunc(t.Columns, func(other *Column) bool {
		names := max(other.Meaning.Match(vocab.OrderNumber).Score, other.Meaning.Match(vocab.Product).Score) > 0 || other == t.Columns[0]
		rival := other.Meaning.Match(vocab.OrderNumber).Score > 0 || !t.Names(vocab.ScoreLikely, vocab.Quantity, vocab.Remaining, vocab.Duration)
		return other != c && names && rival && other.HoldsCodes()
	})
}

var (
	numberWords   = phrase.SetOf("no, nr, n, num, number, numero, id, #, ref, code")
	forecastStems = phrase.StemsOf("plan planned scheduled forecast estimated est projected expected geplant pianificat previst prevu")
)

// SaysCode knows a header over numbers that name something.
func (c *Column) SaysCode() bool { return numberWords.HasAny(c.Meaning.Words) }

// isForecast knows the date that some plan gives an order, which is not the one that it owes.
func isForecast(c *Column) bool { return forecastStems.In(c.Meaning.Words...) }

func weighStatuses(c *Column, m vocab.Match, o option.Options) int {
	switch understood := c.Share(func(cell table.Cell) bool {
		return vocab.StateOf(cell.Shown(), false, o.ClosedStatuses) != vocab.UnknownState
	}); {
	case m.Score < vocab.ScoreLikely && understood == 0:
		return 0
	case m.Score == vocab.ScoreWeak && understood > 0.5:
		return vocab.ScoreLikely
	}
	return m.Score
}

var dateWords = phrase.SetOf("date, data, datum, fecha")

func weighDates(t *Table, c *Column, m vocab.Match, o option.Options) int {
	switch {
	case c.Share(cells.ShowsClock) > 0.5 && c.Share(cells.MayBeDate) == 0 && m.Score < vocab.ScoreName:
		return 0
	case dateWords[vocab.KeyOf(c.Meaning.Words)]: // any header that says more comes first
		m.Score -= 5
	case m.Field == vocab.Due && isForecast(c) && slices.ContainsFunc(t.Columns, func(other *Column) bool {
		return other.IsFree() && !isForecast(other) && other.Meaning.Match(vocab.Due).Score > vocab.ScoreWeak && other.HoldsDates()
	}):
		m.Score = min(m.Score, vocab.ScoreWeak)
	case m.Cued: // any header that the vocabulary knows well comes first
		m.Score = vocab.ScoreLikely
	}
	if o.Plain() {
		return weighBy(c, m, func(cell table.Cell) bool { return cells.IsMeasure(cell) || cells.IsDate(cell) })
	}
	return weighBy(c, m, cells.MayBeDate)
}

// HoldsTicks reports whether a column such as "Done" holds ticks, or a date in
// some rows only. A date in every row is a planned one.
func (c *Column) HoldsTicks() bool {
	isZero := func(cell table.Cell) bool {
		n, ok := cells.Roughly(cell)
		return ok && n == 0
	}
	if c.Share(isFlag) < 1 || c.Share(isZero) == 1 {
		return false
	}
	if c.Share(cells.IsDate) > 0 {
		planned := c.Meaning.Match(vocab.DoneFlag).Score < vocab.ScoreSure && !dateWords[c.Meaning.Words[0]]
		return !planned && len(c.Grid.RowsWith(c.Column)) < len(c.Grid.RowsWith(c.Grid.Columns[0]))
	}
	return true
}

// isFlag reports whether a cell can be a tick, a yes or a no, or the date on which something happened.
func isFlag(cell table.Cell) bool {
	n, ok := cells.Roughly(cell)
	return !ok || n == 0 || n == 1
}
