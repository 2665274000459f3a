// Package look is the window's theme: its colours, in light and dark, and its
// sizes. Widgets name a colour and never hold one, so a change of theme
// reaches all of them.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// A Mode is the user's choice between light and dark, spelled as it is stored.
type Mode string

// The modes.
const (
	System Mode = ""
	Light  Mode = "light"
	Dark   Mode = "dark"
)

// Sizes of text.
const (
	Small   float32 = 11.5
	Body    float32 = 13
	Heading float32 = 15
	Title   float32 = 19
)

// Theme returns the theme for a mode.
func Theme(mode Mode) fyne.Theme { return plannerTheme{theme.DefaultTheme(), mode} }

type plannerTheme struct {
	fyne.Theme
	mode Mode
}

func (t plannerTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	switch t.mode {
	case Light:
		variant = theme.VariantLight
	case Dark:
		variant = theme.VariantDark
	}
	shades, ours := colours[name]
	switch {
	case !ours:
		return t.Theme.Color(name, variant)
	case variant == theme.VariantDark:
		return shades.dark
	}
	return shades.light
}

var sizes = map[fyne.ThemeSizeName]float32{
	theme.SizeNameText:            Body,
	theme.SizeNameCaptionText:     Small,
	theme.SizeNameSubHeadingText:  Heading,
	theme.SizeNameHeadingText:     Title,
	theme.SizeNameInnerPadding:    7,
	theme.SizeNameInlineIcon:      18,
	theme.SizeNameInputRadius:     6,
	theme.SizeNameSelectionRadius: 4,
	theme.SizeNameScrollBar:       10,
	theme.SizeNameScrollBarSmall:  4,
}

func (t plannerTheme) Size(name fyne.ThemeSizeName) float32 {
	if size, ours := sizes[name]; ours {
		return size
	}
	return t.Theme.Size(name)
}
