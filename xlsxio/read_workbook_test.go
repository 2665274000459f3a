package xlsxio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/orderbook"
)

var (
	noOptions   orderbook.Options
	usualHeader = []any{"Order", "Due", "Run time (h)"}
	shortDate   = formatted{fourthOfMarch, 14}
)

func TestDatesAreReadAsStored(t *testing.T) {
	for want, dues := range map[string][]any{
		"4 Mar 2027": {
			shortDate, fourthOfMarch, 20270304, formatted{fourthOfMarch, 22}, formatted{fourthOfMarch, 31}, formatted{fourthOfMarch, "dd/mm/yy"},
			formatted{fourthOfMarch, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy"}, formatted{fourthOfMarch, "mmm"}, formula("DATE(2027,3,4)"),
		},
		"4 Mar 2027 10:00": {formatted{fourthOfMarch + 0.416666666664, 22}, formatted{fourthOfMarch + 0.41666667, 14}, formatted{fourthOfMarch + 10.0/24, 20}},
	} {
		for _, due := range dues {
			wantOrders(t, bookOf(t, newDraft(t, usualHeader, []any{"A", due, 2}).bytes(), noOptions), "A, "+want+", 0/120")
		}
	}
}

func TestThe1904DateSystem(t *testing.T) {
	const offset = 1462
	d := newDraft(t, usualHeader, []any{"A", formatted{fourthOfMarch - offset, 14}, formatted{30.5 / 24, 46}}, []any{"B", fourthOfMarch - offset, 1})
	yes := true
	d.must(d.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &yes}))
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, "A, 4 Mar 2027, 0/1830", "B, 4 Mar 2027, 0/60")
	wantMention(t, book.Cell(2, 1).Shown(), "2027-03-04")
}

func TestACellsOwnTimeFormatOutranksTheHeader(t *testing.T) {
	for minutes, time := range map[int]any{
		1830: formatted{30.5 / 24, "[h]:mm"},
		480:  formatted{8.0 / 24, 21},
		90:   formatted{1.5 / 24, "[mm]"},
		1500: formatted{25.0 / 24, 22},
		13:   formatted{12.5 / 24 / 60, 47},
		150:  formatted{2.5, `0.0 "h"`},
		148:  formatted{147.4, "0"},
		45:   formatted{45, `[Red]#,##0;\-0`},
	} {
		d := newDraft(t, []any{"Order", "Due", "Run time (min)"}, []any{"A", shortDate, time})
		wantOrders(t, bookOf(t, d.bytes(), noOptions), fmt.Sprintf("A, 4 Mar 2027, 0/%d", minutes))
	}
	d := newDraft(t, append(usualHeader, "First fragment"), []any{"A", shortDate, formatted{2.46, "0"}, formatted{0.25, 9}})
	wantOrders(t, bookOf(t, d.bytes(), noOptions), "A, 4 Mar 2027, 37/148")
}

func TestEveryKindOfStoredCell(t *testing.T) {
	text := func(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
	book := bookOf(t, withSheetData(t, `<row>`+text("Order")+text("Due")+text("Run_x000D_time")+text("Done")+`</row>
		<row><c t="inlineStr"><is><r><t>R&amp;</t></r><r><t>D</t></r><rPh><t>x</t></rPh></is></c><c t="d"><v>2027-03-04T10:00:00</v></c><c><f>9*9</f><v>2</v></c><c t="b"><v>0</v></c></row>
		<row>`+text("B")+`<c><v>46450</v></c><c t="e"><f>NA()</f><v>#N/A</v></c><c t="str"><f>""</f><v></v></c></row>
		<row>`+text("C")+`<c><v>46450</v></c><c><v>1</v></c><c t="b"><v>1</v></c></row>`), orderbook.Options{SkipBad: true})
	wantOrders(t, book, "R&D, 4 Mar 2027 10:00, 0/120")
	wantMention(t, book.Warnings, `Sheet1!C3: "#N/A"`)
}

func TestOrderNumbersAreKeptAsShown(t *testing.T) {
	d := newDraft(t, usualHeader)
	var want []string
	for i, number := range []struct {
		value any
		shown string
	}{
		{formatted{123, "000000"}, "000123"}, {"123456789012345678", "123456789012345678"}, {4500012345678, "4500012345678"},
		{formatted{77, `"SO-"0000`}, "SO-0077"}, {"007", "007"}, {"007", "007"},
	} {
		d.put("Sheet1", i+1, 0, []any{number.value, shortDate, 1})
		want = append(want, number.shown+", 4 Mar 2027, 0/60")
	}
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, want...)
	if book.Orders[4].Row != 6 || book.Orders[5].Row != 7 {
		t.Errorf("the twins are in rows %d and %d", book.Orders[4].Row, book.Orders[5].Row)
	}
}

