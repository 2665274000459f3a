package transitions

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// matrixUnder looks for a column whose names are those of the header. It may lie left
// of the run, where the corner is blank, a few columns into it, or at its right end.
func (h header) matrixUnder(r scan.Run) (Table, bool) {
	const leadingColumns = 3
	r = h.acrossGaps(r)
	across := map[string]int{}
	for column := r.Right; column >= r.Left; column-- {
		across[phrase.Key(label(h.text(column)))] = column
	}
	var edges []int
	for edge := max(0, r.Left-2); edge < min(r.Left+leadingColumns, r.Right-1); edge++ {
		edges = append(edges, edge)
	}
	for _, edge := range append(edges, r.Right, r.Right+1) {
		body := bodyBeside(edge, r)
		// A row of descriptions or units may lie between the header and the first name.
		for top := h.row + 1; top <= h.row+2; top++ {
			heads := func(row int) bool {
				column, found := across[phrase.Key(label(scan.Text(h.sheet, row, edge)))]
				return found && body.Left <= column && column <= body.Right || h.isCorner(edge)
			}
			if first := h.sheet.Cell(top, edge); cells.IsBlank(first) || !slices.ContainsFunc([]int{top, top + 1, top + 2, top + 3}, heads) {
				continue
			}
			if t, ok := h.matrixAt(top, edge, r); ok {
				return t, true
			}
			break
		}
	}
	return Table{}, false
}

// bodyBeside returns the columns of a matrix's times, given that of its names.
func bodyBeside(edge int, header scan.Run) scan.Run {
	if edge >= header.Right {
		return scan.Run{Left: header.Left, Right: edge - 1}
	}
	return scan.Run{Left: edge + 1, Right: header.Right}
}

// isCorner knows a cell such as "From \ To".
func (h header) isCorner(column int) bool {
	return len(sidesIn(h.text(column))) == 2 && strings.ContainsAny(h.text(column), `\/↓→`)
}

// acrossGaps extends a run over the blank columns between groups of families, which have
// no names of their own down their side.
func (h header) acrossGaps(r scan.Run) scan.Run {
	const rowsSearched = 300
	for h.text(r.Right+2) != "" {
		next := phrase.Key(label(h.text(r.Right + 2)))
		isOwn := func(row int) bool {
			return slices.ContainsFunc(scan.Texts(h.sheet, row, max(0, r.Left-1), r.Left+1), func(text string) bool { return phrase.Key(label(text)) == next })
		}
		row := h.row + 1
		for row < min(len(h.sheet.Rows), h.row+rowsSearched) && !isOwn(row) {
			row++
		}
		if !isOwn(row) || scan.Text(h.sheet, row, r.Right+1) != "" {
			break
		}
		for r.Right++; h.text(r.Right+1) != ""; r.Right++ {
		}
	}
	return r
}

// label takes the direction off a name such as "To Dark".
func label(text string) string {
	for _, prefix := range []string{"from ", "to ", "from: ", "to: "} {
		if len(text) > len(prefix) && strings.EqualFold(text[:len(prefix)], prefix) {
			return text[len(prefix):]
		}
	}
	return text
}

func (h header) matrixAt(top, edge int, r scan.Run) (Table, bool) {
	t := Table{sheet: h.sheet, matrix: true, unitColumn: -1, heading: h.text(edge)}
	var names nameIndex
	t.rows = h.matrixRows(top, edge, r, &names)
	down, body := len(names.names), bodyBeside(edge, r)
	shared, seen := 0, map[int]bool{}
	for index := max(body.Left, r.Left); index <= body.Right; index++ {
		name := label(h.text(index))
		at, known := names.byKey[phrase.Key(name)]
		if known && seen[at] {
			break
		}
		if name == "" || !known && (totalWords[phrase.Compact(name)] || t.shareOfTimes([]column{{index: index}}) < 0.5) {
			continue
		}
		if known {
			shared++
		}
		seen[names.of(name)] = true
		t.columns = append(t.columns, column{index: index, name: names.of(name)})
	}
	isSquare := shared >= 2 && 2*shared > min(down, len(t.columns))
	if !isSquare && (!h.isCorner(edge) || len(t.columns) < 2 || slices.ContainsFunc(t.columns, func(c column) bool { return unitIn(h.text(c.index)) != "" })) {
		return t, false
	}
	t.names = names.names
	t.Area = table.Range{Top: h.row, Left: min(edge, r.Left), Bottom: t.rows[len(t.rows)-1].row, Right: max(edge, r.Right)}
	t.titles, t.footnotes = scan.Titles(h.sheet, t.Area), scan.Footnotes(h.sheet, t.Area)
	t.swapped = t.isSwapped(edge)
	if h.named || !isSquare { // some plants list only the families to which a change costs time
		return t, h.named || t.hinted()
	}
	if cells.IsMeasure(h.sheet.Cell(h.row, t.columns[0].index)) || cells.IsDate(h.sheet.Cell(h.row, t.columns[0].index)) {
		// Any row of numbers has some that recur in a column.
		isCorner := !cells.IsMeasure(h.sheet.Cell(h.row, edge)) && (t.hinted() || sideOf(t.heading) != neither || t.heading == "")
		return t, isCorner && 5*shared >= 4*len(t.names) && t.shareOfTimes(t.columns) >= 0.8
	}
	return t, t.shareOfTimes(t.columns) >= 0.8 || shared == len(t.names) && (t.hinted() || sideOf(t.heading) != neither || t.shareOfTimes(t.columns) >= 0.5)
}

