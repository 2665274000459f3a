package gui

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"otif/internal/families"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/planner"
	"otif/internal/report"
)

// layOut ends each step of a benchmark with every shape and text in its place. Painting them is not in it.
func (u *user) layOut() { walk(u.Canvas(), func(fyne.CanvasObject) {}) }

// largePlant returns a user with 600 orders in eight families on five lines, overbooked by about a fifth for four weeks.
func largePlant(b *testing.B) *user {
	const orders, lines, kinds = 600, 5, 8
	random, book, washes := rand.New(rand.NewPCG(1, 1)), new(strings.Builder), new(strings.Builder)
	fmt.Fprintln(book, "Order,Customer,Family,Release date,Due date,First fragment (%),Hours on L1,Hours on L2,Hours on L3,Hours on L4,Hours on L5")
	for i := range orders {
		due := sampleWeek.From.Time().AddDate(0, 0, 7*random.IntN(4)+random.IntN(5))
		fmt.Fprintf(book, "WO-%d,Customer %d,Family %d,%s,%s,40", 1000+i, random.IntN(20), random.IntN(kinds),
			due.AddDate(0, 0, -4-random.IntN(10)).Format(time.DateOnly), due.Format(time.DateOnly))
		hours, home := 0.5+1.8*random.Float64(), random.IntN(lines)
		for line := range lines {
			book.WriteString(",")
			if line == home || line == (home+1)%lines {
				fmt.Fprintf(book, "%.1f", hours)
			}
		}
		fmt.Fprintln(book)
	}
	fmt.Fprintln(washes, "From,To,Changeover (min)")
	for pair := range kinds * kinds {
		fmt.Fprintf(washes, "Family %d,Family %d,%d\n", pair/kinds, pair%kinds, min(1, (pair/kinds-pair%kinds+kinds)%kinds)*(15+random.IntN(45)))
	}
	u := newUser(b)
	u.limits = planner.Search{} // as in the real window, where the search takes every core
	u.drop(u.write("orders.csv", book.String()))
	u.importer.Change(func(o *orderbook.Options) { o.Changeovers.Files = []string{u.write("washes.csv", washes.String())} })
	u.settle()
	u.key(fyne.KeyReturn)
	if plan := u.session.Plan; len(plan.Orders) != orders || len(plan.Lines) != lines || plan.Summary.Changeover == 0 {
		b.Fatalf("%d orders on %d lines, with %d minutes of changeovers", len(plan.Orders), len(plan.Lines), plan.Summary.Changeover)
	}
	return u
}

// untilShown times each change up to a valid plan on screen, while the search after the last one still runs. It reports the worst too.
func untilShown(b *testing.B, u *user, change func(i int)) {
	var worst time.Duration
	current := func() bool { return u.session.Current() || u.session.Err != nil }
	for i := 0; b.Loop(); i++ {
		began := time.Now()
		change(i)
		u.until(current)
		u.layOut()
		worst = max(worst, time.Since(began))
		b.StopTimer()
		u.must(u.session.Err)
		u.session.Undo()
		u.until(current)
		b.StartTimer()
	}
	b.ReportMetric(float64(worst.Milliseconds()), "worst-ms")
}

func BenchmarkLargePlant(b *testing.B) {
	u := largePlant(b)
	defer u.session.Close()
	board := u.bench.board.Chart
	late := slices.DeleteFunc(slices.Clone(u.session.Plan.Orders), func(o report.Order) bool { return o.Outcome != report.Late })

	b.Run("drag", func(b *testing.B) {
		runs := u.session.Plan.Lines[0].Runs
		number := u.session.Plan.Orders[runs[len(runs)/2].Order].Number
		for i := 0; b.Loop(); i++ {
			u.drag(number, board.Locate(report.RunRef{Run: i * 7 % len(runs)}).Centre()) // a new place each time
			u.layOut()
		}
		board.FocusLost()
		board.DragEnd()
		b.ReportMetric(60*b.Elapsed().Seconds()/float64(b.N), "frames/op")
	})
	b.Run("decision", func(b *testing.B) {
		untilShown(b, u, func(i int) {
			u.bench.selectOrder(u.session.Plant.Find(late[i%len(late)].Key)[0])
			u.decide([]order.PinKind{order.MustBeFull, order.MustServe, order.LeaveOut}[i%3])
		})
	})
	b.Run("drop", func(b *testing.B) {
		untilShown(b, u, func(i int) { u.must(u.session.Drop(report.RunRef{Line: i % 5, Run: 10 + i%30}, i%5, 20+i%30)) })
	})
}

func BenchmarkLargeWeek(b *testing.B) {
	const orders = 2000
	u := generated(b, families.Shape{Family: families.Week, Orders: orders, Inner: 12})
	u.settle()
	u.bench.selectOrder(0)
	for _, move := range []struct {
		name string
		step func(i int)
	}{
		{"pick", func(i int) {
			shown := u.session.Plan
			u.session.Pick((i + 1) % len(u.session.Front.Points))
			u.until(func() bool { return u.session.Plan != shown })
		}},
		{"select", func(i int) { u.bench.selectOrder(i * 37 % orders) }},
		{"zoom", func(i int) { u.bench.board.Chart.Zoom([]float64{8, 0.125}[i%2]) }},
		{"search", func(i int) { u.bench.lists.Orders.Search.SetText(fmt.Sprint(i % 30)) }},
	} {
		b.Run(move.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				move.step(i)
				u.layOut()
			}
			b.ReportMetric(60*b.Elapsed().Seconds()/float64(b.N), "frames/op")
		})
		u.settle()
	}
}
