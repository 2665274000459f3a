package sheets

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/palette"
	"otif/internal/report"
)

const (
	// ganttPixels are shared among the steps of the longest week.
	ganttPixels, fewestSteps = 900, 36
	ganttRowHeight           = 13
	scaleHeight, tickHeight  = 19, 12
	// ruledRows get a line that leads the eye to the bar. It takes a cell for each step.
	ruledRows       = 1000
	dueSign, goesOn = "|", "›"
)

// A gantt is a page with a block for each week. A block has a row for each
// run, and a narrow column for each step of time.
type gantt struct {
	layout
	page    *page
	columns []entryColumn // before the steps
	room    float64       // the height left on the printed page
}

func (l layout) drawGantt(p *page) {
	weeks, lines := timelines(l.plan), make([][]*entry, len(l.plan.Lines))
	for i := range lines {
		for j := range l.plan.Lines[i].Runs {
			lines[i] = append(lines[i], l.runEntry(&l.plan.Lines[i].Runs[j]))
		}
	}
	runs := slices.Concat(lines...)
	g := gantt{layout: l, page: p, columns: newList(p, l.orderColumn(runs), l.productColumn(runs), l.descriptionColumn(runs), l.outcomeColumn(runs)).columns}
	steps := 0
	for _, week := range weeks {
		steps = max(steps, len(week.starts))
	}
	steps = max(steps, fewestSteps)
	p.widths = append(p.widths, slices.Repeat([]float64{math.Round(ganttPixels/float64(steps)) / pixelsPerCharacter}, steps)...)
	title := l.title(message.New("Gantt view"))
	if len(weeks) == 0 || len(runs) == 0 {
		p.heading(title, l.say(message.New("Nothing runs in this time.")))
		return
	}
	p.heading(title, l.say(message.New("A column is %v; time in which no line works is left out, and a bar is pale where its own line stands. The mark %s is the order's due date.", l.plan.Clock.Total(core.Time(weeks[0].step)), dueSign)))
	g.legend(runs)
	p.freeze(0, len(g.columns))
	g.room = p.paperRoom() - p.heightFrom(0)
	for i, week := range weeks {
		g.week(week, lines, i == 0)
	}
}

var changeoverSwatch = palette.Swatch{Solid: color.NRGBA{R: 0x1F, G: 0x24, B: 0x28}, On: palette.Full.On}

// legend explains the colours that the runs have.
func (g *gantt) legend(runs []*entry) {
	keys := []struct {
		swatch palette.Swatch
		word   message.Text
	}{
		{palette.Full, message.New("In full")}, {palette.Split, message.New("First fragment")}, {palette.Remainder, message.New("Remainder")},
		{palette.Late, message.New("Late or overdue")}, {palette.Later, message.New("Due later")}, {changeoverSwatch, message.New("Changeover")},
	}
	g.page.add(ganttRowHeight)
	from := len(g.columns)
	steps := (len(g.page.widths) - from) / len(keys)
	for _, key := range keys {
		if slices.ContainsFunc(runs, func(e *entry) bool {
			return e.swatch == key.swatch || key.swatch == changeoverSwatch && e.run.Changeover > 0
		}) {
			g.page.span(from, from+steps-1, cell{g.say(key.word), look{size: 9, align: "center", fill: hex(key.swatch.Solid), ink: hex(key.swatch.On), left: white}})
			from += steps
		}
	}
}

// week adds a block. Its scale is drawn again on each printed page, since a sheet can repeat only one.
func (g *gantt) week(t timeline, lines [][]*entry, first bool) {
	const headHeight = gapHeight + scaleHeight + tickHeight
	inWeek, rows := make([][]*entry, len(lines)), 0
	for i, runs := range lines {
		for _, e := range runs {
			if t.overlaps(e.run.Start, e.run.End) || e.run.Changeover > 0 && t.overlaps(e.run.ChangeoverStart, e.run.ChangeoverEnd) {
				inWeek[i], rows = append(inWeek[i], e), rows+1
			}
		}
	}
	if rows == 0 {
		return
	}
	g.scale(t, !first && g.wouldSplit(rows+len(lines), headHeight))
	drawn := false
	for i, runs := range inWeek {
		name := g.plan.Lines[i].Name
		for j, e := range runs {
			turn := g.room < 2*ganttRowHeight || j == 0 && drawn && g.wouldSplit(len(runs)+1, 0)
			drawn = true
			if turn {
				g.scale(t, true)
			}
			if (turn || j == 0) && name != "" {
				g.page.add(ganttRowHeight)
				g.page.span(0, len(g.columns)+len(t.starts)-1, cell{name, look{bold: true, fill: band, format: textFormat}})
				g.room -= ganttRowHeight
			}
			g.bar(t, &g.plan.Lines[i], e)
			g.room -= ganttRowHeight
		}
	}
}

// wouldSplit reports whether some rows under a heading had better start on a new page.
func (g *gantt) wouldSplit(rows int, heading float64) bool {
	return g.room < min(heading+float64(rows)*ganttRowHeight, g.page.paperRoom()/2)
}

