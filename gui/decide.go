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
	"otif/internal/orderbook"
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
	order, selected := w.selectedOrder()
	item := func(label string, kind orderbook.PinKind, possible bool, key fyne.KeyName) *fyne.MenuItem {
		taken := selected && kind != orderbook.NoPin && order.Pin.Kind == kind
		return ticked(taken, w.command(label, selected && possible, control(key), func() { w.decide(kind) }))
	}
	return []*fyne.MenuItem{
		item(pinLabel(orderbook.MustBeFull), orderbook.MustBeFull, true, fyne.Key1),
		item(pinLabel(orderbook.MustServe), orderbook.MustServe, true, fyne.Key2),
		item(pinLabel(orderbook.NeverSplit), orderbook.NeverSplit, true, fyne.Key3),
		item(pinLabel(orderbook.LeaveOut), orderbook.LeaveOut, true, fyne.Key4),
		item(words.T("Fix here"), orderbook.Fixed, len(order.Runs) > 0, fyne.Key5),
		item(words.T("No decision"), orderbook.NoPin, order.Pin.Kind != orderbook.NoPin, fyne.Key6),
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
func (w *window) decide(kind orderbook.PinKind) {
	order, selected := w.selectedOrder()
	pin, line := orderbook.Pin{Kind: kind}, ""
	if !selected || kind == orderbook.Fixed && len(order.Runs) == 0 {
		return
	}
	if kind == orderbook.Fixed {
		pin.Start, line = w.bench.shown.Run(order.Runs[0]).Start, w.bench.shown.Lines[order.Runs[0].Line].Name
	}
	w.log.Info().Int("row", order.Row).Str("kind", string(kind)).Msg("decided")
	w.session.Decide(w.bench.selected, pin, line)
}

func (w *window) canAskWhyNot() bool {
	order, selected := w.selectedOrder()
	return selected && order.Outcome != report.Full && w.hasFront()
}

// showWhyNot gives the selected order's reason and, by solving again, the cost of forcing it in.
func (w *window) showWhyNot() {
	if !w.canAskWhyNot() {
		return
	}
	order, _ := w.selectedOrder()
	front, point, index := w.session.Front, w.session.Picked, w.bench.selected
	answers := ui.Column(8, ui.Paragraph(words.T("Solving again with this order forced in…"), sketch.Quiet))
	d := w.dialogs.New(words.T("Why is %s not in full?", order.Number), 560,
		ui.Paragraph(words.Say(order.Reason), sketch.Body), answers).Main(words.T("Close"), nil)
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
	kind := orderbook.MustServe
	if option.Full {
		kind = orderbook.MustBeFull
	}
	take := ui.NewButton(pinLabel(kind), nil, func() {
		d.Close()
		w.decide(kind)
	})
	ui.ShowIf(option.Possible, take)
	return ui.On(look.Card, look.Border, 8, ui.Pad(12, 10, ui.Row(12, ui.Grow(ui.Paragraph(words.Say(option.Text), sketch.Body)), take)))
}
