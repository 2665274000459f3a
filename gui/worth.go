package gui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"otif/gui/internal/chart"
	"otif/gui/internal/look"
	"otif/gui/internal/session"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/settings"
)

// The worthCard stands in for the front in a plan by prizes: a slider on what
// a split is worth, and where each position tried has led.
type worthCard struct {
	*window
	content fyne.CanvasObject

	caption                    *ui.Text
	slider                     *widget.Slider
	trail                      *chart.Front
	outcomes                   []session.Outcome // as the trail shows them
	verdict                    *ui.Text          // in place of the trail
	sentence, delivered, value *ui.Text
	status                     *searchStatus
	shownWorth                 float64 // as the settings had it, in percent
}

func newWorthCard(w *window) *worthCard {
	c := &worthCard{window: w, status: newSearchStatus(w), caption: ui.Paragraph("", sketch.Body), shownWorth: -1}
	c.slider = widget.NewSlider(0, 100)
	c.slider.Step = 5
	c.slider.OnChanged = func(percent float64) { c.caption.SetText(worthInWords(percent)) }
	c.slider.OnChangeEnded = func(percent float64) {
		if percent != c.shownWorth {
			c.setWorth(new(percent / 100))
		}
	}
	c.trail = chart.NewFront(func(point int) { c.setWorth(c.outcomes[point].Worth) })
	c.verdict = ui.Paragraph("", sketch.Title.Centred())
	c.sentence, c.delivered, c.value = ui.Paragraph("", sketch.Heading), ui.Paragraph("", sketch.Note), ui.Paragraph("", sketch.Note.In(look.Ink))
	ends := ui.Row(0, ui.Label(words.T("More in full"), sketch.Caption), ui.Space(), ui.Label(words.T("More served"), sketch.Caption))
	c.content = card(
		ui.Row(6, ui.Label(words.T("Your choices"), sketch.Strong), ui.Space(), ui.NewButton(words.T("Lines and weeks…"), nil, w.editHorizon)),
		ui.Column(0, c.caption, container.NewThemeOverride(c.slider, look.Slider()), ends), ui.Rule(),
		ui.Grow(container.NewStack(c.trail, c.verdict)),
		ui.Column(2, c.sentence, c.delivered, c.value), c.status.content,
	)
	return c
}

func worthInWords(percent float64) string {
	return words.T("A split order is worth %d%% of a full one.", int(percent))
}

func (c *worthCard) setWorth(worth *float64) {
	c.session.Change(func(s *settings.Settings) { s.Horizon.SplitWorth = worth })
}

func (c *worthCard) update() {
	s := c.session
	c.updateSlider()
	verdict := c.verdictOn()
	c.verdict.SetText(verdict)
	ui.ShowIf(verdict == "", c.trail)
	ui.ShowIf(verdict == "", c.sentence)
	if s.Plan == nil {
		c.status.update("", 0, true)
		return
	}
	c.outcomes = slices.Clone(s.Trail)
	points, picked := make([]report.Point, len(c.outcomes)), 0
	for i, outcome := range c.outcomes {
		if points[i] = outcome.Point; outcome.IsFor(s.Scope.Settings().Horizon.SplitWorth) {
			picked = i
		}
	}
	c.trail.Set(chart.Choices{Points: points, Picked: picked})
	prizes := s.Plan.Prizes
	c.sentence.SetText(words.Say(s.Plan.Headline))
	c.delivered.SetText(delivered(&s.Plan.Plan))
	decimals := 2 * position(prizes.Bound < 10_000)
	// The gap is rounded up, so that it never claims more than is proven.
	gap := words.Number(math.Ceil(prizes.Gap()*1e4)/100, 2)
	c.value.SetText(words.T("Prizes: %s of at most %s (gap %s%%).", words.Number(prizes.Value, decimals), words.Number(prizes.Bound, decimals), gap))
	status := ""
	if prizes.Proven {
		status = words.Say(s.Plan.Proof)
	} else if !s.Searching {
		status = words.T("A longer search may close the gap.")
	}
	c.status.update(status, s.TimeUsed(), prizes.Proven)
}

// updateSlider moves the slider only when the settings have, so that it never jumps under the hand.
func (c *worthCard) updateSlider() {
	percent, worth := 100*session.UsualWorth, c.session.Settings.Horizon.SplitWorth
	if worth != nil {
		percent = math.Round(100 * *worth)
	}
	if percent != c.shownWorth {
		c.shownWorth, c.slider.Value = percent, percent
		c.slider.Refresh()
		c.caption.SetText(worthInWords(percent))
	}
	if worth == nil && c.file.book.Has(orderbook.SplitPrize) && c.slider.Value == percent {
		c.caption.SetText(words.T("A split order is worth what the file says."))
	}
}

// editHorizon asks for the lines, the weeks and the source of the prizes.
func (w *window) editHorizon() {
	s, book, form := w.session.Settings, w.file.book, newForm(w)
	grace := settings.DefaultGrace
	if s.Horizon.Grace != nil {
		grace = *s.Horizon.Grace
	}
	weeksEntry, graceEntry := ui.NewEntry(strconv.Itoa(max(1, s.Horizon.Weeks)), ""), ui.NewEntry(strconv.Itoa(grace), "")
	lines := ui.NewEntry(strings.Join(s.Read.Lines, ", "), words.T("One line"))
	sources, labels := []orderbook.Field{"", orderbook.EqualPrizes}, []string{words.T("What the file suggests"), words.T("The same for every order")}
	for _, field := range []orderbook.Field{orderbook.Prize, orderbook.Penalty, orderbook.Priority, orderbook.Value} {
		if book.Has(field) {
			sources, labels = append(sources, field), append(labels, words.Say(field.Label()))
		}
	}
	source := ui.NewSelect(labels, max(0, slices.Index(sources, s.Read.PrizeFrom)), nil)
	directions := []orderbook.Direction{"", orderbook.HigherFirst, orderbook.LowerFirst}
	direction := ui.NewSelect([]string{labels[0], words.T("Higher numbers"), words.T("Lower numbers")}, slices.Index(directions, s.Read.PrizeDirection), nil)
	linesCaption := words.T("Lines, with commas between them")
	if len(book.FoundLines) > 0 {
		linesCaption = fmt.Sprint(linesCaption, " (", strings.Join(book.FoundLines, ", "), ")")
	}
	w.dialogs.New(words.T("Lines and weeks"), 520,
		ui.Field(linesCaption, lines),
		ui.Evenly(ui.Field(words.T("Weeks to plan"), weeksEntry), ui.Field(words.T("Weeks allowed for a remainder"), graceEntry)),
		ui.Evenly(ui.Field(words.T("An order's prize"), source), ui.Field(words.T("What matters most"), direction)), form.problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Apply"), func() bool {
		form.reset()
		weeks, grace := form.count(weeksEntry), form.count(graceEntry)
		if form.ok() {
			w.session.Change(func(s *settings.Settings) {
				s.Horizon.Weeks, s.Horizon.Grace, s.Read.Lines = max(1, weeks), &grace, splitList(lines.Text)
				s.Read.PrizeFrom, s.Read.PrizeDirection = sources[source.SelectedIndex()], directions[direction.SelectedIndex()]
			})
		}
		return form.ok()
	}).Show()
	w.Canvas().Focus(lines)
}
