package planner_test

import (
	"os"
	"path/filepath"
	"testing"

	"otif/internal/changeover"
	"otif/internal/orderbook"
	"otif/internal/planner"
)

func TestAChangedSideFileIsReadAgain(t *testing.T) {
	folder := t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	doc, err := planner.Open(write("orders.csv", "Order,Shade,Due,Hours\nA,Red,2027-03-01,1\nB,Blue,2027-03-01,1"))
	if err != nil {
		t.Fatal(err)
	}
	// The path was stored on a colleague's computer.
	options := orderbook.Options{Changeovers: changeover.Options{Files: []string{`C:\Plans\washes.csv`}}}
	for minutes, want := range map[string]int{"5": 5, "120": 120} {
		write("washes.csv", "From,To,Minutes\nRed,Blue,"+minutes)
		book, err := doc.Read(options)
		if err != nil {
			t.Fatal(err)
		}
		if table := book.Changeovers.Tables()[0]; int(table.Longest()) != want || table.Name != "washes.csv" {
			t.Errorf("%q has %d minutes, want %d", table.Name, table.Longest(), want)
		}
	}
}
