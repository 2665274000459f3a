package ask

import (
	"context"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"otif/gui/internal/cards"
	"otif/gui/internal/form"
	"otif/gui/internal/grid"
	"otif/gui/internal/sketch"
	"otif/gui/internal/ui"
	"otif/gui/internal/words"
	"otif/internal/planner"
	"otif/internal/report"
	"otif/internal/settings"
)

// Scenarios is what the dialogs on scenarios need besides a Host.
type Scenarios struct {
	Document *planner.Document
	// Plans holds, by name, those that are at hand. The others are searched for, and added.
	Plans map[string]*planner.Plan
	// Amend edits the settings, and leaves the plan on screen as it is.
	Amend func(func(*settings.Settings))
}

// Keep asks for the name under which to keep the plan on screen.
func Keep(h Host, scenarios Scenarios) {
	f, name := form.New(h.Near), ui.NewEntry("", words.T("Such as: Saturday on line 2"))
	h.Dialogs.New(words.T("Keep this plan as a scenario"), 480,
		ui.Paragraph(words.T("Then change what you like, and click Compare to set the two side by side. Scenarios are stored when you save a plan."), sketch.Quiet),
		ui.Field(words.T("Name"), name), f.Problem,
	).Button(words.T("Cancel"), nil).Submit(words.T("Keep"), f.Submit(func() func() {
		called, at := strings.TrimSpace(name.Text), h.Plan.Point
		if called == "" {
			f.Fail(words.T("Give the scenario a name."))
		} else if slices.ContainsFunc(h.Settings.Scenarios, func(s settings.Scenario) bool { return s.Name == called }) {
			f.Fail(words.T("Another scenario has that name."))
		}
		return func() {
			scenarios.Plans[called] = h.Plan
			scenarios.Amend(func(s *settings.Settings) { *s = s.KeepScenario(called, at.FullAmount, at.ServedAmount) })
		}
	})).Show()
	h.Dialogs.Canvas.Focus(name)
}

// mostCompared is how many plans stand side by side.
const mostCompared = 3

type comparison struct {
	Host
	Scenarios
	dialog *ui.Dialog
	answer *answer
	checks []*ui.Check // for the plan on screen, and then each scenario
	ticked []int       // of those, the last ticked last
	table  *grid.Grid
}

// Compare sets two or three of the scenarios and the plan on screen side by side.
func Compare(h Host, scenarios Scenarios) {
	c := &comparison{Host: h, Scenarios: scenarios, dialog: h.Dialogs.New(words.T("Compare"), 980), table: grid.NewTable()}
	c.answer = newAnswer(h, c.dialog, "")
	list := ui.Column(0, c.check(words.T("The plan on screen")))
	for _, scenario := range h.Settings.Scenarios {
		remove := ui.NewButton(words.T("Remove"), theme.DeleteIcon(), func() {
			c.dialog.Close()
			delete(scenarios.Plans, scenario.Name)
			scenarios.Amend(func(s *settings.Settings) { *s = s.DropScenario(scenario.Name) })
		}).Flat()
		list.Add(ui.Row(0, ui.Grow(c.check(scenario.Name)), remove))
	}
	for i := range c.checks {
		if i == 0 || i > len(c.checks)-mostCompared {
			c.checks[i].Checked, c.ticked = true, append(c.ticked, i)
		}
	}
	c.dialog.Append(ui.Panes(18, ui.AtLeast(270, 0, list), ui.Grow(ui.AtLeast(0, 440, c.answer.Container))))
	c.dialog.Button(words.T("Keep this plan as a scenario…"), func() { Keep(h, scenarios) }).
		Add(ui.NewButton(words.T("Copy the table"), theme.ContentCopyIcon(), c.table.Copy)).Main(words.T("Close"), nil).Show()
	c.find()
}

// check ticks a plan in or out. One too many takes the place of the one ticked first.
func (c *comparison) check(name string) fyne.CanvasObject {
	i := len(c.checks)
	c.checks = append(c.checks, ui.NewCheck(sketch.Body.Shorten(name, 150), false, func(bool) {
		c.ticked = ui.Toggled(c.ticked, i)
		if len(c.ticked) > mostCompared {
			oldest := c.checks[c.ticked[0]]
			oldest.Checked, c.ticked = false, c.ticked[1:]
			oldest.Refresh()
		}
		c.find()
	}))
	return c.checks[i]
}

func (c *comparison) find() {
	shown, known := slices.Sorted(slices.Values(c.ticked)), maps.Clone(c.Plans)
	c.answer.find(words.T("Planning the scenarios…"), func(ctx context.Context) (func() []fyne.CanvasObject, error) {
		var plans []*planner.Plan
		for _, i := range shown {
			plan, err := c.planOf(ctx, i, known)
			if err != nil {
				return nil, err
			}
			plans = append(plans, plan)
		}
		return func() []fyne.CanvasObject { return c.sideBySide(shown, plans) }, nil
	})
}

func (c *comparison) planOf(ctx context.Context, i int, known map[string]*planner.Plan) (*planner.Plan, error) {
	if i == 0 {
		return c.Plan, nil
	}
	scenario := c.Settings.Scenarios[i-1]
	if plan := known[scenario.Name]; plan != nil {
		return plan, nil
	}
	return c.Document.Scenario(ctx, c.Search, c.Settings, scenario)
}

func (c *comparison) sideBySide(shown []int, plans []*planner.Plan) []fyne.CanvasObject {
	if len(plans) == 0 {
		c.table.Fill(nil, nil)
		return []fyne.CanvasObject{ui.Paragraph(words.T("Tick the plans to compare."), sketch.Quiet)}
	}
	columns, buttons := []grid.Column{{Width: 170, Grow: 1}}, ui.Row(6, ui.Space())
	for n, i := range shown {
		title := words.T("The plan on screen")
		if i > 0 {
			scenario := c.Settings.Scenarios[i-1]
			title, c.Plans[scenario.Name] = scenario.Name, plans[n]
			buttons.Add(ui.NewButton(words.T("Go on with %q", sketch.Strong.Shorten(title, 100)), nil, func() {
				c.dialog.Close()
				c.Adopt(c.Settings.InScenario(scenario), plans[n])
			}))
		}
		columns = append(columns, grid.Column{Title: title, Width: 150, Grow: 1})
	}
	c.table.Fill(columns, comparedRows(planner.Compare(plans...), c.Plan.Clock))
	return []fyne.CanvasObject{ui.Grow(c.table), buttons}
}

// comparedRows lists the figures, bold where they differ from the first plan's, and then the orders that differ.
func comparedRows(compared report.Comparison, clock report.Clock) (rows [][]grid.Cell) {
	for _, figure := range compared.Figures {
		row := []grid.Cell{{Text: words.Say(figure.Label), Style: sketch.Quiet}}
		for _, value := range figure.Values {
			cell := grid.Cell{Text: words.Say(value)}
			cell.Style.Bold = cell.Text != words.Say(figure.Values[0])
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	rows = append(rows, []grid.Cell{{Text: words.N(len(compared.Orders), "%d order differs", "%d orders differ"), Style: sketch.Strong}})
	for _, order := range compared.Orders {
		row := []grid.Cell{{Text: words.Dotted(order.Key, order.Customer)}}
		for n, outcome := range order.Outcomes {
			cell := grid.Cell{Text: "–"}
			if outcome != "" {
				cell = cards.OutcomeCell(outcome)
			}
			if done := order.Done[n]; done.Known && outcome != report.Full && clock.Dated() {
				cell.Text = words.Dotted(cell.Text, words.DayAndMonth(done.At-1))
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	return rows
}
