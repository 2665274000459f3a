package gui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/ask"
	"otif/gui/internal/chart"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/order"
	"otif/internal/report"
	"otif/internal/settings"
)

// selectedOrder returns the order selected on the workbench, if there is one.
func (w *window) selectedOrder() (report.Order, bool) {
	if w.bench == nil || w.bench.selected == chart.NoOrder {
		return report.Order{}, false
	}
	return w.bench.shown.Orders[w.bench.selected], true
}

// decisionItems are the decisions that can be taken on the selected order.
func (w *window) decisionItems() []*fyne.MenuItem {
	chosen, selected := w.selectedOrder()
	item := func(label string, kind order.PinKind, possible bool, key fyne.KeyName) *fyne.MenuItem {
		taken := selected && kind != order.NoPin && chosen.Pin.Kind == kind
		return ui.Ticked(taken, w.command(label, selected && possible, control(key), func() { w.decide(kind) }))
	}
	items := []*fyne.MenuItem{
		item(words.Pin(order.MustBeFull), order.MustBeFull, true, fyne.Key1),
		item(words.Pin(order.MustServe), order.MustServe, true, fyne.Key2),
		item(words.Pin(order.NeverSplit), order.NeverSplit, true, fyne.Key3),
		item(words.Pin(order.LeaveOut), order.LeaveOut, true, fyne.Key4),
		item(words.T("Fix here"), order.Fixed, len(chosen.Runs) > 0, fyne.Key5),
		item(words.T("No decision"), order.NoPin, chosen.Pin.Kind != order.NoPin || selected && w.decisionOn(chosen) != settings.Decision{}, fyne.Key6),
		fyne.NewMenuItemSeparator(),
		w.command(words.T("Move its run, with the arrow keys"), len(chosen.Runs) > 0 && w.hasPlan(), control(fyne.KeyM), func() { w.bench.board.Chart.PickUp() }),
	}
	if selected && len(w.bench.shown.Lines) > 1 {
		items = append(items, submenu(words.T("Only on the line"), w.lineItems(chosen)...))
	}
	if chosen.Promised != 0 {
		items = append(items, w.command(words.T("Let go of its promise…"), w.hasPlan(), nil, w.letGo))
	}
	return items
}

// decisionOn returns what the planner has decided on an order, which may be nothing.
func (w *window) decisionOn(chosen report.Order) settings.Decision {
	for _, d := range w.session.Settings.Decisions {
		if d.Order == chosen.Key && (d.Kind != order.NoPin || d.Line != "" || d.Rest.Given) {
			return d
		}
	}
	return settings.Decision{}
}

// lineItems tie the selected order to one of its lines. Any decision but a fixed start stays.
func (w *window) lineItems(chosen report.Order) (items []*fyne.MenuItem) {
	for i, line := range w.bench.shown.Lines {
		possible := i >= len(chosen.OnLine) || chosen.OnLine[i] > 0
		items = append(items, ui.Ticked(w.decisionOn(chosen).Line == line.Name, w.command(line.Name, possible, nil, func() {
			now, _ := w.selectedOrder()
			d := settings.Decision{Kind: now.Pin.Kind, Line: line.Name}
			if d.Kind == order.Fixed {
				d.Kind = order.NoPin
			}
			w.session.Decide(w.bench.selected, d)
		})))
	}
	return items
}

// orderItems are all the commands on the selected order.
func (w *window) orderItems() []*fyne.MenuItem {
	whyNot := w.command(words.T("Why not this order?"), w.canAskWhyNot(), control(fyne.KeyE), w.whyNot)
	return append([]*fyne.MenuItem{whyNot, fyne.NewMenuItemSeparator()}, w.decisionItems()...)
}

func (w *window) showOrderMenu(at fyne.Position) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", w.orderItems()...), w.Canvas(), at)
}

// decide takes a decision on the selected order. A fixed order starts where it now does.
func (w *window) decide(kind order.PinKind) {
	chosen, selected := w.selectedOrder()
	if !selected || kind == order.Fixed && len(chosen.Runs) == 0 {
		return
	}
	d, plan := settings.Decision{Kind: kind}, w.bench.shown
	if before := w.decisionOn(chosen); kind == order.Fixed {
		d.Start, d.Line = plan.Clock.Stored(plan.Run(chosen.Runs[0]).Start), plan.Lines[chosen.Runs[0].Line].Name
	} else if kind != order.NoPin && before.Kind != order.Fixed {
		d.Line = before.Line
	}
	w.log.Info().Int("row", chosen.Row).Str("kind", string(kind)).Msg("decided")
	w.session.Decide(w.bench.selected, d)
}

func (w *window) dropRun(from report.RunRef, line, index int) {
	w.log.Info().Int("line", line).Int("index", index).Msg("moved a run")
	if err := w.session.Drop(from, line, index); err != nil {
		w.dialogs.Tell(words.T("The run was not moved"), w.explain(err))
	}
}

func (w *window) canAskWhyNot() bool {
	chosen, selected := w.selectedOrder()
	return selected && chosen.Outcome != report.Full && w.hasPlan()
}

func (w *window) whyNot() {
	if !w.canAskWhyNot() {
		return
	}
	w.asking(func(h ask.Host) { ask.WhyNot(h, w.bench.selected, w.decide) })
}

func (w *window) letGo() {
	w.asking(func(h ask.Host) {
		free, chosen := h.Settings.Clone(), h.Plan.Orders[w.bench.selected]
		free.Keep.LetGo = h.Plant.LetGo(w.bench.selected).Keep.LetGo
		ask.LetGo(h, words.T("Let go of the promise on %s?", chosen.Number), free)
	})
}
