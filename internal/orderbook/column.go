package orderbook

import (
	"slices"
	"strings"

	"otif/internal/table"
)

// A column is a Column while the book is read.
type column struct {
	Column
	grid    *grid
	leaf    string // the lower half of a header in two rows
	meaning meaning
	source  source
	values  []table.Cell // see sample
	spelled *spelling    // see reader.spellingOf
	left    *bool        // see saysRemaining
}

// A source says who gave a column its role. Later sources outrank earlier ones.
type source int

const (
	guessed source = iota
	remembered
	named
)

// cell returns the column's cell in a row. A nil column is empty.
func (c *column) cell(row int) table.Cell {
	if c == nil {
		return table.Cell{}
	}
	return c.grid.sheet.Cell(row, c.Index)
}

// isBlank also knows the dashes and words that people and databases write for nothing.
func isBlank(cell table.Cell) bool {
	switch cell.Text {
	case "-", "--", "–", "—", "NULL", "null":
		return true
	}
	return cell.Kind == table.Empty
}

// sample returns the first cells that hold anything.
func (c *column) sample() []table.Cell {
	const size, rowsSearched = 50, 5000
	if c.values == nil {
		c.values = []table.Cell{}
		area := c.grid.area
		for row := area.Top + 1; row <= min(area.Bottom, area.Top+rowsSearched) && len(c.values) < size; row++ {
			if cell := c.cell(row); !isBlank(cell) {
				c.values = append(c.values, cell)
			}
		}
	}
	return c.values
}

// share returns the part of the sample that passes a test; 0 of an empty column.
func (c *column) share(test func(table.Cell) bool) float64 {
	n := 0
	for _, cell := range c.sample() {
		if test(cell) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(c.sample())))
}

func (c *column) shownSamples() []string {
	const size = 3
	var shown []string
	for _, cell := range c.sample() {
		if text := clip(cell.Shown()); len(shown) < size && !slices.Contains(shown, text) {
			shown = append(shown, text)
		}
	}
	return shown
}

// roughly reads a number well enough to guess at its column.
func roughly(cell table.Cell) (float64, bool) {
	switch cell.Kind {
	case table.Number:
		return cell.Number, cell.Style() != table.Date
	case table.Text:
		m, err := parseMeasure(cell.Text, DecimalPoint)
		return m.amount, err == nil
	}
	return 0, false
}

func isMeasure(cell table.Cell) bool {
	_, ok := roughly(cell)
	return ok
}

// isDate reports whether a cell says of itself that it is a date.
func isDate(cell table.Cell) bool {
	if cell.Kind == table.Text {
		d, ok := cutDate(cell.Text)
		_, dayFirst := d.in(DayFirst)
		return ok && (dayFirst || d.orderShown() != "")
	}
	return cell.Style() == table.Date
}

// mayBeDate also takes day numbers without a format, and numbers such as 20270304.
func mayBeDate(cell table.Cell) bool {
	n, ok := roughly(cell)
	return isDate(cell) || ok && (isLikelyDay(n) || 1990_01_01 <= n && n <= 2100_12_31)
}

func showsClock(cell table.Cell) bool {
	return cell.Style() == table.Clock || clockText.MatchString(cell.Text)
}

func isMoney(cell table.Cell) bool {
	return cell.Style() == table.Money || strings.ContainsFunc(cell.Text, isCurrency)
}

// isFlag reports whether a cell is a tick, a yes or a no, or the date on which something happened.
func isFlag(cell table.Cell) bool {
	n, ok := roughly(cell)
	return !ok || n == 0 || n == 1
}

// lineAmong returns the one of some lines, or else the name such as "L2" or
// "Line B", with which the column is headed.
func (c *column) lineAmong(lines []string) string {
	for _, name := range lines {
		if key := compact(name); key == compact(c.Header) || key == compact(c.leaf) {
			return name
		}
	}
	if bestScore(c.meaning) >= scoreSure {
		return ""
	}
	for _, header := range []string{c.Header, c.leaf} {
		if name := lineIn(header, lines); name != "" {
			return name
		}
	}
	return ""
}

// lineIn reads "L2", "Line B (h)" or "Run time Filler".
func lineIn(header string, lines []string) string {
	if open := strings.IndexAny(header, "(["); open > 0 {
		header = strings.TrimSpace(header[:open])
	}
	all := words(header)
	for from := 0; from < min(len(all), 4); from++ {
		for _, to := range []int{len(all), len(all) - 1} {
			if to <= from || !namesWork(all[:from]) || !namesWork(all[to:]) {
				continue
			}
			part := all[from:to]
			if i := indexOfName(lines, strings.Join(part, " ")); i >= 0 {
				return lines[i]
			}
			if len(part) == 2 && lineWords[part[0]] && (isDigitAt(part[1], 0) || len(part[1]) == 1 && len(part[0]) > 1 && part[1] >= "a" && part[1] < "h") {
				if i := indexOfName(lines, part[1]); i >= 0 {
					return lines[i]
				}
				return spelledIn(header, part)
			}
		}
	}
	return ""
}

// namesWork reports whether some words say no more than "run time", "rate" or a unit.
func namesWork(words []string) bool {
	if len(words) > 0 && words[len(words)-1] == "on" {
		words = words[:len(words)-1]
	}
	if len(words) == 0 {
		return true
	}
	m := meaningOf(strings.Join(words, " "))
	return max(m.match(Duration).score, m.match(Rate).score) >= scoreWeak
}

// spelledIn returns two words as a header spells them.
func spelledIn(header string, part []string) string {
	lower := strings.ToLower(header)
	from, to := strings.LastIndex(lower, part[0]), strings.LastIndex(lower, part[1])
	if len(lower) != len(header) || from < 0 || to < from {
		return strings.Join(part, " ")
	}
	return header[from : to+len(part[1])]
}
