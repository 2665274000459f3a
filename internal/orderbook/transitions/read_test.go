package transitions

import (
	"fmt"
	"strings"
	"testing"

	"otif/internal/changeover"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/scan/scantest"
)

const (
	body   = "Red||10|20\nBlue|30||40\nWhite|50|60|"
	matrix = "From/to (min)|Red|Blue|White\n" + body
	list   = "Red|Blue|10\nRed|White|20\nBlue|Red|30\nBlue|White|40\nWhite|Red|50\nWhite|Blue|60"
	usual  = "0 10 20, 30 0 40, 50 60 0"
	turned = "0 30 50, 10 0 60, 20 40 0"
)

// A shape is a workbook, its times on line L1, and a part of its one warning.
type shape struct{ text, want, said string }

var shapes = map[string]shape{
	"matrix":                {matrix, usual, ""},
	"blank corner, no unit": {"|Red|Blue|White\n" + body, usual, "read as minutes"},
	"small numbers":         {"|Red|Blue|White\nRed|0|1|1,5\nBlue|2|0|2\nWhite|1|1|0", "0 60 90, 120 0 120, 60 60 0", "read as hours"},
	"title and offset":      {"\n|Wash times in minutes\n\n||Red|Blue|White|Notes\n|Red||10|20|hot\n|Blue|30||40\n|White|50|60|\n|Checked in May", usual, ""},
	"shuffled columns":      {"min|WHITE|red|Blue|Green\nRed|20||10|5\nBlue|40|30||5\nWhite||50|60|5", usual, ""},
	"descriptions":          {"Code|Name (min)|Red|Blue|White\nRed|a||10|20\nBlue|b|30||40\nWhite|c|50|60|\n\nTimes in minutes", usual, ""},
	"units in cells":        {"|Red|Blue|White\nRed|-|0:10|20 min\nBlue|0.5h|x|40m\nWhite|50 min|1 h|n/a", usual, ""},
	"to in the corner":      {"To \\ From (min)|Red|Blue|White\n" + body, turned, ""},
	"arrows":                {"To → From ↓ (min)|Red|Blue|White\n" + body, usual, ""},
	"from above":            {"|From\nmin|Red|Blue|White\n" + body, turned, ""},
	"to above":              {"||To\n|min|Red|Blue|White\nFrom|Red||10|20\n|Blue|30||40\n|White|50|60|", usual, ""},
	"legend of axes":        {"Minutes. Rows: next colour, columns: previous colour\n|Red|Blue|White\n" + body, turned, ""},
	"sentence of axes":      {"Minutes to change from row to column\n|Red|Blue|White\n" + body, usual, ""},
	"prefixes":              {"min|To Red|To Blue|To White\nFrom Red||10|20\nFrom Blue|30||40\nFrom White|50|60|", usual, ""},
	"numbers for names":     {"# Setup min\n|10|20|30\n10|0|10|20\n20|30|0|40\n30|50|60|0", usual, ""},
	"letters for names":     {"From|A|B|C\nA|0|10|20\nB|30|0|40\nC|50|60|0", usual, "read as minutes"},
	"equal columns":         {"# Wash (min)\nFrom|Red|Blue|White\nRed|0|10|10\nBlue|10|0|10\nWhite|20|20|0", "0 10 10, 10 0 10, 20 20 0", ""},
	"a gap":                 {"min|Red|Blue|White\nRed||10|\nBlue|30||40\nWhite|50|60|", "0 10 60, 30 0 40, 50 60 0", "Red → White"},
	"blank is forbidden":    {"min|Red|Blue|White\nRed||10|\nBlue|30||40\nWhite|50|60|\nBlank = not allowed", "0 10 x, 30 0 40, 50 60 0", "1 pair is blank"},
	"blank is nothing":      {"Minutes (blank = no wash)\n|Red|Blue|White\nRed||10|\nBlue|30||\nWhite|50|60|", "0 10 0, 30 0 0, 50 60 0", ""},
	"symmetric":             {"Minutes, the same both ways\n|Red|Blue|White\nRed||10|20\nBlue|||40\nWhite", "0 10 20, 10 0 40, 20 40 0", ""},
	"default below":         {"min|Red|Blue\nRed||10\nBlue|30|\n\nAll other changes: 1 h", "0 10 60, 30 0 60, 60 60 0", ""},
	"default row":           {"min|Red|Blue|White\nRed||10|\nBlue|30||\nWhite\nDefault|5", "0 10 5, 30 0 5, 5 5 0", ""},
	"forbidden among times": {"min|Red|Blue|White\nRed|X|No|9999\nBlue|30|X|none\nWhite|X|60|X", "0 x x, 30 0 0, x 60 0", ""},
	"codes":                 {"# Washes\n|Red|Blue|White\nRed||Dry|Wet\nBlue|Wet||Wet\nWhite|Dry|Dry|\n# Kinds\nKind|What|Minutes\nDry|wipe|5\nWet|rinse|45", "0 5 45, 45 0 45, 5 5 0", ""},
	"codes in a legend":     {"# Washes\n|Red|Blue|White\nRed||S|L\nBlue|L||L\nWhite|S|S|\n\nS = short, L = long\nS = 5 min; L = 1 h", "0 5 60, 60 0 60, 5 5 0", ""},
	"bad cell":              {"min|Red|Blue|White\nRed||10|20\nBlue|ask|0|40\nWhite|50|-6|0", "0 10 20, 50 0 40, 50 50 0", `Sheet2!B3: "ask" is not a changeover time`},

	"yes and no":          {"From|Red|Blue|White\nRed|Yes|Yes|No\nBlue|Yes|Yes|No\nWhite|Yes|Yes|Yes", "0 0 x, 0 0 x, 0 0 0", ""},
	"only yes":            {"From|Red|Blue|White\nRed||Y|\nBlue|Y||Y\nWhite|Y|Y|", "0 0 x, 0 0 0, 0 0 0", "taken as not allowed"},
	"only crosses":        {"|Red|Blue|White\nRed|||X\nBlue|||\nWhite|X||", "0 0 x, 0 0 0, x 0 0", "X was taken"},
	"crosses that allow":  {"Allowed sequences\n|Red|Blue|White\nRed|x|x|\nBlue|x|x|x\nWhite|x|x|x", "0 0 x, 0 0 0, 0 0 0", "taken as not allowed"},
	"ones and zeros":      {"|Red|Blue|White\nRed|1|1|0\nBlue|1|1|1\nWhite|1|1|1", "0 0 x, 0 0 0, 0 0 0", "1 was taken"},
	"where needed":        {"Wash needed?\n|Red|Blue|White\nRed|No|Yes|Yes\nBlue|No|No|Yes\nWhite|No|No|No", "", "not how long"},
	"needed, with a time": {"Wash needed?\n|Red|Blue|White\nRed|No|Yes|Yes\nBlue|No|No|Yes\nWhite|No|No|No\n\nA wash takes 45 min", "0 45 45, 0 0 45, 0 0 0", ""},
	"crosses with a time": {"Full clean (1,5 h)\n|Red|Blue|White\nRed|x|x|\nBlue|||x\nWhite", "0 90 0, 0 0 90, 0 0 0", ""},
	"ones with a time":    {"CIP required, 1h 15m\n|Red|Blue|White\nRed|0|1|1\nBlue|0|0|1\nWhite|0|0|0", "0 75 75, 0 0 75, 0 0 0", ""},
	"needed, in a list":   {"From|To|Rinse required (20 min)\nRed|White|Y\nWhite|Red|Y", "0 0 20, 0 0 0, 20 0 0", ""},
	"needed, two times":   {"Wash needed: 20 min, or 1 h by hand\n|Red|Blue\nRed|No|Yes\nBlue|No|No", "", "not how long"},
	"needed beside times": {"From|To|CIP required|Minutes\nRed|*|Y|40\nBlue|*|N|\nWhite|*|Y|10", "0 40 40, 0 0 0, 10 10 0", ""},
	"forbidden list":      {matrix + "\n# Forbidden\nFrom|To\nRed|White", "0 10 x, 30 0 40, 50 60 0", ""},

	"list":               {"From|To|Minutes\n" + list, usual, ""},
	"list turned":        {"Next colour|Previous colour|Time (min)\n" + list, turned, ""},
	"list in German":     {"Von|Nach|Rüstzeit [Min]\n" + list, usual, ""},
	"list by shape":      {"Colour A|Colour B|Minutes\n" + list, usual, ""},
	"list with wildcard": {"From|To|Min\n*|*|15\nAny|White|90\nRed|White|120\nAll|Same|5", "5 15 120, 15 5 90, 15 15 5", ""},
	"list with default":  {"From|To|Min\nRed|Blue, White|40\nBlue|Red|5\nDefault||15", "0 40 40, 5 0 15, 15 15 0", ""},
	"list as an outline": {"From|To|Min\nRed|Blue|10\n|White|20\nBlue|Red|30\n|White|40\n\nWhite|Red|50\n|Blue|60", usual, ""},
	"list with more":     {"From|To|Cost|Time|Unit|Allowed\n*|*|99|1|h|Yes\nRed|Blue|99|10|min|Yes\nBlue|Red||||No", "0 10 60, x 0 60, 60 60 0", ""},
	"list with a repeat": {"From|To|Minutes\n" + list + "\nRed|Blue|15", "0 15 20, 30 0 40, 50 60 0", "different times"},
	"list of attributes": {"Attribute|From|To|Min\nColour|Red|*|10\nColour|*|*|1\nPack|Jar|Tube|100\nPack|Tube|Jar|200", "0 10 110, 1 0 101, 201 201 0", ""},
	"list by line":       {"Line|From|To|Min\n|*|*|5\nLine 1|Red|Blue|10\nL2|Red|Blue|70", "0 10 5, 5 0 5, 5 5 0", ""},
	"column for a line":  {"# Setup (min)\nFrom|To|L2|L1\n*|*|7|5\nRed|Blue|70|10", "0 10 5, 5 0 5, 5 5 0", ""},
	"sheet for a line":   {"# Wash L2\nmin|Red|Blue\nRed|0|1\nBlue|1|0\n# Wash L1\n" + matrix, usual, ""},
	"stacked by line":    {"Line 2\nmin|Red|Blue\nRed|0|1\nBlue|1|0\nLine 1\n" + matrix, usual, ""},
	"matrix with lines":  {"Line|From (min)|Red|Blue|White\nL2|Red|0|1|1\n|Blue|1|0|1\nL1|Red||10|20\n|Blue|30||40\n|White|50|60", usual, ""},
	"a line without":     {"# Wash L1\n" + matrix, usual, "No changeover table holds for L2"},
	"side by side":       {"min|Red|Blue|White||min|Jar|Tube\nRed||10|20||Jar|0|100\nBlue|30||40||Tube|200|0\nWhite|50|60|", "0 10 120, 30 0 140, 250 260 0", ""},
	"the same twice":     {matrix + "\n# List\nFrom|To|Min\n" + list, usual, ""},
	"two of a kind":      {matrix + "\n# Old\nFrom|To|Min\n*|*|1\nRed|Blue|2", "0 12 21, 31 0 41, 51 61 0", "add up"},

	"list with a header twice":    {"Changeover|Changeover|Time\nFrom|To|(min)\n" + list, usual, ""},
	"list of codes and names":     {"From code|From name|To code|To name|Minutes\nr|Red|b|Blue|10\nb|Blue|r|Red|30\n*|*|*|*|5", "0 10 5, 30 0 5, 5 5 0", ""},
	"list with arrows":            {"Change|Minutes\nRed → Blue|10\nBlue -> Red|30\nAny to any|5", "0 10 5, 30 0 5, 5 5 0", ""},
	"list of two attributes":      {"From colour|From pack|To colour|To pack|Minutes\nRed|Jar|Blue|Jar|10\nRed|Jar|Blue|Tube|40\n*|Tube|Red|*|7\nBlue|Jar|Red|Jar|30\n*|*|*|*|5", "0 10 5, 30 0 5, 7 5 0", ""},
	"list from any":               {"Cleaning\nColour|Next colour|Min\n" + list, usual, ""},
	"list with ids":               {"id|setup_matrix|from_setup|to_setup|duration|cost\n1|m|Red|Blue|0:10:00|3\n2|m|||01:00:00|4", "0 10 60, 60 0 60, 60 60 0", ""},
	"list in Spanish":             {"Producto anterior|Producto siguiente|Tiempo (h)\nRed|Blue|1\nTodos|Todos|0,5", "0 60 30, 30 0 30, 30 30 0", ""},
	"under another table":         {"Line|Speed|Crew|Age\nL1|5|2|9\nL2|6|3|8\nL3|7|4|1\n" + matrix, usual, ""},
	"names on the right":          {"Red|Blue|White|From (min)\n0|10|20|Red\n30|0|40|Blue\n50|60|0|White", usual, ""},
	"no corner on the right":      {"# Wash (min)\nRed|Blue|White\n0|30|90|Red\n20|0|90|Blue\n10|10|0|White", "0 30 90, 20 0 90, 10 10 0", ""},
	"prefixes, like columns":      {"# Wash (min)\nFrom|to Red|to Blue|to White\nRed|0|30|60\nBlue|15|0|45\nWhite|10|10|0", "0 30 60, 15 0 45, 10 10 0", ""},
	"only some columns":           {"# Wash (min)\nFrom \\ To|White|Other\nRed|90|20\nBlue|60|25\nWhite|0|5", "0 20 90, 25 0 60, 5 5 0", ""},
	"matrix in Italian":           {"Tempi di cambio (minuti)\nDa / A|Red|Blue|White\n" + body, usual, ""},
	"matrix in French":            {"Temps de changement (min)\nDe \\ Vers|Red|Blue|White\n" + body, usual, ""},
	"matrix with totals":          {"min|Red|Blue|White|Total\nRed||10|20|30\nBlue|30||40|70\nWhite|50|60||110\nTotal|80|70|60|210", usual, ""},
	"matrix with a start":         {"min|Red|Blue|White\nClean|0|0|0\nEmpty|1|1|1\nNew|1|1|1\n" + body, usual, ""},
	"matrix with gaps":            {"min||Red|Blue|White\n\nRed|||10|20\nBlue||30||40\nWhite||50|60|", usual, ""},
	"matrix with remarks":         {"min|Red|Blue|White\nRed|0|10 (dry)|20*\nBlue|30|0|40\nWhite|50|60|0", usual, ""},
	"matrix in groups":            {"min|Red|Blue||White\nRed||10||20\nBlue|30|||40\n\nWhite|50|60", usual, ""},
	"list with units and a total": {"Line|From|To|Time\n|||min\nL1|*|*|5\nL1|Red|Blue|10\nL2|*|*|1\nTotal|||16", "0 10 5, 5 0 5, 5 5 0", ""},
	"merged labels":               {"# Washes (min)\nFrom|To|To|To\nFrom|Red|Blue|White\n" + body, usual, ""},
	"merged labels turned":        {"# Washes (min)\nTo|From|From|From\n|Red|Blue|White\n" + body, turned, ""},
	"merged on both sides":        {"Washes|Washes|Washes|Washes|Washes\nmin|min|To|To|To\nmin|min|Red|Blue|White\nFrom|Red||10|20\nFrom|Blue|30||40\nFrom|White|50|60|", usual, ""},
	"list in groups":              {"From|To|Min\n||-\nLine 2\nRed|Blue|7\nBlue|Red|7\n\nLine 1\n" + list, usual, ""},
	"an empty matrix":             {"# Changeovers\nFrom/To|Red|Blue|White\nRed\nBlue\nWhite", "", "no times"},
	"costs":                       {"Changeover cost (EUR)\n|Red|Blue|White\n" + body, "", "costs"},
	"distances":                   {"km|Red|Blue|White\n" + body, "", ""},
	"strange values":              {"# Washes\nmin|Oak|Ash\nOak|0|1\nAsh|1|0", "", "no column"},
	"shifts":                      {"Day|From|To|Hours\nMon|6|14|8\nTue|14|22|8", "", ""},
	"parts of others":             {"Parent|Part|Qty\nRed|Blue|2\nBlue|White|1\nWhite|Red|3", "", ""},
}

