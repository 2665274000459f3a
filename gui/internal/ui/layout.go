// Package ui holds the small controls and layouts that the views are built of.
package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Grow marks a child of a Row or Column as taking the room that is left over.
func Grow(o fyne.CanvasObject) fyne.CanvasObject { return GrowBy(1, o) }

// GrowBy is Grow with a weight against the other children that grow.
func GrowBy(weight float32, o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(grow{layout.NewStackLayout(), weight}, o)
}

// Space is empty room that grows.
func Space() fyne.CanvasObject { return Grow(Gap(0)) }

// Gap is empty room of a fixed width and height.
func Gap(size float32) fyne.CanvasObject {
	return container.New(atLeast{layout.NewStackLayout(), fyne.NewSquareSize(size)})
}

type (
	stack = fyne.Layout
	grow  struct {
		stack
		weight float32
	}
)

func weightOf(o fyne.CanvasObject) float32 {
	if c, ok := o.(*fyne.Container); ok {
		growing, _ := c.Layout.(grow)
		return growing.weight
	}
	return 0
}

// Column stacks objects at its full width. Wrapped text gets the height that
// this width asks for.
func Column(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(column{gap}, objects...)
}

type column struct{ gap float32 }

func (c column) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for i, o := range visible(objects) {
		least := o.MinSize()
		size.Width = max(size.Width, least.Width)
		size.Height += least.Height + min(float32(i), 1)*c.gap
	}
	return size
}

func (c column) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	for _, o := range objects {
		o.Resize(fyne.NewSize(size.Width, o.Size().Height))
	}
	share := shareOut(objects, size.Height-c.MinSize(objects).Height)
	var y float32
	for _, o := range objects {
		height := o.MinSize().Height + share*weightOf(o)
		o.Move(fyne.NewPos(0, y))
		o.Resize(fyne.NewSize(size.Width, height))
		y += height + c.gap
	}
}

// Row puts objects side by side, centred on its height.
func Row(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(row{gap: gap}, objects...)
}

// Evenly puts objects side by side, at equal widths.
func Evenly(objects ...fyne.CanvasObject) *fyne.Container { return container.New(evenly{}, objects...) }

type evenly struct{}

const evenGap = 10

func (evenly) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	objects = visible(objects)
	for _, o := range objects {
		size = size.Max(o.MinSize())
	}
	return fyne.NewSize(float32(len(objects))*(size.Width+evenGap)-evenGap, size.Height)
}

func (evenly) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	pitch := (size.Width + evenGap) / float32(len(objects))
	for i, o := range objects {
		o.Move(fyne.NewPos(float32(i)*pitch, 0))
		o.Resize(fyne.NewSize(pitch-evenGap, size.Height))
	}
}

// Panes puts objects side by side, each at its full height.
func Panes(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(row{gap: gap, stretch: true}, objects...)
}

type row struct {
	gap     float32
	stretch bool
}

func (r row) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for i, o := range visible(objects) {
		least := o.MinSize()
		size.Height = max(size.Height, least.Height)
		size.Width += least.Width + min(float32(i), 1)*r.gap
	}
	return size
}

func (r row) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects = visible(objects)
	share := shareOut(objects, size.Width-r.MinSize(objects).Width)
	var x float32
	for _, o := range objects {
		width, height := o.MinSize().Width+share*weightOf(o), size.Height
		if !r.stretch {
			o.Resize(fyne.NewSize(width, o.Size().Height))
			height = o.MinSize().Height
		}
		o.Move(fyne.NewPos(x, (size.Height-height)/2))
		o.Resize(fyne.NewSize(width, height))
		x += width + r.gap
	}
}

// shareOut returns the spare room for each unit of weight.
func shareOut(objects []fyne.CanvasObject, spare float32) float32 {
	var growing float32
	for _, o := range objects {
		growing += weightOf(o)
	}
	if growing == 0 {
		return 0
	}
	return max(0, spare) / growing
}

func visible(objects []fyne.CanvasObject) []fyne.CanvasObject {
	hidden := func(o fyne.CanvasObject) bool { return !o.Visible() }
	if !slices.ContainsFunc(objects, hidden) {
		return objects
	}
	return slices.DeleteFunc(slices.Clone(objects), hidden)
}

// AtLeast gives an object a minimum size.
func AtLeast(width, height float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(atLeast{layout.NewStackLayout(), fyne.NewSize(width, height)}, o)
}

type atLeast struct {
	stack
	size fyne.Size
}

func (a atLeast) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return a.size.Max(a.stack.MinSize(objects))
}

// Pad surrounds an object with margins.
func Pad(x, y float32, o fyne.CanvasObject) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(y, y, x, x), o)
}

// ShowIf shows or hides an object.
func ShowIf(shown bool, o fyne.CanvasObject) {
	if shown && !o.Visible() {
		o.Show()
	} else if !shown {
		o.Hide()
	}
}

// Relayout places everything inside an object again, after parts of it have
// changed size. Unlike Refresh it redraws only what moves.
func Relayout(o fyne.CanvasObject) {
	switch o := o.(type) {
	case *container.Scroll:
		Relayout(o.Content)
		o.Content.Resize(o.Content.MinSize().Max(o.Size()))
	case *fyne.Container:
		if o.Layout != nil {
			o.Layout.Layout(o.Objects, o.Size())
		}
		for _, child := range visible(o.Objects) {
			Relayout(child)
		}
	}
}
