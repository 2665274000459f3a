package compat

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"
)

type plannedRun struct {
	Order, Part string
	Quantity    float64
}

// remainders lists the runs of remainders in the plan that a command picks.
func remainders(t *testing.T, line string) (found []plannedRun) {
	t.Helper()
	got := decode[struct {
		Runs   []plannedRun
		Picked int
		Front  []struct{ Runs, Fill []plannedRun }
	}](t, program(today).succeed(t, line+" --json"))
	if got.Picked > 0 {
		got.Runs = slices.Concat(got.Front[got.Picked-1].Runs, got.Front[got.Picked-1].Fill)
	}
	for _, r := range got.Runs {
		if r.Part == "remainder" {
			found = append(found, r)
		}
	}
	return found
}

func TestNextExportPlansEachOpenRemainderOnce(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		for line, want := range map[string]map[string]float64{
			// The export lacks A2, has A6 with less left, and A7 as if nothing were made.
			"solve week-next.csv --settings-from week.xlsx --pick 1":                                                     {"A2": 1200, "A6": 1800, "A7": 1500},
			"plan plant-next.csv --settings-from plant.xlsx --week 2027-03-29":                                           {"P9": 0},
			"solve halls-next.csv --settings-from halls.xlsx --week 2027-03-08 --pick 1":                                 {"S3": 0},
			"solve halls-next.csv --settings-from halls.xlsx --week 2027-03-08 --pick 1 --where none --where Hall=North": {"N3": 0},
		} {
			enterCopy(t, release)
			runs, quantities := remainders(t, line), map[string]float64{}
			for _, r := range runs {
				quantities[r.Order] = r.Quantity
			}
			if len(runs) != len(want) || !maps.Equal(quantities, want) {
				t.Errorf("%s: remainders %v, want one each of %v", line, runs, want)
			}
		}
	})
}

func TestSavingAgainKeepsSheetsAndSettings(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		for name, command := range map[string]string{"week.xlsx": "solve", "plant.xlsx": "plan", "numbers.xlsx": "solve", "halls.xlsx": "solve"} {
			t.Run(name, func(t *testing.T) {
				enterCopy(t, release)
				ask := func(flags string) any {
					return decode[any](t, program(today).succeed(t, command+" "+name+" --json"+flags))
				}
				before := readFile(t, name)
				saved := ask(" --out " + name)
				checkSheetsKept(t, before, readFile(t, name))
				reopened := ask("")
				for _, path := range []string{"slot", "value", "front.full", "front.served"} {
					if got, want := find(reopened, path), find(saved, path); !holds(got, want) {
						t.Errorf("%s is %v after saving, was %v", path, got, want)
					}
				}
			})
		}
	})
}

// checkSheetsKept allows a save only to add sheets and to replace the settings.
func checkSheetsKept(t *testing.T, before, after []byte) {
	was, is := shownSheets(t, before), shownSheets(t, after)
	if len(is) <= len(was) {
		t.Errorf("%d sheets after saving, %d before", len(is), len(was))
	}
	for name, rows := range was {
		if !reflect.DeepEqual(is[name], rows) {
			t.Errorf("the cells of %q have changed", name)
		}
	}
	kept, parts := 0, sheetParts(t, after)
	for name, part := range sheetParts(t, before) {
		if bytes.Equal(parts[name], part) {
			kept++
		}
	}
	if kept < len(was) {
		t.Errorf("only %d of %d sheets are the same byte for byte", kept, len(was))
	}
}

func shownSheets(t *testing.T, data []byte) map[string][][]string {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	check(t, err)
	defer book.Close()
	sheets := map[string][][]string{}
	for _, name := range book.GetSheetList() {
		sheets[name], err = book.GetRows(name)
		check(t, err)
	}
	delete(sheets, "OTIF settings")
	return sheets
}

func sheetParts(t *testing.T, data []byte) map[string][]byte {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	check(t, err)
	names, err := fs.Glob(archive, "xl/worksheets/*.xml")
	check(t, err)
	parts := map[string][]byte{}
	for _, name := range names {
		parts[name], err = fs.ReadFile(archive, name)
		check(t, err)
	}
	return parts
}

func TestWorkbookOpenInExcelExitsWithOne(t *testing.T) {
	eachRelease(t, func(t *testing.T, release string) {
		enterCopy(t, release)
		check(t, os.WriteFile("~$week.xlsx", []byte("owner"), 0o644))
		if got := today(t, "solve week.xlsx --out week.xlsx"); got.status != 1 {
			t.Errorf("exit status %d, want 1\n%s", got.status, got.stderr)
		}
	})
}
