package xlsxio

import (
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"otif/internal/report"
	"otif/internal/sealed"
)

// writtenBooks returns the parts of workbooks that hold every kind of sheet, and nothing of anybody else's.
func writtenBooks(t *testing.T) (books []map[string]string) {
	plain := smallPlan()
	plain.Clock = report.Clock{Scale: 10}
	f, path := onDisk(t, "orders.csv", []byte("order,hours\nA,1.5\n")), filepath.Join(t.TempDir(), "plan.xlsx")
	for _, plan := range []*report.Plan{plantPlan(), plain, {Lines: []report.Line{{Name: "R&D's <line>"}}, Front: []report.Point{{}}}} {
		_, err := f.SaveWith(path, sealed.Of(plan), "settings", removeAll)
		succeed(t, err)
		books = append(books, unzipParts(t, contentOf(t, path)))
	}
	return books
}

func TestWrittenPartsFollowTheSchemas(t *testing.T) {
	const schemas = "../../shared/public/ooxml"
	if _, err := os.Stat(schemas); err != nil {
		t.Skip("../shared/public/ooxml is absent")
	} else if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed")
	}
	// Markup compatibility is stripped before a part is validated.
	ignorable := regexp.MustCompile(` (mc:Ignorable|xr:uid)="[^"]*"`)
	books := writtenBooks(t)
	for schema, pattern := range map[string]string{
		"sml.xsd": `^xl/(worksheets/\w+|workbook|styles)\.xml$`, "dml-chart.xsd": `^xl/charts/\w+\.xml$`, "dml-spreadsheetDrawing.xsd": `^xl/drawings/\w+\.xml$`,
		"opc-relationships.xsd": `\.rels$`, "opc-contentTypes.xsd": `^\[Content_Types\]`,
	} {
		folder, args := t.TempDir(), []string{"--noout", "--nonet", "--schema", filepath.Join(schemas, schema)}
		for i, parts := range books {
			for name, text := range parts {
				if regexp.MustCompile(pattern).MatchString(name) {
					args = append(args, filepath.Join(folder, fmt.Sprint(i, "-", strings.Trim(path.Base(name), "["))))
					succeed(t, os.WriteFile(args[len(args)-1], []byte(ignorable.ReplaceAllString(text, "")), 0o644))
				}
			}
		}
		if output, err := exec.Command("xmllint", args...).CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%.3000s", schema, err, regexp.MustCompile(`.* validates\n`).ReplaceAll(output, nil))
		}
	}
}

func decoded[T any](t *testing.T, text string) (into T) {
	t.Helper()
	succeed(t, xml.Unmarshal([]byte(text), &into))
	return into
}

// checkPackage holds a workbook to Excel's rules on how its parts hang together.
func checkPackage(t *testing.T, parts map[string]string) {
	t.Helper()
	reached := map[string]bool{"[Content_Types].xml": true}
	for name, text := range parts {
		reached[name] = reached[name] || path.Ext(name) == ".rels"
		if path.Ext(name) != ".rels" {
			continue
		}
		folder := path.Dir(path.Dir(name))
		if owner := path.Join(folder, strings.TrimSuffix(path.Base(name), ".rels")); owner != "." && parts[owner] == "" {
			t.Errorf("%s belongs to no part", name)
		}
		for _, found := range regexp.MustCompile(`Target="([^"]*)"`).FindAllStringSubmatch(text, -1) {
			target, absolute := strings.CutPrefix(found[1], "/")
			if !absolute {
				target = path.Join(folder, target)
			}
			reached[target] = true
			if parts[target] == "" {
				t.Errorf("%s leads to %s, which is missing", name, target)
			}
		}
	}
	typed := map[string]bool{}
	for _, found := range regexp.MustCompile(`PartName="/([^"]*)"`).FindAllStringSubmatch(parts["[Content_Types].xml"], -1) {
		if parts[found[1]] == "" || typed[found[1]] {
			t.Errorf("%s has a type twice, or is missing", found[1])
		}
		typed[found[1]] = true
	}
	for name := range parts {
		if !reached[name] {
			t.Errorf("nothing leads to %s", name)
		}
	}
	checkTabs(t, parts["xl/workbook.xml"])
}

func checkTabs(t *testing.T, workbook string) {
	t.Helper()
	book := decoded[struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			ID   string `xml:"sheetId,attr"`
		} `xml:"sheets>sheet"`
		Names []struct {
			Name    string `xml:"name,attr"`
			Sheet   int    `xml:"localSheetId,attr"`
			Formula string `xml:",chardata"`
		} `xml:"definedNames>definedName"`
	}](t, workbook)
	seen := map[string]bool{}
	for _, sheet := range book.Sheets {
		if seen[strings.ToLower(sheet.Name)] || seen[sheet.ID] || len(utf16.Encode([]rune(sheet.Name))) > 31 || strings.ContainsAny(sheet.Name, `:\/?*[]`) {
			t.Errorf("Excel allows no sheet %+v", sheet)
		}
		seen[strings.ToLower(sheet.Name)], seen[sheet.ID] = true, true
	}
	for _, name := range book.Names {
		owner := strings.ReplaceAll(book.Sheets[name.Sheet].Name, "'", "''")
		if strings.HasPrefix(name.Name, "_xlnm.") && !strings.HasPrefix(strings.TrimPrefix(name.Formula, "'"), owner) {
			t.Errorf("%s of %s is %s", name.Name, owner, name.Formula)
		}
	}
}

