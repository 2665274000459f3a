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
	f.Add("Order|Item|Order date|Lead time|Qty|On hand|Line|Alt line|Part ship OK|Cooling (h)\nA|x|4 Mar 2027|5|90|20|L1|L2|N|2\fItem|Batch size|Hours per batch\nx|50|2\fLine|Machines|OEE|Setup\nL1|2|80%|1", uint8(96))
	f.Add("Order|Due|Hours||Item|Rate\nh||min\nA|4 Mar|2||x|5\nB|5.3.|1\n\nLine|Shifts\nL1|Mon 08:00-12:00\n\n|x|y\nx|0|1\ny|2|0", uint8(32))
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		options := Options{Capacity: float64(choice & 1 * 10), FirstShare: float64(choice & 4 * 10), Rate: float64(choice & 8), UsePrizes: choice&16 > 0}
		if choice&2 > 0 {
			options.Lines = []string{"L1", "L2"}
		}
		if choice&32 > 0 {
			options.Lines = []string{AllLines}
		}
		if choice&64 > 0 {
			options.Efficiency = Apply
		}
		book, err := Read(barredSheets(text), nil, options)
		if err != nil {
			return
		}
		for _, o := range book.Orders {
			if o.Duration <= o.Setup || o.Duration > core.MaxTime || o.First < 0 || o.First >= o.Duration || !(o.Prize >= 0) || !(o.SplitPrize >= 0) || !(o.Importance >= 0) || o.Cooling < 0 {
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
