package transitions

import (
	"slices"
	"strings"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

var (
	subjectWords = phrase.SetOf(`family, product, item, sku, bulk, colour, color, recipe, formula, format, famiglia, prodotto, colore, familie, produkt, artikel, farbe,
		famille, produit, couleur, familia, producto`)
	cleanWords = phrase.SetOf("clean, cleaned, empty, idle, none, washed, pulita, vuota, leer, sauber, propre, vide, limpia")
)

// A Start is what a sheet says is on a line now.
type Start struct {
	Line, Family string
	Place
	Columns []int
}

// Starts finds a column such as "Current product" beside the names of lines. Its values may be
// families, products, or the numbers of orders, whose families are given by their phrase.Key.
func Starts(sheets []*table.Sheet, lines []string, set changeover.Set, ofOrder map[string]string, log *finding.Log) (starts []Start) {
	const topRows, longestTable = 30, 500
	familyOf := func(text string) (string, bool) {
		if family, known := set.Family(text); known || ofOrder[phrase.Key(text)] == "" {
			return family, known
		}
		return ofOrder[phrase.Key(text)], true
	}
	for _, sheet := range sheets {
		for top := range min(topRows, len(sheet.Rows)) {
			names, bottom := lineColumn(sheet, top, lines), top
			for names >= 0 && scan.Text(sheet, bottom+1, names) != "" && bottom < top+longestTable {
				bottom++
			}
			area := table.Range{Top: top, Left: names, Bottom: bottom, Right: names}
			columns := startColumns(sheet, area, names, familyOf)
			for row := top + 1; row <= bottom && len(columns) > 0; row++ {
				start := Start{Line: scan.KnownLine(scan.Text(sheet, row, names), lines), Place: Place{sheet, area}, Columns: columns}
				text := startText(sheet, row, columns, familyOf)
				family, known := familyOf(text)
				if text == "" || !known && cleanWords[phrase.Compact(text)] || slices.ContainsFunc(starts, func(s Start) bool { return s.Line == start.Line }) {
					continue
				}
				start.Family = family
				if !known {
					log.Warn(message.New("Sheet %q says that %s is set up for %q, which no changeover table and no order has.", sheet.Name, start.Line, text))
				}
				starts = append(starts, start)
			}
		}
	}
	return starts
}

// lineColumn returns the column under a header that names each line once, or -1.
func lineColumn(sheet *table.Sheet, top int, lines []string) int {
	if !slices.ContainsFunc(sheet.Rows[top].Cells, func(c table.Cell) bool { return c.Kind == table.Text && scan.SaysNow(c.Text) }) {
		return -1
	}
	for column := range sheet.Rows[top].Cells {
		header, first := scan.Text(sheet, top, column), scan.Text(sheet, top+1, column)
		if first == "" || !slices.Contains(lines, scan.KnownLine(first, lines)) && !scan.HeadsLines(header) {
			continue
		}
		seen := map[string]bool{}
		for row := top + 1; scan.Text(sheet, row, column) != ""; row++ {
			if seen[scan.Text(sheet, row, column)] {
				return -1
			}
			seen[scan.Text(sheet, row, column)] = true
		}
		return column
	}
	return -1
}

func startColumns(sheet *table.Sheet, area table.Range, names int, familyOf func(string) (string, bool)) (columns []int) {
	for column := range sheet.Rows[area.Top].Cells {
		header := scan.Text(sheet, area.Top, column)
		if names < 0 || column == names || !scan.SaysNow(header) || sideOf(scan.Text(sheet, area.Top, column+1)) == to {
			continue
		}
		fits := scan.Mentions(header, subjectWords)
		for row := area.Top + 1; row <= area.Bottom && !fits; row++ {
			_, fits = familyOf(scan.Text(sheet, row, column))
		}
		if fits {
			columns = append(columns, column)
		}
	}
	return columns
}

// startText returns a row's text for the whole family: the first that gives all of it, or else its known parts joined.
func startText(sheet *table.Sheet, row int, columns []int, familyOf func(string) (string, bool)) string {
	var parts, others []string
	for _, column := range columns {
		text := scan.Text(sheet, row, column)
		switch family, known := familyOf(text); {
		case known && !strings.Contains(family, changeover.Blank):
			return text
		case known:
			parts = append(parts, text)
		case text != "" && len(others) == 0:
			others = append(others, text)
		}
	}
	if len(parts) == 0 {
		parts = others
	}
	return strings.Join(parts, " / ")
}
