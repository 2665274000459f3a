package samples_test

import (
	"fmt"
	"testing"

	"otif/assets"
	"otif/internal/orderbook"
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
	} {
		built, err := c.build()
		if err != nil {
			t.Fatal(err)
		}
		book, fresh := read(t, c.embedded, c.lines), read(t, built, c.lines)
		if fmt.Sprint(book.Orders, book.Lines) != fmt.Sprint(fresh.Orders, fresh.Lines) {
			t.Error("a sample differs from its source: run go generate ./assets")
		}
		if monday, _ := book.SuggestWeek(0, c.weeks); monday.Time().Format("2006-01-02") != "2027-03-01" {
			t.Errorf("the plan would start on %v", monday)
		}
	}
}
