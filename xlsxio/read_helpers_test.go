package xlsxio_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/orderbook"
	"otif/internal/table"
	"otif/xlsxio"
)

// fourthOfMarch is 4 March 2027 in the 1900 date system.
const fourthOfMarch = 46450

// These are cell values besides those that excelize takes.
type (
	formatted struct {
		value  any
		format any // a built-in number, or a code
	}
	formula string
)

// A draftBook is a workbook that a test is making.
type draftBook struct {
	*excelize.File
	t testing.TB
}

func newDraft(t testing.TB, rows ...[]any) draftBook {
	d := draftBook{excelize.NewFile(), t}
	d.put("Sheet1", 0, 0, rows...)
	return d
}

func (d draftBook) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d draftBook) put(sheet string, top, left int, rows ...[]any) {
	_, err := d.NewSheet(sheet)
	d.must(err)
	for i, row := range rows {
		for j, value := range row {
			d.set(sheet, table.CellName(top+i, left+j), value)
		}
	}
}

func (d draftBook) set(sheet, cell string, value any) {
	switch v := value.(type) {
	case nil:
	case formula:
		d.must(d.SetCellFormula(sheet, cell, string(v)))
	case formatted:
		var style excelize.Style
		if code, custom := v.format.(string); custom {
			style.CustomNumFmt = &code
		} else {
			style.NumFmt = v.format.(int)
		}
		id, err := d.NewStyle(&style)
		d.must(err)
		d.set(sheet, cell, v.value)
		d.must(d.SetCellStyle(sheet, cell, cell, id))
	default:
		d.must(d.SetCellValue(sheet, cell, v))
	}
}

func (d draftBook) bytes() []byte {
	buffer, err := d.WriteToBuffer()
	d.must(err)
	return buffer.Bytes()
}

// edited returns a workbook with one part rewritten.
func edited(t testing.TB, data []byte, part string, edit func(string) string) []byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, file := range archive.File {
		r, err := file.Open()
		if err != nil {
			t.Fatal(err)
		}
		content, _ := io.ReadAll(r)
		parts[file.Name] = string(content)
	}
	parts[part] = edit(parts[part])
	return archiveOf(parts)
}

func archiveOf(parts map[string]string) []byte {
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for name, content := range parts {
		w, _ := archive.Create(name)
		_, _ = io.WriteString(w, content)
	}
	_ = archive.Close()
	return buffer.Bytes()
}

const firstSheet = "xl/worksheets/sheet1.xml"

// withSheetData returns a workbook whose one sheet has the given rows of XML.
func withSheetData(t testing.TB, rows string) []byte {
	return edited(t, newDraft(t).bytes(), firstSheet, func(string) string { return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>" })
}

func bookOf(t testing.TB, data []byte, options orderbook.Options) *orderbook.Book {
	t.Helper()
	file, err := xlsxio.Parse("orders.xlsx", data)
	if err != nil {
		t.Fatal(err)
	}
	book, err := orderbook.Read(file.Sheets, nil, options)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// wantOrders compares each order's number, due date, and minutes in its first fragment and in full.
func wantOrders(t testing.TB, book *orderbook.Book, want ...string) {
	t.Helper()
	var got []string
	for _, o := range book.Orders {
		layout := "2 Jan 2006 15:04"
		if o.Due.WholeDay {
			layout = "2 Jan 2006"
		}
		got = append(got, fmt.Sprintf("%s, %s, %d/%d", o.Number, o.Due.At.Time().Format(layout), o.First, o.Duration))
	}
	if strings.Join(got, "; ") != strings.Join(want, "; ") || book.Err() != nil {
		t.Errorf("got %q (%v), want %q", got, book.Err(), want)
	}
}

func wantMention(t testing.TB, said any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(said), part) {
			t.Errorf("%q is not in: %v", part, said)
		}
	}
}
