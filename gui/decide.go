package gui

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/chart"
	"otif/gui/internal/jobs"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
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
		return ticked(taken, w.command(label, selected && possible, control(key), func() { w.decide(kind) }))
	}
	return []*fyne.MenuItem{
		item(pinLabel(order.MustBeFull), order.MustBeFull, true, fyne.Key1),
		item(pinLabel(order.MustServe), order.MustServe, true, fyne.Key2),
		item(pinLabel(order.NeverSplit), order.NeverSplit, true, fyne.Key3),
		item(pinLabel(order.LeaveOut), order.LeaveOut, true, fyne.Key4),
		item(words.T("Fix here"), order.Fixed, len(chosen.Runs) > 0, fyne.Key5),
		item(words.T("No decision"), order.NoPin, chosen.Pin.Kind != order.NoPin, fyne.Key6),
	}
}

// orderItems are all the commands on the selected order.
func (w *window) orderItems() []*fyne.MenuItem {
	whyNot := w.command(words.T("Why not this order?"), w.canAskWhyNot(), control(fyne.KeyE), w.showWhyNot)
	return append([]*fyne.MenuItem{whyNot, fyne.NewMenuItemSeparator()}, w.decisionItems()...)
}

func (w *window) showOrderMenu(at fyne.Position) {
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", w.orderItems()...), w.Canvas(), at)
}

// decide takes a decision on the selected order. A fixed order starts where it now does.
func (w *window) decide(kind order.PinKind) {
	chosen, selected := w.selectedOrder()
	pin, line := order.Pin{Kind: kind}, ""
	if !selected || kind == order.Fixed && len(chosen.Runs) == 0 {
		return
	}
	if kind == order.Fixed {
		pin.Start, line = w.bench.shown.Run(chosen.Runs[0]).Start, w.bench.shown.Lines[chosen.Runs[0].Line].Name
	}
	w.log.Info().Int("row", chosen.Row).Str("kind", string(kind)).Msg("decided")
	w.session.Decide(w.bench.selected, pin, line)
}

func (w *window) canAskWhyNot() bool {
	chosen, selected := w.selectedOrder()
	return selected && chosen.Outcome != report.Full && w.hasFront()
}

// showWhyNot gives the selected order's reason and, by solving again, the cost of forcing it in.
func (w *window) showWhyNot() {
	if !w.canAskWhyNot() {
		return
	}
	chosen, _ := w.selectedOrder()
	front, point, index := w.session.Front, w.session.Picked, w.bench.selected
	answers := ui.Column(8, ui.Paragraph(words.T("Solving again with this order forced in…"), sketch.Quiet))
	d := w.dialogs.New(words.T("Why is %s not in full?", chosen.Number), 560,
		ui.Paragraph(words.Say(chosen.Reason), sketch.Body), answers).Main(words.T("Close"), nil)
	asking := jobs.Latest{Runner: &w.jobs}
	d.OnClosed = asking.Abandon
	d.Show()
	asking.Go(func(ctx context.Context, show func(func())) {
		answer, err := front.WhyNot(ctx, planner.Search{}, point, index)
		show(func() {
			answers.RemoveAll()
			if err != nil {
				answers.Add(ui.Paragraph(w.explain(err), sketch.Body.In(look.Late.Ink)))
			}
			for _, option := range answer.Options {
				answers.Add(w.forcedOption(option, d))
			}
			d.Fit()
		})
	})
}

// forcedOption shows one way to force the selected order in, with a button that takes it.
func (w *window) forcedOption(option report.Forced, d *ui.Dialog) fyne.CanvasObject {
	kind := order.MustServe
	if option.Full {
		kind = order.MustBeFull
	}
	take := ui.NewButton(pinLabel(kind), nil, func() {
		d.Close()
		w.decide(kind)
	})
	ui.ShowIf(option.Possible, take)
	return ui.On(look.Card, look.Border, 8, ui.Pad(12, 10, ui.Row(12, ui.Grow(ui.Paragraph(words.Say(option.Text), sketch.Body)), take)))
}
