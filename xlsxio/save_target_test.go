package xlsxio

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/message"
	"otif/internal/sealed"
)

// checkSays wants an error that is a sentence for the planner, with some words in it.
func checkSays(t *testing.T, err error, words ...string) {
	t.Helper()
	text, ok := errors.AsType[message.Text](err)
	if !ok {
		t.Fatalf("error is %v, want a message", err)
	}
	for _, word := range words {
		if !strings.Contains(text.String(), word) {
			t.Errorf("%q does not say %q", text, word)
		}
	}
}

// checkRefused saves, and wants a kind of error, with the folder as it was.
func checkRefused(t *testing.T, f *File, path string, kind error, words ...string) {
	t.Helper()
	before := contentOf(t, path)
	files, _ := os.ReadDir(filepath.Dir(path))
	_, err := f.Save(path, sealed.Of(smallPlan()), "", false)
	if !errors.Is(err, kind) {
		t.Fatalf("error is %v, want %v", err, kind)
	}
	checkSays(t, err, append(words, filepath.Base(path))...)
	if after, _ := os.ReadDir(filepath.Dir(path)); !bytes.Equal(contentOf(t, path), before) || len(after) != len(files) {
		t.Error("the refused save changed the file or left one behind")
	}
}

func withCell(cell string, value any) func(*excelize.File) error {
	return func(book *excelize.File) error { return book.SetCellValue("Orders", cell, value) }
}

func TestSaveWaitsForABookThatIsOpen(t *testing.T) {
	for _, lock := range []string{"~$orders.xlsx", ".~lock.orders.xlsx#"} {
		f := onDisk(t, "orders.xlsx", ordersBook(t))
		lockPath := filepath.Join(filepath.Dir(f.Path), lock)
		succeed(t, os.WriteFile(lockPath, nil, 0o644))
		checkRefused(t, f, f.Path, ErrLocked, "try again", "save a copy", lock)
		_, err := f.Save(filepath.Join(filepath.Dir(f.Path), "copy.xlsx"), sealed.Of(smallPlan()), "", false)
		succeed(t, err)
		succeed(t, os.Remove(lockPath))
		checkRunsAreListed(t, saveInPlace(t, f, smallPlan()))
	}
}

func TestSaveRespectsReadOnly(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	succeed(t, os.Chmod(f.Path, 0o444))
	checkRefused(t, f, f.Path, ErrLocked, "read-only")
}

func TestSaveKeepsAnotherEdit(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	succeed(t, os.WriteFile(f.Path, ordersBook(t, withCell("B2", 31)), 0o644))
	checkRefused(t, f, f.Path, ErrChanged, "retry", "save a copy")
	checkRefused(t, f, filepath.Dir(f.Path)+"/./orders.xlsx", ErrChanged)
	if _, err := f.Save(f.Path, sealed.Of(smallPlan()), "", true); !errors.Is(err, ErrChanged) {
		t.Errorf("with replace: error is %v", err)
	}
	copied := filepath.Join(t.TempDir(), "copy.xlsx")
	_, err := f.Save(copied, sealed.Of(smallPlan()), "", false)
	succeed(t, err)
	if hours, _ := inExcelize(t, copied).GetCellValue("Orders", "B2"); hours != "30.5" {
		t.Errorf("the copy has %s h, not the orders that were planned", hours)
	}
}

func TestSaveReplacesAnotherFileOnlyWhenTold(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	for _, other := range [][]byte{ordersBook(t, withCell("B2", 31)), []byte("not a workbook")} {
		path := filepath.Join(t.TempDir(), "budget.xlsx")
		succeed(t, os.WriteFile(path, other, 0o644))
		checkRefused(t, f, path, ErrExists, "--replace")
		_, err := f.Save(path, sealed.Of(smallPlan()), "", true)
		succeed(t, err)
		checkPartsKept(t, f.data, contentOf(t, path))
	}
}

func TestSaveAddsToAnEarlierCopy(t *testing.T) {
	for name, data := range map[string][]byte{"orders.xlsx": ordersBook(t), "export [north plant] of Monday 1 March.csv": []byte("order,duration\nA,30.50\n\nB,5\n")} {
		f, path := onDisk(t, name, data), filepath.Join(t.TempDir(), "plan.xlsx")
		_, err := f.Save(path, sealed.Of(smallPlan()), "first", false)
		succeed(t, err)
		edited := inExcelize(t, path)
		succeed(t, edited.SetCellValue(planSheet, "R1", "my remark"))
		succeed(t, edited.SaveAs(path))
		sheets, err := f.Save(path, sealed.Of(smallPlan()), "second", false)
		succeed(t, err)
		remark, _ := inExcelize(t, path).GetCellValue(planSheet, "R1")
		if settings := reopened(t, path).Settings; sheets[0] != planSheet+" (2)" || remark != "my remark" || settings != "second" {
			t.Errorf("%s: sheets %q, remark %q, settings %q", name, sheets, remark, settings)
		}
		if !bytes.Equal(contentOf(t, f.Path), data) {
			t.Errorf("%s changed", name)
		}
	}
}

