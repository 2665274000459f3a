package xlsxio

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/core/calendar"
	"otif/internal/report"
	"otif/internal/sealed"
	"otif/internal/table"
)

var removeAll = SaveOptions{OldPlans: RemovePlans}

// saveRemoving saves smallPlan onto a workbook, and holds the result to Excel's rules.
func saveRemoving(t *testing.T, path string, options SaveOptions) Saved {
	t.Helper()
	saved, err := reopened(t, path).SaveWith(path, sealed.Of(smallPlan()), "settings", options)
	succeed(t, err)
	checkPackage(t, unzipParts(t, contentOf(t, path)))
	return saved
}

// editedPlan returns the path of a workbook with smallPlan, which has then been changed.
func editedPlan(t *testing.T, edit func(*excelize.File) error) string {
	t.Helper()
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, smallPlan())
	succeed(t, edit(book))
	succeed(t, book.SaveAs(f.Path))
	return f.Path
}

func TestOldPlansAreReplacedByWeekOrRemoved(t *testing.T) {
	original := ordersBook(t, furnish)
	f := onDisk(t, "orders.xlsx", original)
	earlier := smallPlan()
	earlier.Slot = calendar.WeekOf(planMonday - calendar.Week)
	for _, plan := range []*report.Plan{smallPlan(), earlier, smallPlan()} {
		saveInPlace(t, f, plan)
	}
	for _, step := range []struct {
		old           OldPlans
		removed, left int // plans
	}{{ReplacePlans, 2, 2}, {ReplacePlans, 1, 2}, {RemovePlans, 2, 1}} {
		saved, err := f.SaveWith(f.Path, sealed.Of(smallPlan()), "settings", SaveOptions{OldPlans: step.old})
		succeed(t, err)
		if saved.Sheets[0] != planSheet || len(saved.Removed) != step.removed*sheetsOfSmallPlan || len(saved.Warnings) > 0 {
			t.Errorf("%+v: saved %+v", step, saved)
		}
		if found := reopened(t, f.Path).PlanSheets; len(found) != step.left*sheetsOfSmallPlan || !slices.Equal(found, f.PlanSheets) {
			t.Errorf("%+v: the plan sheets are %q", step, found)
		}
		checkPartsKept(t, original, contentOf(t, f.Path))
		checkPackage(t, unzipParts(t, contentOf(t, f.Path)))
		checkRunsAreListed(t, inExcelize(t, f.Path))
	}
	_, err := f.SaveWith(f.Path, sealed.Of(smallPlan()), "", SaveOptions{OldPlans: "shred"})
	checkSays(t, err, "shred")
}

func TestRemovingKeepsNamesAndTheActiveTabWithTheirSheets(t *testing.T) {
	local := excelize.DefinedName{Name: "Mine", RefersTo: "Last!$A$1", Scope: "Last"}
	for active, want := range map[string]string{"Last": "Last", runSheet: "Orders"} {
		path := editedPlan(t, func(book *excelize.File) error {
			_, err := book.NewSheet("Last")
			index, _ := book.GetSheetIndex(active)
			book.SetActiveSheet(index)
			return errors.Join(err, book.SetDefinedName(&local))
		})
		saved, book := saveRemoving(t, path, removeAll), inExcelize(t, path)
		if got := book.GetSheetName(book.GetActiveSheetIndex()); got != want || len(saved.Removed) != sheetsOfSmallPlan || !slices.Contains(book.GetDefinedName(), local) {
			t.Errorf("the book opens on %q, with the names %v, after removing %q", got, book.GetDefinedName(), saved.Removed)
		}
	}
}

func restyled(cell string, change func(*excelize.Style)) func(*excelize.File) error {
	return func(book *excelize.File) error {
		id, _ := book.GetCellStyle(runSheet, cell)
		style, _ := book.GetStyle(id)
		change(style)
		id, err := book.NewStyle(style)
		return errors.Join(err, book.SetCellStyle(runSheet, cell, cell, id))
	}
}

