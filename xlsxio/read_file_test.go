package xlsxio_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/table"
	"otif/xlsxio"
)

func TestCSVInEveryDialect(t *testing.T) {
	const clean = "Order|Échéance|Durée (h)|Remark\nCrème €|2027-03-04|2,5|\"two\nlines; a, b\"\n\n=\"007\"|2027-03-05|1|\n"
	for name, e := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "BOM": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, separator := range []string{",", ";", "\t", "|"} {
			for _, form := range [][2]string{{"", "\n"}, {"", "\r\n"}, {"", "\r"}, {"sep=" + separator + "\n", "\r\n"}} {
				text := strings.NewReplacer("|", separator, "\n", form[1]).Replace(form[0] + clean)
				if separator == "," {
					text = strings.Replace(text, "2,5", `"2,5"`, 1)
				}
				t.Run(fmt.Sprintf("%s %q %q", name, separator, form), func(t *testing.T) {
					data, err := e.NewEncoder().Bytes([]byte(text))
					if err != nil {
						t.Fatal(err)
					}
					book := bookOf(t, data, noOptions)
					wantOrders(t, book, "Crème €, 4 Mar 2027, 0/150", "007, 5 Mar 2027, 0/60")
					if got := fmt.Sprint(book.Rows); got != "[2 4]" {
						t.Errorf("rows %s, want them as Excel counts", got)
					}
				})
			}
		}
	}
}

func TestCSVSeparatorIsNotADecimalComma(t *testing.T) {
	text := "Orders, week 9, line 1\nOrder;Due;Run time, h;First fragment, h\nA;2027-03-04;2,5;1,5\nB;2027-03-04;3,5;0,5"
	wantOrders(t, bookOf(t, []byte(text), noOptions), "A, 4 Mar 2027, 90/150", "B, 4 Mar 2027, 30/210")
	wantMention(t, bookOf(t, []byte("Order,Due,Hours,First\nA,2027-03-04,2,\nB,2027-03-04,5,2,"), noOptions).Err(), "E3", "5 fields")
	wantOrders(t, bookOf(t, []byte("Order,Due,Hours\nA,2027-03-04,2,\nB,2027-03-04,5,"), noOptions), "A, 4 Mar 2027, 0/120", "B, 4 Mar 2027, 0/300")
}

func TestAStrayControlCodeInACSV(t *testing.T) {
	wantOrders(t, bookOf(t, []byte("Order,Due,Hours\nA\x001,2027-03-04,2\n\x1a"), noOptions), "A1, 4 Mar 2027, 0/120")
	many := "Order,Due,Hours,Remark\nA\x01\x02,\u200e2027-03-04\x1f,\x072\x7f,\x1b\x1b\nB\v1,2027-03-04,3\x08,\x0c\x03\n\x04\x04\n"
	wantOrders(t, bookOf(t, []byte(many), noOptions), "A, 4 Mar 2027, 0/120", "B 1, 4 Mar 2027, 0/180")
}

func TestFilesThatCannotBeRead(t *testing.T) {
	d := newDraft(t, usualHeader, []any{"A", shortDate, 2})
	whole := d.bytes()
	var locked bytes.Buffer
	d.must(d.Write(&locked, excelize.Options{Password: "secret"}))
	for cause, data := range map[string][]byte{
		"97-2003":           []byte("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + strings.Repeat("\x00", 600)),
		"password":          locked.Bytes(),
		"sensitivity label": append(bytes.Clone(locked.Bytes()), strings.Join(strings.Split("DRMEncryptedDataSpace", ""), "\x00")...),
		".ods":              archiveOf(map[string]string{"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<x/>"}),
		".xlsb":             archiveOf(map[string]string{"xl/workbook.bin": "x"}),
		"unpack it":         archiveOf(map[string]string{"orders.xlsx": string(whole)}),
		"HTML":              []byte("\xef\xbb\xbf\n<html><body><table><tr><td>Order"),
		"XML document":      []byte(`<?xml version="1.0"?><Workbook/>`),
		"PDF":               []byte("%PDF-1.7"),
		"was cut off":       whole[:len(whole)/2],
		"is cut off":        edited(t, whole, firstSheet, func(s string) string { return s[:strings.Index(s, `<row r="2"`)] }),
		"text is missing":   withSheetData(t, `<row><c t="s"><v>99</v></c></row>`),
		"is empty":          nil,
		"empty. Export":     []byte("\xef\xbb\xbf\r\n"),
		"neither":           []byte("\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01"),
		"on line 2":         []byte("Order,Due,Hours\n\"A,2027-03-04,1\nB,2027-03-04,1\n"),
		"outside":           withSheetData(t, `<row><c r="ZZZZZZZZZZZZZZZZ1"><v>1</v></c></row>`),
		"no row":            withSheetData(t, `<row r="99999999999"><c><v>1</v></c></row>`),
	} {
		_, err := xlsxio.Parse("orders.xlsx", data)
		wantMention(t, err, "orders.xlsx", cause)
		if !errors.As(err, new(message.Text)) {
			t.Errorf("%s: not marked as bad input", cause)
		}
	}
	_, err := xlsxio.Open(t.TempDir())
	wantMention(t, err, "folder")
	_, err = xlsxio.Open(filepath.Join(t.TempDir(), "none.xlsx"))
	wantMention(t, err, "no file")
}

func TestLimitsOnFiles(t *testing.T) {
	var claims bytes.Buffer
	archive := zip.NewWriter(&claims)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: table.MaxUnpackedBytes + 1}); err != nil || archive.Close() != nil {
		t.Fatal(err)
	}
	for limit, data := range map[string][]byte{
		"limit of 100 MB": make([]byte, table.MaxFileBytes+1),
		"limit of 512 MB": claims.Bytes(),
		"250000 rows":     []byte(strings.Repeat("a,1\n", table.MaxRows+1)),
		"16384 fields":    []byte(strings.Repeat("a,", table.MaxColumns+1)),
		"longer than":     withSheetData(t, `<row><c t="str"><v>`+strings.Repeat("x", 2<<20)+`</v></c></row>`),
		"too long":        withSheetData(t, `<row spans="`+strings.Repeat("x", 9<<20)+`"/>`),
	} {
		_, err := xlsxio.Parse("orders.xlsx", data)
		wantMention(t, err, limit)
	}
}

