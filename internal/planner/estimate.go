package planner

import (
	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
)

// estimate dates the work that the plan leaves, by running it after the slot
// in the sequence of the backlog, each piece on the line that ends it first.
func (p *Plan) estimate() {
	b := p.basis
	placed := make([]progress, len(p.Orders))
	for i := range p.Orders {
		if placed[i].complete = p.Orders[i].Done.Known; len(p.Orders[i].Runs) > 0 {
			placed[i].firstEnd = p.Run(p.Orders[i].Runs[0]).Length // any time in the slot will do
		}
	}
	axes, free := make([]calendar.Axis, len(b.lines)), make([]gaps, len(b.lines))
	for line, l := range b.lines {
		axes[line] = l.after()
		free[line] = gapsBetween(nil, axes[line].Capacity())
	}
	b.backlog(placed, func(i int, part core.Part) {
		o, done := &b.orders[i], &p.Orders[i].Done
		var best core.LineRun
		for line, axis := range axes {
			length := o.length(line, part)
			start, ok := free[line].find(b.releaseOn(axis, o), length)
			if ok && length > 0 && (!done.Known || axis.End(start+length) < done.At) {
				*done = report.Finish{At: axis.End(start + length), Known: true, Estimate: true}
				best.Line, best.Start, best.End = line, start, start+length
			}
		}
		if done.Known {
			free[best.Line].take(best.Start, best.End)
		}
	})
}
