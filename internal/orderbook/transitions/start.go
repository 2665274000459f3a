package transitions

import (
	"slices"
	"strings"

	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

var (
	nowWords = phrase.SetOf(`current, currently, now, last, running, start, starting, starts, initial, opening, previous, loaded, mounted, on line, on the line, set up for,
		setup for, set for, in progress, state, attuale, corrente, ultimo, ultima, in corso, iniziale, aktuell, aktuelle, aktuelles, aktueller, letzte, letztes, letzter, gerustet,
		rustzustand, actuel, actuelle, dernier, derniere, en cours, actual, inicial`)
	subjectWords = phrase.SetOf(`family, product, item, sku, bulk, colour, color, recipe, formula, format, famiglia, prodotto, colore, familie, produkt, artikel, farbe,
		famille, produit, couleur, familia, producto`)
	cleanWords = phrase.SetOf("clean, cleaned, empty, idle, none, washed, pulita, vuota, leer, sauber, propre, vide, limpia")
)

// A Start is what a sheet says is on a line now.
type Start struct {
	Line, Family string
	Sheet        *table.Sheet
	// HeaderRow and Columns say where it stands.
	HeaderRow int
	Columns   []int
}

// Starts finds a column such as "Current product" beside the names of lines. Its values may be
// families, products, or the numbers of orders, whose families are given by their phrase.Key.
func Starts(sheets []*table.Sheet, lines []string, set changeover.Set, ofOrder map[string]string) (starts []Start, warnings []message.Text) {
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
			for names >= 0 && textAt(sheet, bottom+1, names) != "" && bottom < top+longestTable {
				bottom++
			}
			columns := startColumns(sheet, table.Range{Top: top, Bottom: bottom}, names, familyOf)
			for row := top + 1; row <= bottom && len(columns) > 0; row++ {
				start := Start{Line: knownLine(textAt(sheet, row, names), lines), Sheet: sheet, HeaderRow: top, Columns: columns}
				text := startText(sheet, row, columns, familyOf)
				family, known := familyOf(text)
				if text == "" || !known && cleanWords[phrase.Compact(text)] || slices.ContainsFunc(starts, func(s Start) bool { return s.Line == start.Line }) {
					continue
				}
				if start.Family = family; !known {
					warnings = append(warnings, message.New("Sheet %q says that %s is set up for %q, which no changeover table and no order has.", sheet.Name, start.Line, text))
				}
				starts = append(starts, start)
			}
		}
	}
	return starts, warnings
}

// lineColumn returns the column under a header that names each line once, or -1.
func lineColumn(sheet *table.Sheet, top int, lines []string) int {
	if !slices.ContainsFunc(sheet.Rows[top].Cells, func(c table.Cell) bool { return c.Kind == table.Text && mentions(c.Text, nowWords) }) {
		return -1
	}
	for column := range sheet.Rows[top].Cells {
		header, first := textAt(sheet, top, column), textAt(sheet, top+1, column)
		if first == "" || !slices.Contains(lines, knownLine(first, lines)) && !lineWords[phrase.Compact(header)] {
			continue
		}
		seen := map[string]bool{}
		for row := top + 1; textAt(sheet, row, column) != ""; row++ {
			if seen[textAt(sheet, row, column)] {
				return -1
			}
			seen[textAt(sheet, row, column)] = true
		}
		return column
	}
	return -1
}

func startColumns(sheet *table.Sheet, area table.Range, names int, familyOf func(string) (string, bool)) (columns []int) {
	for column := range sheet.Rows[area.Top].Cells {
		header := textAt(sheet, area.Top, column)
		if names < 0 || column == names || !mentions(header, nowWords) || sideOf(textAt(sheet, area.Top, column+1)) == to {
			continue
		}
		fits := mentions(header, subjectWords)
		for row := area.Top + 1; row <= area.Bottom && !fits; row++ {
			_, fits = familyOf(textAt(sheet, row, column))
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
		text := textAt(sheet, row, column)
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
