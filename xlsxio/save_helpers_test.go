package xlsxio

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/sealed"
)

var planMonday = calendar.At(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))

const (
	planSheet, runSheet = "Plan 2027-W09", "Runs 2027-W09"
	sheetsOfSmallPlan   = 6
)

// smallPlan has an order of 30.5 h in full, a first fragment of 2 h, and an
// order that will be late, on a line that never stops. Their numbers look like formulas.
func smallPlan() *report.Plan {
	week := calendar.WeekOf(planMonday)
	friday := planMonday + 4*calendar.Day
	order := func(number string, row int, customer string, outcome report.Outcome, onTime float64) report.Order {
		return report.Order{
			Order: order.Order{
				Number: number, Row: row, Customer: customer, Product: "Day cream <50 ml> & \"more\"", Quantity: 1000,
				Due: order.Date{At: friday, Given: true, WholeDay: true},
			},
			Deadline: friday + calendar.Day, Outcome: outcome, OnTime: onTime, Balance: 1000 - onTime, BalanceLength: 180,
			Done: report.Finish{At: week.To + 10*calendar.Hour, Known: true, Estimate: true},
		}
	}
	shift := func(day calendar.Moment) calendar.Span { return calendar.Span{From: day, To: day + calendar.Day} }
	plan := &report.Plan{
		Sheet: "Orders", Slot: week, Quantities: true,
		Headline: message.New("%s", "1 order in full, 1 split, 1 not served."),
		Summary:  report.Summary{Full: 1, Split: 1, NotServed: 1, Due: 3, OnTimeInFull: 1, Capacity: 7 * 1440, Busy: 1950},
		Front:    []report.Point{{Full: 2, Served: 2}, {Full: 1, Served: 3}}, Picked: 1,
		Orders: []report.Order{order("=1+1", 2, "Alba", report.Full, 1000), order("+A1", 3, "Alba", report.Split, 400), order("@x", 4, "Brera", report.Late, 0)},
		Lines: []report.Line{{Working: []calendar.Period{{Span: week, Shift: week}}, Runs: []report.Run{
			{Order: 0, Part: core.Full, Start: planMonday, End: planMonday + 1830, Length: 1830, Quantity: 1000, Shift: shift(planMonday), Label: message.New("In full")},
			{Order: 1, Part: core.First, Start: planMonday + 1830, End: planMonday + 1950, Length: 120, Quantity: 400, Shift: shift(planMonday + calendar.Day), Label: message.New("First fragment")},
		}}},
		Calls: []report.Call{{Order: 1}, {Order: 2}},
	}
	return plan
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// ordersBook returns a workbook with a sheet of orders, after any further changes.
func ordersBook(t testing.TB, changes ...func(*excelize.File) error) []byte {
	t.Helper()
	book := excelize.NewFile()
	succeed(t, book.SetSheetName("Sheet1", "Orders"))
	for i, row := range [][]any{{"order", "duration"}, {"A", 30.5}, {"B", 5}, {"C", 3}} {
		succeed(t, book.SetSheetRow("Orders", fmt.Sprintf("A%d", i+1), &row))
	}
	for _, change := range changes {
		succeed(t, change(book))
	}
	data, err := book.WriteToBuffer()
	succeed(t, err)
	return data.Bytes()
}

// onDisk writes a file into a new folder and opens it.
func onDisk(t testing.TB, name string, data []byte) *File {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	succeed(t, os.WriteFile(path, data, 0o644))
	return reopened(t, path)
}

func reopened(t testing.TB, path string) *File {
	t.Helper()
	f, err := Open(path)
	succeed(t, err)
	return f
}

func contentOf(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	succeed(t, err)
	return data
}

// saveInPlace saves a plan onto f's own file, and opens the result with excelize.
func saveInPlace(t testing.TB, f *File, plan *report.Plan) *excelize.File {
	t.Helper()
	_, err := f.Save(f.Path, sealed.Of(plan), "settings", false)
	succeed(t, err)
	return inExcelize(t, f.Path)
}

func inExcelize(t testing.TB, path string) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(contentOf(t, path)))
	succeed(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

// checkWarns wants one warning, with some words in it.
func checkWarns(t *testing.T, saved Saved, words ...string) {
	t.Helper()
	if len(saved.Warnings) != 1 {
		t.Fatalf("warnings are %v, want one about %q", saved.Warnings, words)
	}
	checkSays(t, saved.Warnings[0], words...)
}

func unzipParts(t testing.TB, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	succeed(t, err)
	parts := map[string]string{}
	for _, file := range archive.File {
		r, err := file.Open()
		succeed(t, err)
		content, err := io.ReadAll(r)
		succeed(t, err)
		if _, twice := parts[file.Name]; twice {
			t.Errorf("part %s is there twice", file.Name)
		}
		parts[file.Name] = string(content)
	}
	return parts
}

func zipParts(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, err := archive.Create(name)
		succeed(t, err)
		_, err = io.WriteString(w, parts[name])
		succeed(t, err)
	}
	succeed(t, archive.Close())
	return data.Bytes()
}

// checkPartsKept compares without the code that the save uses to do so.
func checkPartsKept(t *testing.T, before, after []byte) {
	t.Helper()
	lists := []string{"[Content_Types].xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"}
	saved := unzipParts(t, after)
	for name, content := range unzipParts(t, before) {
		if now, ok := saved[name]; !ok || now != content && !slices.Contains(lists, name) {
			t.Errorf("part %s is changed or lost", name)
		}
	}
}

// convertedByLibreOffice has LibreOffice save workbooks in a format, and returns the folder of the results.
func convertedByLibreOffice(t *testing.T, format string, paths ...string) string {
	t.Helper()
	program, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("LibreOffice is not installed")
	}
	folder := t.TempDir()
	profile := "-env:UserInstallation=file:///" + filepath.ToSlash(filepath.Join(folder, "profile"))
	args := append([]string{profile, "--headless", "--convert-to", format, "--outdir", folder}, paths...)
	if output, err := exec.Command(program, args...).CombinedOutput(); err != nil {
		t.Fatalf("LibreOffice: %v\n%s", err, output)
	}
	return folder
}

// ConvertedByLibreOffice serves the tests of reading too.
var ConvertedByLibreOffice = convertedByLibreOffice
