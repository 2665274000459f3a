package ask

import (
	"context"
	"math"

	"fyne.io/fyne/v2"

	"otif/gui/internal/form"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
)

// routeToTarget finds the least overtime, by line and day, that reaches an OTIF.
func routeToTarget(h Host, d *ui.Dialog) fyne.CanvasObject {
	const step = 5 // percent
	now, _ := h.Plan.Summary.OTIF()
	f, target := form.New(h.Near), form.NumberEntry(min(100, step*(math.Floor(100*now/step)+1)), "")
	a := newAnswer(h, d, words.T("The plan has an OTIF of %s. See what overtime, by line and day, would reach more.", words.Percent(now)))
	find := func() {
		f.Reset()
		percent := f.Number(target)
		if percent == 0 || percent > 100 {
			f.Fail(words.T("Give a target above 0, and at most 100."))
		}
		d.Fit()
		if !f.OK() {
			return
		}
		a.find(words.T("Finding the least overtime…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
			route, err := h.Plan.RouteTo(ctx, h.Search, percent/100)
			return func() []fyne.CanvasObject {
				var stretches []string
				for _, extra := range route.Overtime {
					stretches = append(stretches, words.Dotted(extra.Line, words.Stretch(extra.Span)))
				}
				take := func() { h.Adopt(route.Settings, route.Plan) }
				return []fyne.CanvasObject{a.option(words.Say(route.Text), len(stretches) > 0, words.T("Add this overtime"), take), ui.InColumns(3, stretches)}
			}, err
		})
	}
	target.OnSubmitted = func(string) { find() }
	return ui.Column(8, ui.Row(8, ui.Label(words.T("Target OTIF (%%)"), sketch.Body), ui.AtLeast(70, 0, target),
		ui.NewButton(words.T("What would it take?"), nil, find).Primary()), f.Problem, a.Container)
}
