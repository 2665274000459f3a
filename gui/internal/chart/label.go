package chart

import (
	"strings"
	"unicode"

	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/internal/report"
)

var labelStyle = sketch.Style{Size: 10.5, Align: fyne.TextAlignCenter}

// A label is what a bar may say, as far as it has room.
type label struct {
	numbers []string // ever shorter
	letter  string   // of its family or customer in the key
	details []string
}

func (s *scene) labelOf(run report.Run, brief bool) label {
	order := &s.plan.Orders[run.Order]
	l := label{numbers: []string{order.Number, s.short[run.Order]}, letter: s.key.groupOf(order).letter}
	if brief {
		l.numbers = l.numbers[1:]
	}
	for _, detail := range []string{order.Product, order.Customer} {
		if detail != "" {
			l.details = append(l.details, detail)
		}
	}
	return l
}

// needsShortNumbers reports whether most bars are too narrow for a whole number. Then all take the short one, to
// look alike and quiet. A picture has no tips, so it sets whole numbers upwards where it can.
func (s *scene) needsShortNumbers() bool {
	narrow := 0
	for _, l := range s.lanes {
		for _, run := range s.plan.Lines[l.line].Runs {
			if width := labelStyle.Width(s.plan.Orders[run.Order].Number) + 5; s.x(run.End)-s.x(run.Start) < width && (!s.printed || l.bars.H < width+24) {
				narrow++
			} else {
				narrow--
			}
		}
	}
	return narrow > 0
}

// fit returns the longest number that a bar has room for, level if it can be and else upwards.
func (l label) fit(bar sketch.Box) (number string, level bool) {
	for _, number := range l.numbers {
		switch width := labelStyle.Width(number); {
		case width <= bar.W-3:
			return number, true
		case width <= bar.H-2 && sketch.CanTurn(number):
			return number, false
		}
	}
	return "", false
}

func (l label) draw(p *sketch.Pen, bar sketch.Box, mark look.Mark) {
	const row, narrowest = 13, 8
	style := labelStyle.In(mark.On)
	if mark.Hollow && !mark.Hatched {
		style.Colour = mark.Ink
	}
	if bar.W < narrowest || bar.H < row-2 {
		return
	}
	if l.letter != "" {
		bar = l.drawLetter(p, bar, style)
	}
	number, level := l.fit(bar)
	plate := func(width, height float32) {
		if mark.Hatched {
			p.Fill(bar.Inset(max(0.5, (bar.W-width)/2), max(0.5, (bar.H-height)/2)), mark.Solid, 2)
		}
	}
	if number == "" {
		return
	}
	if !level {
		style.Size = min(style.Size, bar.W+1)
		plate(row, style.Width(number)+4)
		p.Turned(bar, number, style)
		return
	}
	const wideEnoughForDetails = 64
	rows, width := []string{number}, style.Width(number)
	for _, detail := range l.details {
		if bar.W >= wideEnoughForDetails && float32(len(rows)+1)*row+6 <= bar.H {
			rows, width = append(rows, detail), min(bar.W-6, max(width, style.Width(detail)))
		}
	}
	height := float32(len(rows)) * row
	plate(width+6, height+2)
	for i, text := range rows {
		style.Bold = i == 0 && len(rows) > 1 && bar.W-12 > style.Width(text)*1.1
		p.Text(sketch.Box{X: bar.X + 1.5, Y: bar.Y + (bar.H-height)/2 + float32(i)*row, W: bar.W - 3, H: row}, text, style)
	}
}

// drawLetter puts the letter at the foot of a bar, or at the start of a low one, unless
// that would crowd the number out. It returns what is left for the number.
func (l label) drawLetter(p *sketch.Pen, bar sketch.Box, style sketch.Style) sketch.Box {
	const room = 12
	fits := func(b sketch.Box) bool {
		number, _ := l.fit(b)
		return number != "" && b.H >= room
	}
	above, after := bar, bar
	above.H -= room
	after.X, after.W = bar.X+room, bar.W-room
	style.Bold, style.Size = true, 9.5
	switch {
	case style.Width(l.letter) > bar.W:
	case fits(above):
		p.Text(sketch.Box{X: bar.X, Y: above.Bottom() - 2, W: bar.W, H: room}, l.letter, style)
		return above
	case after.W >= labelStyle.Width(l.numbers[len(l.numbers)-1])+3:
		p.Text(sketch.Box{X: bar.X + 1, Y: bar.Y, W: room, H: bar.H}, l.letter, style)
		return after
	case !fits(bar):
		p.Text(bar, l.letter, style)
		return sketch.Box{}
	}
	return bar
}

// shortNumbers returns for each order the end of its number that is enough to tell it from all
// others: 1059 for SO-1059, and …2345 for 4500012345.
func shortNumbers(orders []report.Order) []string {
	const shortest = 4
	numbers := map[string][]rune{}
	for i := range orders {
		numbers[orders[i].Number] = []rune(orders[i].Number)
	}
	ends := make(map[string]string, len(numbers))
	for length := shortest; len(numbers) > 0; length++ {
		owners := map[string]int{}
		for _, end := range ends {
			owners[end]++
		}
		for _, runes := range numbers {
			owners[endOf(runes, length)]++
		}
		for number, runes := range numbers {
			if end := endOf(runes, length); owners[end] == 1 || length >= len(runes) {
				ends[number] = end
				delete(numbers, number)
			}
		}
	}
	short := make([]string, len(orders))
	for i := range orders {
		short[i] = ends[orders[i].Number]
	}
	return short
}

// endOf returns a number's last few characters, after an ellipsis if that cuts a word or a figure in two.
func endOf(number []rune, length int) string {
	cut := len(number) - length
	if cut <= 0 {
		return string(number)
	}
	alike := func(is func(rune) bool) bool { return cut > 0 && is(number[cut-1]) && is(number[cut]) }
	end := strings.TrimLeft(string(number[cut:]), "-/ _.")
	switch {
	case !alike(unicode.IsDigit) && !alike(unicode.IsLetter):
		return end
	case cut == 1 || !unicode.IsLetter(number[cut-2]) && !unicode.IsDigit(number[cut-2]): // no wider than an ellipsis
		return string(number[cut-1:])
	}
	return "…" + end
}
