package planner_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/planner"
	"otif/internal/settings"
	"otif/internal/shopfloor"
)

// An exporting is how well a plant's exports follow its floor.
type exporting int

const (
	booksPieces exporting = iota // what is left of each order, and which are running
	booksOrders                  // a row stays whole until its order is complete
	lags                         // as booksPieces, but hours or days ago
	staysOld                     // the first export is never renewed
	exportings
)

// A chain is a random plant that is planned again and again.
type chain struct {
	*rand.Rand
	floor     *shopfloor.Floor
	exporting exporting
	export    []byte
	settings  settings.Settings
	// calm says that the floor runs just as planned, and that nothing new happens.
	calm bool
	// events tells a failure what has happened so far.
	events []string
}

func newChain(t *testing.T, seed uint64) *chain {
	r := rand.New(rand.NewPCG(seed, 13))
	c := &chain{Rand: r, floor: &shopfloor.Floor{Now: monday}, exporting: exporting(r.IntN(int(exportings))), calm: seed%2 == 0}
	s := firstWeek()
	s.Horizon.Weeks, s.CountDue, s.Read.FirstShare = 1+r.IntN(3), r.IntN(2) == 0, float64(40*r.IntN(2))
	s.Horizon.Calendars, s.StartFamilies = map[string]settings.Calendar{}, map[string]settings.StartFamily{}
	if r.IntN(2) == 0 {
		s.LongestWait = new(1.0)
	}
	families := 1 + r.IntN(4)
	for i := range 1 + r.IntN(3) {
		own := settings.Calendar{
			Shifts:   []string{"Mon-Fri 08:00-16:00", "Mon-Fri 08:00-12:00,13:00-17:00", "Mon-Sat 06:00-12:00", "Mon-Fri 22:00-01:00,01:30-06:00"}[r.IntN(4)],
			Holidays: []calendar.Moment{at(r.IntN(30), 0)},
		}
		l := &shopfloor.Line{Name: fmt.Sprint("L", i+1), Calendar: calendar.Calendar{Shifts: must(calendar.ParseShifts(own.Shifts)), Holidays: own.Holidays}, Family: r.IntN(families)}
		c.floor.Lines, s.Read.Lines, s.Horizon.Calendars[l.Name] = append(c.floor.Lines, l), append(s.Read.Lines, l.Name), own
		if families > 1 {
			s.StartFamilies[l.Name] = settings.StartFamily{Family: shopfloor.FamilyName(l.Family)}
		}
	}
	for from := 0; from < families && families > 1; from++ {
		c.floor.Changeovers = append(c.floor.Changeovers, make([]core.Time, families))
		for to := range families {
			c.floor.Changeovers[from][to] = core.Time(30 * (1 + r.IntN(5)))
			if from == to {
				c.floor.Changeovers[from][to] = core.Time(10 * r.IntN(2))
			}
		}
	}
	if families > 1 {
		path := filepath.Join(t.TempDir(), "changeovers.csv")
		must(0, os.WriteFile(path, c.floor.Matrix(), 0o600))
		s.Read.Changeovers.Files = []string{path}
	}
	for i := range (4 + r.IntN(8)) * len(c.floor.Lines) {
		c.enter(fmt.Sprint("J", i+1), r.IntN(2)*r.IntN(9)-1, r.IntN(9))
		if i < len(c.floor.Lines) {
			c.floor.Orders[i].Lines = []int{i}
		}
	}
	c.settings, c.export = s, c.floor.Export(c.exporting != booksOrders)
	return c
}

// enter adds an order that is released some days from now, and due some days after that.
func (c *chain) enter(number string, release, due int) {
	f := c.floor
	o := &shopfloor.Order{
		Number: number, Customer: fmt.Sprint("Customer ", c.IntN(3)), Family: c.IntN(max(len(f.Changeovers), 1)), Lines: c.Perm(len(f.Lines))[:1+c.IntN(len(f.Lines))],
		Release: f.Now.Midnight() + calendar.Moment(release)*calendar.Day, Quantity: float64(50 + c.IntN(1200)), Rate: float64(70 + c.IntN(60)), Setup: core.Time(25 * c.IntN(3)),
	}
	o.Due, o.Left = o.Release+calendar.Moment(due)*calendar.Day, o.Quantity
	f.Orders = append(f.Orders, o)
}

func (c *chain) note(format string, args ...any) {
	c.events = append(c.events, fmt.Sprintf(format, args...))
}

func (c *chain) plan(t *testing.T) (*planner.Plan, error) {
	plant, err := must(planner.OpenBytes("orders.csv", c.export)).Plant(c.settings)
	if err != nil {
		return nil, err
	}
	var search planner.Search
	search.Steps, search.Workers = 100, 1
	if kept, err := plant.Kept(t.Context()); kept != nil || err != nil {
		return kept, err
	}
	front, err := plant.Solve(t.Context(), search, nil)
	if err != nil {
		return nil, err
	}
	return front.Draft(c.IntN(len(front.Points)))
}

