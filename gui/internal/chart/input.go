package chart

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"otif/gui/internal/ui"
	"otif/internal/report"
)

// A gesture is what the drag in progress does.
type gesture uint8

const (
	noGesture gesture = iota
	panning
	moving // it stays so after Escape, so that the rest of the drag does nothing
)

// MouseIn implements desktop.Hoverable.
func (b *Board) MouseIn(e *desktop.MouseEvent) { b.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (b *Board) MouseMoved(e *desktop.MouseEvent) {
	b.Pointer, b.Hovered = e.Position, true
	b.live.Refresh()
}

// MouseOut implements desktop.Hoverable.
func (b *Board) MouseOut() {
	b.Hovered = false
	b.live.Refresh()
}

// FocusLost implements fyne.Focusable. It puts back a run that is being moved.
func (b *Board) FocusLost() {
	b.Focused, b.move = false, nil
	b.live.Refresh()
}

// Cursor implements desktop.Cursorable.
func (b *Board) Cursor() desktop.Cursor {
	s := b.scene()
	_, _, onRun := s.runAt(b.Pointer)
	if _, onName := s.nameAt(b.Pointer); onRun || onName || s.onAllLines(b.Pointer) {
		return desktop.PointerCursor
	}
	return desktop.DefaultCursor
}

// Scrolled implements fyne.Scrollable: the wheel zooms, and a sideways scroll pans.
// Over the names it scrolls the lines.
func (b *Board) Scrolled(e *fyne.ScrollEvent) {
	const doubling = 75 // units of scroll
	switch s := b.scene(); {
	case len(s.lanes) == 0:
	case e.Position.X < s.plot.X && e.Scrolled.DY != 0:
		b.look(b.view, s.firstLane-int(math.Copysign(1, float64(e.Scrolled.DY))))
	default:
		panned := b.view.panned(-float64(e.Scrolled.DX / s.plot.W))
		b.look(panned.zoomed(math.Exp2(float64(e.Scrolled.DY)/doubling), float64((e.Position.X-s.plot.X)/s.plot.W)), b.firstLane)
	}
}

// Dragged implements fyne.Draggable: a drag from a run moves it, and any other pans.
func (b *Board) Dragged(e *fyne.DragEvent) {
	if len(b.lines) == 0 {
		return
	}
	if b.gesture == noGesture {
		b.gesture, b.move = panning, nil
		if ref, changeover, found := b.scene().runAt(e.Position.Subtract(e.Dragged)); found && !changeover && b.canMove() {
			b.gesture = moving
			b.choose(ref)
			b.PickUp()
		}
	}
	b.Pointer, b.Hovered = e.Position, false
	if b.gesture == panning {
		b.look(b.view.panned(-float64(e.Dragged.DX/b.scene().plot.W)), b.firstLane)
	} else if b.move != nil {
		b.dragTo(e.Position)
	}
}

// dragTo holds the run over the place under the pointer. Past an end of the plot the
// board scrolls, and far above or below it the run goes back.
func (b *Board) dragTo(at fyne.Position) {
	const scrollStep, reach = 0.02, 40
	s := b.scene()
	if at.Y < s.plot.Y-reach || at.Y > s.plot.Bottom()+reach {
		b.holdOver(b.move.home())
		return
	}
	v, firstLane := b.view, s.firstLane
	switch {
	case at.X < s.plot.X:
		v = v.panned(-scrollStep)
	case at.X > s.plot.Right()-4:
		v = v.panned(scrollStep)
	case at.Y < s.plot.Y && firstLane > 0:
		firstLane--
	case at.Y > s.plot.Bottom() && firstLane+len(s.lanes) < len(b.lines):
		firstLane++
	}
	b.look(v, firstLane)
	s = b.scene()
	b.holdOver(s.placeAt(b.move.from, s.laneNear(at.Y).line, at.X))
}

// DragEnd implements fyne.Draggable.
func (b *Board) DragEnd() {
	if b.gesture == moving {
		b.drop()
	}
	b.gesture = noGesture
}

// Tapped implements fyne.Tappable: it selects a run, or shows a line alone and all again.
func (b *Board) Tapped(e *fyne.PointEvent) {
	ui.TakeFocus(b)
	b.putBack()
	s := b.scene()
	ref, _, onRun := s.runAt(e.Position)
	switch line, onName := s.nameAt(e.Position); {
	case onRun:
		b.choose(ref)
		return
	case onName && len(b.lines) > 1:
		b.ShowLines(line)
	case onName || s.onAllLines(e.Position):
		b.ShowLines()
	default:
		return
	}
	if b.OnLines != nil {
		b.OnLines()
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (b *Board) TappedSecondary(e *fyne.PointEvent) {
	ui.TakeFocus(b)
	b.putBack()
	if ref, _, found := b.scene().runAt(e.Position); found && b.OnMenu != nil {
		b.Hovered = false
		b.choose(ref)
		b.OnMenu(e.AbsolutePosition)
	}
}

func (b *Board) choose(ref report.RunRef) {
	b.inHand = ref
	b.Select(b.plan.Run(ref).Order)
	if b.OnSelected != nil {
		b.OnSelected(b.Selected)
	}
}

// TypedRune implements fyne.Focusable: plus and minus zoom.
func (b *Board) TypedRune(r rune) {
	switch r {
	case '+', '=':
		b.Zoom(2)
	case '-':
		b.Zoom(0.5)
	}
}

// TypedKey implements fyne.Focusable. The arrows, Home and End go from run to run, and Page Up and
// Page Down scroll. Space or Enter picks the run up; the same keys then move and drop it.
func (b *Board) TypedKey(key *fyne.KeyEvent) {
	const page = 0.8
	ref, selected := b.selectedRun()
	step, steps := keySteps[key.Name]
	presses := key.Name == fyne.KeySpace || ui.IsEnter(key)
	b.Hovered = false
	switch {
	case len(b.lines) == 0:
		ui.PassOn(b, key)
	case key.Name == fyne.KeyPageUp:
		b.look(b.view.panned(-page), b.firstLane)
	case key.Name == fyne.KeyPageDown:
		b.look(b.view.panned(page), b.firstLane)
	case b.move != nil:
		b.keyInMove(key, step, presses)
	case steps:
		if next, found := b.scene().runBeside(ref, selected, step); found {
			b.choose(next)
		}
	case presses && selected && b.canMove():
		b.PickUp()
	case key.Name == desktop.KeyMenu && selected && b.OnMenu != nil:
		b.OnMenu(fyne.CurrentApp().Driver().AbsolutePositionForObject(b).Add(b.Locate(ref).Centre()))
	default:
		ui.PassOn(b, key)
	}
}

// A step goes along a line, or across to another.
type step struct{ along, across int }

var keySteps = map[fyne.KeyName]step{
	fyne.KeyLeft: {along: -1}, fyne.KeyRight: {along: 1}, fyne.KeyUp: {across: -1}, fyne.KeyDown: {across: 1},
	fyne.KeyHome: {along: -math.MaxInt32 / 2}, fyne.KeyEnd: {along: math.MaxInt32 / 2},
}

// runBeside returns the run a step from another, passing over empty lines, or with none selected the first in view.
func (s *scene) runBeside(ref report.RunRef, selected bool, by step) (report.RunRef, bool) {
	from, x := s.firstLane-1, s.plot.X
	switch {
	case !selected:
		by.across = 1
	case by.across == 0:
		ref.Run = max(0, min(ref.Run+by.along, len(s.plan.Lines[ref.Line].Runs)-1))
		return ref, true
	default:
		from, x = slices.Index(s.lines, ref.Line), s.middle(s.plan.Run(ref))
	}
	for i := from + by.across; i >= 0 && i < len(s.lines); i += by.across {
		if line := s.lines[i]; len(s.plan.Lines[line].Runs) > 0 {
			return report.RunRef{Line: line, Run: min(s.firstEndingAfter(line, x), len(s.plan.Lines[line].Runs)-1)}, true
		}
	}
	return ref, false
}
