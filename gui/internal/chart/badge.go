package chart

import (
	"fyne.io/fyne/v2"

	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/words"
	"otif/internal/report"
)

// A badge is a small sign on the top edge of a bar.
type badge uint8

const (
	noBadge badge = iota
	runningBadge
	fixedBadge
	movedBadge
	worseBadge
	betterBadge
)

const badgeRadius = 5.5

func badgeOf(run report.Run) badge {
	switch {
	case run.Running:
		return runningBadge
	case run.Fixed:
		return fixedBadge
	case run.Moved:
		return movedBadge
	}
	return noBadge
}

// meaning names a badge that badgeOf gives.
func (b badge) meaning() string {
	return map[badge]string{runningBadge: words.T("Running"), fixedBadge: words.T("Fixed"), movedBadge: words.T("Moved")}[b]
}

func badgePlace(bar sketch.Box) fyne.Position { return fyne.NewPos(bar.X+min(bar.W/2, 9), bar.Y+2) }

// drawBadges signs a lane's runs. Where signs would pile up, those of moved runs give way.
func (s *scene) drawBadges(p *sketch.Pen, l lane, runs []report.Run) {
	var last float32
	for _, run := range runs {
		bar, kind := trimmed(s.across(l.bars, spanOf(run))), badgeOf(run)
		if at := badgePlace(bar); bar.W > 0 && kind != noBadge && (kind != movedBadge || at.X-last >= 2*badgeRadius) {
			drawBadge(p, at, kind)
			last = at.X
		}
	}
}

func drawBadge(p *sketch.Pen, at fyne.Position, kind badge) {
	box := func(x, y, w, h float32) sketch.Box { return sketch.Box{X: at.X + x, Y: at.Y + y, W: w, H: h} }
	switch kind {
	case runningBadge:
		p.Dot(at, badgeRadius+1, look.Ink, look.Card, 1)
		p.Polygon(at, 4, 3, look.Card)
	case fixedBadge: // a padlock
		p.Dot(at, badgeRadius+1, look.Ink, look.Card, 1)
		p.Shape(box(-2, -3.5, 4, 6), look.None, look.Card, 1, 2)
		p.Fill(box(-3, -1, 6, 4), look.Card, 0)
	case movedBadge:
		p.Polygon(at, badgeRadius, 4, look.Card)
		p.Polygon(at, badgeRadius-1.5, 4, look.Ink)
	case worseBadge:
		p.Dot(at, badgeRadius+2, look.Alarm, look.Card, 1)
		p.Fill(box(-1, -4, 2, 5), look.Card, 0)
		p.Fill(box(-1, 2, 2, 2), look.Card, 0)
	case betterBadge:
		p.Dot(at, badgeRadius+2, look.Gain, look.Card, 1)
		p.Line(at.AddXY(-3, 0), at.AddXY(-1, 3), look.Card, 1.5)
		p.Line(at.AddXY(-1, 3), at.AddXY(3, -3), look.Card, 1.5)
	}
}
