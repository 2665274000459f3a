package ui

import "fyne.io/fyne/v2"

// A Split lays one object over another. The upper has a share of the height,
// whatever the lower holds, for as long as both fit. Fyne's own split has a
// handle, and hides its children from Relayout.
type Split struct{ Share float32 }

// MinSize implements fyne.Layout.
func (s *Split) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return column{Gutter}.MinSize(objects)
}

// Layout implements fyne.Layout.
func (s *Split) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	upper, lower, height := objects[0], objects[1], size.Height
	if lower.Visible() {
		height = max(upper.MinSize().Height, min(float32(int(s.Share*size.Height)), size.Height-Gutter-lower.MinSize().Height))
		lower.Move(fyne.NewPos(0, height+Gutter))
		lower.Resize(fyne.NewSize(size.Width, size.Height-height-Gutter))
	}
	upper.Resize(fyne.NewSize(size.Width, height))
}
