package chart

import (
	"fmt"
	"testing"

	"fyne.io/fyne/v2"
)

func TestSharesTellUnknownFromNone(t *testing.T) {
	chart := NewShares()
	chart.Set([]Share{{Label: "Week 7", Share: 0.82, Known: true, Note: "41 of 50 orders"}, {Label: "Week 8", Share: 0.37}, {Label: "Week 9", Known: true}})
	show(t, chart, 420, 200)
	if texts := labels(t, chart); !texts["82%"] || !texts["Unknown"] || texts["37%"] || !texts["0%"] {
		t.Errorf("labels %v", texts)
	}
	hover(chart, fyne.NewPos(70, 30))
	wantSaid(t, chart, "Week 7 · 82%", "41 of 50 orders")
}

func TestSharesOfAnyNumberNameTheLast(t *testing.T) {
	for _, n := range []int{0, 1, 13, 104} {
		var shares []Share
		for i := range n {
			shares = append(shares, Share{Label: fmt.Sprint("Week ", i+1), Share: float64(i%11) / 10, Known: i%7 != 3})
		}
		chart := NewShares()
		chart.Set(shares)
		show(t, chart, 520, 200)
		if texts := labels(t, chart); n > 0 && !texts[shares[n-1].Label] {
			t.Errorf("%d shares: labels %v", n, texts)
		}
	}
}