func TestSaveNamesABadTarget(t *testing.T) {
	book, text := onDisk(t, "orders.xlsx", ordersBook(t)), onDisk(t, "orders.csv", []byte("order,duration\nA,1\n"))
	folder := t.TempDir()
	for _, c := range []struct {
		f          *File
		path, says string
	}{
		{book, folder, "is not a file"},
		{book, filepath.Join(folder, "missing", "plan.xlsx"), "does not exist"},
		{book, filepath.Join(folder, "plan.csv"), "plan.xlsx"},
		{book, filepath.Join(folder, "plan"), "plan.xlsx"},
		{text, text.Path, "ends in .xlsx"},
	} {
		_, err := c.f.Save(c.path, sealed.Of(smallPlan()), "", true)
		checkSays(t, err, c.says)
	}
}

func TestAFileOfOneDriveIsAFile(t *testing.T) {
	for mode, want := range map[fs.FileMode]bool{0o644: true, fs.ModeIrregular: true, fs.ModeDir | fs.ModeIrregular: false, fs.ModeNamedPipe: false} {
		if isFile(mode) != want {
			t.Errorf("%v is a file: %v", mode, !want)
		}
	}
}

func TestALastingDenialIsNotBlamedOnExcel(t *testing.T) {
	err := explainSaving(&os.LinkError{Op: "replace", Err: fs.ErrPermission}, filepath.Join(t.TempDir(), "orders.xlsx"))
	checkSays(t, err, "may not write")
	if !errors.Is(err, ErrLocked) || strings.Contains(err.Error(), "open in") {
		t.Errorf("error is %v", err)
	}
}

func TestAProtectedStructureGainsNoSheets(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t, func(book *excelize.File) error {
		return book.ProtectWorkbook(&excelize.WorkbookProtectionOptions{LockStructure: true})
	}))
	checkRefused(t, f, f.Path, ErrLocked, "Protect Workbook", "save a copy")
	copied := filepath.Join(t.TempDir(), "copy.xlsx")
	saved, err := f.SaveWith(copied, sealed.Of(smallPlan()), "", SaveOptions{})
	succeed(t, err)
	checkWarns(t, saved, "protected")
	checkRefused(t, f, copied, ErrLocked, "Protect Workbook")
}

func TestSecondPlanLeavesTheFirst(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	first := saveInPlace(t, f, smallPlan())
	name := excelize.DefinedName{Name: "Monday", RefersTo: "'" + planSheet + "'!$A$10:$D$10", Scope: "Workbook"}
	succeed(t, first.SetDefinedName(&name))
	succeed(t, first.SetSheetName("Calls 2027-W09", "CALLS 2027-w09 (2)"))
	succeed(t, first.SaveAs(f.Path))

	second := saveInPlace(t, reopened(t, f.Path), smallPlan())
	if sheets := second.GetSheetList(); !slices.Contains(sheets, planSheet+" (3)") || len(sheets) != len(first.GetSheetList())+sheetsOfSmallPlan {
		t.Errorf("sheets are %q", sheets)
	}
	if !slices.Contains(second.GetDefinedName(), name) {
		t.Errorf("the named range is gone: %v", second.GetDefinedName())
	}
	checkRunsAreListed(t, second)
}

func TestCSVBecomesAWorkbookThatReadsTheSame(t *testing.T) {
	f := onDisk(t, "orders.csv", []byte("order,code,hours,rate,due\n=1+1,000123,2.50,1.375,2027-03-04\n\n@x,123456789012345678,12,2,04/03/27\n"))
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	_, err := f.Save(path, sealed.Of(smallPlan()), "settings", false)
	succeed(t, err)
	book := inExcelize(t, path)
	checkRunsAreListed(t, book)
	saved := reopened(t, path)
	if len(saved.Sheets) != 1 || !f.sameOrders(saved) {
		t.Fatalf("the workbook holds %+v", saved.Sheets)
	}
	if hours, rate := saved.Sheets[0].Cell(1, 2), saved.Sheets[0].Cell(1, 3); hours.Number != 2.5 || rate.Text != "1.375" {
		t.Errorf("hours are %+v and the rate is %+v, want a number and a text", hours, rate)
	}
}
