package xlsxio

import (
	"encoding/xml"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"otif/core/calendar"
	"otif/internal/palette"
	"otif/internal/report"
	"otif/internal/sealed"
	"otif/internal/table"
)

func TestRunList(t *testing.T) {
	book := savedPlan(t, smallPlan())
	checkRunsAreListed(t, book)
	runs := listOn(t, book, runSheet, "Start")
	runs.want([]string{"+A1", "First fragment"}, "Note", "600 of 1,000 to follow.", "Made", "")
	if sum := runs.number("Hours", "=1+1") + runs.number("Hours", "+A1"); sum != 32.5 || len(runs.rows) != runs.header+3 {
		t.Errorf("%d rows add up to %v h, want the two runs alone and 32.5", len(runs.rows)-runs.header-1, sum)
	}
	tint := palette.Split.Tint
	want := []string{fmt.Sprintf("%02X%02X%02X", tint.R, tint.G, tint.B)}
	if split, full := runs.fill("Start", "+A1"), runs.fill("Start", "=1+1"); !slices.Equal(split, want) || len(full) > 0 {
		t.Errorf("the fragment's fill is %v and the full run's %v", split, full)
	}
	if _, to, _ := book.GetCellHyperLink(runSheet, runs.cell("Row", "+A1")); to != "'Orders'!A3" {
		t.Errorf("the link leads to %q", to)
	}
	if panes, _ := book.GetPanes(runSheet); !panes.Freeze || panes.YSplit != runs.header+1 {
		t.Errorf("panes are %+v, with the header on row %d", panes, runs.header+1)
	}
}

func TestRunListOfAPlant(t *testing.T) {
	book := savedPlan(t, plantPlan())
	runs := listOn(t, book, "Jars 2027-W09", "Start")
	if title := runs.rows[1][0]; !strings.HasPrefix(title, "Jars · Run list") {
		t.Errorf("the title is %q", title)
	}
	runs.want([]string{"Changeover from Nuts to Plain"}, "Day", "Mon 1 Mar", "Shift", "06:00–14:00", "Start", "06:00", "End", "06:45", "Hours", "0.75")
	runs.want([]string{"SO-100"}, "Start", "06:45", "Batch", "B-100", "Best before", "1 Sep 2027")
	want := 0
	for _, run := range plantPlan().Lines[0].Runs {
		want += 1 + int(min(run.Changeover, 1))
	}
	if got := len(runs.rows) - runs.header - 1; got != want {
		t.Errorf("the list has %d rows for %d runs and changeovers", got, want)
	}
	if !slices.Contains(book.GetDefinedName(), excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'Jars 2027-W09'!$2:$5", Scope: "Jars 2027-W09"}) {
		t.Errorf("the line's name is not on every printed page: %v", book.GetDefinedName())
	}
}

func TestSummary(t *testing.T) {
	listOn(t, savedPlan(t, smallPlan()), planSheet, "OTIF").want(nil, "OTIF", "33.3%", "Orders served", "2", "Utilisation", "19.3%")

	book := savedPlan(t, plantPlan())
	broken, changes, loads := listOn(t, book, planSheet, "Promised"), listOn(t, book, planSheet, "What changed"), listOn(t, book, planSheet, "Load")
	if broken.header > changes.header || changes.header > loads.header {
		t.Errorf("promises are on row %d, changes on %d and loads on %d", broken.header, changes.header, loads.header)
	}
	broken.want([]string{"SO-104"}, "Customer", "Estense Farmacie", "Promised", "Tue 2 Mar", "Ready", "Thu 4 Mar", "Why", "Its material is late.")
	changes.want([]string{"77"}, "Customer", "Alba", "Line", "Tubes", "Effect", "Gone")
	if first := changes.rows[changes.header+1]; !slices.Contains(first, "Worse") {
		t.Errorf("the first change is %q", first)
	}
	if last := changes.rows[changes.header+3]; last[0] != "2 orders keep their places, at other times: SO-101, SO-102." {
		t.Errorf("after the changes comes %q", last)
	}
	loads.want([]string{"Tubes"}, "Week 10", "50%", "Of which changeovers", "12.00")
	listOn(t, book, planSheet, "Fines").want(nil, "Fines", "1,250")
	listOn(t, book, planSheet, "Orders due").want([]string{"Brera Cosmetici"}, "Orders due", "8", "OTIF", "75.0%", "Late value", "4,300", "Fines", "250")
}

func TestReview(t *testing.T) {
	const sheet = "Review 2027-W09"
	book := savedPlan(t, plantPlan())
	listOn(t, book, sheet, "OTIF achieved").want(nil, "OTIF achieved", "70% to 90%", "OTIF planned", "90.0%", "Promises kept", "95.0%")
	listOn(t, book, sheet, "Share made").want(nil, "Planned", "20,000", "Made of that", "17,000", "Share made", "85.0%", "Orders completed", "15")
	listOn(t, book, sheet, "Week").want([]string{"Week 8"}, "Orders due", "20", "Late", "2", "Not known", "4", "OTIF", "70% to 90%", "Promises kept", "95.0%")
	listOn(t, book, sheet, "Customer").want([]string{"Calipso"}, "Planned on time", "18")
	listOn(t, book, sheet, "What the files show").want(nil, "Order", "SO-7", "Due", "Fri 26 Feb", "Planned as", "On time")
}

