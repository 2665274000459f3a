package transitions

import (
	"cmp"
	"regexp"
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// listColumns are the columns of a list that say what a row is about, -1 where there is none.
type listColumns struct {
	// From and to are one column where its cells read "Dark → White".
	from, to, line, attribute, unit int
	// The further columns of the two sides.
	moreFrom, moreTo []int
}

// mostOtherColumns is how many columns of other things a list may have, unless its title says what it is. One of dates is too many.
const mostOtherColumns = 3

// listUnder looks for two columns with the same names: by their headers, or else by their values alone.
func (h header) listUnder(r scan.Run) (Table, bool) {
	const widest = 40
	if r.Right-r.Left >= widest {
		return Table{}, false
	}
	c, rest := h.listColumns(r)
	headed := c.from >= 0 && c.to >= 0
	if !headed {
		c.from, c.to = h.twinColumns(r, c.line)
		if c.from < 0 {
			return Table{}, false
		}
	}
	t := Table{sheet: h.sheet, heading: h.text(c.from) + " " + h.text(c.to), unitColumn: c.unit}
	t.Area = table.Range{Top: h.row, Left: r.Left, Bottom: h.row, Right: r.Right}
	t.titles = scan.Titles(h.sheet, t.Area)
	t.rows, t.names = h.listRows(r, c)
	if len(t.rows) == 0 {
		return t, false
	}
	t.Area.Bottom = t.rows[len(t.rows)-1].row
	t.footnotes = scan.Footnotes(h.sheet, t.Area)
	others := 0
	for _, index := range rest {
		own := column{index: index, header: h.text(index)}
		if h.unitRows(r, c) > 0 {
			own.header += " " + scan.Text(h.sheet, h.row+1, index)
		}
		switch {
		case index == c.from || index == c.to || slices.Contains(c.moreFrom, index) || slices.Contains(c.moreTo, index):
		case h.isDated(index) && !scan.Mentions(own.header, validWords):
			others += mostOtherColumns + 1
		case t.shareOfTimes([]column{own}) >= 0.5 || unitIn(own.header) != "":
			t.columns = append(t.columns, own)
		case scan.Mentions(own.header, changeoverWords):
			t.columns, others = append(t.columns, own), others+1
		default:
			others++
		}
	}
	return t, h.named || t.isLikelyList(c, headed, others)
}

// isLikelyList tells changeovers from orders that ship from one place to another, and from parts and their parents.
func (t Table) isLikelyList(c listColumns, headed bool, otherColumns int) bool {
	titled := slices.ContainsFunc(t.captions(), hints)
	inHours := slices.ContainsFunc(t.columns, func(c column) bool { return unitIn(c.header) != "" })
	numbered := cells.IsMeasure(t.sheet.Cell(t.rows[0].row, c.from))
	switch {
	case c.from == c.to:
		return len(t.columns) > 0 && otherColumns <= 1 && (titled || t.hinted() || inHours) && (titled || t.sidesOverlap())
	case len(t.columns) == 0:
		return headed && t.ruling() != noMark
	case otherColumns > mostOtherColumns || !headed && !t.hasDistinctPairs():
		return headed && titled && t.sidesOverlap()
	case headed && titled:
		return true
	case headed:
		return (t.hinted() || !numbered) && (t.sidesOverlap() || otherColumns == 0 && len(t.columns) == 1 && (inHours || t.hinted()))
	}
	return titled || !numbered && otherColumns == 0 && len(t.columns) == 1 && (inHours || t.hinted())
}

func (h header) listColumns(r scan.Run) (c listColumns, rest []int) {
	c = listColumns{from: -1, to: -1, line: -1, attribute: -1, unit: -1}
	for index := r.Left; index <= r.Right; index++ {
		text := h.text(index)
		isSide := !h.isDated(index) && !cells.ShowsClock(h.sheet.Cell(h.row+1, index)) && unitIn(text) == "" && !scan.Mentions(text, timeWords)
		switch s := sideOf(text); {
		case s == from && c.from < 0 && isSide && len(sidesIn(text)) == 1:
			c.from = index
		case s == to && c.to < 0 && isSide && len(sidesIn(text)) == 1:
			c.to = index
		case s == from && isSide && c.from >= 0 && len(phrase.Words(text)) > 1:
			c.moreFrom, rest = append(c.moreFrom, index), append(rest, index)
		case s == to && isSide && c.to >= 0 && len(phrase.Words(text)) > 1:
			c.moreTo, rest = append(c.moreTo, index), append(rest, index)
		case c.line < 0 && scan.HeadsLines(text):
			c.line = index
		case attributeWords[phrase.Compact(text)]:
			c.attribute = index
		case unitWords[phrase.Compact(text)]:
			c.unit = index
		default:
			rest = append(rest, index)
		}
	}
	if c.from >= 0 && c.to >= 0 && h.headsMatrix(c) {
		c.from, c.to = -1, -1
	}
	if c.from < 0 || c.to < 0 || len(c.moreFrom) != len(c.moreTo) {
		c.moreFrom, c.moreTo = nil, nil
	}
	for index := r.Left; index < r.Right && (c.from < 0 || c.to < 0); index++ {
		if first := scan.Text(h.sheet, h.row+1, index); len(arrow.Split(first, -1)) == 2 && !phrase.IsDigitAt(first, 0) && len(sidesIn(first)) < 2 {
			c.from, c.to = index, index
		}
	}
	return c, rest
}

// headsMatrix spots a family such as "A" or "New formula" in a matrix's header, where it looks like a side.
func (h header) headsMatrix(c listColumns) bool {
	const sample = 30
	for row := h.row + 1; row <= h.row+sample; row++ {
		if name := label(scan.Text(h.sheet, row, min(c.from, c.to))); name != "" && phrase.Key(name) == phrase.Key(label(h.text(max(c.from, c.to)))) && scan.Text(h.sheet, row, c.from) != h.text(c.from) {
			return true
		}
	}
	return false
}

func (h header) isDated(column int) bool { return cells.IsDate(h.sheet.Cell(h.row+1, column)) }

// twinColumns returns the first two neighbouring columns that have mostly the same values, or -1.
func (h header) twinColumns(r scan.Run, lineColumn int) (first, second int) {
	const sample, furthest = 200, 4
	valuesOf := func(column int) map[string]bool {
		values := map[string]bool{}
		if column == lineColumn || h.isDated(column) || cells.IsMeasure(h.sheet.Cell(h.row, column)) {
			return values
		}
		for row := h.row + 1; row <= h.row+sample; row++ {
			cell := h.sheet.Cell(row, column)
			if cells.IsBlank(cell) || markOf(cell) != noMark {
				break
			}
			values[phrase.Key(cell.Shown())] = true
		}
		below := sideOf(scan.Text(h.sheet, h.row+1, column)) == from && sideOf(scan.Text(h.sheet, h.row+1, column+1)) == to
		if below || values[phrase.Key(h.text(column))] || values[phrase.Key(h.text(column+1))] {
			return nil // the upper of two header rows, a row of data, or the edge of a matrix
		}
		return values
	}
	for first = r.Left; first < min(r.Right-1, r.Left+furthest); first++ {
		if a, b := valuesOf(first), valuesOf(first+1); len(a) > 1 && len(b) > 1 && overlap(a, b) > 0.6 && !sameHeadings(h, first, r) {
			return first, first + 1
		}
	}
	return -1, -1
}

// sameHeadings reports whether a column's header recurs below in another column, as a matrix's does.
func sameHeadings(h header, column int, r scan.Run) bool {
	const sample = 30
	for row := h.row + 1; row <= h.row+sample; row++ {
		others := slices.Concat(scan.Texts(h.sheet, row, max(0, r.Left-2), column-1), scan.Texts(h.sheet, row, max(column+2, r.Right), r.Right+1))
		if slices.ContainsFunc(others, func(text string) bool { return label(text) == label(h.text(column+1)) }) {
			return true
		}
	}
	return false
}

// overlap returns the share of the smaller set that the other has too.
func overlap[K comparable](a, b map[K]bool) float64 {
	shared := 0
	for value := range a {
		if b[value] {
			shared++
		}
	}
	return float64(shared) / float64(max(1, min(len(a), len(b))))
}

func (t Table) sidesOverlap() bool {
	froms, tos := map[int]bool{}, map[int]bool{}
	for _, r := range t.rows {
		froms[r.from], tos[r.to] = true, true
	}
	return overlap(froms, tos) >= 0.5 || slices.ContainsFunc(t.names, isWild) && !slices.Contains(t.names, "")
}

func (t Table) hasDistinctPairs() bool {
	pairs := map[listed]bool{}
	for _, r := range t.rows {
		r.row = 0
		pairs[r] = true
	}
	return 10*len(pairs) >= 9*len(t.rows)
}

// unitRows is 1 if the header goes on in a row of units, and otherwise 0.
func (h header) unitRows(r scan.Run, c listColumns) int {
	texts := scan.Texts(h.sheet, h.row+1, r.Left, r.Right)
	if scan.Text(h.sheet, h.row+1, c.from) == "" && slices.ContainsFunc(texts, func(text string) bool { return unitIn(text) != "" && !phrase.IsDigitAt(text, 0) }) {
		return 1
	}
	return 0
}

// listRows goes down to the end of the list. A blank row or a heading between two groups
// of pairs is no end, and a heading such as "Line 2" gives its group that line.
func (h header) listRows(r scan.Run, c listColumns) (rows []listed, all []string) {
	var names nameIndex
	afterGap, groupLine := false, ""
	for row := h.row + 1 + h.unitRows(r, c); row < len(h.sheet.Rows); row++ {
		before, after := h.pairAt(row, c)
		count := scan.Filled(h.sheet, row, r.Left, r.Right)
		if after == "" || before == after {
			texts := scan.Texts(h.sheet, row, r.Left, r.Right)
			if len(texts) == 0 && !afterGap {
				afterGap = true
				continue
			}
			isHeading := len(texts) == 1 && (count == 1 || h.sheet.Cell(row, c.to).Merged)
			if _, next := h.pairAt(row+1, c); isHeading && next != "" && next != h.text(c.to) && (len(rows) == 0 || slices.Contains(names.names, next)) {
				afterGap = false
				if len(scan.LinesIn(texts[0], nil)) > 0 {
					groupLine = scan.LinesIn(texts[0], nil)[0]
				}
				continue
			}
		}
		known := afterGap && slices.Contains(names.names, after)
		isHeader := before == h.text(c.from) && after == h.text(c.to) || afterGap && !known && sideOf(before) == from && sideOf(after) == to
		isStray := afterGap && (before == "" || after == "") && !anyWords[phrase.Compact(before)] || h.sheet.Cell(row, c.to).Merged && before == after
		isTotal := after == "" && scan.AnyMentions(scan.Texts(h.sheet, row, r.Left, c.from), totalWords)
		if count < 2 || isHeader || isStray || isTotal {
			break
		}
		afterGap = false
		for i := range c.moreFrom {
			before += partDivider + scan.Text(h.sheet, row, c.moreFrom[i])
			after += partDivider + scan.Text(h.sheet, row, c.moreTo[i])
		}
		rows = append(rows, listed{row, names.of(before), names.of(after), cmp.Or(scan.Text(h.sheet, row, c.line), groupLine), scan.Text(h.sheet, row, c.attribute)})
	}
	if blank, some := names.byKey[""]; some && isOutline(rows, blank) {
		for i := 1; i < len(rows); i++ {
			if rows[i].from == blank {
				rows[i].from = rows[i-1].from
			}
			if rows[i].line == "" {
				rows[i].line = rows[i-1].line
			}
		}
	}
	return rows, names.names
}

var arrow = regexp.MustCompile(`\s*(?:[-=]*>|→|⇒|➔|\s(?i:to)\s)\s*`)

func (h header) pairAt(row int, c listColumns) (before, after string) {
	before, after = scan.Text(h.sheet, row, c.from), scan.Text(h.sheet, row, c.to)
	if c.from != c.to {
		return before, after
	}
	sides := append(arrow.Split(before, 2), "", "")
	return sides[0], sides[1]
}

// isOutline reports whether a list names each family once and leaves blanks under it,
// as a pivot table does. Elsewhere a blank stands for any family.
func isOutline(rows []listed, blank int) bool {
	named, blanks := 0, 0
	for i, r := range rows {
		switch {
		case r.to == blank || i == 0 && r.from == blank || i > 0 && r.from != blank && r.from == rows[i-1].from:
			return false
		case r.from != blank:
			named++
		case rows[i-1].from != blank:
			blanks++
		}
	}
	return blanks > 1 && 2*blanks > named
}
