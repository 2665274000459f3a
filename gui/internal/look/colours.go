package look

import (
	"image/color"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/internal/palette"
)

// A Colour is the name of a colour in the theme.
type Colour = fyne.ThemeColorName

// Grounds, lines and inks.
const (
	None      Colour = ""
	Page      Colour = "page"
	Card      Colour = theme.ColorNameBackground
	Well      Colour = "well" // a recess in a card
	Rule      Colour = theme.ColorNameSeparator
	Border    Colour = "border"
	Hover     Colour = theme.ColorNameHover
	Selection Colour = theme.ColorNameSelection
	Ink       Colour = theme.ColorNameForeground
	Muted     Colour = theme.ColorNamePlaceHolder
	Faint     Colour = theme.ColorNameDisabled
	Accent    Colour = theme.ColorNamePrimary
	Halo      Colour = theme.ColorNameFocus
	Veil      Colour = "veil"
	OffShift  Colour = "offShift"
	// Pause shades the part of a bar in which its line does not work.
	Pause      Colour = "pause"
	Wash       Colour = "wash" // pales the runs that make way for one that is moved
	Changeover Colour = "changeover"
	Frost      Colour = "frost" // the ground of the frozen hours
	FrostEdge  Colour = "frostEdge"
	Alarm      Colour = "alarm" // what a move would harm, strong enough to show on any bar
	Gain       Colour = "gain"
	onGroup    Colour = "onGroup"
)

// A Mark is how one outcome looks.
type Mark struct {
	Solid, On, Tint, Ink Colour
	// Hatched and Hollow tell outcomes apart without their colour.
	Hatched, Hollow bool
}

// The outcomes, in the colours of the saved sheets.
var (
	Full      = newMark("full", palette.Full, 0x2279B5, 0x7DC0EB)
	Split     = newMark("split", palette.Split, 0xE69F00, 0xF3C35C).hatched()
	Remainder = newMark("remainder", palette.Remainder, 0xD9C678, 0xF5DF8C).hatched().hollow()
	Late      = newMark("late", palette.Late, 0xC4511A, 0xFF9E73).hollow()
	Later     = newMark("later", palette.Later, 0x858C94, 0xB4BBC3).hollow()
)

// Marks gives the look that goes with each of the sheets' swatches.
var Marks = map[palette.Swatch]Mark{
	palette.Full: Full, palette.Split: Split, palette.Remainder: Remainder, palette.Late: Late, palette.Later: Later,
}

// Groups are the looks of families or customers, and Others that of the rest.
var (
	Groups = newGroups()
	Others = newGroup("others", rgb(0xC9CFD7))
)

type shades struct{ light, dark color.Color }