func TestOpenOrders(t *testing.T) {
	plan := smallPlan()
	open := listOn(t, savedPlan(t, plan), "Open orders 2027-W09", "Ready")
	open.want([]string{"+A1"}, "Outcome", "Remainder", "Quantity", "600", "Hours", "3.00", "Ready", "Mon 8 Mar")
	open.want([]string{"@x"}, "Outcome", "Will be late", "Customer", "Brera", "Product", plan.Orders[2].Product)
}

func TestNewCallsComeFirst(t *testing.T) {
	plan := smallPlan()
	plan.Calls[0].Told = true
	calls := listOn(t, savedPlan(t, plan), "Calls 2027-W09", "Balance")
	calls.want(nil, "Order", "@x", "Call", "New call")
	calls.want([]string{"+A1"}, "Call", "Already told")
}

func TestCallList(t *testing.T) {
	plan := smallPlan()
	plan.Orders[2].Done = report.Finish{At: planMonday + 6*calendar.Day, Known: true} // Saturday's last minute
	calls := listOn(t, savedPlan(t, plan), "Calls 2027-W09", "Balance")
	calls.want([]string{"+A1"}, "Customer", "Alba", "On time", "400", "Balance", "600", "Balance by", "Mon 8 Mar", "Date is", "Estimate")
	calls.want([]string{"@x"}, "Customer", "Brera", "On time", "0", "Balance by", "Sat 6 Mar", "Date is", "Planned")
}

func TestChoices(t *testing.T) {
	listOn(t, savedPlan(t, smallPlan()), "Choices 2027-W09", "Chosen").want([]string{"This plan"}, "Point", "2", "Orders in full", "1", "Orders served", "3")

	plan := plantPlan()
	plan.Picked, plan.Point = -1, report.Point{Full: 30, Served: 31, FullAmount: 80_000, ServedAmount: 81_000}
	points := listOn(t, savedPlan(t, plan), "Choices 2027-W09", "Chosen")
	points.want(nil, "Point", "1", "Value in full", "96,000", "Value served", "96,000", "Changeover hours", "30.0", "Days late", "41.5", "Fines", "900")
	points.want([]string{"This plan"}, "Point", "", "Value in full", "80,000", "Fines", "1,250")
}

func TestTheChartHoldsThePointsOfItsTable(t *testing.T) {
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, plantPlan())
	type data struct {
		Cells  string   `xml:"numRef>f"`
		Cached []string `xml:"numRef>numCache>pt>v"`
	}
	var chart struct {
		Series []struct {
			X data `xml:"xVal"`
			Y data `xml:"yVal"`
		} `xml:"chart>plotArea>scatterChart>ser"`
	}
	succeed(t, xml.Unmarshal([]byte(unzipParts(t, contentOf(t, f.Path))["xl/charts/chart1.xml"]), &chart))
	if len(chart.Series) != 2 || len(chart.Series[0].X.Cached) != 4 || !slices.Equal(chart.Series[1].Y.Cached, []string{"101000"}) {
		t.Fatalf("the series are %+v, want the front and its second point", chart.Series)
	}
	for _, d := range []data{chart.Series[0].X, chart.Series[0].Y, chart.Series[1].X, chart.Series[1].Y} {
		for i, cached := range d.Cached {
			succeed(t, book.SetCellFormula("Orders", "Z1", fmt.Sprintf("INDEX(%s,%d,1)", d.Cells, i+1)))
			if stored, err := book.CalcCellValue("Orders", "Z1", excelize.Options{RawCellValue: true}); stored != cached {
				t.Errorf("%s holds %s (%v) where the chart has %s", d.Cells, stored, err, cached)
			}
		}
	}
}