// nextReplan is next Monday, or any minute of the next days, or one inside some setup, changeover or run.
func (c *chain) nextReplan(plan *planner.Plan) calendar.Moment {
	now := c.floor.Now
	nextMonday := now.Monday() + calendar.Week
	moments := []calendar.Moment{nextMonday, now + calendar.Moment(1+c.IntN(3*24*60))}
	if runs := plan.Lines[c.IntN(len(plan.Lines))].Runs; len(runs) > 0 {
		run := runs[c.IntN(len(runs))]
		moments = append(moments, run.Start+calendar.Moment(c.IntN(30)), run.ChangeoverStart+calendar.Moment(c.IntN(30)), run.End-calendar.Moment(c.IntN(30)))
	}
	if next := moments[c.IntN(len(moments))]; next > now {
		return min(next, nextMonday)
	}
	return nextMonday
}

// follow saves a plan and lets the floor run it. It reports whether the floor kept to it.
func (c *chain) follow(plan *planner.Plan) (keptToIt bool) {
	f, until, tasks := c.floor, c.nextReplan(plan), c.floor.Tasks(&plan.Plan)
	c.settings = must(settings.Decode(must(plan.SettingsToStore().Encode()))).ForNewExport()
	c.settings.Slot, c.settings.Now = calendar.WeekOf(until), until
	if until == until.Monday() && c.IntN(2) == 0 {
		c.settings.Now = 0
	}
	keptToIt = c.calm || c.IntN(3) == 0
	for line := 0; line < len(tasks) && !keptToIt; line++ {
		pace := []float64{0.5, 0.8, 1, 1.3, 3}[c.IntN(5)]
		for i := range tasks[line] {
			task := &tasks[line][i]
			task.From, task.Length = 0, task.Setup+max(core.Time(float64(task.Length-task.Setup)*pace), 1)
		}
		if n := len(tasks[line]); n > 1 && c.IntN(2) == 0 {
			i, j := c.IntN(min(n, 4)), c.IntN(n)
			tasks[line][i], tasks[line][j] = tasks[line][j], tasks[line][i]
		}
	}
	if !c.calm && c.IntN(3) == 0 {
		c.breakDown(until)
	}
	var old []byte
	if c.exporting == lags { // as a twin of the floor shows it that stops sooner
		twin, twinTasks := twinOf(f, tasks)
		twin.Work(twinTasks, f.Now+calendar.Moment(c.Int64N(int64(until-f.Now))))
		old = twin.Export(true)
	}
	f.Work(tasks, until)
	if !c.calm && c.exporting < lags {
		c.takeOrders()
	}
	switch c.exporting {
	case lags:
		c.export = old
	case booksPieces, booksOrders:
		c.export = f.Export(c.exporting == booksPieces)
	}
	return keptToIt
}

func twinOf(f *shopfloor.Floor, tasks [][]shopfloor.Task) (*shopfloor.Floor, [][]shopfloor.Task) {
	twin, twins := &shopfloor.Floor{Now: f.Now, Changeovers: f.Changeovers}, map[*shopfloor.Order]*shopfloor.Order{}
	for _, o := range f.Orders {
		twins[o] = new(*o)
		twin.Orders = append(twin.Orders, twins[o])
	}
	tasks = slices.Clone(tasks)
	for i, l := range f.Lines {
		twin.Lines, tasks[i] = append(twin.Lines, new(*l)), slices.Clone(tasks[i])
		twin.Lines[i].Running = twins[l.Running]
		for j := range tasks[i] {
			tasks[i][j].Order = twins[tasks[i][j].Order]
		}
	}
	return twin, tasks
}

// breakDown stops a line for some hours, from a while before the next replan.
func (c *chain) breakDown(replan calendar.Moment) {
	l, from := c.floor.Lines[c.IntN(len(c.floor.Lines))], max(replan-calendar.Moment(c.IntN(2)*c.IntN(600)), c.floor.Now)
	stop := span(from, from+calendar.Moment(60+c.IntN(900)))
	own := c.settings.Horizon.Calendars[l.Name]
	own.Downtime = append(own.Downtime, stop)
	c.settings.Horizon.Calendars[l.Name], l.Calendar.Downtime = own, own.Downtime
	c.note("%s stands from %v to %v", l.Name, stop.From, stop.To)
}

// takeOrders enters a few, some with the number of one that is complete.
func (c *chain) takeOrders() {
	for range c.IntN(3) {
		number, release := fmt.Sprint("J", len(c.floor.Orders)+1), c.IntN(3)
		old := c.floor.Orders[c.IntN(len(c.floor.Orders))]
		if !slices.ContainsFunc(c.floor.Open(), func(o *shopfloor.Order) bool { return o.Number == old.Number }) {
			number, release = old.Number, release+1
		}
		c.enter(number, release, c.IntN(6))
	}
}