func TestMergedCells(t *testing.T) {
	d := newDraft(t,
		[]any{"Orders due in week 9"}, nil,
		[]any{"Order", "Due", "Run time (min)", nil, "Remark"},
		[]any{nil, nil, "Full", "First fragment"},
		[]any{"Rush orders"},
		[]any{"A", shortDate, 120, 60},
		[]any{"B", nil, 90, nil, "same day"},
		[]any{nil, nil, nil, nil, "call first"},
		[]any{"Total", nil, formula("SUM(C6:C8)")})
	for _, merge := range strings.Fields("A1:E1 A3:A4 B3:B4 C3:D3 E3:E4 A5:E5 B6:B8 A7:A8 C7:C8 A9:B9") {
		from, to, _ := strings.Cut(merge, ":")
		d.must(d.MergeCell("Sheet1", from, to))
	}
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, "A, 4 Mar 2027, 60/120", "B, 4 Mar 2027, 0/90")
	if book.HeaderRow != 4 || len(book.Warnings) > 0 {
		t.Errorf("header in row %d, warnings %v", book.HeaderRow, book.Warnings)
	}
}

// formattedToTheEnd has two orders, then empty formatted cells down to some row.
func formattedToTheEnd(t testing.TB, lastRow int) []byte {
	d := newDraft(t, usualHeader, []any{"A", shortDate, 2}, []any{"B", shortDate, 1})
	return edited(t, d.bytes(), firstSheet, func(s string) string {
		var rows strings.Builder
		for row := 4; row < lastRow; row++ {
			fmt.Fprintf(&rows, `<row r="%d" s="1" customFormat="1"><c r="B%[1]d" s="1"/></row>`, row)
		}
		return strings.Replace(s, "</sheetData>", rows.String()+fmt.Sprintf(`<row r="%d"><c s="1"/></row></sheetData>`, lastRow), 1)
	})
}

func TestFormattingFarDown(t *testing.T) {
	data := formattedToTheEnd(t, 60_000)
	wantOrders(t, bookOf(t, data, noOptions), "A, 4 Mar 2027, 0/120", "B, 4 Mar 2027, 0/60")
	data = edited(t, data, firstSheet, func(s string) string {
		return strings.Replace(s, `<c r="B30000" s="1"/>`, `<c r="A30000"><v>7</v></c><c r="B30000"><v>46451</v></c><c r="C30000"><v>3</v></c>`, 1)
	})
	wantOrders(t, bookOf(t, data, noOptions), "A, 4 Mar 2027, 0/120", "B, 4 Mar 2027, 0/60", "7, 5 Mar 2027, 0/180")
}

func TestAnExcelTableOnTheThirdSheet(t *testing.T) {
	d := newDraft(t, []any{"Notes on the order book"})
	d.put("Stock", 0, 0, []any{"Item", "Quantity"}, []any{"Caps", 3})
	d.put("Data", 4, 0, []any{"Due"}, []any{"not ours"})
	d.put("Data", 4, 2, []any{"Order", "Due", "Product", "Qty"}, []any{"A", shortDate, "Gel", 100}, []any{"B", shortDate, "Gel", 50})
	d.put("Data", 4, 8, []any{"Product", "Rate"}, []any{"Gel", 50})
	d.put("Data", 10, 2, []any{"Budget", 1, 2, 3})
	d.must(d.AddTable("Data", &excelize.Table{Range: "C5:F6"})) // B was typed under it
	d.must(d.AddTable("Data", &excelize.Table{Range: "I5:J6"}))
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, "A, 4 Mar 2027, 0/120", "B, 4 Mar 2027, 0/60")
	wantMention(t, book.Warnings, "row 11")
}

func TestHiddenRows(t *testing.T) {
	d := newDraft(t, usualHeader, []any{"A", shortDate, 2}, []any{"B", shortDate, 1})
	d.must(d.SetRowVisible("Sheet1", 2, false))
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, "B, 4 Mar 2027, 0/60")
	wantMention(t, book.Notes, "1 hidden or filtered row")
	wantOrders(t, bookOf(t, d.bytes(), orderbook.Options{IncludeHidden: true}), "A, 4 Mar 2027, 0/120", "B, 4 Mar 2027, 0/60")
	d.must(d.SetRowVisible("Sheet1", 3, false))
	wantMention(t, bookOf(t, d.bytes(), noOptions).Err(), "No order is left", "2 hidden", "--include-hidden")
}

func TestARateFormattedAsMoneyIsNoRate(t *testing.T) {
	for _, format := range []any{44, `#,##0.00\ [$€-410]`, `"£"0`} {
		d := newDraft(t, []any{"Order", "Due", "Qty", "Rate"}, []any{"A", shortDate, 100, formatted{250, format}})
		wantMention(t, bookOf(t, d.bytes(), noOptions).Err(), "no rate")
	}
}

func TestDatesThatExcelHasHalfConverted(t *testing.T) {
	// 04/03/2027 became 3 April, and 13/03/2027 stayed text.
	d := newDraft(t, usualHeader, []any{"A", formatted{fourthOfMarch + 30, 14}, 1}, []any{"B", "13/03/2027", 1})
	wantMention(t, bookOf(t, d.bytes(), noOptions).Warnings, "swapped day and month")
}

func TestOrdersStruckThroughArePointedOut(t *testing.T) {
	d := newDraft(t, usualHeader, []any{"A", shortDate, 1}, []any{"B", shortDate, 2})
	struck, err := d.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	d.must(err)
	d.must(d.SetCellStyle("Sheet1", "A3", "A3", struck))
	wantMention(t, bookOf(t, d.bytes(), noOptions).Warnings, "1 order is struck through, but is planned (row 3)")
}
