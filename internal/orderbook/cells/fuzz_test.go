package cells

import (
	"math"
	"strconv"
	"strings"
	"testing"
)

func FuzzDate(f *testing.F) {
	for _, seed := range []string{"2027-03-04", "04/03/27 10:00", "4 Mar 2027 2pm", "20270304T1430", "Thu, March 4th 2027"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		date, err := ParseDate(text, "")
		if err != nil || date.At.Time().Year() > 9999 {
			return
		}
		again, err := ParseDate(date.At.Time().Format("2006-01-02 15:04"), "")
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
		m, err := ParseMeasure(text, "")
		if err != nil {
			return
		}
		if sum := m.Amount + m.Days; math.IsNaN(sum) || math.IsInf(m.Amount, 0) {
			t.Errorf("%q is %v", text, m)
		}
		// What needs no decimal mark is the same under both.
		for _, decimal := range []Decimal{DecimalPoint, DecimalComma} {
			if other, err := ParseMeasure(text, decimal); err != nil || other != m {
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
			if m, err := ParseMeasure(spelled, decimal); err != nil || m.Amount != n {
				t.Errorf("%q is %v, %v", spelled, m.Amount, err)
			}
		}
	})
}
