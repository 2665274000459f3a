package xlsxio

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
	"otif/internal/table"
)

// A sheetList reads a list on a sheet by the titles of its columns.
type sheetList struct {
	t      *testing.T
	book   *excelize.File
	sheet  string
	rows   [][]string // as shown
	header int
}

func listOn(t *testing.T, book *excelize.File, sheet, title string) sheetList {
	t.Helper()
	rows, err := book.GetRows(sheet)
	succeed(t, err)
	header := slices.IndexFunc(rows, func(row []string) bool { return slices.Contains(row, title) })
	if header < 0 {
		t.Fatalf("%s has no column %q", sheet, title)
	}
	return sheetList{t, book, sheet, rows, header}
}

// cell names the one under a title, in the first row that holds every given text.
func (l sheetList) cell(title string, texts ...string) string {
	l.t.Helper()
	column := slices.Index(l.rows[l.header], title)
	for i, row := range l.rows {
		if i > l.header && column >= 0 && !slices.ContainsFunc(texts, func(text string) bool { return !slices.Contains(row, text) }) {
			return table.CellName(i, column)
		}
	}
	l.t.Fatalf("%s has no %q for %q", l.sheet, title, texts)
	return ""
}

// want checks what a row shows. Pairs are a title and a text.
func (l sheetList) want(row []string, pairs ...string) {
	l.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if got, _ := l.book.GetCellValue(l.sheet, l.cell(pair[0], row...)); got != pair[1] {
			l.t.Errorf("%s, %q: %s is %q, want %q", l.sheet, row, pair[0], got, pair[1])
		}
	}
}

func (l sheetList) number(title string, texts ...string) float64 {
	l.t.Helper()
	raw, _ := l.book.GetCellValue(l.sheet, l.cell(title, texts...), excelize.Options{RawCellValue: true})
	n, err := strconv.ParseFloat(raw, 64)
	succeed(l.t, err)
	return n
}

func (l sheetList) fill(title string, texts ...string) []string {
	l.t.Helper()
	id, _ := l.book.GetCellStyle(l.sheet, l.cell(title, texts...))
	style, err := l.book.GetStyle(id)
	succeed(l.t, err)
	return style.Fill.Color
}

// checkRunsAreListed looks for smallPlan's runs, with their formats.
func checkRunsAreListed(t *testing.T, book *excelize.File) {
	t.Helper()
	runs := listOn(t, book, planSheet, "Start")
	runs.want([]string{"=1+1"}, "Day", "Mon 1 Mar", "Start", "Mon 00:00", "End", "Tue 06:30", "Hours", "30.50", "Due", "Fri 5 Mar")
	runs.want([]string{"+A1", "First fragment"}, "Day", "Tue 2 Mar", "End", "Tue 08:30", "Hours", "2.00", "Quantity", "400")
}

func TestPlanSheet(t *testing.T) {
	plan := smallPlan()
	plan.Replanned, plan.Changes = true, []report.Change{{Order: -1, Number: "77", Kind: report.Removed, What: message.New("%s", "No longer in the file.")}}
	book := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan)
	checkRunsAreListed(t, book)
	runs := listOn(t, book, planSheet, "Start")
	runs.want([]string{"+A1", "First fragment"}, "Shift", "00:00–24:00", "Note", "Split from 1,000; 600 to follow.")
	runs.want([]string{"+A1", "Remainder"}, "Quantity", "600", "Hours", "3.00", "Day", "Estimated for Mon 8 Mar")
	runs.want([]string{"@x"}, "Outcome", "Will be late", "Customer", "Brera", "Product", plan.Orders[2].Product)
	runs.want([]string{"77"}, "Outcome", "Gone", "Note", "No longer in the file.")
	if sum := runs.number("Hours", "=1+1") + runs.number("Hours", "+A1"); sum != 32.5 || runs.number("Hours", "Total") != sum {
		t.Errorf("the runs add up to %v h, want 32.5 and a total of that", sum)
	}
	tint := palette.Split.Tint
	want := []string{strings.ToUpper(strconv.FormatInt(int64(tint.R)<<16|int64(tint.G)<<8|int64(tint.B), 16))}
	if split, full := runs.fill("Start", "+A1"), runs.fill("Start", "=1+1"); !slices.Equal(split, want) || len(full) > 0 {
		t.Errorf("the fragment's fill is %v and the full run's %v", split, full)
	}
	if _, to, _ := book.GetCellHyperLink(planSheet, runs.cell("Row", "@x")); to != "'Orders'!A4" {
		t.Errorf("the link leads to %q", to)
	}
	if panes, _ := book.GetPanes(planSheet); !panes.Freeze || panes.YSplit != runs.header+1 {
		t.Errorf("panes are %+v, with the header on row %d", panes, runs.header+1)
	}
	listOn(t, book, planSheet, "OTIF").want(nil, "OTIF", "33.3%", "Orders served", "2", "Utilisation", "19.3%")
	var names []string
	for _, name := range book.GetDefinedName() {
		if name.Scope == planSheet {
			names = append(names, name.Name)
		}
	}
	if slices.Sort(names); !slices.Equal(names, []string{"_xlnm.Print_Titles", "_xlnm._FilterDatabase"}) {
		t.Errorf("the sheet's names are %q, want print titles and a filter", names)
	}
}