func TestAnEditedSheetStays(t *testing.T) {
	for name, edit := range map[string]func(*excelize.File) error{
		"a number":  func(b *excelize.File) error { return b.SetCellValue(runSheet, "H6", 999) },
		"a remark":  func(b *excelize.File) error { return b.SetCellValue(runSheet, "Z99", "ask Ugo") },
		"cleared":   func(b *excelize.File) error { return b.SetCellValue(runSheet, "D6", nil) },
		"a new row": func(b *excelize.File) error { return b.InsertRows(runSheet, 7, 1) },
		"a formula": func(b *excelize.File) error { return b.SetCellFormula(runSheet, "Z1", "1+1") },
		"a comment": func(b *excelize.File) error {
			return b.AddComment(runSheet, excelize.Comment{Cell: "A6", Text: "done"})
		},
		"a shape": func(b *excelize.File) error { return b.AddShape(runSheet, &excelize.Shape{Cell: "A9", Type: "rect"}) },
		"a chart": func(b *excelize.File) error {
			return b.AddChart(runSheet, "A9", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Orders!$B$2:$B$4"}}})
		},
		"painted": restyled("M6", func(s *excelize.Style) {
			s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"00FF00"}}
		}),
		"struck": restyled("D6", func(s *excelize.Style) { s.Font.Strike = true }),
	} {
		t.Run(name, func(t *testing.T) {
			saved := saveRemoving(t, editedPlan(t, edit), removeAll)
			checkWarns(t, saved, "edited", runSheet)
			if slices.Contains(saved.Removed, runSheet) || len(saved.Removed) != sheetsOfSmallPlan-1 {
				t.Errorf("removed %q", saved.Removed)
			}
		})
	}
	renamed := editedPlan(t, func(b *excelize.File) error { return b.SetSheetName("Gantt 2027-W09", "Agreed") })
	checkWarns(t, saveRemoving(t, renamed, removeAll), "renamed", "Agreed")
}

func TestAnEditThatLeavesTheRestOfThePackageAloneIsSeen(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	saveInPlace(t, f, smallPlan())
	patched := respelled(t, f.data, func(name, text string) (string, string) {
		if name == "xl/worksheets/sheet3.xml" {
			text = strings.Replace(text, "<v>400</v>", "<v>401</v>", 1)
		}
		return name, text
	})
	checkWarns(t, saveRemoving(t, onDisk(t, "orders.xlsx", patched).Path, removeAll), "edited", runSheet)
}

func TestASheetThatSomethingRefersToStays(t *testing.T) {
	const calls = "Calls 2027-W09"
	formula := func(text string) func(*excelize.File) error {
		return func(b *excelize.File) error { return b.SetCellFormula("Orders", "D1", text) }
	}
	for name, c := range map[string]struct {
		edit func(*excelize.File) error
		kept int
	}{
		"a formula":                 {formula("SUM('CALLS 2027-w09'!G:G)"), 1},
		"a span of sheets":          {formula("SUM('Gantt 2027-W09:Open orders 2027-W09'!A1)"), 3},
		"a reference that is built": {formula(`INDIRECT("'Calls 2027-W"&A1&"'!G6")`), sheetsOfSmallPlan},
		"two sheets":                {formula("'Plan 2027-W09'!A1&'Calls 2027-W09'!A1"), 2},
		"a name": {func(b *excelize.File) error {
			return b.SetDefinedName(&excelize.DefinedName{Name: "Who", RefersTo: "'" + calls + "'!$A$6"})
		}, 1},
		"a name of its own": {func(b *excelize.File) error {
			return b.SetDefinedName(&excelize.DefinedName{Name: "Two", RefersTo: "2", Scope: calls})
		}, 1},
		"a link": {func(b *excelize.File) error { return b.SetCellHyperLink("Orders", "D1", "'"+calls+"'!A1", "Location") }, 1},
		"a chart": {func(b *excelize.File) error {
			return b.AddChart("Orders", "D1", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "'" + calls + "'!$G$6:$G$7"}}})
		}, 1},
		"a pivot table": {func(b *excelize.File) error {
			return b.AddPivotTable(&excelize.PivotTableOptions{
				DataRange: calls + "!A5:G7", PivotTableRange: "Orders!D1:F9", Rows: []excelize.PivotTableField{{Data: "Customer"}}, Data: []excelize.PivotTableField{{Data: "Balance"}},
			})
		}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			saved := saveRemoving(t, editedPlan(t, c.edit), removeAll)
			checkWarns(t, saved, "refer", calls)
			if slices.Contains(saved.Removed, calls) || len(saved.Removed) != sheetsOfSmallPlan-c.kept {
				t.Errorf("removed %q", saved.Removed)
			}
		})
	}
}

func TestASummaryThatStaysKeepsTheRunListsThatItLinksTo(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, plantPlan())
	succeed(t, errors.Join(book.SetCellFormula("Orders", "D1", "'Plan 2027-W09'!A6"), book.SaveAs(f.Path)))
	checkWarns(t, saveRemoving(t, f.Path, removeAll), "4 old plan sheets", planSheet, "Jars", "Tubes", "Bottles")
}

