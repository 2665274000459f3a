package portfolio

import (
	"slices"

	"otif/core/internal/plant"
	"otif/core/internal/restate"
)

// weeksOf cuts lines that have no week ends into working weeks, counted back from
// the horizon. It returns nil where that gains nothing: the lines have week ends,
// the horizon is one week, or the plant is one line with no remainders to place,
// which has exact searches of its own.
func weeksOf(p *plant.Plant, statement restate.Statement) (cuts [][]plant.Time) {
	const workingDays, mostDays = 5, 1000
	linked := slices.ContainsFunc(statement.Tasks, func(t restate.Task) bool { return len(t.Remainder) > 0 })
	if len(p.Lines) == 1 && !linked || slices.ContainsFunc(p.Lines, func(l plant.Line) bool { return len(l.WeekEnds) > 0 }) ||
		p.Day == 0 || p.Horizon/p.Day > mostDays {
		return nil
	}
	cuts, some := make([][]plant.Time, len(p.Lines)), false
	for i := range cuts {
		line, days := &p.Lines[i], 0
		for end := p.Horizon; line.Work(end-p.Day) > 0; end -= p.Day {
			if begins := line.Work(end - p.Day); begins < line.Work(end) {
				days++
				if days%workingDays == 0 {
					cuts[i], some = append(cuts[i], begins), true
				}
			}
		}
		slices.Reverse(cuts[i])
	}
	if !some {
		return nil
	}
	return cuts
}

// cutsLoseLittle reports whether a statement gives up little for the sake of its slots:
// no order has a date to keep that it might narrow, and every run is short beside a week.
func cutsLoseLittle(p *plant.Plant, statement restate.Statement, cuts [][]plant.Time) bool {
	const runsInWeek = 3
	return !slices.ContainsFunc(statement.Tasks, func(task restate.Task) bool {
		return slices.ContainsFunc(task.Whole, func(job plant.Job) bool {
			return statement.Loose && p.Orders[job.Order].Dated() || job.Length*runsInWeek*plant.Time(len(cuts[job.Line])+1) > p.Lines[job.Line].Horizon
		})
	})
}
