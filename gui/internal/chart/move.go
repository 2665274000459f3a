package chart

import (
	"slices"
	"sort"

	"fyne.io/fyne/v2"

	"otif/core"
	"otif/core/calendar"
	"otif/gui/internal/ui"
	"otif/internal/report"
)

// A place is a gap in a line's sequence. Index counts the line's runs without the one that is moved.
type place struct{ line, index int }

// A move is a run that has been picked up, and the place that it is held over.
type move struct {
	from    report.RunRef
	to      place
	preview report.Preview // of to, unless that is home
	// These find the run again in a new plan.
	key  string
	part core.Part
}

func (m *move) home() place { return place{m.from.Line, m.from.Run} }

// others returns how many runs a line has besides the moved one.
func (m *move) others(plan *report.Plan, line int) int {
	if line == m.from.Line {
		return len(plan.Lines[line].Runs) - 1
	}
	return len(plan.Lines[line].Runs)
}

// gap returns the moment at which the place lies in the plan as it is: the end of the run before it.
func (m *move) gap(plan *report.Plan) calendar.Moment {
	line, before := &plan.Lines[m.to.line], m.to.index-1
	if m.to.line == m.from.Line && before >= m.from.Run {
		before++
	}
	switch {
	case m.to == m.home():
		return plan.Run(m.from).Start
	case before >= 0:
		return line.Runs[before].End
	case len(line.Working) > 0:
		return line.Working[0].From
	}
	return plan.Slot.From
}

func (s *scene) middle(run report.Run) float32 { return (s.x(run.Start) + s.x(run.End)) / 2 }

// placeAt returns the place on a line that is nearest to x.
func (s *scene) placeAt(moved report.RunRef, line int, x float32) place {
	runs := s.plan.Lines[line].Runs
	index := sort.Search(len(runs), func(i int) bool { return s.middle(runs[i]) >= x })
	if line == moved.Line && index > moved.Run {
		index--
	}
	return place{line, index}
}

// Moving reports whether a run has been picked up and not yet dropped or put back.
func (b *Board) Moving() bool { return b.move != nil }

func (b *Board) canMove() bool { return b.Preview != nil && b.OnDrop != nil }

// PickUp takes the keyboard and lifts the selected order's run, for the arrows
// to move. It reports whether there is such a run on the board.
func (b *Board) PickUp() bool {
	ref, selected := b.selectedRun()
	if !selected || !b.canMove() {
		return false
	}
	ui.TakeFocus(b)
	run := b.plan.Run(ref)
	b.move = &move{from: ref, to: place{ref.Line, ref.Run}, key: b.plan.Orders[run.Order].Key, part: run.Part}
	b.live.Refresh()
	return true
}

func (b *Board) holdOver(to place) {
	if to != b.move.to {
		b.move.to = to
		b.askPreview()
	}
}

func (b *Board) askPreview() {
	m := b.move
	m.preview = (report.Preview{})
	if m.to != m.home() {
		m.preview = b.Preview(m.from, m.to.line, m.to.index)
	}
	b.live.Refresh()
}

// resumeMove carries a move over to a new plan, as when the search finds a better one meanwhile.
func (b *Board) resumeMove() {
	m := b.move
	b.move = nil
	if m == nil || !slices.Contains(b.lines, m.to.line) {
		return
	}
	for i := range b.plan.Orders {
		for _, ref := range b.plan.Orders[i].Runs {
			if b.plan.Orders[i].Key != m.key || b.plan.Run(ref).Part != m.part || !slices.Contains(b.lines, ref.Line) {
				continue
			}
			atHome := m.to == m.home()
			b.move, m.from = m, ref
			m.to.index = min(m.to.index, m.others(b.plan, m.to.line))
			if atHome {
				m.to = m.home()
			}
			b.askPreview()
			return
		}
	}
}

func (b *Board) putBack() {
	b.move = nil
	b.live.Refresh()
}

func (b *Board) drop() {
	m := b.move
	b.putBack()
	if m != nil && m.preview.Allowed {
		b.OnDrop(m.from, m.to.line, m.to.index)
	}
}

// keyInMove steps the run in hand, drops it or puts it back. Where it may not go it stays in hand, with the reason in view.
func (b *Board) keyInMove(key *fyne.KeyEvent, by step, presses bool) {
	m := b.move
	switch lane := slices.Index(b.lines, m.to.line) + by.across; {
	case key.Name == fyne.KeyEscape:
		b.putBack()
		return
	case presses && (m.preview.Allowed || m.to == m.home()):
		b.drop()
		return
	case by.along != 0:
		b.holdOver(place{m.to.line, max(0, min(m.to.index+by.along, m.others(b.plan, m.to.line)))})
	case by.across != 0 && lane >= 0 && lane < len(b.lines):
		s := b.scene()
		b.holdOver(s.placeAt(m.from, b.lines[lane], s.x(m.gap(b.plan))))
	}
	at := b.axis.share(m.gap(b.plan))
	b.reveal(m.to.line, at, at)
}
