// Package samples builds the workbooks that ship with the program: the
// samples, whose firms and figures are invented, and the blank template.
package samples

import (
	"errors"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
)

// A column is one of a tidy list.
type column struct {
	header string
	width  float64
	format string // a number format; empty for text
}

// The number formats of the columns.
const (
	dayFormat    = "ddd d mmm yyyy"
	piecesFormat = "#,##0"
	hoursFormat  = "0.00"
	moneyFormat  = `#,##0\ "€"`
)

// A builder gathers the errors of excelize, so that its callers need check only once.
type builder struct {
	file   *excelize.File
	sheets int
	err    error
}

func newBuilder() *builder { return &builder{file: excelize.NewFile()} }

func (b *builder) check(err error) { b.err = errors.Join(b.err, err) }

func (b *builder) style(style excelize.Style) int {
	id, err := b.file.NewStyle(&style)
	b.check(err)
	return id
}

// addList adds a sheet with a frozen header in its first row.
func (b *builder) addList(sheet string, columns []column, rows [][]any) {
	b.sheets++
	if b.sheets == 1 {
		b.check(b.file.SetSheetName("Sheet1", sheet))
	}
	_, err := b.file.NewSheet(sheet)
	b.check(err)
	for i, c := range columns {
		b.addColumn(sheet, i, c)
	}
	b.check(b.file.SetRowHeight(sheet, 1, 32))
	for i, row := range rows {
		b.check(b.file.SetSheetRow(sheet, table.CellName(i+1, 0), &row))
	}
	b.check(b.file.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	landscape, one, unlimited, fit := "landscape", 1, 0, true
	b.check(b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: &fit}))
	b.check(b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Orientation: &landscape, FitToWidth: &one, FitToHeight: &unlimited}))
}

func (b *builder) addColumn(sheet string, index int, c column) {
	side, format := "right", c.format
	if format == "" {
		side, format = "left", "@"
	}
	name := table.ColumnName(index)
	b.check(b.file.SetColWidth(sheet, name, name, c.width))
	b.check(b.file.SetColStyle(sheet, name, b.style(excelize.Style{
		CustomNumFmt: &format,
		Alignment:    &excelize.Alignment{Horizontal: side, Indent: 1},
	})))
	b.check(b.file.SetCellStr(sheet, name+"1", c.header))
	b.check(b.file.SetCellStyle(sheet, name+"1", name+"1", b.style(excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "FFFFFF"},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"34495E"}},
		Alignment: &excelize.Alignment{Horizontal: side, Vertical: "center", WrapText: true, Indent: 1},
	})))
}

func (b *builder) bytes(title string) ([]byte, error) {
	defer b.file.Close()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "OTIF Planner"}))
	buffer, err := b.file.WriteToBuffer()
	b.check(err)
	if b.err != nil {
		return nil, b.err
	}
	return buffer.Bytes(), nil
}
