package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
)

// A Text is words without the margins of a widget.Label.
type Text struct {
	widget.BaseWidget
	Text  string
	Style sketch.Style

	wraps    bool
	maxLines int // 0: as many as it takes
	lines    []string
	linesFor float32 // the width at which lines were broken
}

// Label returns one line of text that asks for its whole width.
func Label(text string, style sketch.Style) *Text {
	t := &Text{Text: text, Style: style}
	t.ExtendBaseWidget(t)
	return t
}

// Paragraph returns text that wraps at the width it is given.
func Paragraph(text string, style sketch.Style) *Text { return Excerpt(text, style, 0) }

// Excerpt returns a paragraph that ends in an ellipsis after maxLines.
func Excerpt(text string, style sketch.Style, maxLines int) *Text {
	t := Label(text, style)
	t.wraps, t.maxLines = true, maxLines
	return t
}

// SetText changes the words.
func (t *Text) SetText(text string) {
	if text != t.Text {
		t.Text, t.lines = text, nil
		t.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer { return sketch.NewRenderer(t, t.least, t.draw) }

func (t *Text) least() fyne.Size {
	if !t.wraps {
		return fyne.NewSize(t.Style.Width(t.Text), t.Style.LineHeight())
	}
	return fyne.NewSize(0, float32(len(t.broken()))*t.Style.LineHeight())
}

func (t *Text) broken() []string {
	const narrowest = 40 // less means that no layout has given it a width yet
	width := t.Size().Width
	if !t.wraps || t.maxLines == 1 || width < narrowest {
		return []string{t.Text}
	}
	if t.lines == nil || t.linesFor != width {
		t.lines, t.linesFor = t.Style.Wrap(t.Text, width), width
		if last := t.maxLines - 1; last >= 0 && len(t.lines) > t.maxLines {
			t.lines = append(t.lines[:last], t.lines[last]+" "+t.lines[last+1]+"…")
		}
	}
	return t.lines
}

func (t *Text) draw(p *sketch.Pen, b sketch.Box) {
	lines, height := t.broken(), t.Style.LineHeight()
	top := (b.H - float32(len(lines))*height) / 2
	for i, line := range lines {
		p.Text(sketch.Box{Y: top + float32(i)*height, W: b.W, H: height}, line, t.Style)
	}
}

// Notice puts a message on the tinted ground of a mark.
func Notice(mark look.Mark, o fyne.CanvasObject) *fyne.Container {
	return On(mark.Tint, look.None, 8, Pad(12, 7, o))
}

// Banner is a Notice of some words, with the controls that answer them.
func Banner(mark look.Mark, text string, controls ...fyne.CanvasObject) fyne.CanvasObject {
	return Notice(mark, Row(8, append([]fyne.CanvasObject{Grow(Paragraph(text, sketch.Body))}, controls...)...))
}

// Term sets a name beside its meaning.
func Term(name, meaning string) fyne.CanvasObject {
	return Panes(10, AtLeast(150, 0, Column(0, Paragraph(name, sketch.Quiet))), Grow(Column(0, Paragraph(meaning, sketch.Body))))
}

// InColumns sets short texts side by side, each column read downwards.
func InColumns(columns int, texts []string) *fyne.Container {
	all := Evenly()
	for part := range slices.Chunk(texts, max(1, (len(texts)+columns-1)/columns)) {
		column := Column(2)
		for _, text := range part {
			column.Add(Excerpt(text, sketch.Body, 1))
		}
		all.Add(column)
	}
	ShowIf(len(texts) > 0, all)
	return all
}

// List stacks some sentences, but no more than anyone would read.
func List(sentences []string) *fyne.Container {
	const most = 100
	list := Column(5)
	for _, sentence := range sentences[:min(len(sentences), most)] {
		list.Add(Paragraph(sentence, sketch.Body))
	}
	if more := len(sentences) - most; more > 0 {
		list.Add(Label(words.T("…and %d more.", more), sketch.Quiet))
	}
	return list
}
