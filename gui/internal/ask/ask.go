// Package ask holds the dialogs that put a question to the plan on screen.
package ask

import (
	"context"

	"fyne.io/fyne/v2"

	"otif/gui/internal/edit"
	"otif/gui/internal/jobs"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/order"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// A Host is all that a question knows of the window.
type Host struct {
	edit.Host
	Jobs    *jobs.Runner
	Explain func(error) string

	Search planner.Search
	Plant  *planner.Plant
	Plan   *planner.Plan
	Lines  []edit.Line
	// Adopt goes over to other settings, with the plan that was found for them.
	Adopt func(settings.Settings, *planner.Plan)
}

// An answer is the place in a dialog where the result of a search appears.
type answer struct {
	*fyne.Container
	host   Host
	dialog *ui.Dialog
	job    jobs.Latest
}

// newAnswer returns a place that shows a hint. Its search ends with the dialog.
func newAnswer(h Host, dialog *ui.Dialog, hint string) *answer {
	a := &answer{Container: ui.Column(8, ui.Paragraph(hint, sketch.Quiet)), host: h, dialog: dialog, job: jobs.Latest{Runner: h.Jobs}}
	dialog.OnClose(a.job.Abandon)
	return a
}

// find runs a search in the background. What that returns makes the answer, on the window's goroutine.
func (a *answer) find(waiting string, search func(context.Context) (func() []fyne.CanvasObject, error)) {
	a.show(ui.Paragraph(waiting, sketch.Quiet))
	a.job.Go(func(ctx context.Context, show func(func())) {
		rows, err := search(ctx)
		show(func() {
			if err != nil {
				a.show(ui.Paragraph(a.host.Explain(err), sketch.Body.In(look.Late.Ink)))
			} else {
				a.show(rows()...)
			}
		})
	})
}

func (a *answer) show(rows ...fyne.CanvasObject) {
	a.Objects = rows
	a.Refresh()
	a.dialog.Fit()
}

// option is a finding, with a button that closes the dialog and takes it if it is possible.
func (a *answer) option(text string, possible bool, label string, take func()) fyne.CanvasObject {
	button := ui.NewButton(label, nil, func() {
		a.dialog.Close()
		take()
	})
	ui.ShowIf(possible, button)
	return ui.Banner(look.Full, text, button)
}

// WhyNot gives an order's reason and, by solving again, the cost of forcing it in.
func WhyNot(h Host, index int, decide func(order.PinKind)) {
	chosen := h.Plan.Orders[index]
	d := h.Dialogs.New(words.T("Why is %s not in full?", chosen.Number), 560, ui.Paragraph(words.Say(chosen.Reason), sketch.Body))
	a := newAnswer(h, d, "")
	d.Append(a.Container).Main(words.T("Close"), nil).Show()
	a.find(words.T("Solving again with this order forced in…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
		why, err := h.Plan.WhyNot(ctx, h.Search, index)
		return func() (rows []fyne.CanvasObject) {
			for _, forced := range why.Options {
				kind := order.MustServe
				if forced.Full {
					kind = order.MustBeFull
				}
				rows = append(rows, a.option(words.Say(forced.Text), forced.Possible, words.Pin(kind), func() { decide(kind) }))
			}
			return rows
		}, err
	})
}

// LetGo shows what letting go of some promises would gain, before it is done.
func LetGo(h Host, heading string, without settings.Settings) {
	d := h.Dialogs.New(heading, 560, ui.Paragraph(words.T("A promise is a date that the saved plan gave. Without it, the order may be made later."), sketch.Quiet))
	a := newAnswer(h, d, "")
	d.Append(a.Container).Main(words.T("Close"), nil).Show()
	a.find(words.T("Finding what that would gain…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
		plan, gain, err := h.Plan.Try(ctx, h.Search, without)
		return func() []fyne.CanvasObject {
			return []fyne.CanvasObject{a.option(differenceInWords(gain), true, words.T("Let go"), func() { h.Adopt(without, plan) })}
		}, err
	})
}

func differenceInWords(d report.Difference) string {
	const named = 8
	if len(d.Gains)+len(d.Losses) == 0 {
		return words.Say(d.Text)
	}
	return words.Say(d.Text) + "\n" + words.T("Better off: %s", words.Swaps(d.Gains, named)) + "\n" + words.T("Worse off: %s", words.Swaps(d.Losses, named))
}