func TestSavingInAnotherProgramIsNoEdit(t *testing.T) {
	f, plan := onDisk(t, "orders.xlsx", ordersBook(t)), plantPlan()
	plan.Orders[0].Customer, plan.Orders[1].Customer = " two\r\nlines\a ", "_x0041_ 😀 http://example.com"
	saveInPlace(t, f, smallPlan())
	book := saveInPlace(t, f, plan)
	succeed(t, errors.Join(book.SetColWidth(runSheet, "A", "A", 30), book.SetRowVisible(runSheet, 6, false), book.SaveAs(f.Path)))
	for _, path := range []string{filepath.Join(convertedByLibreOffice(t, "xlsx", f.Path), "orders.xlsx"), f.Path} {
		if saved := saveRemoving(t, path, removeAll); !slices.Equal(saved.Removed, f.PlanSheets) {
			t.Errorf("removed %q, and warned %v", saved.Removed, saved.Warnings)
		}
	}
}

func TestSheetsOfRelease1GoOnlyWhenTold(t *testing.T) {
	path := onDisk(t, "orders.xlsx", contentOf(t, format1)).Path
	old := reopened(t, path).PlanSheets
	checkWarns(t, saveRemoving(t, path, removeAll), "release 1.0", planSheet)
	saved := saveRemoving(t, path, SaveOptions{OldPlans: RemovePlans, Unchecked: true})
	if !slices.Equal(saved.Removed[:len(old)], old) || len(saved.Warnings) > 0 {
		t.Errorf("saved %+v", saved)
	}
}

func TestTheChecksumsOfFormat2StillHold(t *testing.T) {
	// Saving it again with other bytes means that its cells have to be read.
	f := onDisk(t, "orders.xlsx", respelled(t, contentOf(t, format2), func(name, text string) (string, string) { return name, text + "\n" }))
	if saved := saveRemoving(t, f.Path, removeAll); len(saved.Removed) == 0 || !slices.Equal(saved.Removed, f.PlanSheets) {
		t.Errorf("saved %+v", saved)
	}
}

// withClaim returns a workbook in which a part claims to unpack to some size.
func withClaim(t *testing.T, data []byte, part string, size uint64) []byte {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	succeed(t, err)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, file := range archive.File {
		stored, err := file.OpenRaw()
		succeed(t, err)
		if file.Name == part {
			file.UncompressedSize64 = size
		}
		into, err := w.CreateRaw(&file.FileHeader)
		succeed(t, err)
		_, err = io.Copy(into, stored)
		succeed(t, err)
	}
	succeed(t, w.Close())
	return out.Bytes()
}

func TestOldPlanSheetsAreNotReadAndCountAgainstNoLimit(t *testing.T) {
	const planPart = "xl/worksheets/sheet2.xml"
	for _, fixture := range []string{format1, format2} {
		data := respelled(t, contentOf(t, fixture), func(name, text string) (string, string) {
			if name == planPart {
				text = strings.Replace(text, "</row>", "</row><<< nobody reads this far"+strings.Repeat(" ", 1<<16), 1)
			}
			return name, text
		})
		f := onDisk(t, "orders.xlsx", withClaim(t, data, planPart, 2*table.MaxUnpackedBytes))
		_, err := f.Save(f.Path, sealed.Of(smallPlan()), "again", false)
		succeed(t, err)
		checkOnlyOrdersAreRead(t, reopened(t, f.Path), "again")
	}
}

func TestNoFileIsWrittenThatWouldBeRefused(t *testing.T) {
	data := ordersBook(t)
	unpacked := 0
	for name, text := range unzipParts(t, data) {
		if strings.HasSuffix(name, ".rels") || slices.Contains([]string{"xl/workbook.xml", "xl/styles.xml", "xl/sharedStrings.xml"}, name) {
			unpacked += len(text)
		}
	}
	var filled bytes.Buffer
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	succeed(t, err)
	w := zip.NewWriter(&filled)
	for _, file := range archive.File {
		succeed(t, w.Copy(file))
	}
	picture, err := w.CreateHeader(&zip.FileHeader{Name: "xl/media/image1.png"})
	succeed(t, err)
	_, err = picture.Write(make([]byte, table.MaxFileBytes-len(data)-1000))
	succeed(t, errors.Join(err, w.Close()))

	for says, data := range map[string][]byte{
		"limit of 100 MB": filled.Bytes(),
		"limit of 512 MB": withClaim(t, data, "xl/worksheets/sheet1.xml", uint64(table.MaxUnpackedBytes-unpacked)),
	} {
		f := &File{Path: filepath.Join(t.TempDir(), "orders.xlsx"), data: data}
		succeed(t, os.WriteFile(f.Path, data, 0o644))
		_, err := f.Save(f.Path, sealed.Of(smallPlan()), "settings", false)
		checkSays(t, err, says, "othing was saved")
		if !bytes.Equal(contentOf(t, f.Path), data) {
			t.Errorf("%s: the file has changed", says)
		}
	}
}
