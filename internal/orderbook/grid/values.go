package grid

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// HoldsDates reports whether most values say of themselves that they are dates.
func (c *Column) HoldsDates() bool { return c.Share(cells.IsDate) >= 0.5 }

// HoldsNumbers reports whether most values are numbers, and no dates.
func (c *Column) HoldsNumbers() bool { return c.Share(cells.IsMeasure) > 0.5 && !c.HoldsDates() }

// HoldsFlags reports whether nearly all values are a yes or a no.
func (c *Column) HoldsFlags() bool {
	return c.Share(func(cell table.Cell) bool {
		_, known := phrase.Flag(cell.Shown())
		return known
	}) > 0.7
}

// HoldsMarks reports whether every value is one letter or a tick.
func (c *Column) HoldsMarks() bool {
	return c.Share(func(cell table.Cell) bool { return utf8.RuneCountInString(cell.Text) == 1 && !cells.IsMeasure(cell) }) == 1
}

// Variety returns the part of the sample that differs from all before it.
func (c *Column) Variety() float64 {
	seen := phrase.Set{}
	return c.Share(func(cell table.Cell) bool {
		isNew := !seen[cell.Shown()]
		seen[cell.Shown()] = true
		return isNew
	})
}

// HoldsCodes reports whether the values could each name one row: nearly all differ, and none is an amount, a date or a sentence.
func (c *Column) HoldsCodes() bool {
	isCode := func(cell table.Cell) bool {
		return len(cell.Text) <= 24 && !cells.IsDate(cell) && !cells.ShowsClock(cell)
	}
	return c.Variety() > 0.8 && c.Share(isCode) > 0.9 && !c.HoldsAmounts()
}

// HoldsAmounts tells quantities from serial numbers: they are round, or differ widely in no order.
func (c *Column) HoldsAmounts() bool {
	var numbers []float64
	round := 0
	for _, cell := range c.Sample() {
		n, ok := cells.Roughly(cell)
		if !ok || strings.HasPrefix(cell.Shown(), "00") {
			return false
		}
		numbers = append(numbers, n)
		if math.Mod(n, 10) == 0 || n != math.Trunc(n) {
			round++
		}
	}
	if len(numbers) == 0 {
		return false
	}
	rows := float64(c.Grid.Area.Bottom - c.Grid.Area.Top)
	least, most := slices.Min(numbers), slices.Max(numbers)
	counted := len(numbers) > 2 && slices.IsSorted(numbers) && numbers[1]-numbers[0] == numbers[2]-numbers[1]
	return !counted && (3*round > 2*len(numbers) || most > 3*least && most > 10*rows && !slices.IsSorted(numbers))
}

// Names returns the part of the sample that names known lines, alone or in a list.
func (c *Column) Names(known vocab.LineNames) float64 {
	if len(known) == 0 {
		return 0
	}
	return c.Share(func(cell table.Cell) bool {
		return slices.ContainsFunc(phrase.Split(cell.Shown()), func(name string) bool { return known.Find(name) != "" })
	})
}

// HoldsNames reports whether most values are words: no numbers, dates, or yes and no.
func (c *Column) HoldsNames() bool {
	isWord := func(cell table.Cell) bool {
		return cell.Kind == table.Text && !cells.IsMeasure(cell) && !cells.IsDate(cell)
	}
	return c.Share(isWord) > 0.5 && !c.HoldsFlags()
}

// HoldsCounts reports whether all values are small whole numbers, as those of machines are.
func (c *Column) HoldsCounts() bool {
	const most = 50
	return c.Share(func(cell table.Cell) bool {
		n, ok := cells.Roughly(cell)
		return ok && n >= 1 && n <= most && n == math.Trunc(n)
	}) == 1
}

var identifying = phrase.StemsOf("assign prefer allow eligib capab compatib id code no nr number")

// bearsOut reports whether the values suit a role to which the header only points.
func (c *Column) bearsOut(field vocab.Field) bool {
	switch field {
	case vocab.OrderNumber:
		return c.HoldsCodes() && !c.HoldsFlags()
	case vocab.Release, vocab.Due:
		lostFormat := c.Share(cells.MayBeDate) == 1 && !c.HoldsAmounts()
		return lostFormat || c.Share(func(cell table.Cell) bool { return cells.MayBeDate(cell) && !cells.IsMeasure(cell) }) >= 0.5
	case vocab.LineName:
		return c.HoldsNames() || c.HoldsNumbers() && identifying.In(c.Meaning.Words...)
	case vocab.Alternative, vocab.Family, vocab.Allowed, vocab.Barred:
		return !c.HoldsDates() && !c.HoldsFlags()
	case vocab.Priority:
		return c.Share(func(cell table.Cell) bool {
			_, ranked := vocab.RankOf(cell.Text)
			return ranked || cells.IsMeasure(cell)
		}) == 1
	case vocab.Machines:
		return c.HoldsCounts()
	case vocab.Hold:
		return c.HoldsFlags()
	case vocab.MaySplit:
		return c.HoldsFlags() && (c.Meaning.Best() < vocab.ScoreSure || !c.HoldsNumbers())
	}
	return c.Share(cells.IsMeasure) >= 0.5 && !c.HoldsDates()
}

// Varies reports whether some rows that agree in one column differ in another.
func Varies(same, other *Column, rows []int) bool {
	first := map[string]string{}
	for _, row := range rows {
		if value, seen := first[same.Key(row)]; seen && value != other.Key(row) {
			return true
		}
		first[same.Key(row)] = other.Key(row)
	}
	return false
}
