package grid

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"otif/gui/internal/look"
)

const longName = "Aurelle Beauty and Personal Care Distribution, Northern Region"

// orders returns a table of 40 rows, in a window too narrow for its last column.
func orders(t *testing.T) *Grid {
	test.NewTempApp(t).Settings().SetTheme(look.Theme(look.Light))
	var rows [][]Cell
	for i := range 40 {
		rows = append(rows, []Cell{{Text: fmt.Sprint("SO-", i)}, {Text: "1,500"}, {Text: "Wed 3 Mar", Value: "03/03/2027"}, {Text: longName}})
	}
	g := NewTable()
	g.Fill([]Column{{Title: "Order"}, {Title: "Quantity", Right: true}, {Title: "Due"}, {Title: "Customer"}, {Title: "Why", Width: 300, Spare: 9}}, rows)
	window := test.NewTempWindow(t, g)
	window.SetPadded(false)
	window.Resize(fyne.NewSize(560, 280))
	return g
}

func texts(g *Grid) (all []string) {
	for _, o := range test.WidgetRenderer(g).Objects() {
		if text, ok := o.(*canvas.Text); ok {
			all = append(all, text.Text)
		}
	}
	return all
}

func copied(g *Grid) []string {
	g.TypedShortcut(&fyne.ShortcutCopy{})
	return strings.Split(strings.TrimSuffix(fyne.CurrentApp().Clipboard().Content(), "\r\n"), "\r\n")
}

func TestRowsAreCompactAndACutTextShowsOnHover(t *testing.T) {
	g := orders(t)
	if shown := texts(g); !slices.Contains(shown, "SO-11") || !slices.Contains(shown, "Wed 3 Mar") || slices.Contains(shown, "Why") || slices.Contains(shown, longName) {
		t.Errorf("it shows %q", shown)
	}
	g.MouseIn(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: g.Locate(5, 3).Centre()}})
	if !strings.Contains(strings.Join(texts(g), " "), longName) {
		t.Error("no tip has the whole name")
	}
}

func TestCopyTakesTheTableOrTheMarkedRows(t *testing.T) {
	g, told := orders(t), 0
	g.OnCopied = func(rows int) { told = rows }
	click := func(row int, held fyne.KeyModifier) {
		g.MouseDown(&desktop.MouseEvent{Modifier: held})
		test.TapAt(g, g.Locate(row, 0).Centre())
	}
	want := func(first string, rows int) {
		t.Helper()
		lines := copied(g)
		if len(lines) != rows+1 || told != rows || lines[0] != "Order\tQuantity\tDue\tCustomer\tWhy" || lines[1] != first+"\t1,500\t03/03/2027\t"+longName+"\t" {
			t.Errorf("want %d rows from %s, told %d, got %q", rows, first, told, lines)
		}
	}
	click(5, 0)
	want("SO-0", 40)
	click(3, fyne.KeyModifierShift)
	want("SO-3", 3)
	click(7, 0)
	shift := &fyne.KeyEvent{Name: desktop.KeyShiftLeft}
	g.KeyDown(shift)
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	g.KeyUp(shift)
	want("SO-7", 2)
	g.TypedShortcut(&fyne.ShortcutSelectAll{})
	want("SO-0", 40)
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	if g.isMarked(0) {
		t.Error("an arrow alone left the range marked")
	}
}

func TestTextStaysTextInExcel(t *testing.T) {
	for _, c := range []struct {
		text, want string
		figures    bool
	}{
		{"Day cream", "Day cream", false},
		{"1043", "1043", false},
		{`5" tube`, `5" tube`, false},
		{"00123", `="00123"`, false},
		{"00123", `="00123"`, true},
		{"4500012345678901", `="4500012345678901"`, true},
		{"12E3", `="12E3"`, false},
		{"3-4", `="3-4"`, false},
		{"1.10", `="1.10"`, false},
		{"MAR1", `="MAR1"`, false},
		{"+39 02 1234", `="+39 02 1234"`, false},
		{"=A1", "'=A1", true},
		{"  @SUM(A1)", "'  @SUM(A1)", false},
		{"-2+A1", "'-2+A1", true},
		{"a\t=A1\r\n=A2", "a =A1 =A2", false},
		{"\t=A1", "'=A1", false},
		{`"=A1"`, `"""=A1"""`, false},
		{"-1,500.5", "-1,500.5", true},
		{"1\u202f500,5", "1500,5", true},
		{"0:39", "0:39", true},
		{"82%", "82%", true},
	} {
		if got := forExcel(Cell{Text: c.text}, Column{Right: c.figures}); got != c.want {
			t.Errorf("%q is copied as %q, want %q", c.text, got, c.want)
		}
	}
}
