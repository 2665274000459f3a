package importer

import (
	"image"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/changeover"
	"otif/internal/report"
)

// A matrix is a table of changeovers that is typed in as a spreadsheet is.
// It stands in for Fyne's table, whose cells take no typing.
type matrix struct {
	ui.Interactive
	onTyped func(changeover.Table, changeover.Entry)

	table changeover.Table
	times [][]core.Time
	typed []changeover.Entry
	clock report.Clock

	// X is the family changed to, and Y that changed from.
	cursor, first image.Point
	text          []rune // typed at the cursor, and not yet entered
}

const nameWidth, headHeight, cellHeight = 170, 38, 30

func newMatrix(typed func(changeover.Table, changeover.Entry)) *matrix {
	m := &matrix{onTyped: typed}
	m.ExtendBaseWidget(m)
	return m
}

func (m *matrix) set(t changeover.Table, typed []changeover.Entry, clock report.Clock) {
	if t.Name != m.table.Name || len(t.Names) != len(m.table.Names) {
		m.cursor, m.first, m.text = image.Point{}, image.Point{}, nil
	}
	m.table, m.times, m.typed, m.clock = t, t.Matrix(), typed, clock
	m.Refresh()
}

func (m *matrix) cellWidth() float32 {
	const narrowest, widest = 76, 120
	return min(widest, max(narrowest, (m.Size().Width-nameWidth)/float32(max(1, len(m.times)))))
}

// inView returns how many columns and rows fit.
func (m *matrix) inView() image.Point {
	return image.Pt(max(1, int((m.Size().Width-nameWidth)/m.cellWidth()+0.01)), max(1, int((m.Size().Height-headHeight)/cellHeight)))
}

func (m *matrix) box(cell image.Point) sketch.Box {
	at, width := cell.Sub(m.first), m.cellWidth()
	return sketch.Box{X: nameWidth + float32(at.X)*width, Y: headHeight + float32(at.Y)*cellHeight, W: width, H: cellHeight}
}

func within(p, least, most image.Point) image.Point {
	return image.Pt(max(least.X, min(p.X, most.X)), max(least.Y, min(p.Y, most.Y)))
}

// moveTo enters what was typed, and puts the cursor on a cell.
func (m *matrix) moveTo(cell image.Point) {
	if len(m.text) > 0 {
		m.enter(string(m.text))
	}
	last := len(m.times) - 1
	m.cursor = within(cell, image.Point{}, image.Pt(last, last))
	m.first = within(m.first, m.cursor.Sub(m.inView()).Add(image.Pt(1, 1)), m.cursor)
	m.Refresh()
}

func (m *matrix) enter(time string) {
	m.text = nil
	if len(m.times) > 0 {
		m.onTyped(m.table, changeover.Entry{From: m.table.Names[m.cursor.Y], To: m.table.Names[m.cursor.X], Time: time})
	}
}

// Tapped implements fyne.Tappable.
func (m *matrix) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(m)
	if x, y := e.Position.X-nameWidth, e.Position.Y-headHeight; x >= 0 && y >= 0 {
		m.moveTo(m.first.Add(image.Pt(int(x/m.cellWidth()), int(y/cellHeight))))
	}
}

// MouseOut implements desktop.Hoverable. The pointer is on its way to a button, which must not lose what was typed.
func (m *matrix) MouseOut() {
	m.Interactive.MouseOut()
	if len(m.text) > 0 {
		m.moveTo(m.cursor)
	}
}

// Scrolled implements fyne.Scrollable.
func (m *matrix) Scrolled(e *fyne.ScrollEvent) {
	const notch = 10
	by, all := image.Pt(int(-e.Scrolled.DX/notch), int(-e.Scrolled.DY/notch)), image.Pt(len(m.times), len(m.times))
	m.first = within(m.first.Add(by), image.Point{}, all.Sub(m.inView()))
	m.Refresh()
}

// TypedRune implements fyne.Focusable.
func (m *matrix) TypedRune(r rune) {
	m.text = append(m.text, r)
	m.Refresh()
}

var arrows = map[fyne.KeyName]image.Point{fyne.KeyLeft: {X: -1}, fyne.KeyRight: {X: 1}, fyne.KeyUp: {Y: -1}, fyne.KeyDown: {Y: 1}}

