package planner

import (
	"context"
	"reflect"
	"slices"
	"time"

	"otif/core/calendar"
	"otif/internal/backlog"
	"otif/internal/explain"
	"otif/internal/message"
	"otif/internal/orderbook"
	"otif/internal/report"
	"otif/internal/scenario"
	"otif/internal/settings"
	"otif/internal/solving"
	"otif/internal/whatif"
	"otif/internal/worktime"
)

// A Conflict says that no plan keeps the decisions on some orders together.
type Conflict = explain.Conflict

// A Plant is any lines over any weeks, ready to be solved.
type Plant struct {
	scenario *scenario.Scenario
	ofFile   []message.Text // warnings
	mapping  time.Duration
}

// Plant reads the orders and maps them to the lines' working time. A decision that
// the facts of its own order rule out gives a *Conflict.
func (d *Document) Plant(s settings.Settings) (*Plant, error) {
	book, err := d.Read(ReadingOf(s))
	if err == nil {
		err = book.Err()
	}
	if err != nil {
		return nil, err
	}
	return newPlant(book, s, d.file.Warnings)
}

// ReadingOf returns the options with which a book is read to be planned under some settings.
func ReadingOf(s settings.Settings) orderbook.Options {
	options := s.Read
	options.UsePrizes, options.Near = scenario.MeasureOf(s) == report.ByPrize, max(s.Slot.From, s.Now).Monday()
	if s.Slot.From == 0 && s.Now == 0 {
		options.Near = 0
	}
	return options
}

func newPlant(book *orderbook.Book, s settings.Settings, ofFile []message.Text) (*Plant, error) {
	began := time.Now()
	c, err := scenario.New(book, s)
	if err != nil {
		return nil, err
	}
	if err := c.Contradiction(); err != nil {
		return nil, explain.Failure(c, err)
	}
	return &Plant{c, ofFile, time.Since(began)}, nil
}

// Book returns the file as it was read.
func (p *Plant) Book() *orderbook.Book { return p.scenario.Book }

// Settings returns the settings in force, with the slot if it was suggested.
func (p *Plant) Settings() settings.Settings { return p.scenario.Settings.Clone() }

// Slot returns the time planned.
func (p *Plant) Slot() calendar.Span { return p.scenario.Slot }

// Clock returns what moments and lengths mean.
func (p *Plant) Clock() report.Clock { return p.scenario.Clock }

// Lines returns the lines with the calendars in force. They must not be changed.
func (p *Plant) Lines() worktime.Lines { return p.scenario.Lines }

// Measures returns those in which the front can be measured.
func (p *Plant) Measures() []report.Measure { return scenario.Measures(p.Book()) }

// Suggestion says which week was chosen and why, if the settings gave none.
func (p *Plant) Suggestion() message.Text { return p.scenario.Suggestion }

// Warnings returns what the planner should check in the file and the settings.
func (p *Plant) Warnings() []message.Text {
	return slices.Concat(p.ofFile, p.Book().Warnings, p.scenario.Warnings)
}

// Notes returns the other rules that were applied, with the rows that they left out.
func (p *Plant) Notes() []message.Text { return slices.Concat(p.Book().Notes, p.scenario.Notes) }

// Find returns the orders that a decision's Order names, as indexes into Plan.Orders.
func (p *Plant) Find(name string) []int { return backlog.ByNumber(p.scenario.Orders).Find(name) }

// Decide returns the settings with a decision on one of Plan.Orders, whose key it fills in.
func (p *Plant) Decide(order int, d settings.Decision) settings.Settings {
	return p.scenario.Decide(order, d)
}

// LetGo returns the settings in which the promise on one of Plan.Orders need not hold.
func (p *Plant) LetGo(order int) settings.Settings {
	s := p.Settings()
	s.Keep.LetGo = append(s.Keep.LetGo, p.scenario.Keys()[order])
	return s
}

// Load sets the orders that count, and the work that must run, against the working time.
func (p *Plant) Load() report.Load { return whatif.Load(p.scenario) }

// LeastExtraTime finds the least working time after the slot's last shifts that gets every counted order out in full.
func (p *Plant) LeastExtraTime(ctx context.Context, search Search) (report.ExtraTime, error) {
	return whatif.LeastExtraTime(ctx, search.Limits, p.scenario)
}

// Kept returns, at once, the saved plan carried on with the fewest moves. It is
// nil if no saved plan covers the slot, or nothing is to be kept.
func (p *Plant) Kept(ctx context.Context) (*Plan, error) { return p.kept(ctx, nil) }

func (p *Plant) kept(ctx context.Context, limits *solving.Limits) (*Plan, error) {
	solved, ok, err := solving.Kept(ctx, p.scenario, limits)
	if !ok || err != nil {
		return nil, err
	}
	plan := p.newPlan(solved.Schedule)
	plan.Proof, plan.IsKept = message.New("It stays as near to the saved plan as it can."), true
	plan.advise(p.gainOfLettingGo(ctx, plan))
	return plan, nil
}

// gainOfLettingGo compares a plan with the one that holds on to every promise, if some have been let go.
func (p *Plant) gainOfLettingGo(ctx context.Context, plan *Plan) message.Text {
	s := p.Settings()
	if len(s.Keep.LetGo) == 0 && !s.Keep.LetGoAll {
		return message.Text{}
	}
	s.Keep.LetGo, s.Keep.LetGoAll = nil, false
	holding, err := newPlant(p.Book(), s, nil)
	if err != nil {
		return message.Text{}
	}
	held, err := holding.Kept(ctx)
	if err != nil {
		return message.Text{}
	}
	return message.New("Compared with keeping every promise: %s", held.To(plan).Text)
}

// Around returns, at once, a plan of other settings settled into these. It moves only what it must.
func (p *Plant) Around(ctx context.Context, shown *Plan) (*Plan, error) {
	solved := shown.solved
	if !p.asksAs(shown.plant) {
		var err error
		solved, err = solving.Held(ctx, p.scenario, solved)
		if err != nil {
			return nil, err
		}
	}
	plan := p.planAround(solved)
	if shown.IsKept {
		plan.Proof, plan.IsKept = shown.withoutFront().Proof, true
	}
	return plan, nil
}

// asksAs reports whether another plant poses the same problem, so that its plans are this one's too.
func (p *Plant) asksAs(other *Plant) bool {
	return p.Book() == other.Book() && reflect.DeepEqual(problemIn(p.scenario.Settings), problemIn(other.scenario.Settings))
}

func problemIn(s settings.Settings) settings.Settings {
	s.Scenarios, s.SheetColumns = nil, nil
	return s
}

func (p *Plant) planAround(solved solving.Plan) *Plan {
	plan := p.newPlan(solved.Schedule)
	plan.Proof = message.New("It stays as near to the plan before your change as it can.")
	return plan
}