func check(t *testing.T, in Input, line string, c shape) {
	t.Helper()
	r, err := Read(in, &finding.Log{})
	times, said, _ := outcome(r, line, 1)
	if err != nil || times != c.want || (said == "") != (c.said == "") || !strings.Contains(said, c.said) {
		t.Errorf("got %q with %q and %v, want %q with %q", times, said, err, c.want, c.said)
	}
}

func TestShapes(t *testing.T) {
	for name, c := range shapes {
		t.Run(name, func(t *testing.T) { check(t, inputOf(c.text), "L1", c) })
	}
}

func TestOrdersAreNoChangeovers(t *testing.T) {
	for _, text := range []string{
		"Order|Ship from|Ship to|Due|Hours|Changeover\n1|Rome|Bonn|2027-03-01|2|1\n2|Bonn|Rome|2027-03-02|3|1",
		"order|release|due|duration\n1|0|4|2\n2|0|3|1\n3|1|4|2\n4|2|3|1",
		"Order|Line|Other line|Hours\nA|L1|L2|4\nB|L2|L1|3",
		"Order|From|To|Hours\nA|0|8|4\nB|8|16|3\nC|0|16|3",
		"Product|L1|L2\nJam|4|5\nHoney|3|",
	} {
		if found := Find(scantest.Sheets(text)[0]); len(found) > 0 {
			t.Errorf("found %v in\n%s", found[0].Area, text)
		}
	}
}

