package planner

import (
	"context"
	"slices"
	"sync"
	"time"

	"otif/core"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/report"
	"otif/internal/solving"
)

// A Search limits a solve. The zero value has the default limits.
type Search struct {
	solving.Limits
	// From holds plans to start from, which may be of other settings.
	From []*Plan
}

func (s Search) starts(more ...*Plan) (plans []solving.Plan) {
	for _, plan := range slices.Concat(s.From, more) {
		if plan != nil {
			plans = append(plans, plan.solved)
		}
	}
	return plans
}

// A Front is a Plant's choices, as far as the search got.
type Front struct {
	Plant *Plant
	// Points go from most full to most served. There is at least one, and only one
	// where the settings ask for the plan that earns most.
	Points []report.Point
	// Kept is the saved plan carried on, or nil. It is the answer in a replan: the points are offers.
	Kept     *Plan
	Complete bool
	Stop     core.Stop
	Settled  float64 // the share of the search that is done, from 0 to 1
	// Elapsed runs from the orders as read to every point's plan built and checked.
	Elapsed time.Duration
	Status  message.Text // "7 choices, all proven."
	Stats   core.Stats

	solution core.Solution
	finished *sync.Map // a core.Schedule for each point that has been asked for
}

// Solve returns the front. A limit or a cancelled context is no error: the front
// then has the best plans so far. Decisions that contradict each other give a
// *Conflict. If progress is not nil, it receives the front so far while the search
// runs, one call at a time, from any goroutine.
func (p *Plant) Solve(ctx context.Context, search Search, progress func(*Front)) (*Front, error) {
	began, budget := time.Now().Add(-p.mapping), search.Budget()
	if _, replans := p.scenario.Steady(); !replans {
		solution, err := solving.Front(ctx, p.scenario, search.Limits, search.starts(), p.stream(progress, began, nil))
		return p.newFront(solution, began, nil, err)
	}
	if progress != nil { // carrying the saved plan on may take a second or two
		if err := p.glimpse(ctx, search, progress, began); err != nil {
			return nil, err
		}
	}
	limits := budget.Share(1)
	limits.TimeLimit -= limits.TimeLimit / 3
	kept, err := p.kept(ctx, &limits)
	if err != nil {
		return nil, err
	}
	solution, err := solving.Front(ctx, p.scenario, budget.Share(1), search.starts(kept), p.stream(progress, began, kept))
	return p.newFront(solution, began, kept, err)
}

// glimpse reports a first front, and the saved plan as it can be carried on at once.
func (p *Plant) glimpse(ctx context.Context, search Search, progress func(*Front), began time.Time) error {
	const blink = 50 * time.Millisecond
	kept, err := p.Kept(ctx)
	if solving.IsConflict(err) {
		return err
	}
	search.TimeLimit, search.Steps = blink, 0
	if solution, err := solving.Front(ctx, p.scenario, search.Limits, search.starts(kept), nil); err == nil {
		solution.Stop, solution.Complete = core.Running, false
		p.stream(progress, began, kept)(solution)
	}
	return nil
}

// Resume searches on from where the front's search ended.
func (f *Front) Resume(ctx context.Context, search Search, progress func(*Front)) (*Front, error) {
	p, began := f.Plant, time.Now().Add(-f.Elapsed)
	solution, err := solving.Resume(ctx, p.scenario, f.solution, search.Limits, search.starts(), p.stream(progress, began, f.Kept))
	return p.newFront(solution, began, f.Kept, err)
}

func (p *Plant) stream(progress func(*Front), began time.Time, kept *Plan) func(core.Solution) {
	if progress == nil {
		return nil
	}
	return func(solution core.Solution) {
		front, _ := p.newFront(solution, began, kept, nil)
		progress(front)
	}
}

func (p *Plant) newFront(solution core.Solution, began time.Time, kept *Plan, err error) (*Front, error) {
	if err != nil {
		return nil, err
	}
	f := &Front{
		Plant: p, Complete: solution.Complete, Stop: solution.Stop, Settled: solution.Settled, Elapsed: time.Since(began),
		Stats: solution.Stats, Points: make([]report.Point, len(solution.Choices)), solution: solution, finished: new(sync.Map),
	}
	for i, choice := range solution.Choices {
		f.Points[i] = explain.Point(p.scenario, choice, solution.Stop)
	}
	f.Status = explain.Status(f.Points, solution)
	if kept != nil {
		f.Kept = f.Beside(kept)
	}
	return f, nil
}

// ProvedBy names the argument that gave a point's bound.
func (f *Front) ProvedBy(point int) string { return f.solution.Choices[point].Proof }

// Nearest returns the point that gives up least against another's amounts; of two, the fuller.
func (f *Front) Nearest(to report.Point) int {
	return solving.Nearest(f.solution.Choices, to.FullAmount, to.ServedAmount)
}

// Default returns the plan that is the answer unless another is picked: the saved one kept, or else the most full.
func (f *Front) Default(ctx context.Context) (*Plan, error) {
	if f.Kept != nil {
		return f.Kept, nil
	}
	return f.Plan(ctx, 0)
}

