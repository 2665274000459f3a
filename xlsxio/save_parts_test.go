package xlsxio

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"otif/internal/sealed"
)

// furnish gives a book a chart, a table, a pivot table, validation, a conditional format and a name.
func furnish(book *excelize.File) error {
	_, err := book.NewSheet("Extras")
	if err != nil {
		return err
	}
	red, _ := book.NewConditionalStyle(&excelize.Style{Font: &excelize.Font{Color: "FF0000"}, CustomNumFmt: new("0.000")})
	validation := excelize.NewDataValidation(true)
	validation.Sqref = "B2:B4"
	for _, err := range []error{
		validation.SetRange(0, 99, excelize.DataValidationTypeDecimal, excelize.DataValidationOperatorBetween),
		book.AddDataValidation("Orders", validation),
		book.AddTable("Orders", &excelize.Table{Range: "A1:B4"}),
		book.SetConditionalFormat("Orders", "B2:B4", []excelize.ConditionalFormatOptions{{Type: "cell", Criteria: ">", Value: "6", Format: &red}}),
		book.AddChart("Extras", "F2", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Orders!$B$2:$B$4"}}}),
		book.AddPivotTable(&excelize.PivotTableOptions{
			DataRange: "Orders!A1:B4", PivotTableRange: "Extras!A1:C9",
			Rows: []excelize.PivotTableField{{Data: "order"}}, Data: []excelize.PivotTableField{{Data: "duration"}},
		}),
		book.SetDefinedName(&excelize.DefinedName{Name: "Hours", RefersTo: "Orders!$B$2:$B$4"}),
	} {
		if err != nil {
			return err
		}
	}
	return nil
}

// respelled returns a book with the names and the text of its parts changed.
func respelled(t *testing.T, data []byte, change func(name, text string) (string, string)) []byte {
	parts := map[string]string{}
	for name, text := range unzipParts(t, data) {
		name, text = change(name, text)
		if name != "" {
			parts[name] = text
		}
	}
	return zipParts(t, parts)
}

// unusualBooks are the ways in which other programs write a package.
func unusualBooks(t *testing.T) map[string][]byte {
	furnished, plain := ordersBook(t, furnish), ordersBook(t)
	// Each number is the very one that excelize would choose next.
	gaps := strings.NewReplacer("sheet2.xml", "sheet3.xml", "chart1.xml", "chart2.xml", "drawing1.xml", "drawing2.xml")
	strict := strings.NewReplacer(
		"http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://purl.oclc.org/ooxml/spreadsheetml/main",
		"http://schemas.openxmlformats.org/officeDocument/2006/relationships", "http://purl.oclc.org/ooxml/officeDocument/relationships")
	tag, stylesEntry := regexp.MustCompile(`<(/?)(\w+)([ />])`), regexp.MustCompile(`<[^<]*styles\.xml[^>]*>(</\w+>)?`)
	withStyles := func(styles string) []byte {
		return respelled(t, plain, func(name, text string) (string, string) {
			if name == "xl/styles.xml" {
				text = styles
			}
			return name, text
		})
	}
	return map[string][]byte{
		"furnished": furnished,
		"gaps":      respelled(t, furnished, func(name, text string) (string, string) { return gaps.Replace(name), gaps.Replace(text) }),
		"strict":    respelled(t, plain, func(name, text string) (string, string) { return name, strict.Replace(text) }),
		"prefixed": respelled(t, plain, func(name, text string) (string, string) {
			if name == "xl/workbook.xml" || name == "xl/styles.xml" {
				text = "\uFEFF" + strings.Replace(tag.ReplaceAllString(text, "<${1}ss:$2$3"), `xmlns="`, `xmlns:ss="`, 1)
			}
			return name, text
		}),
		"latin 1": respelled(t, plain, func(name, text string) (string, string) {
			if name == "xl/workbook.xml" {
				text = strings.NewReplacer("UTF-8", "ISO-8859-1", `"Orders"`, "\"Quantit\xe0\"").Replace(text)
			}
			return name, text
		}),
		"UTF-16": respelled(t, plain, func(name, text string) (string, string) {
			if name == "xl/worksheets/sheet1.xml" {
				text, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.Replace(text, "UTF-8", "UTF-16", 1))
			}
			return name, text
		}),
		"no styles": respelled(t, plain, func(name, text string) (string, string) {
			return strings.TrimSuffix(name, "xl/styles.xml"), stylesEntry.ReplaceAllString(text, "")
		}),
		"empty styles":   withStyles(`<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"/>`),
		"empty sections": withStyles(`<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><numFmts count="0"/><fonts/><dxfs count="0"/></styleSheet>`),
	}
}

// publicBooks returns other people's workbooks, each with a sheet of orders added.
func publicBooks(t *testing.T) map[string][]byte {
	paths, _ := filepath.Glob("../../shared/public/workbooks/*")
	if len(paths) == 0 {
		t.Skip("../shared/public/workbooks is absent")
	}
	books := map[string][]byte{}
	for _, path := range paths {
		book := inExcelize(t, path)
		_, err := book.NewSheet("Orders")
		succeed(t, err)
		succeed(t, book.SetSheetRow("Orders", "A1", &[]any{"order", "duration"}))
		data, err := book.WriteToBuffer()
		succeed(t, err)
		books["with orders "+filepath.Base(path)], books[filepath.Base(path)] = data.Bytes(), contentOf(t, path)
	}
	return books
}