// LibreOffice forgives all of these faults, so opening the book there would not show them.
func TestRulesBeyondTheSchemas(t *testing.T) {
	for _, parts := range writtenBooks(t) {
		checkPackage(t, parts)
		styles := decoded[struct {
			Formats []struct {
				Code string `xml:"formatCode,attr"`
			} `xml:"numFmts>numFmt"`
			Cells []struct{} `xml:"cellXfs>xf"`
		}](t, parts["xl/styles.xml"])
		for _, format := range styles.Formats {
			if slices.Contains([]string{"@", "0", "0.00", "#,##0", "#,##0.00", "0%"}, format.Code) {
				t.Errorf("the format %s is built in", format.Code)
			}
		}
		for name, text := range parts {
			switch path.Dir(name) {
			case "xl/worksheets":
				checkSheet(t, name, text, len(styles.Cells))
			case "xl/drawings":
				checkAnchor(t, text)
			}
		}
	}
}

func checkSheet(t *testing.T, name, text string, styles int) {
	t.Helper()
	if name != "xl/worksheets/sheet1.xml" && strings.Contains(text, "tabSelected") {
		t.Errorf("%s is selected together with the planner's sheet", name)
	}
	next := 1
	for _, column := range regexp.MustCompile(`<col min="(\d+)" max="(\d+)"`).FindAllStringSubmatch(text, -1) {
		if column[1] != strconv.Itoa(next) {
			t.Fatalf("%s has column %s in place %d", name, column[1], next)
		}
		last, _ := strconv.Atoi(column[2])
		next = last + 1
	}
	for _, found := range regexp.MustCompile(`<c r="\w+" s="(\d+)"`).FindAllStringSubmatch(text, -1) {
		if style, _ := strconv.Atoi(found[1]); style >= styles {
			t.Fatalf("%s uses style %d of %d", name, style, styles)
		}
	}
	merged := map[[2]int]bool{}
	for _, found := range regexp.MustCompile(`<mergeCell ref="(\w+):(\w+)"`).FindAllStringSubmatch(text, -1) {
		left, row, _ := excelize.CellNameToCoordinates(found[1])
		right, _, _ := excelize.CellNameToCoordinates(found[2])
		for column := left; column <= right; column++ {
			if merged[[2]int{row, column}] || left == right {
				t.Fatalf("%s merges %s:%s, which overlaps or is one cell", name, found[1], found[2])
			}
			merged[[2]int{row, column}] = true
		}
	}
}

// checkAnchor wants a chart to get its size from cells, since Excel cuts an offset to its cell.
func checkAnchor(t *testing.T, drawing string) {
	t.Helper()
	type corner struct {
		Row          int `xml:"row"`
		Column       int `xml:"col"`
		RowOffset    int `xml:"rowOff"`
		ColumnOffset int `xml:"colOff"`
	}
	anchor := decoded[struct {
		From corner `xml:"twoCellAnchor>from"`
		To   corner `xml:"twoCellAnchor>to"`
	}](t, drawing)
	if from, to := anchor.From, anchor.To; to.Row-from.Row < 10 || to.Column-from.Column < 4 || to.RowOffset+to.ColumnOffset != 0 {
		t.Errorf("the chart lies at %+v", anchor)
	}
}

func TestABookAtExcelsLimitsOfStyles(t *testing.T) {
	withStyles := func(old, more string) *File {
		return onDisk(t, "orders.xlsx", respelled(t, ordersBook(t), func(name, text string) (string, string) {
			if name == "xl/styles.xml" {
				text = strings.Replace(text, old, more+old, 1)
			}
			return name, text
		}))
	}
	formats := ""
	for i := range 199 {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="0&quot; of %[1]d&quot;"/>`, 164+i)
	}
	f := withStyles("<fonts", "<numFmts>"+formats+"</numFmts>")
	saved, err := f.SaveWith(f.Path, sealed.Of(smallPlan()), "", SaveOptions{})
	succeed(t, err)
	checkWarns(t, saved, "number formats")
	if count := strings.Count(unzipParts(t, contentOf(t, f.Path))["xl/styles.xml"], "<numFmt "); count != 200 {
		t.Errorf("the book has %d number formats", count)
	}
	listOn(t, inExcelize(t, f.Path), runSheet, "Start").want([]string{"+A1"}, "Day", "03-02-27", "End", "08:30")

	f = withStyles("</cellXfs>", strings.Repeat("<xf/>", 65_400))
	_, err = f.Save(f.Path, sealed.Of(smallPlan()), "", false)
	checkSays(t, err, "cell formats", "nothing was saved")
}
