package chart

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"otif/core"
	"otif/core/calendar"
	"otif/gui/internal/look"
	"otif/gui/internal/sketch"
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/report"
)

func show(t testing.TB, w fyne.CanvasObject, width, height float32) {
	test.NewTempApp(t).Settings().SetTheme(look.Theme(look.Light))
	window := test.NewTempWindow(t, w)
	window.SetPadded(false)
	window.Resize(fyne.NewSize(width, height))
}

// shapes returns all that an object draws.
func shapes(o fyne.CanvasObject) (all []fyne.CanvasObject) {
	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	default:
		return []fyne.CanvasObject{o}
	}
	for _, child := range children {
		all = append(all, shapes(child)...)
	}
	return all
}

func boxOf(o fyne.CanvasObject) sketch.Box {
	return sketch.Box{X: o.Position().X, Y: o.Position().Y, W: o.Size().Width, H: o.Size().Height}
}

// labels returns the texts that a widget draws, and fails if two overlap or one sticks out.
func labels(t *testing.T, w fyne.Widget) map[string]bool {
	t.Helper()
	texts, boxes := map[string]bool{}, map[sketch.Box]string{}
	for _, o := range shapes(w) {
		text, ok := o.(*canvas.Text)
		if !ok {
			continue
		}
		box := boxOf(text).Inset(0.5, 3)
		if box.X < -1 || box.Right() > w.Size().Width+1 || box.Y < 0 || box.Bottom() > w.Size().Height {
			t.Errorf("%q sticks out of %v: %v", text.Text, w.Size(), box)
		}
		for other, name := range boxes {
			if box.X < other.Right() && other.X < box.Right() && box.Y < other.Bottom() && other.Y < box.Bottom() {
				t.Errorf("at %v, %q overlaps %q", w.Size(), text.Text, name)
			}
		}
		texts[text.Text], boxes[box] = true, text.Text
	}
	return texts
}

// wantSaid fails unless a widget draws each of the phrases.
func wantSaid(t *testing.T, w fyne.Widget, phrases ...string) {
	t.Helper()
	var said []string
	for _, o := range shapes(w) {
		if text, ok := o.(*canvas.Text); ok {
			said = append(said, text.Text)
		}
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(said, " "), phrase) {
			t.Errorf("%q is not among %q", phrase, said)
		}
	}
}

func hover(w desktop.Hoverable, at fyne.Position) {
	w.MouseMoved(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at}})
}

func press(w fyne.Focusable, keys ...fyne.KeyName) {
	for _, key := range keys {
		w.TypedKey(&fyne.KeyEvent{Name: key})
	}
}

func drag(w fyne.Draggable, from, to fyne.Position) {
	w.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
}

var monday = calendar.At(time.Date(2027, 3, 1, 0, 0, 0, 0, time.UTC))

// plant returns a plan whose lines are nearly full of runs of uneven length. Every third line works one shift, and the others two.
func plant(lines, weeks, orders int) *report.Plan {
	return plantFrom(monday, lines, weeks, orders)
}

