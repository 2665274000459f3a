package orderbook

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"otif/core"
	"otif/internal/table"
)

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"2027-03-04", "04/03/27 10:00", "4 Mar 2027 2pm", "20270304T1430", "Thu, March 4th 2027"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		date, err := parseDate(text, "")
		if err != nil || date.At.Time().Year() > 9999 {
			return
		}
		again, err := parseDate(date.At.Time().Format("2006-01-02 15:04"), "")
		if err != nil || again.At != date.At {
			t.Errorf("%q is %v, which reads back as %v, %v", text, date.At, again.At, err)
		}
		if !strings.ContainsAny(text, "0123456789") {
			t.Errorf("%q has no digit, and is %v", text, date.At)
		}
	})
}

func FuzzMeasure(f *testing.F) {
	for _, seed := range []string{"13,75", "1,375", "(1 200.50)", "2h 30m", "1 day, 2:30:00", "PT2H", "40%", "1200 pcs/h", "1.5E+03"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m, err := parseMeasure(text, "")
		if err != nil {
			return
		}
		if sum := m.amount + m.days; math.IsNaN(sum) || math.IsInf(m.amount, 0) {
			t.Errorf("%q is %v", text, m)
		}
		// What needs no decimal mark is the same under both.
		for _, decimal := range []Decimal{DecimalPoint, DecimalComma} {
			if other, err := parseMeasure(text, decimal); err != nil || other != m {
				t.Errorf("%q is %v, but with a decimal %s %v, %v", text, m, decimal, other, err)
			}
		}
	})
}

func FuzzNumberRoundTrip(f *testing.F) {
	f.Add(1375.25)
	f.Fuzz(func(t *testing.T, n float64) {
		text := strconv.FormatFloat(n, 'f', -1, 64)
		if len(text) > 64 || math.IsNaN(n) || math.IsInf(n, 0) {
			return
		}
		for decimal, spelled := range map[Decimal]string{DecimalPoint: text, DecimalComma: strings.Replace(text, ".", ",", 1)} {
			if m, err := parseMeasure(spelled, decimal); err != nil || m.amount != n {
				t.Errorf("%q is %v, %v", spelled, m.amount, err)
			}
		}
	})
}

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