func TestGanttBarsAreToScale(t *testing.T) {
	book := savedPlan(t, smallPlan())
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

func TestGanttOfFourWeeksNamesEveryDayAndShowsChangeovers(t *testing.T) {
	plan := plantPlan()
	book := savedPlan(t, plan)
	gantt := listOn(t, book, "Gantt 2027-W09", "Mon 1 Mar")
	texts := slices.Concat(gantt.rows...)
	for _, period := range plan.Lines[0].Working {
		// A day that was short of room would have a shorter name.
		if day := period.From.Time().Format("Mon 2 Jan"); !slices.Contains(texts, day) {
			t.Errorf("%s is not named", day)
		}
	}
	// A column is half an hour. The changeover ends at 06:45, and the run takes the rest of the shift.
	left, row, _ := excelize.CellNameToCoordinates(gantt.cell("Mon 1 Mar", "SO-100"))
	var fills []string
	for step := range 3 {
		id, _ := book.GetCellStyle(gantt.sheet, table.CellName(row-1, left-1+step))
		style, _ := book.GetStyle(id)
		fills = append(fills, style.Fill.Color...)
	}
	if want := []string{"1F2428", "0072B2", "0072B2"}; !slices.Equal(fills, want) {
		t.Errorf("the first steps are %v, want a changeover and then the run", fills)
	}
}

func TestLinesGetSheetsOfTheirOwnNames(t *testing.T) {
	plan := smallPlan()
	line := plan.Lines[0]
	plan.Front, plan.Prizes, plan.Lines = nil, &report.Prizes{Value: 1.5, Bound: 2}, nil
	for _, line.Name = range []string{"plan", "Filling/packing hall number one, north", "Filling/packing hall number one, south"} {
		plan.Lines = append(plan.Lines, line)
	}
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	sheets, err := f.Save(f.Path, sealed.Of(plan), "", false)
	succeed(t, err)
	want := []string{planSheet, "plan 2 2027-W09", "Filling-packing hall n 2027-W09", "Filling-packing hall 2 2027-W09", "Gantt 2027-W09", "Calls 2027-W09", "Open orders 2027-W09"}
	if !slices.Equal(sheets, want) {
		t.Fatalf("sheets are %q, want %q", sheets, want)
	}
	listOn(t, inExcelize(t, f.Path), planSheet, "Prizes earned").want(nil, "Prizes earned", "1.5")
}

// shouting stands for any language: what is not in capitals has not been translated.
type shouting struct{}

func (shouting) Format(english string) string {
	return regexp.MustCompile(`%?[a-z]`).ReplaceAllStringFunc(english, func(s string) string {
		if len(s) == 1 {
			return strings.ToUpper(s)
		}
		return s
	})
}

func (shouting) Value(arg any) any { return arg }

func TestEveryWordFollowsTheLanguage(t *testing.T) {
	plan := plantPlan()
	plan.Language = shouting{}
	f := onDisk(t, "orders.xlsx", ordersBook(t))
	book := saveInPlace(t, f, plan)
	planners := slices.Concat(plantProducts, plantCustomers, plan.OwnColumns, []string{"Jars", "Tubes", "Bottles", "Nuts", "Plain", "Orders", "Alba"})
	for _, sheet := range f.PlanSheets {
		rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
		succeed(t, err)
		for _, text := range append(slices.Concat(rows[1:]...), sheet) {
			for _, word := range planners {
				text = strings.ReplaceAll(text, word, "")
			}
			if text != strings.ToUpper(text) && !strings.HasSuffix(text, "…") {
				t.Errorf("%s has %q", sheet, text)
			}
		}
	}
	checkOnlyOrdersAreRead(t, reopened(t, f.Path), "settings")
	if saved := saveRemoving(t, f.Path, SaveOptions{OldPlans: ReplacePlans}); !slices.Contains(saved.Removed, "PLAN 2027-W09") || len(saved.Warnings) > 0 {
		t.Errorf("a plan in English removed %q, and warned %v", saved.Removed, saved.Warnings)
	}
}

func TestPlainNumbersStayPlain(t *testing.T) {
	plan := smallPlan()
	plan.Clock, plan.Slot, plan.Calls = report.Clock{Scale: 10}, calendar.Span{To: 500}, nil
	plan.Lines[0] = report.Line{Working: []calendar.Period{{Span: plan.Slot}}, Runs: []report.Run{{Start: 15, End: 350, Length: 335}}}
	book := savedPlan(t, plan)
	listOn(t, book, "Runs", "Start").want([]string{"=1+1"}, "Start", "1.5", "End", "35", "Length", "33.5")
}

func TestEmptyPlanIsSaved(t *testing.T) {
	plan := &report.Plan{Slot: calendar.WeekOf(planMonday), Front: []report.Point{{}}, Lines: []report.Line{{}}}
	listOn(t, savedPlan(t, plan), runSheet, "Nothing runs in this time.")
}

func TestDatesFollowTheBooksSystem(t *testing.T) {
	for date1904, monday := range map[bool]float64{false: 46447, true: 46447 - 1462} {
		book := saveInPlace(t, onDisk(t, "orders.xlsx", ordersBook(t, func(book *excelize.File) error {
			return book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904})
		})), smallPlan())
		checkRunsAreListed(t, book)
		if start := listOn(t, book, runSheet, "Start").number("Start", "=1+1"); start != monday {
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
	const thirdSheetAsShown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,3"
	shown := string(contentOf(t, filepath.Join(convertedByLibreOffice(t, thirdSheetAsShown, f.Path), "orders-"+runSheet+".csv")))
	for _, run := range plan.Lines[0].Runs[2:] {
		if want := run.Start.Time().Format("15:04"); !strings.Contains(shown, want+","+want) {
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
	runs := listOn(t, saveInPlace(t, f, plan), "Open orders 2027-W09", "Ready")
	for _, text := range texts {
		runs.want([]string{text}, "Order", text)
	}
	for name, text := range unzipParts(t, contentOf(t, f.Path)) {
		if strings.HasPrefix(name, "xl/worksheets/") && strings.Contains(text, "<f>") {
			t.Errorf("%s has a formula", name)
		}
	}
}
