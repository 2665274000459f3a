package ask

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"otif/gui/internal/edit"
	"otif/gui/internal/form"
	"otif/gui/internal/look"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/report"
	"otif/internal/settings"
)

// A trialForm describes an order that the file does not hold yet.
type trialForm struct {
	*form.Form
	dated                                 bool
	number, duration, first, release, due *ui.Entry
	quantity                              *ui.Entry
	product, family, customer, line       *ui.Select
}

func trialOrder(h Host, d *ui.Dialog) fyne.CanvasObject {
	t := trialForm{Form: form.New(h.Near), dated: h.Plan.Clock.Dated()}
	t.number = ui.NewEntry(words.T("Trial %d", len(h.Settings.Trials)+1), "")
	t.duration, t.first = ui.NewEntry("", ""), ui.NewEntry("", words.T("None"))
	t.release, t.due = ui.NewEntry("", words.T("Now")), ui.NewEntry("", words.T("Any time"))
	duration, first := words.T("Run time"), words.T("First fragment")
	if t.dated {
		duration, first = words.T("Run time (h)"), words.T("First fragment (h)")
		for _, period := range h.Plan.Lines[0].Working {
			if period.From < h.Plan.Slot.To {
				t.due.SetText(words.Date(period.From))
			}
		}
	}
	details := ui.Evenly()
	t.quantity = ui.NewEntry("", "")
	if h.Plan.Quantities {
		details.Add(ui.Field(words.T("Quantity"), t.quantity))
	}
	choice := func(caption, none string, values []string) *ui.Select {
		list := ui.NewSelect(append([]string{none}, values...), 0, nil)
		if len(values) > 1 {
			details.Add(ui.Field(caption, list))
		}
		return list
	}
	products, families := valuesOf(h.Plan.Orders, func(o *report.Order) string { return o.Product }), valuesOf(h.Plan.Orders, func(o *report.Order) string { return o.Family })
	if slices.Equal(products, families) {
		families = nil
	}
	t.product, t.family = choice(words.T("Product"), words.T("Another"), products), choice(words.T("Family"), words.T("As its product"), families)
	t.customer = choice(words.T("Customer"), words.T("Another"), valuesOf(h.Plan.Orders, func(o *report.Order) string { return o.Customer }))
	t.line = choice(words.T("Line"), words.T("Any line"), edit.Names(h.Lines))
	ui.ShowIf(len(details.Objects) > 0, details)

	a := newAnswer(h, d, words.T("See whether it can be promised, and by when, before you add it."))
	withTrial := func(use func(settings.Trial)) func() {
		return func() {
			if trial := t.read(); t.OK() {
				use(trial)
			}
			d.Fit()
		}
	}
	promise := withTrial(func(trial settings.Trial) {
		a.find(words.T("Solving again with this order forced in…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
			promise, err := h.Plan.Promise(ctx, h.Search, trial)
			return func() []fyne.CanvasObject { return []fyne.CanvasObject{promiseInWords(promise)} }, err
		})
	})
	add := withTrial(func(trial settings.Trial) {
		apply(h, d, func(s *settings.Settings) { s.Trials = append(s.Trials, trial) })
	})
	for _, e := range []*ui.Entry{t.number, t.duration, t.first, t.release, t.due, t.quantity} {
		e.OnSubmitted = func(string) { promise() }
	}
	return ui.Column(8,
		ui.Evenly(ui.Field(words.T("Order"), t.number), ui.Field(duration, t.duration), ui.Field(first, t.first),
			ui.Field(words.T("Release"), t.release), ui.Field(words.T("Due"), t.due)), details,
		ui.Row(8, ui.NewButton(words.T("Can it be promised?"), nil, promise).Primary(), ui.NewButton(words.T("Add to the plan"), nil, add)), t.Problem, a.Container)
}

// valuesOf returns the different texts that the orders have, sorted.
func valuesOf(orders []report.Order, text func(*report.Order) string) (values []string) {
	for i := range orders {
		if value := text(&orders[i]); value != "" {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	return slices.Compact(values)
}

func (t trialForm) read() settings.Trial {
	t.Reset()
	when := func(e *ui.Entry) float64 {
		if t.dated && !form.IsBlank(e) {
			return float64(t.Date(e))
		}
		return t.Number(e)
	}
	chosen := func(list *ui.Select) string {
		if list.SelectedIndex() == 0 {
			return ""
		}
		return list.Selected
	}
	trial := settings.Trial{
		Number: strings.TrimSpace(t.number.Text), Duration: t.Number(t.duration), First: t.Number(t.first), Quantity: t.Number(t.quantity),
		Release: when(t.release), Due: when(t.due), WholeDay: t.dated,
		Product: chosen(t.product), Family: chosen(t.family), Customer: chosen(t.customer), Line: chosen(t.line),
	}
	if trial.Number == "" || trial.Duration == 0 {
		t.Fail(words.T("Give the order a number and a run time."))
	}
	return trial
}

func promiseInWords(promise report.Promise) fyne.CanvasObject {
	text, mark := words.Say(promise.Text), look.Split
	if promise.Forced != nil {
		text += "\n" + words.Say(promise.Forced.Text)
	}
	if promise.OnTime {
		mark = look.Full
	}
	return ui.Banner(mark, text)
}
