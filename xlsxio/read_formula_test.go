package xlsxio_test

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/table"
	"otif/xlsxio"
)

func TestFormulasWithoutAResult(t *testing.T) {
	d := newDraft(t, usualHeader, []any{"A", shortDate, formula("2*3")}, []any{formula(`"0"&7`), formula("B2+1"), formula("C2/Rates!A1")})
	d.put("Rates", 0, 0, []any{4})
	wantOrders(t, bookOf(t, d.bytes(), noOptions), "A, 4 Mar 2027, 0/360", "07, 5 Mar 2027, 0/90")

	// Some programs store 0 for every formula, and ask Excel to work them out.
	zeros := edited(t, d.bytes(), firstSheet, func(s string) string {
		return strings.ReplaceAll(strings.ReplaceAll(s, "</f>", "</f><v>0</v>"), ` t="str"`, "")
	})
	zeros = edited(t, zeros, "xl/workbook.xml", func(s string) string { return strings.Replace(s, "<calcPr", `<calcPr fullCalcOnLoad="1"`, 1) })
	wantOrders(t, bookOf(t, zeros, noOptions), "A, 4 Mar 2027, 0/360", "07, 5 Mar 2027, 0/90")

	d = newDraft(t, usualHeader, []any{"A", shortDate, formula("NOSUCH(1)")}, []any{"B", shortDate, formula("1/0")}, []any{"C", shortDate, formula("C4")})
	wantMention(t, bookOf(t, d.bytes(), noOptions).Err(), `Sheet1!C2: The formula "=NOSUCH(1)"`, "Sheet1!C3", "Sheet1!C4")
}

// knownResults are worked out by hand for the table in formulaBook.
var knownResults = map[string]string{
	"-2^2": "4", "2^3^2": "64", "2^-1": "0.5", "50%*8": "4", "1+2*3-4/8": "6.5", "(1+2)*+3": "9", "1E+3": "1000", `"12"+1`: "13", "T!D1+1": "1", "T!D1": "0",
	"0.3-0.1-0.2=0": "TRUE", `"JAM"=T!A1`: "TRUE", `T!D1=""`: "TRUE", `1<"a"`: "TRUE", "3<>3": "FALSE", "1/0": "#DIV/0!", `"x"*2`: "#VALUE!",
	"ROUNDUP(0.1*3*10,0)": "3", "ROUND(2.675,2)": "2.68", "ROUND(-2.5,0)": "-3", "ROUNDDOWN(1290,-2)": "1200", "TRUNC(-2.7)": "-2", "INT(-2.5)": "-3",
	"CEILING(2.1,0.25)": "2.25", "FLOOR(0.3,0.1)": "0.3", "MOD(-3,5)": "2", "ABS(-2)": "2",
	"SUM(T!B:B,1)": "7", "MIN(T!B1:C3)": "1", "MAX(T!1:2)": "5", "AVERAGE(T!C1:C9)": "5", "COUNT(T!A1:C9)": "6", "COUNTA(T!A1:A9)": "3", "SUM(T!E1:XFC999999)": "0",
	"SUMPRODUCT(T!B1:B3*T!C1:C3)": "32", "SUMPRODUCT(T!B1:B3,T!C1:C3)": "32", `SUMPRODUCT((T!A1:A3="gel")*T!B1:B3)`: "2", "SUMPRODUCT(--(T!B1:B3>1),T!C1:C3)": "11",
	"SUMPRODUCT(T!B1:B3>1,T!C1:C3)": "0", "SUMPRODUCT(T!B1:B2/T!C1:C2)": "0.65",
	`SUMIF(T!A:A,"Gel",T!C:C)`: "5", `SUMIF(T!B1:B3,">=2")`: "5", `SUMIFS(T!C1:C3,T!A1:A3,"<>Jam",T!B1:B3,3)`: "6", `COUNTIF(T!A1:A9,"<>Jam")`: "8",
	`VLOOKUP("gel",T!A:C,3,0)`: "5", "VLOOKUP(2.5,T!B1:C3,2)": "5", "HLOOKUP(4,T!B1:C3,3,FALSE)": "6", `INDEX(T!C1:C3,MATCH("Gel",T!A1:A3,0))`: "5", "INDEX(T!A1:C3,3,2)": "3",
	`_xlfn.XLOOKUP("Tea",T!A1:A3,T!B1:B3,9)`: "9", `IFERROR(VLOOKUP("Tea",T!A1:C3,3,0),7)`: "7", `_xlfn.IFNA(MATCH("Oil",T!A1:A3,0),"padded")`: "padded",
	`IF(AND(T!B1=1,NOT(ISBLANK(T!A1))),"yes",NOSUCH())`: "yes", "IF(OR(FALSE,0),1)": "FALSE", "Speed*'It''s here'!$A$1": "10",
	"DATE(2027,2,32)+TIME(12,0,0)": "46450.5", "MONTH(46450)": "3", "WORKDAY(46450,2)": "46454", "WORKDAY(46450,2,'It''s here'!B1:B9)": "46455",
	`UPPER(LEFT(T!A1,2))&MID("abcdef",2,3)&RIGHT("xyz")&LEN(T!A3)`: "JAbcdz4", `CONCATENATE("SO-",TRIM(" a  b "),VALUE("07"))`: "SO-a b7",
}

