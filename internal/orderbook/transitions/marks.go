package transitions

import (
	"slices"
	"strings"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// A mark is a cell that allows or forbids a change, and gives no time.
type mark int8

const (
	noMark mark = iota
	yes
	no
	cross // forbids, unless the table says that it allows
	allowed
	forbidden
)

func markOf(cell table.Cell) mark {
	const longest = 24
	if cell.Kind != table.Text && cell.Kind != table.Bool || len(cell.Text) > longest || phrase.IsDigitAt(cell.Text, 0) {
		return noMark
	}
	switch text, compact := strings.TrimSpace(cell.Text), phrase.Compact(cell.Text); {
	case text == "✓" || text == "✔" || text == "☑" || text == "✅" || phrase.Yes[compact]:
		return yes
	case text == "✗" || text == "✘" || text == "❌" || text == "∞" || compact == "inf" || forbidWords[compact]:
		return forbidden
	case text == "×" || compact == "x" || compact == "xx" || compact == "xxx":
		return cross
	case allowWords[compact]:
		return allowed
	case phrase.No[compact]:
		return no
	}
	return noMark
}

// rulingOf returns what a title or a header says its table lists: allowed pairs, forbidden ones, or neither.
func rulingOf(text string) mark {
	switch {
	case strings.Contains(text, "="): // a legend
		return noMark
	case scan.Mentions(text, forbidWords):
		return forbidden
	case scan.Mentions(text, allowWords):
		return allowed
	}
	return noMark
}

func (t Table) ruling() mark {
	for _, text := range slices.Concat([]string{t.heading}, t.titles, []string{t.sheet.Name}) {
		if ruling := rulingOf(text); ruling != noMark {
			return ruling
		}
	}
	return noMark
}

// clauses cuts the remarks on a table into statements, such as "X = not allowed".
func (t Table) clauses() (clauses []string) {
	for _, text := range t.captions() {
		clauses = append(clauses, strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;.()\n", r) })...)
	}
	return clauses
}

// legendFor returns the statement that explains some word, or "".
func (t Table) legendFor(words phrase.Set) string {
	for _, clause := range t.clauses() {
		if words.HasAny(phrase.Words(clause)) {
			return clause
		}
	}
	return ""
}

var crossWords = phrase.SetOf("x")

// legendRuling returns whether a legend has a word allow or forbid.
func (t Table) legendRuling(words phrase.Set) mark {
	return rulingOf(strings.ReplaceAll(t.legendFor(words), "=", " "))
}

// A legend holds the times of a workbook's kinds of changeover, such as "Wet" or "B", by their keys.
type legend map[string]legendEntry

type legendEntry struct {
	cell table.Cell
	unit cells.Unit // of the column in which it stands
}

// legendOf finds some codes with a time beside them or in the same cell, as in "B = 45 min", outside the tables.
func legendOf(codes map[string]bool, sheets []*table.Sheet, tables []Table) legend {
	const longestSheet, reach = 2000, 3
	found := legend{}
	for _, sheet := range sheets {
		for row := range sheet.Rows[:min(len(sheet.Rows), longestSheet)] {
			for index, cell := range sheet.Rows[row].Cells {
				if cell.Kind != table.Text || slices.ContainsFunc(tables, func(t Table) bool { return t.sheet == sheet && scan.Covers(t.Area, row, index) }) {
					continue
				}
				found.addStatements(cell.Text, codes)
				for next := index + 1; next <= index+reach && codes[phrase.Key(strings.TrimRight(cell.Text, ":= "))]; next++ {
					time := sheet.Cell(row, next)
					if head := headOf(sheet, row, next); cells.IsMeasure(time) && !cells.IsDate(time) && !holdsOther(head) {
						found.add(strings.TrimRight(cell.Text, ":= "), legendEntry{time, unitIn(head)})
					}
				}
			}
		}
	}
	return found
}

func (l legend) add(code string, entry legendEntry) {
	if _, known := l[phrase.Key(code)]; !known {
		l[phrase.Key(code)] = entry
	}
}

func (l legend) addStatements(text string, codes map[string]bool) {
	for _, statement := range phrase.Split(text) {
		if at := strings.IndexAny(statement, "=:"); at > 0 && codes[phrase.Key(statement[:at])] {
			rest := statement[at+1:]
			if digit := strings.IndexAny(rest, "0123456789"); digit >= 0 {
				if time := (table.Cell{Kind: table.Text, Text: strings.TrimRight(rest[digit:], ". )")}); cells.IsMeasure(time) {
					l.add(statement[:at], legendEntry{cell: time})
				}
			}
		}
	}
}

// headOf returns the text above a column of numbers.
func headOf(sheet *table.Sheet, row, column int) string {
	for row >= 0 && cells.IsMeasure(sheet.Cell(row, column)) {
		row--
	}
	return scan.Text(sheet, row, column)
}