// matrixRows goes down the names until a blank one, or one that the same line has had.
func (h header) matrixRows(top, edge int, r scan.Run, names *nameIndex) (rows []listed) {
	lineColumn := -1
	if scan.HeadsLines(h.text(edge - 1)) {
		lineColumn = edge - 1
	}
	isHeaded := func(name string) bool {
		for column := r.Left; column <= r.Right && name != ""; column++ {
			if phrase.Key(label(h.text(column))) == phrase.Key(name) {
				return true
			}
		}
		return false
	}
	seen, line, body := map[listed]bool{}, "", bodyBeside(edge, r)
	for row := top; row < len(h.sheet.Rows); row++ {
		name := label(scan.Text(h.sheet, row, edge))
		if next := label(scan.Text(h.sheet, row+1, edge)); name == "" && isHeaded(next) && scan.Filled(h.sheet, row, body.Left, body.Right) == 0 {
			continue // between two groups of families
		}
		if name == "" || totalWords[phrase.Compact(name)] || name == h.text(edge) {
			break
		}
		isLone := scan.Filled(h.sheet, row, body.Left, body.Right) == 0
		if isLone && !isHeaded(name) {
			break // a remark, or the title of the next table
		}
		if own := scan.Text(h.sheet, row, lineColumn); own != "" {
			line = own
		}
		entry := listed{from: names.of(name), line: line}
		if seen[entry] {
			break
		}
		seen[entry], entry.row = true, row
		rows = append(rows, entry)
	}
	return rows
}

// shareOfTimes returns the share of times and marks among the first cells of some columns that hold anything.
func (t Table) shareOfTimes(columns []column) float64 {
	const sample = 30
	times, all := 0, 0
	for _, r := range t.rows[:min(len(t.rows), sample)] {
		for _, c := range columns[:min(len(columns), sample)] {
			if cell := t.sheet.Cell(r.row, c.index); !cells.IsBlank(cell) {
				all++
				if markOf(cell) != noMark || cells.IsMeasure(cell) && !cells.IsDate(cell) {
					times++
				}
			}
		}
	}
	return float64(times) / float64(max(all, 1))
}

// isSwapped reads which way a matrix runs from the words around it. Rows lead from a family unless some say otherwise.
func (t Table) isSwapped(edge int) bool {
	for _, text := range t.captions() {
		if s := sideOfRows(text); s != neither {
			return s == to
		}
	}
	first, firstColumn := t.rows[0].row, t.columns[0].index
	for _, above := range scan.Texts(t.sheet, t.Area.Top-1, firstColumn, t.Area.Right) {
		if sides := sidesIn(above); len(sides) == 1 && sideOf(above) != neither && scan.Text(t.sheet, t.Area.Top-1, edge) != above {
			return sides[0] == from
		}
	}
	if s := sideOf(scan.Text(t.sheet, first, edge-1)); s != neither {
		return s == to
	}
	if name := scan.Text(t.sheet, first, edge); label(name) != name {
		return sideOf(name) == to
	}
	sides := sidesIn(t.heading)
	if len(sides) == 0 {
		return false
	}
	// In a corner the first word is for the rows, unless an arrow or its place above the other says not.
	down, right := strings.IndexAny(t.heading, "↓▼⬇"), strings.IndexAny(t.heading, "→►▶➡")
	firstIsAcross := right >= 0 && (down > right || down < 0 && len(sides) == 1) || right < 0 && down < 0 && len(sides) == 2 && strings.Contains(t.heading, "\n") && sides[0] == to
	return sides[0] == to != firstIsAcross
}

// sidesIn returns the sides that a short text names, in their order.
func sidesIn(text string) (sides []side) {
	words := phrase.Words(text)
	for i, word := range words {
		isArticle := (word == "a" || word == "de" || word == "al") && i > 0 && len(sides) == 0
		if s := sideOfWord(word); s != neither && !isArticle && !slices.Contains(sides, s) {
			sides = append(sides, s)
		}
	}
	return sides
}

// sideOfRows reads a sentence such as "from (row) to (column)" or "Rows: next product".
func sideOfRows(text string) side {
	words := phrase.Words(text)
	at := slices.IndexFunc(words, func(word string) bool { return rowWords[word] || columnWords[word] })
	if at < 0 {
		return neither
	}
	nearest := func(words []string) side {
		for _, word := range words[:min(len(words), 3)] {
			if s := sideOfWord(word); s != neither && word != "a" {
				return s
			}
		}
		return neither
	}
	before := slices.Clone(words[:at])
	slices.Reverse(before)
	s := nearest(before)
	if last := words[len(words)-1]; s == neither || sideOfWord(last) != neither {
		s = nearest(words[at+1:])
	}
	if s != neither && columnWords[words[at]] {
		return from + to - s
	}
	return s
}
