package sketch

import (
	"bytes"
	"image"
	"image/color"
	"math"
	"strings"
	"sync"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"github.com/go-text/render"
	"github.com/go-text/typesetting/font"
)

// Fyne cannot turn text, so turned text is painted into an image, with Fyne's own font and rasteriser.
var turnedFace = sync.OnceValue(func() *font.Face {
	face, _ := font.ParseTTF(bytes.NewReader(theme.DefaultTextFont().Content())) // without one, nothing is turned
	return face
})

type turnedKey struct {
	text   string
	pixels float32 // the size of the text
	colour color.Color
}

// A turnedText has shapes of its own. Fyne keeps an image's texture when the widget around
// it is refreshed, so a shape that went on to another text would still show this one.
type turnedText struct {
	letters image.Image
	shapes  pool[canvas.Image]
}

// CanTurn reports whether Turned has every letter of a text.
func CanTurn(text string) bool {
	face := turnedFace()
	return face != nil && !strings.ContainsFunc(text, func(r rune) bool {
		_, known := face.NominalGlyph(r)
		return !known
	})
}

// Turned sets one line in the middle of a box, to be read upwards. The text must pass CanTurn.
func (p *Pen) Turned(b Box, text string, style Style) {
	const mostKept = 4096
	key := turnedKey{text, style.size() * p.scale, p.resolve(style.Colour)}
	turned := p.turned[key]
	if turned == nil {
		if p.turned == nil || len(p.turned) >= mostKept {
			p.turned = map[turnedKey]*turnedText{}
		}
		turned = &turnedText{letters: paintTurned(text, style, p.scale, key.colour)}
		p.turned[key] = turned
	}
	picture, letters := turned.shapes.next(), turned.letters
	picture.Image = letters
	w, h := float32(letters.Bounds().Dx())/p.scale, float32(letters.Bounds().Dy())/p.scale
	onGrid := func(at float32) float32 { return float32(math.Round(float64(at*p.scale))) / p.scale }
	p.place(picture, Box{onGrid(b.X + (b.W-w)/2), onGrid(b.Y + (b.H-h)/2), w, h})
}

func paintTurned(text string, style Style, scale float32, ink color.Color) image.Image {
	const height, baseline = 1.3, 1.0 // in ems; they put figures in the middle
	em := style.size() * scale
	length, across := int(style.Width(text)*scale)+2, int(em*height+0.5)
	level := image.NewRGBA(image.Rect(0, 0, length, across))
	brush := render.Renderer{FontSize: style.size(), PixScale: scale, Color: ink}
	brush.DrawStringAt(text, level, 0, int(em*baseline+0.5), turnedFace())
	upright := image.NewRGBA(image.Rect(0, 0, across, length))
	for y := range across {
		for x := range length {
			upright.SetRGBA(y, length-1-x, level.RGBAAt(x, y))
		}
	}
	return upright
}
