package xlsxio

import (
	"slices"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/report"
	"otif/internal/table"
)

// A sheetList reads a list on a sheet by the titles of its columns.
type sheetList struct {
	t      *testing.T
	book   *excelize.File
	sheet  string
	rows   [][]string // as shown
	header int
}

func listOn(t *testing.T, book *excelize.File, sheet, title string) sheetList {
	t.Helper()
	rows, err := book.GetRows(sheet)
	succeed(t, err)
	header := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, title) })
	if header < 0 {
		t.Fatalf("%s has no column %q", sheet, title)
	}
	return sheetList{t, book, sheet, rows, header}
}

// cell names the one under a title, in the first row that holds every given text.
func (l sheetList) cell(title string, texts ...string) string {
	l.t.Helper()
	column := slices.Index(l.rows[l.header], title)
	for i, row := range l.rows {
		if i > l.header && column >= 0 && !slices.ContainsFunc(texts, func(text string) bool { return !slices.Contains(row, text) }) {
			return table.CellName(i, column)
		}
	}
	l.t.Fatalf("%s has no %q for %q", l.sheet, title, texts)
	return ""
}

// want checks what a row shows. Pairs are a title and a text.
func (l sheetList) want(row []string, pairs ...string) {
	l.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if got, _ := l.book.GetCellValue(l.sheet, l.cell(pair[0], row...)); got != pair[1] {
			l.t.Errorf("%s, %q: %s is %q, want %q", l.sheet, row, pair[0], got, pair[1])
		}
	}
}

func (l sheetList) number(title string, texts ...string) float64 {
	l.t.Helper()
	raw, _ := l.book.GetCellValue(l.sheet, l.cell(title, texts...), excelize.Options{RawCellValue: true})
	n, err := strconv.ParseFloat(raw, 64)
	succeed(l.t, err)
	return n
}

func (l sheetList) fill(title string, texts ...string) []string {
	l.t.Helper()
	id, _ := l.book.GetCellStyle(l.sheet, l.cell(title, texts...))
	style, err := l.book.GetStyle(id)
	succeed(l.t, err)
	return style.Fill.Color
}

// checkRunsAreListed looks for smallPlan's runs, with their formats.
func checkRunsAreListed(t *testing.T, book *excelize.File) {
	t.Helper()
	runs := listOn(t, book, runSheet, "Start")
	runs.want([]string{"=1+1"}, "Day", "Mon 1 Mar", "Start", "00:00", "End", "Tue 06:30", "Hours", "30.50", "Due", "Fri 5 Mar")
	runs.want([]string{"+A1", "First fragment"}, "Day", "Tue 2 Mar", "End", "08:30", "Hours", "2.00", "Quantity", "400")
}

func savedPlan(t *testing.T, plan *report.Plan) *excelize.File {
	t.Helper()
	return saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan)
}