func TestASheetPastTheLimitDoesNotHideTheOrders(t *testing.T) {
	d := newDraft(t)
	d.put("Orders", 0, 0, usualHeader, []any{"A", shortDate, 2})
	data := edited(t, d.bytes(), firstSheet, func(string) string {
		return "<worksheet><sheetData>" + strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, table.MaxCells/table.MaxColumns+1) + "</sheetData></worksheet>"
	})
	book := bookOf(t, data, noOptions)
	wantOrders(t, book, "A, 4 Mar 2027, 0/120")
	wantMention(t, book.Warnings, `"Sheet1" passes the limit`)
	file, _ := xlsxio.Parse("orders.xlsx", data)
	_, err := orderbook.Read(file.Sheets, nil, orderbook.Options{Sheet: "Sheet1"})
	wantMention(t, err, "passes the limit")
}

func TestTheTemplateFilledIn(t *testing.T) {
	blank, err := xlsxio.Template()
	if err != nil {
		t.Fatal(err)
	}
	file, err := excelize.OpenReader(bytes.NewReader(blank))
	if err != nil {
		t.Fatal(err)
	}
	d := draftBook{file, t}
	d.put("Orders", 1, 0, []any{"A", nil, nil, nil, nil, fourthOfMarch, 2, nil, nil, 0.25}, []any{"B", nil, nil, nil, nil, fourthOfMarch + 0.5, nil, 600, 200, nil, 10})
	book := bookOf(t, d.bytes(), noOptions)
	wantOrders(t, book, "A, 4 Mar 2027, 30/120", "B, 4 Mar 2027 12:00, 0/190")
	checks, err := d.GetDataValidations("Orders")
	d.must(err)
	if len(checks) != len(book.Columns) || len(book.Warnings) > 0 {
		t.Errorf("%d checks for %d columns; warnings %v", len(checks), len(book.Columns), book.Warnings)
	}
	for _, c := range book.Columns {
		if c.Field == "" {
			t.Errorf("column %q has no role", c.Header)
		}
	}
}

func FuzzParseCSV(f *testing.F) {
	f.Add([]byte("sep=;\norder;due;hours\n\"A\n1\";2027-03-04;2,5"))
	f.Add([]byte("\xff\xfea\x00\t\x00b\x00"))
	f.Fuzz(parseAndRead)
}

func FuzzParseSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="str"><v>Due</v></c><c t="inlineStr"><is><t>Hours</t></is></c></row><row><c/><c><v>46450</v></c><c><v>2</v></c></row><mergeCell ref="B3:B4"/>`)
	parts := map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="S" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="worksheet" Target="worksheets/sheet1.xml"/></Relationships>`,
	}
	f.Fuzz(func(t *testing.T, rows string) {
		parts[firstSheet] = "<worksheet>" + rows + "</worksheet>"
		parseAndRead(t, archiveOf(parts))
	})
}

// parseAndRead holds that any file gives a book or a sentence for the planner.
func parseAndRead(t *testing.T, data []byte) {
	file, err := xlsxio.Parse("orders", data)
	if err == nil {
		_, err = orderbook.Read(file.Sheets, nil, noOptions)
	}
	if err != nil && !errors.As(err, new(message.Text)) {
		t.Errorf("not a sentence for the planner: %v", err)
	}
}