func TestChoices(t *testing.T) {
	const byLine, gap = "Line|From|To|Min\nL1|*|*|5\nL1|Red|Blue|90\nL2|*|*|7", "min|Red|Blue|White\nRed||10|\nBlue|30||40\nWhite|50|60|"
	typed := func(t changeover.Table, from, to, time string) func(*Input) {
		return func(in *Input) {
			in.Options = in.Options.WithEntry(t, changeover.Entry{From: from, To: to, Time: time})
		}
	}
	for name, c := range map[string]struct {
		shape
		change func(*Input)
	}{
		"longest":           {shape{matrix + "\n\nmin|Jar|Tube\nJar|0|25\nTube|55|0", "0 10 25, 30 0 40, 55 60 0", ""}, func(in *Input) { in.Options.Combine = changeover.Longest }},
		"unit":              {shape{"|Red|Blue|White\nRed|0|1|1\nBlue|2|0|2\nWhite|1|1|0", "0 1 1, 2 0 2, 1 1 0", ""}, func(in *Input) { in.Options.Unit = "minutes" }},
		"blanks":            {shape{gap, "0 10 50, 30 0 40, 50 60 0", ""}, func(in *Input) { in.Options.Blanks = changeover.BlanksMirror }},
		"plain":             {shape{matrix, usual, ""}, func(in *Input) { in.Units.Plain = true }},
		"plain ones":        {shape{"from/to|Red|Blue|White\nRed|1|1|0\nBlue|1|1|1\nWhite|1|1|1", "1 1 0, 1 1 1, 1 1 1", ""}, func(in *Input) { in.Units.Plain = true }},
		"plain in seconds":  {shape{"From|To|Min\n*|*|1\nRed|Blue|2", "0 120 60, 60 0 60, 60 60 0", ""}, func(in *Input) { in.Units = Units{Plain: true, Run: cells.Seconds, RunStated: true} }},
		"no line chosen":    {shape{byLine, "0 90 7, 7 0 7, 7 7 0", "differ by line"}, func(in *Input) { in.Lines = nil }},
		"the orders' line":  {shape{byLine, "0 90 5, 5 0 5, 5 5 0", ""}, func(in *Input) { in.Lines, in.OrdersLine = nil, "L1" }},
		"a chosen column":   {shape{matrix, "0 60 60, 60 0 60, 60 60 0", "3 families are not in"}, func(in *Input) { in.Attributes()[4].Chosen = true }},
		"another file wins": {shape{"From|To|Min\n*|*|1\nRed|Blue|2\n# new.csv\n" + matrix, usual, ""}, func(in *Input) { in.Sources[1].Outside = true }},
		"a correction":      {shape{gap, "0 10 x, 30 0 40, 50 60 0", ""}, typed(changeover.Table{Name: "Sheet2", Source: "Sheet2"}, "red", "White", "no")},
		"a typed table":     {shape{"Notes", "0 90 90, 90 0 90, 90 90 0", ""}, typed(changeover.Table{Name: "Mine", By: "Colour"}, "*", "*", "1:30")},
		"a table gone":      {shape{"Notes", "", "not in use"}, typed(changeover.Table{Name: "Old", Source: "Old"}, "Red", "Blue", "5")},
	} {
		t.Run(name, func(t *testing.T) {
			in := inputOf(c.text)
			c.change(&in)
			check(t, in, "L1", c.shape)
		})
	}
}

