package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestCountingValuesBeforeDecoding(t *testing.T) {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	part, _ := w.Create("sheet.xml")
	_, _ = io.WriteString(part, strings.Repeat(`<c><v>1</v></c><c><is><t>a</t></is></c><c s="1"/><c><f>A1</f><v></v></c>`, 50))
	_ = w.Close()
	zipped, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	if err != nil {
		t.Fatal(err)
	}
	if a := newArchive(zipped); !a.holdsMoreValues("sheet.xml", 99) || a.holdsMoreValues("sheet.xml", 100) {
		t.Error("the sheet holds 100 values")
	}
}

func TestTheSieveDropsOnlyRowsOfFormatting(t *testing.T) {
	const value = `<row r="7"><c r="A7"><v>1</v></c></row>`
	blank := strings.Repeat(`<row r="1" s="2"><c r="A1" s="2"/><c></c></row>`, 40_000)
	in := "<sheetData>" + blank + value + blank + value + value + blank + `</sheetData><mergeCell ref="A1:B1"/>`
	out, err := io.ReadAll(newSieve(iotest.HalfReader(strings.NewReader(in))))
	if err != nil {
		t.Fatal(err)
	}
	kept := strings.ReplaceAll(string(out), `<row r="1" s="2"><c r="A1" s="2"/><c></c></row>`, "")
	if want := "<sheetData>" + strings.Repeat(value, 3) + `</sheetData><mergeCell ref="A1:B1"/>`; kept != want || len(out) > len(in)/4 {
		t.Errorf("kept %d of %d bytes, with %.200q", len(out), len(in), kept)
	}
}
