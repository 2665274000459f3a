// Package jobs shows a plant's slot to the solvers of the front, whose jobs and
// steps are its items and options.
package jobs

import (
	"otif/core/internal/horizon/model"
	"otif/core/internal/slot"
)

// A View is one slot in both vocabularies. It is immutable.
type View struct {
	*slot.Slot
	items []model.Item
	steps map[int32]slot.Step // by option
}

// modes are those of an item's options: the longer one is first.
var modes = [...]slot.Mode{slot.Whole, slot.Split}

// Of returns the view of a slot. If it is the plant's only one, its required
// orders are mandatory jobs.
func Of(p *model.Plant, s *model.Slot) *View {
	jobs := make([]slot.Job, len(s.Items))
	for i, item := range s.Items {
		first := p.Options[item.Options[0]]
		mandatory := len(p.Slots) == 1 && p.Orders[first.Order].Required && first.Part != model.Remainder
		jobs[i] = slot.Job{Release: item.From, Due: item.To, Order: int32(i), Mandatory: mandatory}
		for m, id := range item.Options {
			if id != model.None {
				jobs[i].Length[modes[m]] = p.Options[id].Length
			}
		}
	}
	v := &View{items: s.Items, steps: map[int32]slot.Step{}}
	v.Slot, _ = slot.New(s.To, jobs) // every item fits
	for j, job := range v.Jobs {
		for m, id := range s.Items[job.Order].Options {
			if id != model.None {
				v.steps[id] = slot.StepOf(j, modes[m])
			}
		}
	}
	return v
}

// Step returns the step of one of the slot's options.
func (v *View) Step(option int32) slot.Step { return v.steps[option] }

// Pick returns the pick of some options, of which no two are of one item.
func (v *View) Pick(options []int32) slot.Pick {
	pick := make(slot.Pick, len(v.Jobs))
	for _, id := range options {
		step := v.steps[id]
		pick[step.Job()] = step.Mode()
	}
	return pick
}

// Column returns the options of a plan's steps.
func (v *View) Column(plan slot.Plan) model.Column {
	column := make(model.Column, len(plan))
	for i, step := range plan {
		column[i] = v.items[v.Jobs[step.Job()].Order].Options[slot.Whole-step.Mode()]
	}
	return column
}