var colours = map[Colour]shades{
	Page:      {rgb(0xF2F4F7), rgb(0x121519)},
	Card:      {rgb(0xFFFFFF), rgb(0x1D2127)},
	Well:      {rgb(0xEBEEF2), rgb(0x2C323A)},
	Rule:      {rgb(0xE3E7EC), rgb(0x2F353E)},
	Border:    {rgb(0xC9D0D9), rgb(0x49515C)},
	Hover:     {rgba(0x1B2430, 0x0E), rgba(0xFFFFFF, 0x10)},
	Selection: {rgb(0xDCECF7), rgb(0x203C52)},
	Ink:       {forShortcuts(0x1B2430), forShortcuts(0xE8EBEF)},
	Muted:     {rgb(0x596472), rgb(0xA0A9B5)},
	Faint:     {rgb(0xA3ACB8), rgb(0x69727E)},
	Accent:    {palette.Accent, rgb(0x5BB0E8)},
	Halo:      {rgba(0x2F9BDD, 0x48), rgba(0x5BB0E8, 0x48)},
	Veil:      {rgba(0xF2F4F7, 0x88), rgba(0x121519, 0x88)},
	OffShift:  {rgb(0xE9ECF1), rgb(0x14171B)},

	Pause:      {rgba(0x1B2430, 0x24), rgba(0x000000, 0x30)},
	Wash:       {rgba(0xFFFFFF, 0x70), rgba(0x1D2127, 0x70)},
	Changeover: {rgb(0x39424E), rgb(0x9FA9B6)},
	Frost:      {rgb(0xC6EBF0), rgb(0x1C4A52)},
	FrostEdge:  {rgb(0x0B7C8C), rgb(0x6FD3E0)},
	Alarm:      {rgb(0xD11F2F), rgb(0xFF7A80)},
	Gain:       {rgb(0x007A58), rgb(0x4FD6A8)},
	onGroup:    {rgb(0x10161E), rgb(0x10161E)},

	theme.ColorNameForegroundOnPrimary: {rgb(0xFFFFFF), rgb(0x0B1A26)},
	theme.ColorNameButton:              {rgba(0x1B3A5C, 0x18), rgba(0xFFFFFF, 0x1A)},
	theme.ColorNameHyperlink:           {palette.Accent, rgb(0x5BB0E8)},
	theme.ColorNameError:               {palette.Late.Ink, rgb(0xFF9E73)},
	theme.ColorNameDisabledButton:      {rgb(0xF2F4F7), rgb(0x24292F)},
	theme.ColorNameInputBorder:         {rgb(0xA3ACB8), rgb(0x69727E)},
	theme.ColorNameInputBackground:     {rgb(0xFFFFFF), rgb(0x171A1F)},
	theme.ColorNameMenuBackground:      {rgb(0xFFFFFF), rgb(0x262B32)},
	theme.ColorNameOverlayBackground:   {rgb(0xFFFFFF), rgb(0x1D2127)},
	theme.ColorNameShadow:              {rgba(0x1B2430, 0x30), rgba(0x000000, 0x70)},
	theme.ColorNameScrollBar:           {rgba(0x1B2430, 0x50), rgba(0xFFFFFF, 0x50)},
	theme.ColorNameScrollBarBackground: {rgba(0x1B2430, 0x08), rgba(0xFFFFFF, 0x08)},
}

// newMark enters a swatch in the theme, with a solid and an ink that are light
// enough for a dark ground.
func newMark(name Colour, swatch palette.Swatch, darkSolid, darkInk uint32) Mark {
	m := Mark{Solid: name + "Solid", On: name + "On", Tint: name + "Tint", Ink: name + "Ink"}
	colours[m.Solid] = shades{swatch.Solid, rgb(darkSolid)}
	colours[m.On] = shades{swatch.On, swatch.On}
	colours[m.Tint] = shades{swatch.Tint, rgba(darkSolid, 0x38)}
	colours[m.Ink] = shades{swatch.Ink, rgb(darkInk)}
	return m
}

func newGroups() []Mark {
	marks := make([]Mark, len(palette.Groups))
	for i, solid := range palette.Groups {
		marks[i] = newGroup(Colour("group"+strconv.Itoa(i)), solid)
	}
	return marks
}

// newGroup enters a group's colour in the theme, dimmed so as not to glare on a dark ground.
func newGroup(name Colour, solid color.NRGBA) Mark {
	dim := func(v uint8) uint8 { return v - v/8 }
	colours[name] = shades{solid, color.NRGBA{R: dim(solid.R), G: dim(solid.G), B: dim(solid.B), A: solid.A}}
	return Mark{Solid: name, On: onGroup}
}

func (m Mark) hatched() Mark { m.Hatched = true; return m }
func (m Mark) hollow() Mark  { m.Hollow = true; return m }

// forShortcuts returns an ink that is all but opaque. Fyne's menus draw a shortcut with
// the low byte of 95% of the ink's alpha, which for an opaque ink is too faint to read.
func forShortcuts(hex uint32) color.Color {
	r, g, b, _ := rgb(hex).RGBA()
	return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xFF78}
}

func rgb(hex uint32) color.NRGBA { return rgba(hex, 0xFF) }

func rgba(hex uint32, alpha uint8) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: alpha}
}
