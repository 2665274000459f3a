package palette

import (
	"image/color"
	"math"
	"testing"
)

var swatches = map[string]Swatch{"full": Full, "split": Split, "remainder": Remainder, "late": Late, "later": Later}

// contrast is the ratio that the Web Content Accessibility Guidelines define.
func contrast(a, b color.NRGBA) float64 {
	luminance := func(c color.NRGBA) float64 {
		linear := func(v uint8) float64 { return math.Pow((float64(v)/255+0.055)/1.055, 2.4) }
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestTextIsLegible(t *testing.T) {
	for name, s := range swatches {
		if on, ink := contrast(s.Solid, s.On), contrast(s.Tint, s.Ink); min(on, ink) < 4.5 {
			t.Errorf("%s: contrast is %.1f on the solid and %.1f on the tint, want 4.5", name, on, ink)
		}
	}
}

func TestGroupsCarryBlackText(t *testing.T) {
	for i, solid := range Groups {
		if ratio := contrast(solid, black); ratio < 7 {
			t.Errorf("group %d: contrast is %.1f, want 7", i, ratio)
		}
	}
}

func TestSolidsDifferInGreyscale(t *testing.T) {
	for first, a := range swatches {
		for second, b := range swatches {
			if ratio := contrast(a.Solid, b.Solid); first < second && ratio < 1.4 {
				t.Errorf("%s and %s: contrast is %.2f, want 1.4", first, second, ratio)
			}
		}
	}
}
