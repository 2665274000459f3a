package xlsxio

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/internal/sealed"
)

// Workbooks that releases 1.0 and 1.1 saved.
const format1, format2 = "testdata/saved-format-1.xlsx", "testdata/saved-format-2.xlsx"

// longSettings do not fit a cell even when packed, and hold what XML and spreadsheets mangle.
func longSettings() string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	text.WriteString(" =1+1 _x0041_ \x00\r\n é")
	for range 10_000 {
		fmt.Fprintf(&text, "%x", random.Uint64())
	}
	return text.String()
}

func checkOnlyOrdersAreRead(t *testing.T, f *File, settings string) {
	t.Helper()
	if len(f.Sheets) != 1 || f.Sheets[0].Name != "Orders" {
		t.Errorf("%d sheets are taken for the planner's, want Orders alone", len(f.Sheets))
	}
	if f.Settings != settings {
		t.Errorf("the settings are %.40q, want %.40q", f.Settings, settings)
	}
}

func TestSettingsTravel(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	for _, settings := range []string{longSettings(), "short", longSettings()} {
		_, err := f.Save(f.Path, sealed.Of(smallPlan()), settings, false)
		succeed(t, err)
		checkOnlyOrdersAreRead(t, reopened(t, f.Path), settings)
	}
	book := inExcelize(t, f.Path)
	if visible, err := book.GetSheetVisible("OTIF settings"); visible || err != nil || len(book.GetSheetList()) != 1+3*sheetsOfSmallPlan+1 {
		t.Errorf("sheets are %q, want one hidden sheet of settings", book.GetSheetList())
	}

	resaved := reopened(t, filepath.Join(convertedByLibreOffice(t, "xlsx", f.Path), "orders.xlsx"))
	checkOnlyOrdersAreRead(t, resaved, longSettings())
	saveInPlace(t, resaved, smallPlan())
	checkOnlyOrdersAreRead(t, reopened(t, resaved.Path), "settings")
}

func TestOwnSheetsAreKnownAfterEditing(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, smallPlan())
	succeed(t, book.InsertRows(planSheet, 1, 3))
	succeed(t, book.InsertCols(planSheet, "A", 1))
	succeed(t, book.SetSheetName(planSheet, "Open orders"))
	succeed(t, book.SetSheetName("OTIF settings", "Stuff"))
	succeed(t, book.SaveAs(f.Path))
	checkOnlyOrdersAreRead(t, reopened(t, f.Path), "settings")
}

func TestThePlannersSheetOfTheSameNameIsKept(t *testing.T) {
	parts := unzipParts(t, ordersBook(t))
	parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], `"Orders"`, `"OTIF settings"`, 1)
	f := onDisk(t, "orders.xlsx", zipParts(t, parts))
	saveInPlace(t, f, smallPlan())
	saveInPlace(t, f, smallPlan())
	checkPartsKept(t, zipParts(t, parts), contentOf(t, f.Path))
	if got := reopened(t, f.Path).Settings; got != "settings" {
		t.Errorf("the settings are %q", got)
	}
}

func TestEveryStoredFormatIsRead(t *testing.T) {
	for _, fixture := range []string{format1, format2} {
		f := reopened(t, fixture)
		checkOnlyOrdersAreRead(t, f, "settings")
		if !slices.Contains(f.PlanSheets, planSheet) {
			t.Errorf("%s has the plan sheets %q", fixture, f.PlanSheets)
		}
	}
}

func TestTheSettingsSheetKeepsItsCodeName(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, smallPlan())
	succeed(t, book.SetSheetProps("OTIF settings", &excelize.SheetPropsOptions{CodeName: new("Foglio7")}))
	succeed(t, book.SaveAs(f.Path))
	properties, err := saveInPlace(t, reopened(t, f.Path), smallPlan()).GetSheetProps("OTIF settings")
	succeed(t, err)
	if properties.CodeName == nil || *properties.CodeName != "Foglio7" {
		t.Errorf("the properties are %+v", properties)
	}
}

func TestNewerOrDamagedSheetsGetAMessage(t *testing.T) {
	edited := func(sheet, cell, text string) (*File, error) {
		book := inExcelize(t, format1)
		succeed(t, book.SetCellStr(sheet, cell, text))
		data, err := book.WriteToBuffer()
		succeed(t, err)
		return Parse("orders.xlsx", data.Bytes())
	}
	_, err := edited(planSheet, "A1", "OTIF Planner sheet, format 3")
	checkSays(t, err, "newer version", planSheet)
	_, err = edited("OTIF settings", "A1", "OTIF Planner settings, format 2")
	checkSays(t, err, "newer version")

	f, err := edited("OTIF settings", "A2", "H4sIAAAA")
	succeed(t, err)
	checkOnlyOrdersAreRead(t, f, "")
	if len(f.Warnings) != 1 {
		t.Fatalf("warnings are %v", f.Warnings)
	}
	checkSays(t, f.Warnings[0], "damaged")
}
