package orderbook_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"otif/internal/message"
	"otif/internal/order"
	. "otif/internal/orderbook"
	"otif/internal/table"
	"otif/xlsxio"
)

// sheetsOf makes a sheet of each CSV text. One that starts with "[Name]" has that name.
func sheetsOf(t testing.TB, texts ...string) []table.Sheet {
	t.Helper()
	var sheets []table.Sheet
	for _, text := range texts {
		name := "Orders"
		if strings.HasPrefix(text, "[") {
			name, text, _ = strings.Cut(text[1:], "]")
		}
		file, err := xlsxio.Parse("orders.csv", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		file.Sheets[0].Name = name
		sheets = append(sheets, file.Sheets...)
	}
	return sheets
}

func read(t testing.TB, options Options, texts ...string) *Book {
	t.Helper()
	book, err := Read(sheetsOf(t, texts...), nil, options)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// ready reads a book that must be fit to plan. Its settled options, once
// stored, must give the same orders with nothing in doubt.
func ready(t testing.TB, options Options, texts ...string) *Book {
	t.Helper()
	book := read(t, options, texts...)
	if err := book.Err(); err != nil {
		t.Fatalf("%q: %v", texts, err)
	}
	settled := stored(t, book.Settled())
	settled.UsePrizes = options.UsePrizes
	again := read(t, settled, texts...)
	if !reflect.DeepEqual(again.Orders, book.Orders) || again.Err() != nil {
		t.Errorf("%q: the settled options give %+v (%v), want %+v", texts, again.Orders, again.Err(), book.Orders)
	}
	for _, c := range again.Columns {
		if c.Sureness == Doubtful {
			t.Errorf("%q: column %q is still in doubt once settled", texts, c.Header)
		}
	}
	return book
}

func stored(t testing.TB, options Options) (back Options) {
	t.Helper()
	text, err := json.Marshal(options)
	if err == nil {
		err = json.Unmarshal(text, &back)
	}
	if err != nil {
		t.Fatal(err)
	}
	return back
}

// want compares something of each order, joined by spaces.
func want[T any](t testing.TB, book *Book, of func(order.Order) T, expected string) {
	t.Helper()
	var got []string
	for _, o := range book.Orders {
		got = append(got, fmt.Sprint(of(o)))
	}
	if text := strings.Join(got, " "); text != expected {
		t.Errorf("got %s, want %s", text, expected)
	}
}

func number(o order.Order) string  { return o.Number }
func lengths(o order.Order) string { return fmt.Sprintf("%d/%d", o.First, o.Duration) }
func pieces(o order.Order) string  { return fmt.Sprintf("%v/%v", o.FirstQuantity, o.Quantity) }
func onLines(o order.Order) string { return fmt.Sprint(o.OnLine) }
func prizes(o order.Order) string  { return fmt.Sprintf("%v/%v", o.SplitPrize, o.Prize) }
func due(o order.Order) string     { return day(o.Due) }

func day(d order.Date) string {
	switch {
	case !d.Given:
		return "none"
	case d.WholeDay:
		return d.At.Time().Format("2006-01-02")
	}
	return d.At.Time().Format("2006-01-02T15:04")
}

func wantSaid(t testing.TB, texts []message.Text, parts ...string) {
	t.Helper()
	wantContains(t, fmt.Sprint(texts), parts...)
}

func wantContains(t testing.TB, said any, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(fmt.Sprint(said), part) {
			t.Errorf("%q is not in: %v", part, said)
		}
	}
}

func wantQuiet(t testing.TB, book *Book) {
	t.Helper()
	if len(book.Warnings) > 0 {
		t.Errorf("warnings: %v", book.Warnings)
	}
}

func wantLeftOut(t testing.TB, book *Book, expected map[Reason][]int) {
	t.Helper()
	got := map[Reason][]int{}
	for _, left := range book.LeftOut {
		got[left.Reason] = left.Rows
		wantSaid(t, book.Notes, left.Text().String())
	}
	if !reflect.DeepEqual(got, expected) {
		t.Errorf("left out %v, want %v", got, expected)
	}
}

func onlyQuestion(t testing.TB, book *Book, topic Topic) Question {
	t.Helper()
	if len(book.Questions) != 1 || book.Questions[0].Topic != topic || len(book.Problems) > 0 {
		t.Fatalf("want one question on %s, got %v, %v", topic, book.Questions, book.Problems)
	}
	return book.Questions[0]
}

func badCells(book *Book) string {
	var cells []string
	for _, p := range book.Problems {
		cells = append(cells, p.Cell())
	}
	return strings.Join(cells, " ")
}