// scale adds a row of days, and one of hours under it.
func (g *gantt) scale(t timeline, newPage bool) {
	p, offset := g.page, len(g.columns)
	p.add(gapHeight)
	p.rows[p.last()].startsPage = newPage
	if newPage {
		g.room = p.paperRoom()
	}
	g.room -= gapHeight + scaleHeight + tickHeight
	p.add(scaleHeight)
	coarse := headerLook
	coarse.wrap = false
	for i, c := range g.columns {
		p.put(i, cell{c.title, coarse})
	}
	coarse.left = white
	label := func(s stretch, l look, labels ...string) {
		room := p.width(offset+s.first, offset+s.last) * bodySize / l.points()
		c := cell{look: l}
		if i := slices.IndexFunc(labels, func(label string) bool { return textWidth(label)+0.7 <= room }); i >= 0 {
			c.value = labels[i]
		}
		p.span(offset+s.first, offset+s.last, c)
	}
	for _, s := range g.days(t) {
		label(s, coarse, g.dayLabels(t.starts[s.first])...)
	}
	p.add(tickHeight)
	p.span(0, offset-1, cell{look: look{fill: band}})
	for _, s := range t.stretches(g.tickLength(t)) {
		at := t.starts[s.first]
		text := fmt.Sprint(g.Value(g.plan.Clock.When(at)))
		if g.plan.Clock.Dated() {
			text = at.Time().Format("15:04")
		}
		label(s, look{size: 8, ink: muted, fill: band, left: white}, text)
	}
}

// days are the stretches of the upper scale. A plain clock has one for the whole week.
func (g *gantt) days(t timeline) []stretch {
	if g.plan.Clock.Dated() {
		return t.stretches(calendar.Day)
	}
	return []stretch{{0, len(t.starts) - 1}}
}

// dayLabels returns ever shorter names for a day, so that a short one is never clipped.
func (g *gantt) dayLabels(m calendar.Moment) []string {
	if !g.plan.Clock.Dated() {
		return nil
	}
	weekday, day := g.weekday(m), fmt.Sprint(m.Time().Day())
	return []string{weekday + " " + g.dayAndMonth(m), weekday + " " + day, weekday, day}
}

// tickLength is the shortest round length of time whose label fits.
func (g *gantt) tickLength(t timeline) calendar.Moment {
	const labelWidth = 5
	shortest := calendar.Moment(math.Ceil(labelWidth/g.page.widths[len(g.columns)])) * t.step
	if !g.plan.Clock.Dated() {
		return calendar.Moment(roundUp(int64(shortest)))
	}
	for _, hours := range []calendar.Moment{1, 2, 4, 6, 8, 12} {
		if hours*calendar.Hour >= shortest {
			return hours * calendar.Hour
		}
	}
	return calendar.Day
}

func (g *gantt) bar(t timeline, line *report.Line, e *entry) {
	p, offset := g.page, len(g.columns)
	p.add(ganttRowHeight)
	fill, _ := dressEntry(e)
	for i, column := range g.columns {
		c := column.cell(e)
		c.look.size, c.look.wrap, c.look.bottom, c.look.fill = 9, false, hair, fill
		if text, ok := c.value.(string); ok && i > 0 {
			c.value = shortened(text, p.widths[i]*bodySize/c.look.size-1)
		}
		p.put(i, c)
	}
	steps := make([]cell, len(t.starts))
	for i := 0; i < len(steps) && len(p.rows) <= ruledRows; i++ {
		steps[i].look.bottom = band
	}
	for _, day := range g.days(t) {
		steps[day.first].look.left = hair
	}
	paintRun(steps, t, e.run, e.swatch)
	palePauses(steps, t, line, e)
	if due := t.at(e.Deadline - 1); e.Due.Given && due >= 0 && e.Deadline <= t.To {
		steps[due].value = dueSign
		steps[due].look.bold, steps[due].look.align = true, "center"
	}
	for i, c := range steps {
		if c != (cell{}) {
			p.put(offset+i, c)
		}
	}
}

// palePauses shows where a run waits for its line while others work: a shorter day, or a breakdown.
func palePauses(steps []cell, t timeline, line *report.Line, e *entry) {
	for i := max(t.at(e.run.Start), 0); i < len(steps) && t.starts[i] < e.run.End; i++ {
		if next := workingFrom(line, t.starts[i]); steps[i].look.fill == hex(e.swatch.Solid) && len(next) > 0 && next[0].From >= t.starts[i]+t.step {
			steps[i].look.fill, steps[i].look.ink = hex(e.swatch.Tint), hex(e.swatch.Ink)
		}
	}
}

// paintRun fills the steps of a run and of its changeover, which shows however short it is.
func paintRun(steps []cell, t timeline, run *report.Run, swatch palette.Swatch) {
	paint := func(first, last int, swatch palette.Swatch) {
		for i := first; i <= last; i++ {
			steps[i].look = look{fill: hex(swatch.Solid), ink: hex(swatch.On), top: white, bottom: white}
		}
	}
	first, last := len(steps), -1
	if t.overlaps(run.Start, run.End) {
		first, last = t.bar(run.Start, run.End)
	}
	if run.Changeover > 0 && t.overlaps(run.ChangeoverStart, run.ChangeoverEnd) {
		from, to := t.bar(run.ChangeoverStart, run.ChangeoverEnd)
		paint(max(min(from, first-1), 0), min(to, max(first-1, 0)), changeoverSwatch)
		if first == 0 && last > 0 {
			first++
		}
	}
	paint(first, last, swatch)
	if run.Changeover > 0 && first < last {
		steps[first].look.left = white
	}
	if run.End > t.To && last >= 0 {
		steps[last].value, steps[last].look.align = goesOn, "center"
	}
}