func TestCallList(t *testing.T) {
	plan := smallPlan()
	plan.Orders[2].Done = report.Finish{At: planMonday + 6*calendar.Day, Known: true} // Saturday's last minute
	calls := listOn(t, saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan), "Calls 2027-W09", "Balance")
	calls.want([]string{"+A1"}, "Customer", "Alba", "On time", "400", "Balance", "600", "Balance by", "Mon 8 Mar", "Date is", "Estimate")
	calls.want([]string{"@x"}, "Customer", "Brera", "On time", "0", "Balance by", "Sat 6 Mar", "Date is", "Planned")
}

func TestChartMarksTheChosenPoint(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	points := listOn(t, saveInPlace(t, f, smallPlan()), "Choices 2027-W09", "Served")
	points.want([]string{"This plan"}, "Point", "2", "In full", "1", "Served", "3")
	served := points.cell("Served", "This plan")
	chart := unzipParts(t, contentOf(t, f.Path))["xl/charts/chart1.xml"]
	if strings.Count(chart, "<xVal><numRef>") != 2 || strings.Contains(chart, "lblAlgn") {
		t.Error("the chart's x axis is not one of numbers")
	}
	if !strings.Contains(chart, "!$D$"+served[1:]+":$D$"+served[1:]) {
		t.Errorf("no series of the chart is the cell %s alone", served)
	}
}

func TestGanttBarsAreToScale(t *testing.T) {
	book := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), smallPlan())
	gantt := listOn(t, book, "Gantt 2027-W09", "Mon 1 Mar")
	// A column is an hour: the first run ends at 30:30, and the second two hours later.
	for number, want := range map[string][2]int{"=1+1": {0, 29}, "+A1": {30, 31}} {
		left, row, _ := excelize.CellNameToCoordinates(gantt.cell("Mon 1 Mar", number))
		var filled []int
		for hour := range 168 {
			id, _ := book.GetCellStyle(gantt.sheet, table.CellName(row-1, left-1+hour))
			if style, _ := book.GetStyle(id); len(style.Fill.Color) > 0 {
				filled = append(filled, hour)
			}
		}
		if len(filled) != want[1]-want[0]+1 || filled[0] != want[0] {
			t.Errorf("%s fills hours %v, want %v", number, filled, want)
		}
	}
}

