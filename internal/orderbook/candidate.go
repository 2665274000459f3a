package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// A candidate is a column for a role, scored by its header and its values.
type candidate struct {
	match
	column *column
}

func (r *reader) candidates() []candidate {
	var all []candidate
	for _, c := range r.grid.columns {
		for _, t := range vocabulary {
			m := c.meaning.match(t.field)
			if m.score == 0 || !r.isFree(c) {
				continue
			}
			if m.score = r.weigh(c, m); m.score > 0 {
				all = append(all, candidate{m, c})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Or(b.score-a.score, a.rank-b.rank) })
	return all
}

// weigh returns a header's score in the light of its column's values; 0 rules it out.
func (r *reader) weigh(c *column, m match) int {
	switch m.field {
	case Customer, Product, Decision, Priority, operation:
		return m.score
	case OrderNumber:
		if m.score < scoreSure && c.share(cells.IsDate) > 0.5 {
			return 0
		}
		return m.score
	case Status:
		return r.weighStatuses(c, m)
	case progress:
		if !c.isPercent() {
			return 0
		}
	case LineName:
		// An order's own lines are numbered 1, 2 or 10, 20.
		return int(float64(m.score) * c.share(func(cell table.Cell) bool {
			return !cells.IsMeasure(cell) || phrase.Index(r.options.Lines, cell.Shown()) >= 0
		}))
	case doneFlag:
		return r.weighTicks(c, m)
	case Release, Due:
		return r.weighDates(c, m)
	case shifts, holidays, downtime, barred, allowed:
		return 0
	case Duration:
		if c.meaning.match(Due).score >= m.score || c.meaning.match(Release).score >= m.score { // such as "Due hour"
			return 0
		}
	}
	return weighBy(c, m, cells.IsMeasure)
}

// weighBy lowers a score by values that fail a test. A role's own name keeps
// it whatever the values, which are then reported as bad cells.
func weighBy(c *column, m match, suits func(table.Cell) bool) int {
	switch share := c.share(suits); {
	case share >= 0.5:
		return m.score
	case m.score < scoreSure || len(c.sample()) == 0 && m.field == remaining:
		return 0
	case len(c.sample()) == 0:
		return m.score - 15
	case share > 0 || m.score == scoreName && m.field != Pack && m.field != Done:
		return scoreLikely
	case m.field == Due || m.field == Duration || m.field == Quantity:
		return scoreMention // for want of anything better
	}
	return 0
}

func (r *reader) weighStatuses(c *column, m match) int {
	switch known := c.share(func(cell table.Cell) bool { return r.stateOf(cell.Shown(), false) != unknown }); {
	case m.score < scoreLikely && known == 0:
		return 0
	case m.score == scoreWeak && known > 0.5:
		return scoreLikely
	}
	return m.score
}

var dateWords = phrase.SetOf("date, data, datum, fecha")

func (r *reader) weighDates(c *column, m match) int {
	switch {
	case c.share(cells.ShowsClock) > 0.5 && c.share(cells.MayBeDate) == 0 && m.score < scoreName:
		return 0
	case dateWords[keyOf(c.meaning.words)]: // any header that says more comes first
		m.score -= 5
	}
	if r.book.Plain {
		return weighBy(c, m, func(cell table.Cell) bool { return cells.IsMeasure(cell) || cells.IsDate(cell) })
	}
	return weighBy(c, m, cells.MayBeDate)
}

// weighTicks takes a column such as "Done" for a status if it holds ticks, or
// a date in some rows only. A date in every row is a planned one.
func (r *reader) weighTicks(c *column, m match) int {
	isZero := func(cell table.Cell) bool {
		n, ok := cells.Roughly(cell)
		return ok && n == 0
	}
	if c.share(isFlag) < 1 || c.share(isZero) == 1 {
		return 0
	}
	if c.share(cells.IsDate) > 0 {
		planned := m.score < scoreSure && !dateWords[c.meaning.words[0]]
		if planned || len(r.grid.rowsWith(c)) >= len(r.grid.rowsWith(r.grid.columns[0])) {
			return 0
		}
	}
	return scoreName + 1
}
