// Package delimited reads CSV files as spreadsheets and ERP systems write them:
// in any common encoding, with commas, semicolons, tabs or bars.
package delimited

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"otif/internal/message"
	"otif/internal/table"
)

// Read returns the one sheet of a CSV file, with rows numbered as Excel would show them.
func Read(name string, data []byte) (table.Sheet, error) {
	text, ok := decode(data)
	if !ok {
		return table.Sheet{}, message.New("%s is neither an Excel workbook nor a CSV file. Save the orders as .xlsx or .csv.", name)
	}
	text, separator := separate(text)
	sheet, err := parse(name, text, separator, false)
	if _, quotes := errors.AsType[*csv.ParseError](err); quotes {
		// Many exports leave a quote, such as the inch sign, as it is.
		return parse(name, text, separator, true)
	}
	return sheet, err
}

func newReader(text string, separator rune, lazyQuotes bool) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.LazyQuotes, r.FieldsPerRecord, r.ReuseRecord = separator, lazyQuotes, -1, true
	r.TrimLeadingSpace = separator != '\t'
	return r
}

func parse(name, text string, separator rune, lazyQuotes bool) (table.Sheet, error) {
	sheet := table.Sheet{Separator: separator}
	if tooWide(text, separator) {
		return sheet, message.New("%s has a line with more than %d fields. Check that it is a list of orders, one on each line.", name, table.MaxColumns)
	}
	r := newReader(text, separator, lazyQuotes)
	var rows, cells, innerBreaks, width int
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			return sheet, nil
		} else if err != nil {
			return sheet, err
		}
		line, _ := r.FieldPos(0)
		row := line - 1 - innerBreaks
		breaks, runaway := lineBreaks(record, separator, width)
		if lazyQuotes && runaway {
			return sheet, message.New("%s has a quote (\") on line %d that is never closed. Close it or remove it.", name, line)
		}
		innerBreaks, width = innerBreaks+breaks, max(width, len(record))
		if isBlank(record) {
			continue
		}
		rows, cells = rows+1, cells+len(record)
		if rows > table.MaxRows || cells > table.MaxCells || row >= table.LastRow {
			return sheet, table.TooLarge(name)
		}
		sheet.Rows = append(sheet.Rows, make([]table.Row, row-len(sheet.Rows))...)
		sheet.Rows = append(sheet.Rows, rowOf(record))
	}
}

// tooWide spares the csv package a record that would fill the memory.
func tooWide(text string, separator rune) bool {
	for line := range strings.Lines(text) {
		if len(line) > table.MaxColumns && strings.Count(line, string(separator)) >= table.MaxColumns {
			return true
		}
	}
	return false
}

// lineBreaks counts the breaks inside a record's fields. A field has run away
// if it seems to have swallowed a record of the usual width.
func lineBreaks(record []string, separator rune, width int) (breaks int, runaway bool) {
	for _, field := range record {
		if _, rest, found := strings.Cut(field, "\n"); found {
			breaks += 1 + strings.Count(rest, "\n")
			runaway = runaway || strings.Count(rest, string(separator)) >= max(1, width-1)
		}
	}
	return breaks, runaway
}

func isBlank(record []string) bool {
	for _, field := range record {
		if table.TextCell(field).Kind != table.Empty {
			return false
		}
	}
	return true
}

// rowOf keeps empty fields at the end, so that a row with too many can be told.
func rowOf(record []string) table.Row {
	cells := make([]table.Cell, len(record))
	for i, field := range record {
		field = table.TextCell(field).Text
		// Exports write ="007" to make Excel keep the zeros.
		if len(field) >= 3 && strings.HasPrefix(field, `="`) && strings.Index(field[2:], `"`) == len(field)-3 {
			field = field[2 : len(field)-1]
		}
		if field != "" {
			cells[i] = table.Cell{Kind: table.Text, Text: field}
		}
	}
	return table.Row{Cells: cells}
}
