package ui

import (
	"strings"

	"fyne.io/fyne/v2"
)

// A Picker chooses one of some labels.
type Picker interface {
	fyne.CanvasObject
	// Choose shows a choice without calling back.
	Choose(i int)
}

// NewPicker returns a switch while the labels are few and short, and else a drop-down list.
func NewPicker(labels []string, chosen int, changed func(int)) Picker {
	const roomForSwitch = 90 // letters
	if len(strings.Join(labels, "    ")) > roomForSwitch {
		return NewSelect(labels, chosen, changed)
	}
	s := NewSegments(changed, labels...)
	s.Chosen = chosen
	return s
}

// Choose implements Picker.
func (s *Segments) Choose(i int) { s.Set(i) }

// Choose implements Picker.
func (s *Select) Choose(i int) {
	s.Selected = s.Options[i]
	s.Refresh()
}