func TestSaveKeepsEveryPart(t *testing.T) {
	for kind, books := range map[string]func(*testing.T) map[string][]byte{"unusual": unusualBooks, "public": publicBooks} {
		t.Run(kind, func(t *testing.T) {
			var paths []string
			for name, data := range books(t) {
				if filepath.Ext(name) == "" {
					name += ".xlsx"
				}
				f := onDisk(t, name, data)
				t.Run(name, func(t *testing.T) {
					checkRunsAreListed(t, saveInPlace(t, f, smallPlan()))
					checkPartsKept(t, data, contentOf(t, f.Path))
				})
				paths = append(paths, f.Path)
			}
			folder := convertedByLibreOffice(t, "xlsx", paths...)
			for _, path := range paths {
				name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
				t.Run(name+" in LibreOffice", func(t *testing.T) {
					resaved := inExcelize(t, filepath.Join(folder, name+".xlsx"))
					if got, want := resaved.GetSheetList(), inExcelize(t, path).GetSheetList(); !slices.Equal(got, want) {
						t.Errorf("sheets are %q, want %q", got, want)
					}
					checkRunsAreListed(t, resaved)
				})
			}
		})
	}
}

func TestSaveKeepsTheStylesOfThePlannersCells(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t, func(book *excelize.File) error {
		style, _ := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0.0" h"`)})
		return book.SetCellStyle("Orders", "B2", "B2", style)
	}))
	if shown, _ := saveInPlace(t, f, smallPlan()).GetCellValue("Orders", "B2"); shown != "30.5 h" {
		t.Errorf("B2 shows %q", shown)
	}
	once := unzipParts(t, contentOf(t, f.Path))["xl/styles.xml"]
	saveInPlace(t, f, smallPlan())
	if unzipParts(t, contentOf(t, f.Path))["xl/styles.xml"] != once {
		t.Error("a second save added styles that the book had already")
	}
}

func TestVerifyRefusesAnyHarm(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t, furnish))
	f.data = respelled(t, f.data, func(name, text string) (string, string) { return name, text })
	saved, err := f.with(smallPlan(), "", f.Path, SaveOptions{})
	succeed(t, err)
	for _, harm := range []struct{ part, old, new string }{
		{},
		{"xl/worksheets/sheet1.xml", "30.5", "30.6"},
		{"xl/charts/chart1.xml", "$B$4", "$B$3"},
		{"xl/tables/table1.xml", "", "lost"},
		{"xl/styles.xml", "<font>", "<font></font><font>"},
		{"xl/workbook.xml", "$B$2:$B$4", "#REF!"},
		{"xl/workbook.xml", `name="Extras"`, `name="Other"`},
		{"xl/workbook.xml", `name="` + planSheet, `name="Other`},
	} {
		harmed := respelled(t, saved.data, func(name, text string) (string, string) {
			if name == harm.part && harm.new == "lost" {
				name = ""
			} else if name == harm.part {
				text = strings.Replace(text, harm.old, harm.new, 1)
			}
			return name, text
		})
		if err := saved.verify(harmed); (err == nil) != (harm.part == "") {
			t.Errorf("%+v: verify returned %v", harm, err)
		}
	}
}

func TestABookThatExcelizeRefusesIsSaved(t *testing.T) {
	data := respelled(t, ordersBook(t), func(name, text string) (string, string) {
		return name, strings.Replace(text, `<sz val="11"`, `<sz val="10,5"`, 1)
	})
	if _, err := excelize.OpenReader(bytes.NewReader(data)); err == nil {
		t.Fatal("excelize opens the book")
	}
	f := onDisk(t, "orders.xlsx", data)
	_, err := f.Save(f.Path, sealed.Of(smallPlan()), "settings", false)
	succeed(t, err)
	checkPartsKept(t, data, contentOf(t, f.Path))
	checkOnlyOrdersAreRead(t, reopened(t, f.Path), "settings")
}

func TestMacroBookKeepsItsExtension(t *testing.T) {
	f := onDisk(t, "orders.xlsm", respelled(t, ordersBook(t), func(name, text string) (string, string) {
		return name, strings.Replace(text, excelize.ContentTypeSheetML, excelize.ContentTypeMacro, 1)
	}))
	wrong := filepath.Join(t.TempDir(), "plan.xlsx")
	_, err := f.Save(wrong, sealed.Of(smallPlan()), "", false)
	checkSays(t, err, "plan.xlsm")
	if _, err := os.Stat(wrong); err == nil {
		t.Error("a file that Excel would refuse was written")
	}
	saveInPlace(t, f, smallPlan())
	if !strings.Contains(unzipParts(t, contentOf(t, f.Path))["[Content_Types].xml"], excelize.ContentTypeMacro) {
		t.Error("the book is no longer macro-enabled")
	}
}