func TestPlainTimesKeepTheirDecimals(t *testing.T) {
	in := inputOf("From|To|Setup\n*|*|0.25\nRed|Blue|2")
	in.Units.Plain = true
	r, _ := Read(in, &finding.Log{})
	if times, _, _ := outcome(r, "L1", 100); r.Decimals() != 2 || times != "0 200 25, 25 0 25, 25 25 0" {
		t.Errorf("got %d decimals and %s", r.Decimals(), times)
	}
}

func TestStarts(t *testing.T) {
	in := inputOf(matrix + "\n\nmin|Jar|Tube\nJar|0|25\nTube|55|0\n# Lines\nLine|Last colour|Current pack|Start time|Now running\nL1|red|Tube|6:00\nLine 2||||Sky\nL3|Clean\nL4||||WO-3\nL5|Green")
	r, _ := Read(in, &finding.Log{})
	_, _, set := outcome(r, "L1", 1)
	starts := Starts(in.Sheets, in.Lines, set, map[string]string{"wo-3": "White / Tube"}, r.log)
	got := ""
	for _, s := range starts {
		got += fmt.Sprintf("%s=%s; ", s.Line, s.Family)
	}
	if want := "L1=Red / Tube; L2=Blue / Jar; L4=White / Tube; L5=Green / (blank); "; got != want || len(r.log.Warnings) != 1 {
		t.Errorf("got %s with %v, want %s", got, r.log.Warnings, want)
	}
}

// checkSound asks of any text that it give times that a line can work with.
func checkSound(t *testing.T, text string, named bool) {
	in := inputOf(text)
	for i := range in.Sources {
		in.Sources[i].Named = named
	}
	r, err := Read(in, &finding.Log{})
	times, _, set := outcome(r, "L1", 1)
	if err != nil || strings.Contains(times, "-") {
		t.Fatalf("%q gives %s and %v", text, times, err)
	}
	Starts(in.Sheets, in.Lines, set, nil, r.log)
}

func FuzzRead(f *testing.F) {
	var texts []string
	for _, c := range shapes {
		texts = append(texts, c.text)
	}
	scantest.Fuzz(f, texts, checkSound)
}
