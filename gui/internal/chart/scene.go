package chart

import (
	"cmp"
	"slices"
	"sort"

	"fyne.io/fyne/v2"

	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// The heights of the board's parts.
const (
	headerHeight = 32
	datesHeight  = 27
	loadHeight   = 50
	keyRowHeight = 18
	mostKeyRows  = 3

	// A lane is never lower than the first of these. It is owed the second before
	// the key gets room, and the third before the load does.
	lowestLane, modestLane, roomyLane, tallestLane = 22, 30, 54, 180
	ghostHeight, weekHeight                        = 7, 15
)

// A subject is what a board shows, at whatever size.
type subject struct {
	plan      *report.Plan
	load      report.Load
	colouring Colouring
	lines     []int // those shown
	axis      timeAxis
	key       key
	short     []string // each order's number, as short as it can be

	view      view
	firstLane int  // index into lines, where not all have room
	printed   bool // for a picture, in which nothing is selected
}

// A scene is a subject laid out in a box. It never changes once made.
type scene struct {
	subject
	bounds, plot                 sketch.Box
	datesLane, loadLane, keyLane sketch.Box // without height where there is no room
	lanes                        []lane
}

// A lane is one line's row of the plot.
type lane struct {
	line                    int
	all, bars, ghost, weeks sketch.Box
}

func newScene(of subject, bounds sketch.Box) *scene {
	s := &scene{subject: of, bounds: bounds}
	if len(s.lines) == 0 {
		return s
	}
	names, count := s.namesWidth(), float32(len(s.lines))
	row := sketch.Box{X: bounds.X + names, Y: bounds.Y + headerHeight, W: max(1, bounds.W-names)}
	var dates, load float32
	if !s.printed {
		dates = datesHeight
	}
	room := bounds.H - headerHeight - dates
	keyRows := max(0, min(s.key.rows(bounds.W), mostKeyRows, int((room-count*modestLane)/keyRowHeight)))
	room -= float32(keyRows) * keyRowHeight
	if len(s.load.Days) > 0 && len(s.lines) == len(s.plan.Lines) && room-loadHeight >= count*roomyLane {
		const air = 12 // between the load's figures and the dates above them, where the lanes can spare it
		spare := room - loadHeight
		load = loadHeight + max(0, min(spare-count*1.5*roomyLane, air), min(spare-count*tallestLane, loadHeight))
	}
	room -= load

	fitting := max(1, min(len(s.lines), int(room/lowestLane)))
	s.firstLane = max(0, min(s.firstLane, len(s.lines)-fitting))
	height := float32(int(min(room/float32(fitting), tallestLane)))
	next := func(height float32) sketch.Box {
		row.Y, row.H = row.Bottom(), height
		return row
	}
	s.plot = row
	for _, line := range s.lines[s.firstLane:][:fitting] {
		s.lanes = append(s.lanes, s.newLane(line, next(height)))
	}
	s.plot.H = row.Bottom() - s.plot.Y
	s.datesLane, s.loadLane, s.keyLane = next(dates), next(load), next(float32(keyRows)*keyRowHeight)
	s.keyLane.X, s.keyLane.W = bounds.X, bounds.W
	return s
}

func (s *scene) newLane(line int, all sketch.Box) lane {
	l := lane{line: line, all: all, bars: all.Inset(0, min(5, float32(int(all.H/10))))}
	under := func(height float32) sketch.Box {
		l.bars.H -= height
		return sketch.Box{X: all.X, Y: l.bars.Bottom() + 3, W: all.W, H: height - 2}
	}
	if len(s.plan.Lines[line].Weeks) > 1 && all.H >= roomyLane+2*weekHeight {
		l.weeks = under(weekHeight)
	}
	if s.key.ghost && all.H >= modestLane {
		l.ghost = under(ghostHeight)
	}
	return l
}

var nameStyle = sketch.Style{Size: 12, Bold: true}

func (s *scene) namesWidth() float32 {
	const narrowest, widest = 58, 110
	width := float32(narrowest)
	if len(s.lines) < len(s.plan.Lines) {
		width = max(width, sketch.Caption.Width(words.T("All lines"))+8)
	}
	for _, line := range s.lines {
		width = max(width, min(nameStyle.Width(s.lineName(line))+10, widest))
	}
	return float32(int(width))
}

func (s *scene) lineName(line int) string { return cmp.Or(s.plan.Lines[line].Name, words.T("Line")) }

// beside returns the room for a name to the left of a row.
func (s *scene) beside(row sketch.Box) sketch.Box {
	return sketch.Box{X: s.bounds.X, Y: row.Y, W: row.X - s.bounds.X - 4, H: row.H}
}

// corner is above the names.
func (s *scene) corner() sketch.Box {
	return s.beside(sketch.Box{X: s.plot.X, Y: s.bounds.Y, H: headerHeight / 2})
}

// x returns where a moment lies across the plot; it may be outside.
func (s *scene) x(m calendar.Moment) float32 {
	return s.plot.X + float32(s.view.place(s.axis.share(m)))*s.plot.W
}

// across returns the part of a row that a span covers, which has no width if it is out of view.
func (s *scene) across(row sketch.Box, span calendar.Span) sketch.Box {
	from, to := max(s.x(span.From), row.X), min(s.x(span.To), row.Right())
	return sketch.Box{X: from, Y: row.Y, W: max(0, to-from), H: row.H}
}

func spanOf(run report.Run) calendar.Span { return calendar.Span{From: run.Start, To: run.End} }

func changeoverOf(run report.Run) calendar.Span {
	return calendar.Span{From: run.ChangeoverStart, To: run.ChangeoverEnd}
}

// laneOf returns a line's lane, which is empty if it is not in view.
func (s *scene) laneOf(line int) lane {
	if i := slices.IndexFunc(s.lanes, func(l lane) bool { return l.line == line }); i >= 0 {
		return s.lanes[i]
	}
	return lane{}
}

// laneNear returns the lane that is nearest to a height.
func (s *scene) laneNear(y float32) lane {
	return s.lanes[max(0, min(int((y-s.plot.Y)/s.lanes[0].all.H), len(s.lanes)-1))]
}

// bar returns where a run is drawn.
func (s *scene) bar(ref report.RunRef) sketch.Box {
	return trimmed(s.across(s.laneOf(ref.Line).bars, spanOf(s.plan.Run(ref))))
}

// trimmed puts a bar on whole units and leaves a gap to the next, so that all gaps look alike.
func trimmed(bar sketch.Box) sketch.Box {
	if bar.W >= 3 {
		left, right := float32(int(bar.X+0.5)), float32(int(bar.Right()+0.5))
		bar.X, bar.W = left, right-left-1
	}
	return bar
}

// firstEndingAfter returns the index of the first run of a line that ends to the right of x.
func (s *scene) firstEndingAfter(line int, x float32) int {
	runs := s.plan.Lines[line].Runs
	return sort.Search(len(runs), func(i int) bool { return s.x(runs[i].End) >= x })
}

// runAt returns the run under a position, and says whether the position is on the changeover before it.
func (s *scene) runAt(at fyne.Position) (ref report.RunRef, changeover, found bool) {
	if !s.plot.Holds(at) {
		return ref, false, false
	}
	l := s.laneNear(at.Y)
	ref = report.RunRef{Line: l.line, Run: s.firstEndingAfter(l.line, at.X)}
	if !l.bars.Holds(at) || ref.Run == len(s.plan.Lines[l.line].Runs) {
		return ref, false, false
	}
	run := s.plan.Run(ref)
	if run.Changeover > 0 && at.X < s.x(run.Start) && at.X >= s.x(run.ChangeoverStart) && at.X <= s.x(run.ChangeoverEnd)+1 {
		return ref, true, true
	}
	return ref, false, s.x(run.Start) <= at.X+1
}

// nameAt returns the line whose name is under a position, where there are lines to choose from.
func (s *scene) nameAt(at fyne.Position) (line int, found bool) {
	if len(s.lanes) == 0 || len(s.plan.Lines) < 2 || !s.beside(s.plot).Holds(at) {
		return 0, false
	}
	return s.laneNear(at.Y).line, true
}

// onAllLines reports whether a position is on the link that shows all lines again.
func (s *scene) onAllLines(at fyne.Position) bool {
	return len(s.lanes) > 0 && len(s.lines) < len(s.plan.Lines) && s.corner().Holds(at)
}

// draw draws all that depends on neither the pointer nor the selection.
func (s *scene) draw(p *sketch.Pen) {
	for _, l := range s.lanes {
		s.drawGround(p, l)
	}
	s.drawDays(p)
	for _, l := range s.lanes {
		s.drawName(p, l)
		s.drawGhost(p, l)
		s.drawRuns(p, l)
		s.drawWeeks(p, l)
	}
	s.drawLoad(p)
	s.key.draw(p, s.keyLane)
	if len(s.lines) < len(s.plan.Lines) && !s.printed {
		p.Text(s.corner(), words.T("All lines"), sketch.Caption.In(look.Accent))
	}
	if s.view.zoom > 1 {
		p.Fill(sketch.Box{X: s.plot.X + float32(s.view.left)*s.plot.W, Y: s.plot.Y - 2, W: max(8, s.plot.W/float32(s.view.zoom)), H: 3}, look.Faint, 1.5)
	}
	if all := float32(len(s.lines)); len(s.lanes) < len(s.lines) {
		more := s.corner()
		more.Y += more.H
		if s.nowFlag().W == 0 {
			p.Text(more, words.T("%d of %d", len(s.lanes), len(s.lines)), hourStyle)
		}
		track := sketch.Box{X: s.plot.X - 5, Y: s.plot.Y, W: 3, H: s.plot.H}
		p.Fill(track, look.Rule, 1.5)
		track.Y, track.H = track.Y+track.H*float32(s.firstLane)/all, track.H*float32(len(s.lanes))/all
		p.Fill(track, look.Muted, 1.5)
	}
	s.drawNow(p)
}
