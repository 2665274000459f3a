package planner

import (
	"math"

	"otif/core"
	"otif/internal/message"
	ordr "otif/internal/order"
	"otif/internal/report"
)

// onClock turns a run on a line's axis into one on the wall clock.
func (b *basis) onClock(run core.Run, line int, counted bool) report.Run {
	o, axis := &b.orders[run.Order], &b.lines[line].axis
	result := report.Run{
		Order: run.Order, Part: run.Part, Counted: counted && (run.Part == core.Full || run.Part == core.First),
		Start: axis.Start(run.Start), End: axis.End(run.End), Length: run.End - run.Start, Shift: axis.ShiftAt(run.Start),
	}
	if b.quantities {
		result.Quantity = o.quantityOf(run.Part)
	}
	switch {
	case result.Counted, run.Part == core.First, run.Part == core.Remainder:
	case o.remainder:
		result.Part = core.Remainder
	case result.End > o.deadline:
		result.Part = core.Late
	}
	return result
}

func (o *order) quantityOf(part core.Part) float64 {
	switch part {
	case core.First:
		return o.FirstQuantity
	case core.Remainder:
		return tidy(o.Quantity - o.FirstQuantity)
	}
	return o.Quantity
}

// tidy takes off a quantity the noise that subtracting decimals leaves.
func tidy(quantity float64) float64 { return math.Round(quantity*1e6) / 1e6 }

func (b *basis) runLabel(run *report.Run) message.Text {
	switch o := &b.orders[run.Order]; {
	case run.Part == core.Remainder || o.remainder:
		return message.New("Remainder")
	case run.Part == core.First:
		return message.New("First fragment")
	case run.Counted:
		return message.New("In full")
	case b.isOverdue(o):
		return message.New("Overdue")
	case run.Part == core.Late:
		return message.New("Late")
	case run.End > o.due:
		return message.New("Inside the safety margin")
	}
	return message.New("Due later")
}

func (b *basis) runNote(run *report.Run, isFirstRun bool) message.Text {
	switch o := &b.orders[run.Order]; {
	case o.running && isFirstRun:
		return message.New("Already running.")
	case o.pin.Kind == ordr.Fixed && isFirstRun:
		return message.New("Fixed start.")
	case o.role == reserved && o.remainder:
		return message.New("Carried over.")
	case o.role == reserved:
		return message.New("Time reserved.")
	case o.trial:
		return message.New("Trial order.")
	case !run.Counted && !b.byPrizes && (o.need == core.Optional || !isFirstRun):
		return message.New("In spare time.")
	}
	return message.Text{}
}
