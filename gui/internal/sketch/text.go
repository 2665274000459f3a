package sketch

import (
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
)

// A Style is how text is set. The zero value is body text in ink, flush left.
type Style struct {
	Size   float32
	Bold   bool
	Colour look.Colour
	Align  fyne.TextAlign
}

// The styles that most text has.
var (
	Body    = Style{}
	Strong  = Style{Bold: true}
	Quiet   = Style{Colour: look.Muted}
	Note    = Style{Size: 12, Colour: look.Muted}
	Caption = Style{Size: look.Small, Colour: look.Muted}
	Heading = Style{Size: look.Heading, Bold: true}
	Title   = Style{Size: look.Title, Bold: true}
)

// In returns the style in another colour.
func (s Style) In(colour look.Colour) Style { s.Colour = colour; return s }

// Centred returns the style, centred.
func (s Style) Centred() Style { s.Align = fyne.TextAlignCenter; return s }

// Right returns the style, flush right.
func (s Style) Right() Style { s.Align = fyne.TextAlignTrailing; return s }

func (s Style) size() float32 {
	if s.Size == 0 {
		return look.Body
	}
	return s.Size
}

// LineHeight returns the distance from one line to the next.
func (s Style) LineHeight() float32 { return float32(int(s.size()*1.4 + 0.5)) }

// Width returns how wide a line of text is.
func (s Style) Width(text string) float32 {
	return fyne.MeasureText(text, s.size(), fyne.TextStyle{Bold: s.Bold}).Width
}

// FirstToFit returns the first wording that is no wider than width, or "".
func (s Style) FirstToFit(width float32, wordings ...string) string {
	for _, text := range wordings {
		if s.Width(text) <= width {
			return text
		}
	}
	return ""
}

// Shorten returns text on one line, cut with an ellipsis if it is wider than width.
func (s Style) Shorten(text string, width float32) string {
	if strings.ContainsAny(text, "\r\n\t") {
		text = strings.Join(strings.Fields(text), " ")
	}
	if s.Width(text) <= width {
		return text
	}
	runes := []rune(text)
	for keep := s.runesInto(runes, width); keep > 0; keep-- {
		if short := strings.TrimRight(string(runes[:keep]), " ") + "…"; s.Width(short) <= width {
			return short
		}
	}
	return ""
}

// runesInto estimates how many of the runes fit a width.
func (s Style) runesInto(runes []rune, width float32) int {
	return min(len(runes), int(float32(len(runes))*width/s.Width(string(runes))))
}

// Wrap breaks text into lines no wider than width: between words, or within
// one, such as a path, that is too long by itself.
func (s Style) Wrap(text string, width float32) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.SplitSeq(paragraph, " ") {
			if joined := strings.TrimLeft(line+" "+word, " "); line == "" || s.Width(joined) <= width {
				line = joined
			} else {
				lines, line = append(lines, line), word
			}
			for runes := []rune(line); len(runes) > 1 && s.Width(line) > width; runes = []rune(line) {
				keep := max(1, s.runesInto(runes, width))
				for keep > 1 && s.Width(string(runes[:keep])) > width {
					keep--
				}
				lines, line = append(lines, string(runes[:keep])), string(runes[keep:])
			}
		}
		lines = append(lines, line)
	}
	return lines
}

// Text sets one line in a box, centred on its height and shortened to its width.
func (p *Pen) Text(b Box, text string, style Style) {
	if text == "" || b.W <= 0 {
		return
	}
	t := p.texts.next()
	t.Text, t.TextSize = style.Shorten(text, b.W+0.5), style.size()
	t.TextStyle = fyne.TextStyle{Bold: style.Bold}
	if style.Colour == look.None {
		style.Colour = look.Ink
	}
	t.Color = p.resolve(style.Colour)
	size := t.MinSize()
	x := b.X + (b.W-size.Width)*float32(style.Align)/2 // leading, centre and trailing are 0, 1 and 2
	p.place(t, Box{p.crisp(x), p.crisp(b.Y + (b.H-size.Height)/2), size.Width, size.Height})
}

// crisp moves text to just short of half a pixel past the grid. Fyne rounds a
// text's image up but its edges to the nearest pixel; from there both agree,
// and the letters are not stretched.
func (p *Pen) crisp(at float32) float32 {
	return (float32(math.Round(float64(at*p.scale)-0.25)) + 0.49) / p.scale
}

// Tip draws a small note beside a position, kept within bounds. Its first
// line is bold, and empty lines are left out.
func (p *Pen) Tip(at fyne.Position, bounds Box, lines ...string) {
	const padding, distance, widest = 8, 14, 420
	style := Style{Size: look.Small, Bold: true, Colour: look.Card}
	var tip Box
	var rows []string
	bold := 0
	for i, line := range slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" }) {
		style.Bold = i == 0
		for _, row := range style.Wrap(line, min(bounds.W, widest)-2*padding) {
			rows, tip.W = append(rows, row), max(tip.W, style.Width(row)+2*padding)
		}
		if i == 0 {
			bold = len(rows)
		}
	}
	rows = rows[:min(len(rows), max(1, int((bounds.H-padding)/style.LineHeight())))]
	if len(rows) == 0 {
		return
	}
	tip.H = float32(len(rows))*style.LineHeight() + padding
	tip.X, tip.Y = at.X-tip.W/2, at.Y-distance-tip.H
	if tip.Y < bounds.Y {
		tip.Y = at.Y + distance
	}
	if tip.Bottom() > bounds.Bottom() { // neither above nor below, so to one side
		tip.X, tip.Y = at.X+distance, max(bounds.Y, min(at.Y-tip.H/2, bounds.Bottom()-tip.H))
		if tip.Right() > bounds.Right() {
			tip.X = at.X - distance - tip.W
		}
	}
	tip.X = max(bounds.X, min(tip.X, bounds.Right()-tip.W))
	p.Fill(tip, look.Ink, 5)
	for i, row := range rows {
		style.Bold = i < bold
		y := tip.Y + padding/2 + float32(i)*style.LineHeight()
		p.Text(Box{tip.X + padding, y, tip.W - 2*padding, style.LineHeight()}, row, style)
	}
}
