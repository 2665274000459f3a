package grid

import (
	"regexp"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/ui"
)

// TypedShortcut implements fyne.Shortcutable: Ctrl+C copies, and Ctrl+A marks every row.
func (g *Grid) TypedShortcut(shortcut fyne.Shortcut) {
	switch shortcut.(type) {
	case *fyne.ShortcutCopy:
		g.Copy()
	case *fyne.ShortcutSelectAll:
		g.marked.from, g.marked.to = 0, max(0, g.Rows-1)
		g.Refresh()
	default:
		if window, ok := ui.CanvasOf(g).(fyne.Shortcutable); ok {
			window.TypedShortcut(shortcut)
		}
	}
}

// MouseDown implements desktop.Mouseable, to tell a click with Shift, which marks a range.
func (g *Grid) MouseDown(e *desktop.MouseEvent) { g.shifted = e.Modifier&fyne.KeyModifierShift != 0 }

// MouseUp implements desktop.Mouseable.
func (g *Grid) MouseUp(*desktop.MouseEvent) {}

// KeyDown implements desktop.Keyable, to tell an arrow with Shift, which marks a range.
func (g *Grid) KeyDown(key *fyne.KeyEvent) { g.shifted = g.shifted || isShift(key) }

// KeyUp implements desktop.Keyable.
func (g *Grid) KeyUp(key *fyne.KeyEvent) { g.shifted = g.shifted && !isShift(key) }

// FocusLost implements fyne.Focusable. Shift may come up unseen, as after Shift+Tab.
func (g *Grid) FocusLost() {
	g.shifted = false
	g.Interactive.FocusLost()
}

func isShift(key *fyne.KeyEvent) bool {
	return key.Name == desktop.KeyShiftLeft || key.Name == desktop.KeyShiftRight
}

func (g *Grid) hasRange() bool {
	return g.marked.from != g.marked.to && max(g.marked.from, g.marked.to) < g.Rows
}

func (g *Grid) isMarked(row int) bool {
	from, to := g.marked.from, g.marked.to
	return g.hasRange() && row >= min(from, to) && row <= max(from, to)
}

// Copy puts the headers and the marked rows on the clipboard, as Excel pastes them. With no range
// marked it takes every row. Columns that had to go for want of room are copied too.
func (g *Grid) Copy() {
	line := func(field func(i int, column Column) string) string {
		var fields []string
		for i, column := range g.Columns {
			if !column.Bars {
				fields = append(fields, field(i, column))
			}
		}
		return strings.Join(fields, "\t")
	}
	lines := []string{line(func(_ int, column Column) string { return asText(column.Title) })}
	for row := range g.Rows {
		if !g.hasRange() || g.isMarked(row) {
			lines = append(lines, line(func(i int, column Column) string { return forExcel(g.Cell(row, i), column) }))
		}
	}
	fyne.CurrentApp().Clipboard().SetContent(strings.Join(lines, "\r\n") + "\r\n")
	if g.OnCopied != nil {
		g.OnCopied(len(lines) - 1)
	}
}

var (
	// figure matches a number, a share or a length of time, with any region's marks.
	figure = regexp.MustCompile(`^[-+]?(0|[1-9][\d’]{0,10})([.,:]\d+)*%?$`)
	// plainNumber matches what Excel shows unchanged after it has taken it for a number.
	plainNumber = regexp.MustCompile(`^(0|[1-9]\d{0,10})$`)
	// convertible matches what Excel may take for a number, a date or a time: 007, 1E5, 3-4, MAR1.
	convertible = regexp.MustCompile(`(?i)^([\d .,:/%()$€£+-]|\de|[ap]m|` + months + `)+$`)
)

const months = `jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?|` +
	`gen|mag|giu|lug|ago|set|ott|dic`

func forExcel(cell Cell, column Column) string {
	if cell.Value != "" {
		return cell.Value
	}
	bare := strings.NewReplacer("\u00a0", "", "\u202f", "", "−", "-").Replace(cell.Text)
	if column.Right && figure.MatchString(bare) {
		return bare
	}
	return asText(cell.Text)
}

// asText returns a field that Excel neither runs nor converts. Pasted text has no way to say
// "this is text", so the start of a formula gets an apostrophe, and a code such as 007 becomes the
// constant ="007", which by then holds no character that could end it.
func asText(text string) string {
	text = strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
	trimmed := strings.TrimSpace(text)
	const longestConstant = 255
	switch {
	case trimmed == "" || plainNumber.MatchString(text):
	case len(text) <= longestConstant && strings.ContainsAny(text, "0123456789") && convertible.MatchString(text):
		return `="` + text + `"`
	case strings.ContainsRune("=+-@＝＋－＠", []rune(trimmed)[0]):
		text = "'" + text
	}
	if strings.HasPrefix(trimmed, `"`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