func formulaBook(t *testing.T, formulas []string) draftBook {
	d := newDraft(t)
	for i, text := range formulas {
		d.put("Sheet1", i, 0, []any{formula(text)})
	}
	d.put("T", 0, 0, []any{"Jam", 1, 4}, []any{"Gel", 2, 5}, []any{"Oil ", 3, 6})
	d.put("It's here", 0, 0, []any{2, fourthOfMarch + 1})
	d.put("Loop", 0, 0, []any{formula("B1+1"), formula("A1+1")})
	d.must(d.SetDefinedName(&excelize.DefinedName{Name: "Speed", RefersTo: "T!$C$2"}))
	return d
}

func firstColumn(t testing.TB, data []byte) (cells []table.Cell) {
	t.Helper()
	file, err := xlsxio.Parse("orders.xlsx", data)
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range file.Sheets[0].Rows {
		cells = append(cells, row.Cell(0))
	}
	return cells
}

func TestFormulasThatAreKnown(t *testing.T) {
	formulas := slices.Sorted(maps.Keys(knownResults))
	for i, cell := range firstColumn(t, formulaBook(t, formulas).bytes()) {
		if want := knownResults[formulas[i]]; cell.Shown() != want {
			t.Errorf("=%s gives %q, want %s", formulas[i], cell.Shown(), want)
		}
	}
}

func TestLibreOfficeAgreesWithTheKnownResults(t *testing.T) {
	// Unlike Excel, it adds truths up; and not every version has XLOOKUP.
	formulas := slices.DeleteFunc(slices.Sorted(maps.Keys(knownResults)), func(text string) bool {
		return text == "SUMPRODUCT(T!B1:B3>1,T!C1:C3)" || strings.Contains(text, "XLOOKUP")
	})
	path := filepath.Join(t.TempDir(), "formulas.xlsx")
	d := formulaBook(t, formulas)
	d.must(d.SaveAs(path))
	worked, err := os.ReadFile(filepath.Join(xlsxio.ConvertedByLibreOffice(t, "xlsx", path), "formulas.xlsx"))
	d.must(err)
	for i, cell := range firstColumn(t, worked) {
		cell.Format = nil
		if cell.Shown() != knownResults[formulas[i]] {
			t.Errorf("=%s gives %q there, and %s here", formulas[i], cell.Shown(), knownResults[formulas[i]])
		}
	}
}

