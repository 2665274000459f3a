package orderbook

import (
	"strconv"
	"strings"
	"testing"

	"otif/core"
	"otif/internal/table"
)

// FuzzRead holds that whatever comes out is an order that the solver accepts.
func FuzzRead(f *testing.F) {
	f.Add("order|due|duration|first|setup\nA|2027-03-04|2|1|5 min", uint8(0))
	f.Add("order|release|due|qty|done|first %|pack|L1|L2|pin\nA|0|9.5|20|3|40|2|1.5|3|2", uint8(3))
	f.Add("Job|Item|Due|Qty|Priority\nA|x|4 Mar 2027|5|high\fItem|Line|Rate\nx|L1|7\fLine|Speed\nL2|2", uint8(6))
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		options := Options{Capacity: float64(choice & 1 * 10), FirstShare: float64(choice & 4 * 10), Rate: float64(choice & 8), UsePrizes: choice&16 > 0}
		if choice&2 > 0 {
			options.Lines = []string{"L1", "L2"}
		}
		book, err := Read(barredSheets(text), nil, options)
		if err != nil {
			return
		}
		for _, o := range book.Orders {
			if o.Duration <= o.Setup || o.Duration > core.MaxTime || o.First < 0 || o.First >= o.Duration || !(o.Prize >= 0) || !(o.SplitPrize >= 0) {
				t.Errorf("%+v", o)
			}
			for line, length := range o.OnLine {
				if length < 0 || length > core.MaxTime || o.FirstOn(line) >= max(1, length) {
					t.Errorf("line %d of %+v", line, o)
				}
			}
		}
	})
}

// barredSheets cuts text into sheets at form feeds, and into cells at bars.
func barredSheets(text string) (sheets []table.Sheet) {
	for i, page := range strings.Split(text, "\f") {
		sheet := table.Sheet{Name: strconv.Itoa(i)}
		for line := range strings.SplitSeq(page, "\n") {
			var row table.Row
			for field := range strings.SplitSeq(line, "|") {
				cell := table.Cell{}
				if field != "" {
					cell = table.Cell{Kind: table.Text, Text: field}
				}
				row.Cells = append(row.Cells, cell)
			}
			sheet.Rows = append(sheet.Rows, row)
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}
