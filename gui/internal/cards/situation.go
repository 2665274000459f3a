package cards

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// SituationState is what the planner should know first.
type SituationState struct {
	Headline, Detail string
	Grave            bool // the headline is bad news
	Warnings, Notes  int
	Banners          []Banner
}

// A Banner is something that needs an answer.
type Banner struct {
	Mark    look.Mark
	Text    string
	Answers []Answer
}

// An Answer is a banner's button.
type Answer struct {
	Label string
	Main  bool
	Do    func()
}

// A Situation is the line above the cards, with the banners under it.
type Situation struct {
	Content fyne.CanvasObject

	headline, detail *ui.Text
	notes            *ui.Button
	banners          *fyne.Container
	said             string   // by the banners
	answers          []Answer // of all of them, in turn
}

// NewSituation returns a line that says nothing yet.
func NewSituation(showNotes func()) *Situation {
	c := &Situation{headline: ui.Label("", sketch.Strong), detail: ui.Excerpt("", sketch.Note, 2), banners: ui.Column(0)}
	c.notes = ui.NewButton("", theme.InfoIcon(), showNotes).Flat()
	c.Content = ui.Column(2, ui.AtLeast(0, 2*sketch.Note.LineHeight(), ui.Row(8, ui.Pad(2, 0, c.headline), ui.Grow(c.detail), c.notes)), c.banners)
	return c
}

// Show brings the line up to date.
func (c *Situation) Show(s SituationState) {
	const widestHeadline = 760
	c.headline.Style = sketch.Strong
	if s.Grave {
		c.headline.Style.Colour = look.Late.Ink
	}
	headline, rest := s.Headline, ""
	if end := strings.Index(headline, ". "); end >= 0 {
		headline, rest = headline[:end+1], headline[end+2:]
	}
	c.headline.SetText(sketch.Strong.Shorten(headline, widestHeadline))
	c.detail.SetText(cmp.Or(s.Detail, rest))

	label, icon := words.N(s.Notes, "%d note", "%d notes"), theme.InfoIcon()
	if s.Warnings > 0 {
		label, icon = words.N(s.Warnings, "%d warning", "%d warnings"), theme.NewColoredResource(theme.WarningIcon(), look.Split.Solid)
	}
	if label != c.notes.Text {
		c.notes.Icon = icon
		c.notes.SetText(label)
	}
	ui.ShowIf(s.Warnings+s.Notes > 0, c.notes)
	c.showBanners(s.Banners)
}

// showBanners keeps its buttons while they say the same, as new ones would lose the keyboard.
func (c *Situation) showBanners(banners []Banner) {
	said := ""
	c.answers = nil
	for _, banner := range banners {
		said, c.answers = said+fmt.Sprintln(banner.Text, len(banner.Answers)), append(c.answers, banner.Answers...)
	}
	if said == c.said {
		return
	}
	c.said = said
	c.banners.RemoveAll()
	count := 0
	for _, banner := range banners {
		var buttons []fyne.CanvasObject
		for _, answer := range banner.Answers {
			i := count
			button := ui.NewButton(answer.Label, nil, func() { c.answers[i].Do() })
			if answer.Main {
				button.Primary()
			}
			buttons, count = append(buttons, button), count+1
		}
		c.banners.Add(ui.Column(4, ui.Banner(banner.Mark, banner.Text, buttons...), ui.Gap(0)))
	}
}