func TestFormulasThatAreNotKnownAreBadCells(t *testing.T) {
	formulas := []string{
		// IFERROR catches Excel's errors, and not what is unknown here.
		"IFERROR(NOSUCH(1),1)", "IFERROR(OFFSET(T!A1,1,2),1)", `IFERROR(VLOOKUP("Gel",[1]T!A1:C3,3,0),1)`, "IFERROR(_xlfn.LET(_xlpm.x,5,_xlpm.x*2),1)",
		"IFERROR(NoSuchName,1)", "IFERROR(Gone!A1,1)", "IFERROR(Loop!A1,1)", "SUM(Loop!A:B)", "ISERROR(Table1[Hours])", "COUNT(NOSUCH())",
		// Vast in time or memory.
		"SUM(MUNIT(5000))", `REPT("x",2000000000)`, `SUM(INDIRECT("E1:"&"XFC999999"))`, "SUMPRODUCT(T!A:A*T!1:1)", "9^9^9^9",
		// The result depends on the region, or on the version of Excel.
		`"1,5"*2`, `"3/4"+0`, `1.5&"h"`, `"a"<"b"`, "T!B1:B3*2", "SUM(T!B1:B3*T!C1:C3)", "SUMPRODUCT(IF(T!B1:B3>1,1,0))", `VLOOKUP("G*",T!A1:C3,3,0)`,
		`VLOOKUP("Gel",T!A1:C3,3)`, `SUMIF(T!B1:B3,">1.5")`, `SUMIF(T!A1:A3,"Gel",T!C1)`, "SUM(T!B1:B2 T!B2:B3)", "SUM({1,2})",
		"1+", "SUM(1", ")", "IF(1,,2)",
	}
	for i, cell := range firstColumn(t, formulaBook(t, formulas).bytes()) {
		if cell.Kind != table.Error || cell.Text != "="+formulas[i] {
			t.Errorf("=%s gives %q", formulas[i], cell.Shown())
		}
	}
}

func TestSharedAndArrayFormulas(t *testing.T) {
	var got []string
	for _, cell := range firstColumn(t, withSheetData(t, `
		<row><c><f t="shared" ref="A1:A2" si="0">B1*$B$1</f></c><c><v>3</v></c></row>
		<row><c><f t="shared" si="0"/></c><c><v>4</v></c></row>
		<row><c><f t="array" ref="A3">SUM(B1:B2*B1:B2)</f></c></row>
		<row><c><f t="array" ref="A4:A5">B1:B2</f></c></row>
		<row><c/><c><v>1</v></c></row>
		<row><c><f>A5+1</f></c></row>`)) {
		got = append(got, cell.Shown())
	}
	if want := []string{"9", "12", "25", "=B1:B2", "=B1:B2", "=A5+1"}; !slices.Equal(got, want) {
		t.Errorf("the cells are %q, want %q", got, want)
	}
}

// chain returns a workbook with a first cell, and under it a formula in which %d is the row's number less one.
func chain(t testing.TB, rows int, first, next string) []byte {
	var data strings.Builder
	data.WriteString(`<row><c t="str"><f>` + first + `</f></c></row>`)
	for row := 1; row < rows; row++ {
		data.WriteString("<row><c><f>" + strings.ReplaceAll(next, "%d", strconv.Itoa(row)) + "</f></c></row>")
	}
	return withSheetData(t, data.String())
}

func TestChainsOfFormulasAreBounded(t *testing.T) {
	for _, c := range []struct {
		rows              int
		first, next, last string
	}{
		{21_000, "1", "A%d+1", "21000"},
		{60, "1", "A%d+A%d-A%d", "1"},                  // each cell is worked out once
		{60, `"x"`, "A%d&amp;A%d", "=A59&A59"},         // a text that doubles
		{3000, "A3000", "A%d+1", "=A2999+1"},           // a long circle
		{4000, "1", "MAX(A$1:A%d)", "=MAX(A$1:A3999)"}, // more steps than a workbook has
	} {
		if cells := firstColumn(t, chain(t, c.rows, c.first, c.next)); cells[c.rows-1].Shown() != c.last {
			t.Errorf("%+v ends in %.40q", c, cells[c.rows-1].Shown())
		}
	}
}

func FuzzFormula(f *testing.F) {
	for text := range knownResults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := xlsxio.Parse("orders.xlsx", formulaBook(t, []string{text}).bytes()); err != nil && !errors.As(err, new(xlsxio.Text)) {
			t.Error(err)
		}
	})
}
