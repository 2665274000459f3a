package xlsxio

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"otif/core/calendar"
	"otif/internal/report"
	"otif/internal/sealed"
)

// BenchmarkSave saves a plan that lists every order twice, as not served and as
// a call, into a book of 30 columns. "x-bare" is its time over that of excelize
// alone: open, add as many cells without styles, write, and open again.
func BenchmarkSave(b *testing.B) {
	for _, rows := range []int{5_000, 50_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			f := onDisk(b, "orders.xlsx", wideBook(b, rows))
			plan, path := latePlan(rows), filepath.Join(b.TempDir(), "plan.xlsx")
			var bare time.Duration
			for b.Loop() {
				_, err := f.Save(path, sealed.Of(plan), "settings", true)
				succeed(b, err)
				b.StopTimer()
				start := time.Now()
				saveBare(b, f.data, plan, path)
				bare += time.Since(start)
				b.StartTimer()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(bare), "x-bare")
		})
	}
}

// BenchmarkThirtiethSave opens a book of 2,000 orders and saves a plan in it.
// Its metrics are the time that each takes after 29 earlier saves, over that after none.
func BenchmarkThirtiethSave(b *testing.B) {
	for name, old := range map[string]OldPlans{"keep": KeepPlans, "replace": ReplacePlans, "remove": RemovePlans} {
		b.Run(name, func(b *testing.B) {
			f, plan := onDisk(b, "orders.xlsx", wideBook(b, 2000)), latePlan(2000)
			openAndSave := func(data []byte) (opening, saving float64) {
				succeed(b, os.WriteFile(f.Path, data, 0o644))
				start := time.Now()
				opened := reopened(b, f.Path)
				opening = time.Since(start).Seconds()
				_, err := opened.SaveWith(f.Path, sealed.Of(plan), "settings", SaveOptions{OldPlans: old})
				succeed(b, err)
				return opening, time.Since(start).Seconds() - opening
			}
			for save := range 29 { // three in each week
				plan.Slot = calendar.WeekOf(planMonday + calendar.Moment(save/3)*calendar.Week)
				openAndSave(contentOf(b, f.Path))
			}
			worn := contentOf(b, f.Path)
			var openings, savings [2]float64
			for b.Loop() {
				for i, data := range [][]byte{f.data, worn} {
					opening, saving := openAndSave(data)
					openings[i], savings[i] = openings[i]+opening, savings[i]+saving
				}
			}
			b.ReportMetric(openings[1]/openings[0], "x-first-open")
			b.ReportMetric(savings[1]/savings[0], "x-first-save")
		})
	}
}

// latePlan is smallPlan with so many orders, the others all late.
func latePlan(orders int) *report.Plan {
	plan := smallPlan()
	for row := 5; row <= orders; row++ {
		order := plan.Orders[2]
		order.Number, order.Row = fmt.Sprint(row), row
		plan.Calls = append(plan.Calls, report.Call{Order: len(plan.Orders)})
		plan.Orders = append(plan.Orders, order)
	}
	return plan
}

func wideBook(b *testing.B, rows int) []byte {
	return ordersBook(b, func(book *excelize.File) error {
		stream, err := book.NewStreamWriter("Orders")
		succeed(b, err)
		cells := make([]any, 30)
		for row := 1; row <= rows; row++ {
			for column := range cells {
				cells[column] = row * (column + 7) % 9973
				if column%3 == 0 {
					cells[column] = fmt.Sprintf("item %d", row%(column+500))
				}
			}
			succeed(b, stream.SetRow(fmt.Sprintf("A%d", row), cells))
		}
		return stream.Flush()
	})
}

func saveBare(b *testing.B, data []byte, plan *report.Plan, path string) {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	succeed(b, err)
	defer book.Close()
	for _, sheet := range []string{"Plan", "Calls"} {
		_, err := book.NewSheet(sheet)
		succeed(b, err)
		for i, o := range plan.Orders {
			row := []any{o.Number, o.Customer, o.Product, "Will be late", o.Balance, 3.0, 46451.0, "Estimated for Mon 8 Mar", o.Row}
			succeed(b, book.SetSheetRow(sheet, fmt.Sprintf("A%d", i+1), &row))
		}
	}
	saved, err := book.WriteToBuffer()
	succeed(b, err)
	succeed(b, os.WriteFile(path, saved.Bytes(), 0o644))
	again, err := excelize.OpenFile(path)
	succeed(b, err)
	succeed(b, again.Close())
}
