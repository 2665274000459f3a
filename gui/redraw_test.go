package gui

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"

	"otif/internal/families"
	"otif/internal/order"
)

// perFrame reports a benchmark in frames of a 60 Hz display. Each step ends
// with every shape and text laid out; painting them is not in it.
func perFrame(b *testing.B, orders int, step func(u *user, i int)) {
	u := generated(b, families.Shape{Family: families.Week, Orders: orders, Inner: 12})
	u.settle()
	u.bench.selectOrder(0)
	for i := 0; b.Loop(); i++ {
		step(u, i)
		u.settle()
		walk(u.Canvas(), func(fyne.CanvasObject) {})
	}
	b.ReportMetric(60*b.Elapsed().Seconds()/float64(b.N), "frames/op")
}

// BenchmarkDecision goes from a decision, through a new front, to the screen.
func BenchmarkDecision(b *testing.B) {
	kinds := []order.PinKind{order.MustServe, order.LeaveOut, order.NeverSplit}
	perFrame(b, 200, func(u *user, i int) {
		u.bench.selectOrder(i % 200)
		u.decide(kinds[i%len(kinds)])
		u.settle()
		b.StopTimer()
		u.must(u.session.Err)
		u.session.Undo()
		u.settle()
		b.StartTimer()
	})
}

func BenchmarkLargeWeek(b *testing.B) {
	const orders = 2000
	for _, move := range []struct {
		name string
		step func(u *user, i int)
	}{
		{"pick", func(u *user, i int) { u.session.Pick(i % len(u.session.Front.Points)) }},
		{"select", func(u *user, i int) { u.bench.selectOrder(i * 37 % orders) }},
		{"zoom", func(u *user, i int) { u.bench.board.Chart.Zoom([]float64{8, 0.125}[i%2]) }},
		{"search", func(u *user, i int) { u.bench.lists.Orders.Search.SetText(fmt.Sprint(i % 30)) }},
	} {
		b.Run(move.name, func(b *testing.B) { perFrame(b, orders, move.step) })
	}
}
