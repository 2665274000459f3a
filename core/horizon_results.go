package core

import (
	"fmt"
	"slices"
	"time"

	"otif/core/internal/horizon"
	"otif/core/internal/horizon/finish"
	"otif/core/internal/horizon/model"
	"otif/core/internal/parallel"
)

// horizonResults turns the incumbent of a search into finished, checked results.
type horizonResults struct {
	plant     Plant
	scale     prizeScale
	model     *model.Plant
	incumbent *horizon.Incumbent
	started   time.Time

	last      HorizonResult
	lastUnits int64 // what the plan in last earns
}

func newHorizonResults(plant Plant) *horizonResults {
	h := &horizonResults{plant: plant, started: time.Now(), scale: scaleOf(plant.Orders)}
	h.model = modelOf(plant, h.scale)
	h.incumbent = horizon.NewIncumbent(h.model)
	return h
}

// stream reports each improvement until the function that it returns is called.
func (h *horizonResults) stream(report func(HorizonResult)) (stop func()) {
	if report == nil {
		return func() {}
	}
	return inBackground(func(done <-chan struct{}) {
		for parallel.WaitFor(h.incumbent.Changed, done) {
			began := time.Now()
			result, err := h.best()
			if err != nil {
				continue // the final result will say what is wrong
			}
			pause := time.After(max(progressInterval, 10*time.Since(began)))
			report(result)
			if !parallel.WaitFor(pause, done) {
				return
			}
		}
	})
}

// best returns the best result so far.
func (h *horizonResults) best() (HorizonResult, error) {
	plan, bound := h.incumbent.Best()
	if plan.Value == model.NoPlan {
		return HorizonResult{}, ErrNoPlanYet
	}
	// The last pass may add prizes, so a later plan need not be the better one.
	if result, units := h.finished(plan); units >= h.lastUnits {
		h.last, h.lastUnits = result, units
	}
	result := h.last
	result.Runs, result.Beyond = slices.Clone(result.Runs), slices.Clone(result.Beyond)
	result.Proven = h.lastUnits >= bound
	result.Bound = result.Value
	if !result.Proven {
		result.Bound = max(result.Value, h.scale.prize(bound))
	}
	result.Stop, result.Elapsed = Running, time.Since(h.started)
	if err := CheckHorizon(h.plant, result); err != nil {
		return HorizonResult{}, fmt.Errorf("the solver made a faulty plan: %w", err)
	}
	return result, nil
}

// finished returns a plan after the last pass, and the units that it earns.
func (h *horizonResults) finished(plan model.Plan) (result HorizonResult, units int64) {
	parts := [...]Part{model.Full: Full, model.First: First, model.Remainder: Remainder, model.Late: Late}
	placed := make([][Late + 1]bool, len(h.plant.Orders))
	for _, r := range finish.Runs(h.model, plan) {
		run := Run{Order: r.Order, Part: parts[r.Part], Start: Time(r.Start), End: Time(r.End)}
		result.Runs = append(result.Runs, LineRun{Run: run, Line: r.Line, Week: r.Week})
		placed[run.Order][run.Part] = true
	}
	for j, has := range placed {
		switch order := h.plant.Orders[j]; {
		case has[Full]:
			result.Full++
			result.Served++
			result.Value += order.Prize
			units += h.scale.units(order.Prize)
		case has[First]:
			result.Served++
			result.Value += order.SplitPrize
			units += h.scale.units(order.SplitPrize)
			if !has[Remainder] {
				result.Beyond = append(result.Beyond, Leftover{j, Remainder})
			}
		case !has[Late]:
			result.Beyond = append(result.Beyond, Leftover{j, Late})
		}
	}
	return result, units
}
