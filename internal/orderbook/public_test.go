package orderbook_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	. "otif/internal/orderbook"
	"otif/internal/table"
	"otif/xlsxio"
)

const publicBooks = "../../../shared/public/books"

func publicSheets(t *testing.T, name string) []table.Sheet {
	t.Helper()
	if name == "" {
		return nil
	}
	file, err := xlsxio.Open(filepath.Join(publicBooks, name))
	if err != nil {
		t.Fatal(err)
	}
	return file.Sheets
}

// Each book names what it lacks, and opens once it is given just that.
func TestPublicBooks(t *testing.T) {
	files, err := os.ReadDir(publicBooks)
	if err != nil {
		t.Skip("the public order books are not here")
	}
	cases := map[string]struct {
		asks        string
		facts       Options
		rates       string
		rows        int
		first, said string
	}{
		"cork_machine_rates.csv":       {asks: "[sheet]"},
		"cork_orders.csv":              {"[rate]", lines("MIXFOG04"), "cork_machine_rates.csv", 5, "OF-DPT25-1 2025-09-18 0/77 0/1", "Real Cadence"},
		"frepple_salesorder.xlsx":      {"[]", Options{Rate: 10, IncludeClosed: true}, "", 320, "", "available now"},
		"line_production_2023-09.xlsx": {"[capacity]", Options{Capacity: 200, Lines: []string{"L2"}}, "", 27, "P1 108 0/0 0/43", "penalty cost"},
		"optimold_month_backlog.xlsx":  {"[]", Options{}, "", 46, "IM1901027 2019-01-30 0/85000 0/7792", "filteredRecords"},
		"optimold_po_190102.xlsx":      {"[rate]", Options{Rate: 600}, "", 51, "IM1901001 2019-01-30 0/18000 0/1800", "poETA"},
		"paintshop_2024-09.xlsx":       {"[capacity]", Options{Capacity: 100, Lines: []string{"M2"}}, "", 30, "O3 120 0/180 0/72", "Setups"},
		"pharma_batches.csv":           {"[rate]", Options{Rate: 10_000}, "", 15, "B001 2025-08-15 0/50000 0/300", "expected_release_date"},
	}
	for _, file := range files {
		t.Run(file.Name(), func(t *testing.T) {
			c, known := cases[file.Name()]
			sheets := publicSheets(t, file.Name())
			book, err := Read(sheets, nil, Options{})
			if err != nil {
				t.Fatal(err)
			}
			var asked []Topic
			for _, q := range book.Questions {
				asked = append(asked, q.Topic)
			}
			if len(book.Problems) > 0 || known && fmt.Sprint(asked) != c.asks {
				t.Fatalf("asks %v: %v", asked, book.Err())
			}
			if c.rows == 0 {
				return
			}
			book, err = Read(sheets, publicSheets(t, c.rates), c.facts)
			if err != nil || book.Err() != nil {
				t.Fatal(err, book.Err())
			}
			o := book.Orders[0]
			when := due(o)
			if book.Plain {
				when = fmt.Sprint(int64(o.Due.At))
			}
			if first := o.Number + " " + when + " " + pieces(o) + " " + lengths(o); len(book.Rows) != c.rows || c.first != "" && first != c.first {
				t.Errorf("%d rows, the first %s", len(book.Rows), first)
			}
			wantContains(t, fmt.Sprint(book.Warnings, book.Notes, book.PrizeRule), c.said)
		})
	}
}

func TestAPlantsOwnWorkbook(t *testing.T) {
	const book = "../../../shared/plant-book"
	text, err := os.ReadFile(book + ".json")
	if err != nil {
		t.Skip("the plant's workbook is not here")
	}
	type facts struct {
		Family, Release, Due string
		Lines                []string
		Quantity             float64
		MaySplit             bool `json:"may_split"`
	}
	var right struct {
		Shifts map[string]string
		Orders map[string]facts
	}
	file, err := xlsxio.Open(book + ".xlsx")
	if err != nil || json.Unmarshal(text, &right) != nil {
		t.Fatal(err)
	}
	got, err := Read(file.Sheets, nil, Options{Lines: []string{AllLines}, FirstShare: 50})
	if err != nil || got.Err() != nil || len(got.Orders) != len(right.Orders) || len(got.Lines) != len(right.Shifts) {
		t.Fatal(err, got.Err())
	}
	for _, line := range got.Lines {
		if line.Calendar.Shifts != right.Shifts[line.Name] {
			t.Errorf("%+v", line)
		}
	}
	for _, o := range got.Orders {
		read, expected := facts{o.Family, day(o.Release), due(o), nil, o.Quantity, o.First > 0}, right.Orders[o.Number]
		for i, length := range o.OnLine {
			if length > 0 {
				read.Lines = append(read.Lines, got.Lines[i].Name)
			}
		}
		slices.Sort(expected.Lines)
		if !reflect.DeepEqual(read, expected) {
			t.Errorf("%s is %+v, want %+v", o.Number, read, expected)
		}
	}
}
