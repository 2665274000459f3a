package xlsxio_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"otif/internal/table"
	"otif/xlsxio"
)

// firstCell reads a workbook's cell A1.
func firstCell(t *testing.T, data []byte) xlsxio.Cell {
	t.Helper()
	file, err := xlsxio.Parse("orders.xlsx", data)
	if err != nil {
		t.Fatal(err)
	}
	return file.Sheets[0].Cell(0, 0)
}

func TestWhatANumberFormatMeans(t *testing.T) {
	for want, formats := range map[table.Style][]any{
		table.Plain:   {`0.0" [h]"`, `0.0\[\h\]`, `0" days"`, `0.0;[h]:mm`, `#,##0" %"`, 59, 62},
		table.Clock:   {`[h]:mm`, `[Red][hh]:mm;@`, `[h]" h "mm`, `[ss].00`, `ช:นน`, 34, 55, 75, 76, 78, 79},
		table.Date:    {`ว/ด/ปปปป`, `d/m/bb`, 31, 71, 74, 77, 81},
		table.Percent: {67, 68},
	} {
		for _, format := range formats {
			data := newDraft(t, []any{formatted{0.125, 3}}).bytes()
			if id, builtIn := format.(int); builtIn {
				data = edited(t, data, "xl/styles.xml", func(s string) string { return strings.Replace(s, `numFmtId="3"`, fmt.Sprintf(`numFmtId="%d"`, id), 1) })
			} else {
				data = newDraft(t, []any{formatted{0.125, format}}).bytes()
			}
			if got := firstCell(t, data).Style(); got != want {
				t.Errorf("format %v has style %d, want %d", format, got, want)
			}
		}
	}
	// The same number is a date in Japan.
	data := edited(t, newDraft(t, []any{formatted{fourthOfMarch, 3}}).bytes(), "xl/styles.xml", func(s string) string { return strings.Replace(s, `numFmtId="3"`, `numFmtId="56"`, 1) })
	wantMention(t, firstCell(t, data).Shown(), "2027-03-04")
}

func TestTimesOfTheStrictFormat(t *testing.T) {
	for stored, hours := range map[string]float64{
		"PT26H30M0.000S": 26.5, "P1DT2H": 26, "PT2H29M59.99999999999S": 2.5, "02:29:59.99999999999840": 2.5, "T08:00:00": 8,
		"1900-01-01T02:30:00": 26.5, "1899-12-31T02:30:00": 2.5, "1899-12-30T02:30:00": 2.5, "1900-03-01": 61 * 24,
		"2027-03-04T13:59:59.9999997": fourthOfMarch*24 + 14, "2027-03-04T14:00:00+01:00": fourthOfMarch*24 + 14,
	} {
		cell := firstCell(t, withSheetData(t, `<row><c t="d"><v>`+stored+`</v></c></row>`))
		if math.Abs(cell.Number*24-hours) > 1e-6 || cell.Style() == table.Plain {
			t.Errorf("%s is read as %+v, want %v h", stored, cell, hours)
		}
	}
}

func TestPartsInOtherEncodings(t *testing.T) {
	for _, c := range []struct {
		label    string
		encoding encoding.Encoding
	}{
		{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}, {"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}, {"utf-16", unicode.UTF8}, {"ISO-8859-1", charmap.ISO8859_1},
	} {
		data := newDraft(t, usualHeader, []any{"Crème", shortDate, 2}).bytes()
		for _, part := range []string{firstSheet, "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels"} {
			data = edited(t, data, part, func(s string) string {
				s, _ = c.encoding.NewEncoder().String(strings.Replace(s, "UTF-8", c.label, 1))
				return s
			})
		}
		wantOrders(t, bookOf(t, data, noOptions), "Crème, 4 Mar 2027, 0/120")
	}
}

func TestEscapesInText(t *testing.T) {
	for stored, want := range map[string]string{"A_xD83D__xDE00_": "A😀", "_x005F_x0041_": "_x0041_", "a_x0001_b": "ab"} {
		if got := firstCell(t, withSheetData(t, `<row><c t="inlineStr"><is><t>`+stored+`</t></is></c></row>`)).Text; got != want {
			t.Errorf("%s is read as %q, want %q", stored, got, want)
		}
	}
}
