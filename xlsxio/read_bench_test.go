package xlsxio_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"otif/internal/orderbook"
	"otif/internal/table"
)

// wideExport returns an order book of 30 columns, with shared strings and formats as Excel writes them.
func wideExport(b *testing.B, orders int) []byte {
	d := newDraft(b)
	header := []any{"Order", "Customer", "Product", "Release", "Due", "Quantity", "Rate (pcs/h)", "First fragment %", "Status", "Value"}
	for len(header) < 30 {
		header = append(header, fmt.Sprint("Field ", len(header)))
	}
	day, err := d.NewStyle(&excelize.Style{NumFmt: 14})
	d.must(err)
	d.must(d.SetColStyle("Sheet1", "D:E", day))
	d.must(d.SetSheetRow("Sheet1", "A1", &header))
	for i := range orders {
		row := []any{fmt.Sprint("SO-", i), fmt.Sprint("Customer ", i%90), fmt.Sprint("Product ", i%400), fourthOfMarch - 5, fourthOfMarch + i%60, 500 + i%977, 900, 40, "Open", 12.5 * float64(i)}
		for len(row) < 30 {
			row = append(row, float64(i)/8, fmt.Sprint("text ", i%1000))
		}
		d.must(d.SetSheetRow("Sheet1", table.CellName(i+1, 0), &row))
	}
	return d.bytes()
}

// BenchmarkRead compares the way from file to orders with the two passes of
// excelize that give each cell as shown and as stored.
func BenchmarkRead(b *testing.B) {
	for _, orders := range []int{5_000, 50_000} {
		b.Run(fmt.Sprint(orders), func(b *testing.B) {
			data := wideExport(b, orders)
			compare(b, "x-excelize", func() { readAll(b, data, noOptions, orders) }, func() {
				file, err := excelize.OpenReader(bytes.NewReader(data))
				if err != nil {
					b.Fatal(err)
				}
				defer file.Close()
				for _, raw := range []bool{false, true} {
					if _, err := file.GetRows("Sheet1", excelize.Options{RawCellValue: raw}); err != nil {
						b.Fatal(err)
					}
				}
			})
		})
	}
}

// BenchmarkReadFormattedToTheEnd reads two orders above a million formatted rows.
func BenchmarkReadFormattedToTheEnd(b *testing.B) {
	data := formattedToTheEnd(b, table.LastRow)
	for b.Loop() {
		readAll(b, data, noOptions, 2)
	}
}

func BenchmarkReadPlainCSV(b *testing.B) {
	const orders = 10_000
	var text strings.Builder
	text.WriteString("order,release,due,duration,first_fragment\n")
	for i := range orders {
		fmt.Fprintf(&text, "J%d,%d,4800,%d,%d\n", i, i%4000, 20+i%50, 5+i%11)
	}
	b.ReportAllocs()
	for b.Loop() {
		readAll(b, []byte(text.String()), orderbook.Options{Capacity: 4800}, orders)
	}
}

func readAll(b *testing.B, data []byte, options orderbook.Options, orders int) {
	if book := bookOf(b, data, options); len(book.Orders) != orders {
		b.Fatalf("%d orders, want %d: %v", len(book.Orders), orders, book.Err())
	}
}

// compare reports our time, and its ratio to another's in the same run.
func compare(b *testing.B, unit string, ours, other func()) {
	var otherTime time.Duration
	b.ReportAllocs()
	for b.Loop() {
		ours()
		b.StopTimer()
		start := time.Now()
		other()
		otherTime += time.Since(start)
		b.StartTimer()
	}
	b.ReportMetric(float64(b.Elapsed())/float64(otherTime), unit)
}
