package sheets

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"

	"github.com/xuri/excelize/v2"

	"otif/xlsxio/internal/mark"
)

// The greys of text and rules.
const (
	black = "1F2428"
	muted = "59626B"
	faint = "737B84"
	hair  = "D9DDE1"
	band  = "EEF1F4"
	white = "FFFFFF"
)

// A look is the style of a cell.
type look struct {
	size                          float64 // in points; 0 for the body's
	bold, italic, underline, wrap bool
	indented                      bool // from the left, away from a figure. LibreOffice loses an indent from the right.
	atTop                         bool // and not half way down its row
	ink, fill                     string
	align                         string // "left", "center" or "right"; left by default
	format                        string // of a number
	top, bottom, left             string // the colour of each rule
}

const bodySize = 10

func (l look) points() float64 { return cmp.Or(l.size, bodySize) }

// builtInFormats take none of the few places that a workbook has for formats of its own.
var builtInFormats = map[string]int{"0": 1, "0.00": 2, "#,##0": 3, "#,##0.00": 4, "0%": 9, "@": 49}

var (
	titleLook   = look{size: 18, bold: true}
	leadLook    = look{size: 11, ink: muted, wrap: true}
	sectionLook = look{size: 12, bold: true}
	headerLook  = look{bold: true, wrap: true, ink: white, fill: "33404C"}
)

func hex(c color.NRGBA) string { return fmt.Sprintf("%02X%02X%02X", c.R, c.G, c.B) }

// A workbook is being written. It keeps the first error for the end, so that
// the code that lays sheets out can read as a layout.
type workbook struct {
	file       *excelize.File
	styles     map[look]int
	highlights map[int]mark.Highlight // by style
	pages      int
	err        error
}

func newWorkbook() *workbook {
	return &workbook{file: excelize.NewFile(), styles: map[look]int{}, highlights: map[int]mark.Highlight{}}
}

func (w *workbook) check(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *workbook) bytes() ([]byte, error) {
	buffer, err := w.file.WriteToBuffer()
	if err := errors.Join(w.err, err, w.file.Close()); err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

func (w *workbook) style(l look) int {
	id, known := w.styles[l]
	if !known {
		var err error
		id, err = w.file.NewStyle(l.style())
		w.check(err)
		w.styles[l], w.highlights[id] = id, mark.Highlight{Fill: l.fill, Ink: cmp.Or(l.ink, black), Bold: l.bold, Italic: l.italic}
	}
	return id
}

func (l look) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: l.points(), Bold: l.bold, Italic: l.italic, Color: cmp.Or(l.ink, black)},
		Alignment: &excelize.Alignment{Horizontal: cmp.Or(l.align, "left"), Vertical: "center", WrapText: l.wrap},
	}
	if l.indented {
		style.Alignment.Indent = 1
	}
	if l.atTop {
		style.Alignment.Vertical = "top"
	}
	// A date in a language with longer words gets smaller, and does not turn into ####.
	style.Alignment.ShrinkToFit = l.format != "" && l.format != textFormat
	if l.underline {
		style.Font.Underline = "single"
	}
	if l.fill != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
	}
	style.NumFmt = builtInFormats[l.format]
	if style.NumFmt == 0 && l.format != "" {
		style.CustomNumFmt = &l.format
	}
	for _, rule := range []excelize.Border{{Type: "left", Color: l.left}, {Type: "top", Color: l.top}, {Type: "bottom", Color: l.bottom}} {
		rule.Style = 1
		if rule.Color != "" {
			style.Border = append(style.Border, rule)
		}
	}
	return style
}
