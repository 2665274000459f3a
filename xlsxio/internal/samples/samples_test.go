package samples_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/assets"
	"otif/internal/orderbook"
	"otif/internal/table"
	"otif/xlsxio"
	"otif/xlsxio/internal/samples"
)

func read(t *testing.T, data []byte, lines []string) *orderbook.Book {
	t.Helper()
	file, err := xlsxio.Parse("sample.xlsx", data)
	if err != nil {
		t.Fatal(err)
	}
	book, err := orderbook.Read(file.Sheets, nil, orderbook.Options{Lines: lines})
	if err != nil {
		t.Fatal(err)
	}
	if book.Err() != nil || len(book.Warnings) > 0 {
		t.Fatal(book.Err(), book.Warnings)
	}
	return book
}

func TestTheEmbeddedSamplesAreCleanAndUpToDate(t *testing.T) {
	for _, c := range []struct {
		embedded []byte
		build    func() ([]byte, error)
		lines    []string
		weeks    int
	}{
		{assets.Week, samples.Week, nil, 1},
		{assets.Lines, samples.Lines, []string{"Line A", "Line B", "Line C"}, 4},
		{assets.Washes, samples.Washes, []string{orderbook.AllLines}, 4},
	} {
		built, err := c.build()
		if err != nil {
			t.Fatal(err)
		}
		book, fresh := read(t, c.embedded, c.lines), read(t, built, c.lines)
		if fmt.Sprint(book.Orders, book.Lines, book.Changeovers.Tables()) != fmt.Sprint(fresh.Orders, fresh.Lines, fresh.Changeovers.Tables()) {
			t.Error("a sample differs from its source: run go generate ./assets")
		}
		if monday, _ := book.SuggestWeek(0, c.weeks); monday.Time().Format("2006-01-02") != "2027-03-01" {
			t.Errorf("the plan would start on %v", monday)
		}
	}
}

func TestTheWeekAsOtherRegionsExportIt(t *testing.T) {
	book := read(t, assets.Week, nil)
	for _, region := range []struct {
		title, separator, date, decimal string
		header                          func(string) string
	}{
		{"", ",", "1/2/2006", ".", strings.ToLower},
		{"Ordini aperti\r\n\r\n", ";", "02/01/06", ",", strings.ToUpper},
		{"\ufeffsep=\t\r\n", "\t", "2 Jan 2006", ",", strings.TrimSpace},
	} {
		text := region.title
		for _, row := range append([]int{book.HeaderRow}, book.Rows...) {
			var fields []string
			for _, c := range book.Columns {
				cell := book.Cell(row, c.Index)
				field := cell.Text
				switch day, _ := table.SerialTime(cell.Number, false); {
				case row == book.HeaderRow:
					field = region.header(field)
				case cell.Style() == table.Date:
					field = day.Format(region.date)
				case cell.Kind == table.Number:
					field = strings.Replace(fmt.Sprint(cell.Number), ".", region.decimal, 1)
				}
				fields = append(fields, field)
			}
			text += strings.Join(fields, region.separator) + "\r\n"
		}
		exported := read(t, []byte(text), nil).Orders
		for i := range exported {
			exported[i].Row -= exported[len(exported)-1].Row - book.Rows[len(book.Rows)-1]
		}
		if fmt.Sprint(exported) != fmt.Sprint(book.Orders) {
			t.Errorf("other orders come from:\n%.300s", text)
		}
	}
}

func TestTheWashesAreRead(t *testing.T) {
	book := read(t, assets.Washes, []string{orderbook.AllLines})
	washes, warnings := book.Changeovers.Between("Line A", []string{book.Lines[2].StartFamily, "Clear"})
	if washes == nil || fmt.Sprint(washes.Times, warnings, book.Calendar.Holidays) != "[[30 300] [60 0]] [] [2027-03-29 00:00]" {
		t.Errorf("got %v with %v, and the holidays %v", washes, warnings, book.Calendar.Holidays)
	}
}

func TestTheTemplateOnceFilledIn(t *testing.T) {
	data, err := samples.Template()
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	filled := func(sheet string, row ...any) *orderbook.Book {
		err := file.SetSheetRow(sheet, "A2", &row)
		buffer, writeErr := file.WriteToBuffer()
		if err != nil || writeErr != nil {
			t.Fatal(err, writeErr)
		}
		return read(t, buffer.Bytes(), nil)
	}
	if book := filled("Orders", "SO-1", nil, "Balm", "Wax", nil, 46450, 2); !book.Changeovers.Empty() {
		t.Error("an empty sheet gives changeovers")
	}
	times, _ := filled("Changeovers", "*", "*", 45).Changeovers.Between("", []string{"Wax", "Gel"})
	if times == nil || fmt.Sprint(times.Times) != "[[0 45] [45 0]]" {
		t.Errorf("got %v", times)
	}
}