// TypedKey implements fyne.Focusable. Enter goes along the row, and on to the next.
func (m *matrix) TypedKey(key *fyne.KeyEvent) {
	step, moves := arrows[key.Name]
	switch typing, last := len(m.text) > 0, len(m.times)-1; {
	case moves:
		m.moveTo(m.cursor.Add(step))
	case ui.IsEnter(key) && m.cursor.X == last && m.cursor.Y < last:
		m.moveTo(image.Pt(0, m.cursor.Y+1))
	case ui.IsEnter(key):
		m.moveTo(m.cursor.Add(image.Pt(1, 0)))
	case key.Name == fyne.KeyBackspace && typing:
		m.text = m.text[:len(m.text)-1]
	case key.Name == fyne.KeyEscape && typing:
		m.text = nil
	case key.Name == fyne.KeyBackspace, key.Name == fyne.KeyDelete:
		m.enter("")
	case key.Name == fyne.KeyEscape:
		ui.PassOn(m, key)
	}
	m.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (m *matrix) CreateRenderer() fyne.WidgetRenderer {
	return sketch.NewRenderer(m, func() fyne.Size { return fyne.NewSize(2*nameWidth, headHeight+2*cellHeight) }, m.draw)
}

func (m *matrix) draw(p *sketch.Pen, _ sketch.Box) {
	end := within(m.first.Add(m.inView()), image.Point{}, image.Pt(len(m.times), len(m.times)))
	heading := func(onCursor bool) sketch.Style {
		if onCursor {
			return sketch.Style{Size: look.Small, Bold: true, Colour: look.Accent}
		}
		return sketch.Style{Size: look.Small, Bold: true, Colour: look.Muted}
	}
	corner := words.T("From \\ to")
	if end.Sub(m.first) != image.Pt(len(m.times), len(m.times)) {
		corner = words.T("Scroll for all %d", len(m.times))
	}
	p.Text(sketch.Box{W: nameWidth, H: headHeight}, corner, sketch.Caption)
	for to := m.first.X; to < end.X; to++ {
		b, style := m.box(image.Pt(to, 0)).Inset(2, 0), heading(to == m.cursor.X).Centred()
		lines := style.Wrap(m.table.Names[to], b.W)
		if len(lines) > 2 {
			lines = []string{lines[0], strings.Join(lines[1:], " ")}
		}
		for i, line := range lines {
			p.Text(sketch.Box{X: b.X, Y: headHeight - 4 - float32(len(lines)-i)*style.LineHeight(), W: b.W, H: style.LineHeight()}, line, style)
		}
	}
	longest := m.table.Longest()
	for from := m.first.Y; from < end.Y; from++ {
		p.Text(sketch.Box{Y: m.box(image.Pt(0, from)).Y, W: nameWidth - 8, H: cellHeight}, m.table.Names[from], heading(from == m.cursor.Y))
		for to := m.first.X; to < end.X; to++ {
			m.drawCell(p, image.Pt(to, from), longest)
		}
	}
}

// drawCell tints a time by its share of the longest, so that the costly changes stand out.
func (m *matrix) drawCell(p *sketch.Pen, cell image.Point, longest core.Time) {
	b, time := m.box(cell).Inset(1, 1), m.times[cell.Y][cell.X]
	text, style := "", sketch.Body.Centred()
	p.Shape(b, look.Card, look.Rule, 1, 3)
	switch {
	case time == core.Forbidden:
		p.Fill(b, look.Late.Tint, 3)
		text, style = words.T("no"), style.In(look.Late.Ink)
	case time == changeover.Missing:
	case m.table.Untimed:
		text = words.T("yes")
	default:
		p.Fill(sketch.Box{X: b.X, Y: b.Y, W: b.W * float32(time) / float32(max(longest, 1)), H: b.H}, look.Full.Tint, 3)
		text = words.Number(float64(time)/float64(max(m.clock.Scale, 1)), 6)
	}
	if slices.ContainsFunc(m.typed, func(e changeover.Entry) bool {
		return strings.EqualFold(e.From, m.table.Names[cell.Y]) && strings.EqualFold(e.To, m.table.Names[cell.X])
	}) {
		style.Bold = true
	}
	if cell == m.cursor {
		if len(m.text) > 0 {
			p.Fill(b, look.Card, 3)
			text, style = string(m.text)+"|", sketch.Strong.Centred()
		}
		p.Shape(b, look.None, look.Accent, 2, 3)
	}
	p.Text(b, text, style)
}
