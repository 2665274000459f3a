// Package palette holds the colours that the window and the sheets share, so
// that an outcome looks the same everywhere. The hues follow Okabe and Ito's
// set for colour-blind readers. Colour never stands alone: put a word or a
// pattern beside it.
package palette

import (
	"image/color"

	"otif/internal/report"
)

// A Swatch is the colours of one outcome.
type Swatch struct {
	Solid color.NRGBA // bars and markers, on a light or a dark ground
	On    color.NRGBA // text on Solid
	Tint  color.NRGBA // behind dark text, as in a highlighted row
	Ink   color.NRGBA // text on white or on Tint
}

// The outcomes. Solids that can meet in one chart also differ in lightness,
// so that they read in greyscale.
var (
	Full      = Swatch{Solid: rgb(0x0072B2), On: white, Tint: rgb(0xE3F0F8), Ink: rgb(0x005A8C)}
	Split     = Swatch{Solid: rgb(0xE69F00), On: black, Tint: rgb(0xFBDFA3), Ink: rgb(0x6B4600)}
	Remainder = Swatch{Solid: rgb(0xF5DF8C), On: black, Tint: rgb(0xFEF6DC), Ink: rgb(0x6B4600)}
	// Late is an order that misses its date, whether it runs afterwards or not.
	Late = Swatch{Solid: rgb(0x8F2D00), On: white, Tint: rgb(0xFBE6DC), Ink: rgb(0x8F2D00)}
	// Later is an order that can wait, and work that only fills spare time.
	Later = Swatch{Solid: rgb(0x858C94), On: black, Tint: rgb(0xF1F3F5), Ink: rgb(0x4A525A)}
)

// Of returns the colours of an order's outcome.
func Of(outcome report.Outcome) Swatch {
	switch outcome {
	case report.Full, report.TwoRuns:
		return Full
	case report.Split:
		return Split
	case report.Carried:
		return Remainder
	case report.Late, report.Overdue:
		return Late
	}
	return Later
}

// Groups tell families or customers apart. All are light enough for black text.
var Groups = []color.NRGBA{
	rgb(0x6DB8EA), rgb(0xF2B04A), rgb(0x5CC6A2), rgb(0xE096BF), rgb(0xEFE36B), rgb(0xA99BEB),
	rgb(0xF08B6E), rgb(0xA5E3E8), rgb(0xA9CB62), rgb(0xC9A98A), rgb(0xF6CFD6),
}

// Accent marks the chosen point and the main button.
var Accent = Full.Solid

var white, black = rgb(0xFFFFFF), rgb(0x000000)

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xFF}
}
