package planner

import (
	"fmt"
	"time"

	"otif/core"
	"otif/internal/message"
	"otif/internal/report"
)

// A Front is a Week's choices, as far as the search got.
type Front struct {
	Week *Week
	// Points go from most full to most served. There is at least one.
	Points   []report.Point
	Complete bool
	Stop     core.Stop
	Settled  float64 // the share of the search that is done, from 0 to 1
	// Elapsed runs from the orders as read to every point's plan built and checked.
	Elapsed time.Duration
	Status  message.Text // "7 choices, all proven."
	Stats   core.Stats

	solved []core.Point
}

func (w *Week) newFront(result core.Result, elapsed time.Duration) *Front {
	f := &Front{
		Week: w, Complete: result.Complete, Stop: result.Stop, Settled: result.Settled,
		Elapsed: elapsed, Stats: result.Stats, solved: result.Points,
	}
	proven := 0
	for _, p := range result.Points {
		f.Points = append(f.Points, report.Point{
			Full: p.Full, Served: p.Served, Proven: p.Proven, FullBound: p.FullBound, ServedBound: p.ServedBound, Proof: boundInWords(p),
		})
		if p.Proven {
			proven++
		}
	}
	if f.Status = message.Count(len(f.Points), "%d choice, proven.", "%d choices, all proven."); !f.Complete {
		f.Status = message.Count(len(f.Points), "%d choice so far, %d proven. %s", "%d choices so far, %d proven. %s", proven, stopInWords(f.Stop))
	}
	return f
}

func boundInWords(p core.Point) message.Text {
	moreFull := message.Count(p.FullBound-p.Full, "At most %d more order could be full.", "At most %d more orders could be full.")
	moreServed := message.Count(p.ServedBound-p.Served, "At most %d more order could be served.", "At most %d more orders could be served.")
	switch {
	case p.Proven:
		return message.New("Proven best.")
	case p.FullBound > p.Full && p.ServedBound > p.Served:
		return message.New("%s %s", moreFull, moreServed)
	case p.FullBound > p.Full:
		return moreFull
	case p.ServedBound > p.Served:
		return moreServed
	}
	return message.New("Not proven.")
}

func stopInWords(stop core.Stop) message.Text {
	switch stop {
	case core.Running:
		return message.New("The search goes on.")
	case core.OutOfTime:
		return message.New("The search reached its time limit.")
	case core.OutOfMemory:
		return message.New("The search reached its memory limit.")
	case core.Cancelled:
		return message.New("The search was stopped.")
	}
	return message.New("This method can prove no more.")
}

// ProvedBy names the argument that gave a point's bound.
func (f *Front) ProvedBy(point int) string { return f.solved[point].Proof }

// Nearest returns the point that gives up least against some counts; of two, the fuller.
func (f *Front) Nearest(full, served int) int {
	loss := func(p report.Point) int { return max(full-p.Full, 0) + max(served-p.Served, 0) }
	nearest := 0
	for i, p := range f.Points {
		if loss(p) < loss(f.Points[nearest]) {
			nearest = i
		}
	}
	return nearest
}

// Plan returns a point's plan, with its free time filled.
func (f *Front) Plan(point int) (*Plan, error) {
	if point < 0 || point >= len(f.Points) {
		return nil, message.Count(len(f.Points), "The front has %d point, so there is no point %d.", "The front has %d points, so there is no point %d.", point+1)
	}
	plan, err := f.Week.planOf(f.solved[point])
	if err != nil {
		return nil, err
	}
	plan.Front, plan.Picked, plan.Proof = f.Points, point, f.Points[point].Proof
	return plan, nil
}

func (w *Week) planOf(point core.Point) (*Plan, error) {
	runs, err := w.appendRuns(nil, point)
	if err != nil {
		return nil, err
	}
	return w.newPlan([][]report.Run{runs}), nil
}

// AppendRuns appends the checked runs of a point's plan, without their labels
// or anything else of a Plan. It is for going through a whole large front.
func (f *Front) AppendRuns(runs []report.Run, point int) ([]report.Run, error) {
	return f.Week.appendRuns(runs, f.solved[point])
}

func (w *Week) appendRuns(runs []report.Run, point core.Point) ([]report.Run, error) {
	first := len(runs)
	solved := w.bringReservedForward(point.Runs())
	fill := w.fill(solved)
	for len(solved) > 0 || len(fill) > 0 {
		if len(fill) == 0 || len(solved) > 0 && solved[0].Start < fill[0].Start {
			runs, solved = append(runs, w.onClock(solved[0], 0, w.orders[solved[0].Order].counted)), solved[1:]
		} else {
			runs, fill = append(runs, w.onClock(fill[0], 0, false)), fill[1:]
		}
	}
	if err := w.rules().Check([][]report.Run{runs[first:]}, point.Full, point.Served); err != nil {
		return nil, fmt.Errorf("the plan failed its check: %w", err)
	}
	return runs, nil
}