func TestHorizonHasAnOverviewAndARunListForEachLine(t *testing.T) {
	plan := smallPlan()
	line := plan.Lines[0]
	line.Capacity, line.Busy, line.Weeks = 3900, 1950, []report.WeekLoad{{Week: plan.Slot, Capacity: 3900, Busy: 1950}}
	plan.Front, plan.Prizes, plan.Lines = nil, &report.Prizes{Value: 1.5, Bound: 2}, nil
	for i, name := range []string{"plan", "Filling/packing hall number one, north", "Filling/packing hall number one, south"} {
		if line.Name = name; i > 0 {
			line.Runs = line.Runs[1:]
		}
		plan.Lines = append(plan.Lines, line)
	}
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	sheets, err := f.Save(f.Path, plan, "", false)
	succeed(t, err)
	want := []string{planSheet, "plan 2 2027-W09", "Filling-packing hall n 2027-W09", "Filling-packing hall 2 2027-W09", "Open 2027-W09", "Gantt 2027-W09", "Calls 2027-W09"}
	if !slices.Equal(sheets, want) {
		t.Fatalf("sheets are %q, want %q", sheets, want)
	}
	book := inExcelize(t, f.Path)
	listOn(t, book, planSheet, "Line").want([]string{"plan"}, "Runs", "2", "Fragments", "1", "Hours", "32.50", "1 Mar", "50%")
	listOn(t, book, want[2], "Start").want([]string{"+A1"}, "Start", "Tue 06:30")
	listOn(t, book, "Open 2027-W09", "Ready").want([]string{"@x"}, "Outcome", "Will be late", "Ready", "Mon 8 Mar")
}

func TestPlainNumbersStayPlain(t *testing.T) {
	plan := smallPlan()
	plan.Clock, plan.Slot, plan.Calls = report.Clock{Scale: 10}, calendar.Span{To: 500}, nil
	plan.Lines[0] = report.Line{Working: []calendar.Period{{Span: plan.Slot}}, Runs: []report.Run{{Start: 15, End: 350, Length: 335}}}
	book := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan)
	listOn(t, book, "Plan", "Start").want([]string{"=1+1"}, "Start", "1.5", "End", "35", "Length", "33.5")
}

func TestEmptyPlanIsSaved(t *testing.T) {
	plan := &report.Plan{Slot: calendar.WeekOf(planMonday), Front: []report.Point{{}}, Lines: []report.Line{{}}}
	listOn(t, saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t)), plan), planSheet, "Nothing runs in this time.")
}

func TestDatesFollowTheBooksSystem(t *testing.T) {
	for date1904, monday := range map[bool]float64{false: 46447, true: 46447 - 1462} {
		book := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t, func(book *excelize.File) error {
			return book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904})
		})), smallPlan())
		checkRunsAreListed(t, book)
		if start := listOn(t, book, planSheet, "Start").number("Start", "=1+1"); start != monday {
			t.Errorf("1904 is %v: the run starts on day %v, want %v", date1904, start, monday)
		}
	}
}

func TestLibreOfficeShowsEveryMinuteAsPlanned(t *testing.T) {
	plan := smallPlan()
	for start := planMonday; start < planMonday+calendar.Day; start++ {
		plan.Lines[0].Runs = append(plan.Lines[0].Runs, report.Run{Start: start, End: start, Shift: plan.Slot})
	}
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	saveInPlace(t, f, plan)
	const secondSheetAsShown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,2"
	shown := string(contentOf(t, filepath.Join(convertedByLibreOffice(t, secondSheetAsShown, f.Path), "orders-"+planSheet+".csv")))
	for _, run := range plan.Lines[0].Runs[2:] {
		if want := run.Start.Time().Format("Mon 15:04"); !strings.Contains(shown, want+","+want) {
			t.Fatalf("no run shows %s", want)
		}
	}
}

func TestThePlannersTextStaysText(t *testing.T) {
	plan := smallPlan()
	texts := []string{`x" s="99`, "_x0041_", " 000123 ", "two\nlines", "-2+3", "日本語"}
	for _, text := range texts {
		plan.Orders = append(plan.Orders, plan.Orders[2])
		plan.Orders[len(plan.Orders)-1].Number = text
	}
	plan.Orders[0].Customer = "bell\a"
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	runs := listOn(t, saveInPlace(t, f, plan), planSheet, "Start")
	for _, text := range texts {
		runs.want([]string{text}, "Order", text)
	}
	for name, text := range unzipParts(t, contentOf(t, f.Path)) {
		if strings.HasPrefix(name, "xl/worksheets/") && strings.Contains(text, "<f>") {
			t.Errorf("%s has a formula", name)
		}
	}
}
