package orderbook

import (
	"math/rand/v2"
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
	f.Fuzz(func(t *testing.T, text string, choice uint8) { checkOrders(t, text, choice) })
}

// checkOrders reads a book with the options that some bits choose, and returns the number of its orders.
func checkOrders(t *testing.T, text string, choice uint8) int {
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
		return 0
	}
	for _, o := range book.Orders {
		if o.Duration <= o.Setup || o.Duration > core.MaxTime || o.First < 0 || o.First >= o.Duration || !(o.Prize >= 0) || !(o.SplitPrize >= 0) || !(o.Importance >= 0) || o.Cooling < 0 {
			t.Errorf("%q, %d: %+v", text, choice, o)
		}
		for line, length := range o.OnLine {
			if length < 0 || length > core.MaxTime || o.FirstOn(line) >= max(1, length) {
				t.Errorf("line %d of %+v", line, o)
			}
		}
	}
	return len(book.Orders)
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

// Books of random headers and values, on random sheets, meet the same demands.
func TestRandomBooksAreReadOrRefused(t *testing.T) {
	headers := strings.Split("Order,Item,Family,Due,Order date,Lead time,Hours,Qty,Open qty,Done,Progress,Shipped,Stock,Rate,Setup,Setup L1,Line,Alt line,"+
		"Preferred line,L1,L2,Machines,OEE,Batch size,Batches,Hours per batch,Cooling,Shelf life,Part ship OK,First fragment,Priority,Fine,Status,Shifts,x,From,To,", ",")
	values := strings.Split(",,0,1,2,3,50,120,0.5,-1,80%,1e12,x,y,A,L1,L2,L1;L2,yes,no,High,On hold,Running,2027-03-04,4 Mar,min,#N/A", ",")
	random := rand.New(rand.NewPCG(3, 4))
	planned := 0
	for range 300 {
		var pages []string
		for page := range 1 + random.IntN(3) {
			rows := [][]string{{"Item"}, {"x"}, {"y"}, {"x"}}
			if page == 0 {
				rows = [][]string{{"Order", "Qty"}, {"A", "10"}, {"B", "250"}, {"C", "7"}}
			} else if random.IntN(2) == 0 {
				rows = [][]string{{"Line"}, {"L1"}, {"L2"}}
			}
			for range random.IntN(6) {
				rows[0] = append(rows[0], headers[random.IntN(len(headers))])
				first := random.IntN(len(values))
				for i := range rows[1:] {
					rows[i+1] = append(rows[i+1], values[(first+random.IntN(3))%len(values)])
				}
			}
			var lines []string
			for _, row := range rows {
				lines = append(lines, strings.Join(row, "|"))
			}
			pages = append(pages, strings.Join(lines, "\n"))
		}
		planned += checkOrders(t, strings.Join(pages, "\f"), uint8(random.IntN(128)))
	}
	if planned == 0 {
		t.Error("no book gave an order")
	}
}