// Plan returns a point's plan, after the effort on the preferences.
func (f *Front) Plan(ctx context.Context, point int) (*Plan, error) {
	if point < 0 || point >= len(f.Points) {
		return nil, message.Count(len(f.Points), "The front has %d point, so there is no point %d.", "The front has %d points, so there is no point %d.", point+1)
	}
	if f.Kept != nil && f.Kept.Picked == point {
		return f.Kept, nil
	}
	schedule, err := f.schedule(ctx, point)
	return f.planAt(point, schedule, err)
}

// Draft returns a point's plan at once, with no effort on the preferences.
func (f *Front) Draft(point int) (*Plan, error) {
	if f.Kept != nil && f.Kept.Picked == point {
		return f.Kept, nil
	}
	schedule, err := f.solution.Choices[point].Draft()
	return f.planAt(point, schedule, err)
}

func (f *Front) schedule(ctx context.Context, point int) (core.Schedule, error) {
	if f.Kept != nil && f.Kept.Picked == point {
		return f.Kept.solved.Schedule, nil
	}
	if known, ok := f.finished.Load(point); ok {
		return known.(core.Schedule), nil
	}
	schedule, err := f.solution.Choices[point].Schedule(ctx)
	if err == nil && ctx.Err() == nil {
		f.finished.Store(point, schedule)
	}
	return schedule, err
}

// planAt lets the point follow its plan, which placing the rest of the work may have made better.
func (f *Front) planAt(point int, schedule core.Schedule, err error) (*Plan, error) {
	if err != nil {
		return nil, err
	}
	plan, choice := f.Plant.newPlan(schedule), f.solution.Choices[point]
	choice.Score = schedule.Score
	plan.front, plan.Picked = f, point
	plan.place(explain.Point(f.Plant.scenario, choice, f.Stop), choice.ServedBound)
	return plan, nil
}

// Beside returns a plan of the same settings that may be none of the points, set
// against them. If a point is better, that is offered among its warnings.
func (f *Front) Beside(other *Plan) *Plan {
	plan, c, score := other.withoutFront(), f.Plant.scenario, other.solved.Schedule.Score
	plan.front, plan.Picked = f, explain.PointAt(c, f.solution.Choices, score)
	if plan.Picked >= 0 {
		choice := f.solution.Choices[plan.Picked]
		choice.Score = score
		plan.place(explain.Point(c, choice, f.Stop), choice.ServedBound)
		return plan
	}
	point, offer := explain.OffFront(c, f.solution, score)
	point.Proof = plan.Proof
	plan.place(point, f.solution.Choices[0].ServedBound)
	plan.advise(offer)
	return plan
}

// Costs returns what a point's plan costs besides its misses, or nil if it has none.
func (f *Front) Costs(point int) *report.Costs {
	if plan := f.outline(point); plan != nil {
		return plan.Point.Costs
	}
	return nil
}

// Step returns what going from one point to another gains and costs. It is empty if either has no plan.
func (f *Front) Step(from, to int) report.Difference {
	if before, after := f.outline(from), f.outline(to); before != nil && after != nil {
		return explain.Difference(before, after)
	}
	return report.Difference{}
}

func (f *Front) outline(point int) *report.Plan {
	schedule, err := f.schedule(context.Background(), point)
	if err != nil {
		return nil
	}
	return explain.Outline(f.Plant.scenario, schedule)
}

// EachRun passes on the checked runs that a point's draft starts in the slot, without
// their labels or anything else of a Plan. It is for going through a whole large front.
func (f *Front) EachRun(point int, use func(line int, run report.Run)) error {
	schedule, err := f.solution.Choices[point].Draft()
	if f.Kept != nil && f.Kept.Picked == point {
		schedule = f.Kept.solved.Schedule
	}
	c := f.Plant.scenario
	for line, runs := range schedule.Lines {
		for _, scheduled := range runs {
			run := explain.Run(c, line, scheduled)
			if run.Start >= c.End {
				break
			}
			use(line, run)
		}
	}
	return err
}

// WithoutWait returns the front with no longest wait, and in words what the wait costs. Without a wait it returns neither.
func (f *Front) WithoutWait(ctx context.Context, search Search) (*Front, message.Text, error) {
	s := f.Plant.Settings()
	if s.LongestWait == nil {
		return nil, message.Text{}, nil
	}
	s.LongestWait = nil
	free, err := newPlant(f.Plant.Book(), s, f.Plant.ofFile)
	if err != nil {
		return nil, message.Text{}, err
	}
	began, starts := time.Now(), search.starts(f.Kept)
	for _, point := range []int{0, len(f.Points) - 1} {
		if schedule, err := f.solution.Choices[point].Draft(); err == nil {
			starts = append(starts, solving.Plan{Scenario: f.Plant.scenario, Schedule: schedule})
		}
	}
	search.Persist = false
	solution, err := solving.Front(ctx, free.scenario, search.Limits, starts, nil)
	front, err := free.newFront(solution, began, nil, err)
	if err != nil {
		return nil, message.Text{}, err
	}
	return front, explain.CostOfWait(f.solution, solution), nil
}