func plantFrom(start calendar.Moment, lines, weeks, orders int) *report.Plan {
	random := rand.New(rand.NewPCG(1, 2))
	families := []string{"Creams", "Shampoo", "Serum", "Sun care", "Lotions", "Toothpaste"}
	customers := []string{"Aurelle Beauty", "Brisamar Hotels", "Dovetree Naturals", "Elmsworth Stores", "Glimmerhaus", "Hazel & Fern", "Isolabruna Spa"}
	plan := &report.Plan{Slot: calendar.Span{From: start, To: monday + calendar.Moment(weeks)*calendar.Week}, Quantities: true}
	for l := range lines {
		shifts, _ := calendar.ParseShifts([]string{"Mon-Fri 06:00-22:00", "Mon-Fri 06:00-22:00", "Mon-Fri 08:00-16:00"}[l%3])
		axis := calendar.Calendar{Shifts: shifts}.Axis(plan.Slot)
		line := report.Line{Name: fmt.Sprint("L", l+1), Working: axis.Periods(), Capacity: axis.Capacity()}
		weights, total := make([]float64, orders/lines), 0.0
		for i := range weights {
			weights[i] = 0.4 + random.ExpFloat64()*0.6
			total += weights[i]
		}
		var at core.Time
		family := 0
		for i, weight := range weights {
			run := report.Run{Order: len(plan.Orders), Counted: true, Label: message.New("In full"), Quantity: 1200}
			run.Length = core.Time(weight / total * 0.97 * float64(line.Capacity))
			if i%3 == 2 && run.Length > 4 {
				family, run.Changeover = (family+1+random.IntN(4))%len(families), min(run.Length/3, 60)
				run.ChangeoverStart, run.ChangeoverEnd = axis.Start(at), axis.End(at+run.Changeover)
				at, run.Length = at+run.Changeover, run.Length-run.Changeover
			}
			run.Length = max(run.Length, 1)
			run.Start, run.End = axis.Start(at), axis.End(at+run.Length)
			at, line.Busy, line.Changeover = at+run.Length, line.Busy+run.Length, line.Changeover+run.Changeover
			if kind := random.IntN(20); kind < 6 {
				run.Part, run.Counted = []core.Part{core.First, core.First, core.First, core.Remainder, core.Late, run.Part}[kind], kind < 3
			}
			o := report.Order{Key: fmt.Sprint("SO-", 1001+run.Order), Runs: []report.RunRef{{Line: l, Run: i}}, Deadline: run.End.Midnight() + calendar.Day}
			o.Number, o.Family, o.Customer = o.Key, families[family], customers[random.IntN(len(customers))]
			o.Product, o.Due = o.Family+" 250 ml", order.Date{At: run.End.Midnight(), Given: true, WholeDay: true}
			line.Runs, plan.Orders = append(line.Runs, run), append(plan.Orders, o)
		}
		for _, week := range spansOf(monday, plan.Slot.To, calendar.Week) {
			capacity := axis.Within(week).Capacity()
			line.Weeks = append(line.Weeks, report.WeekLoad{Week: week, Capacity: capacity, Busy: capacity * 9 / 10})
		}
		plan.Lines = append(plan.Lines, line)
	}
	return plan
}

// replanned returns a plan from Tuesday 10:30, with frozen hours, a saved plan, and a run of every state.
func replanned(lines, weeks, orders int) *report.Plan {
	now := monday + calendar.Day + 10*calendar.Hour + 30
	plan := plantFrom(now, lines, weeks, orders)
	plan.Now, plan.Replanned = now, true
	for l := range plan.Lines {
		line := &plan.Lines[l]
		line.FrozenUntil, line.Runs[0].Running, line.Runs[8+l].Fixed = now+8*calendar.Hour, true, true
		for i := range line.Runs {
			run := &line.Runs[i]
			run.Frozen = run.Start < line.FrozenUntil
			line.Saved = append(line.Saved, report.SavedRun{Order: run.Order, Start: run.Start, End: run.End})
		}
		a, b := 12+l, 17+l
		line.Saved[a].Order, line.Saved[b].Order = line.Saved[b].Order, line.Saved[a].Order
		line.Runs[a].Moved, line.Runs[b].Moved = true, true
	}
	return plan
}

func loadOf(plan *report.Plan) (load report.Load) {
	for i, day := range spansOf(monday, monday+5*calendar.Day, calendar.Day) {
		available := plan.Lines[0].Capacity / 5
		load.Days = append(load.Days, report.DayLoad{Day: day, Available: available, Demand: available + 70*core.Time(i), Over: 70 * core.Time(i)})
	}
	return load
}

// A bench is a board with a planner that notes what it is asked. It bars the third line.
type bench struct {
	*Board
	previews, drops []place
}

func newBench(t testing.TB, plan *report.Plan, width, height float32) *bench {
	b := &bench{Board: NewBoard()}
	show(t, b.Board, width, height)
	b.OnDrop = func(_ report.RunRef, line, index int) { b.drops = append(b.drops, place{line, index}) }
	b.Preview = func(from report.RunRef, line, index int) report.Preview {
		b.previews = append(b.previews, place{line, index})
		if line == 2 {
			return report.Preview{Text: message.New("L3 cannot make this product.")}
		}
		runs := b.plan.Lines[line].Runs
		start := runs[min(index, len(runs)-1)].Start
		return report.Preview{
			Allowed: true, Start: start, End: start + calendar.Moment(b.plan.Run(from).Length),
			Late: []int{runs[min(index+3, len(runs)-1)].Order, runs[min(index+5, len(runs)-1)].Order}, OnTime: []int{6},
			Text: message.New("2 orders become late. It costs 1.5 h more of changeovers."),
		}
	}
	b.Set(plan, report.Load{})
	return b
}
