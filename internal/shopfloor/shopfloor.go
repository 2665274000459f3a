// Package shopfloor simulates a plant that runs its plans and exports its orders,
// for tests and benchmarks. It keeps its own account of what has been made.
package shopfloor

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/report"
)

// A Floor is the truth about a plant at one moment.
type Floor struct {
	Now    calendar.Moment
	Lines  []*Line
	Orders []*Order
	// Changeovers are minutes, from one family to another. With none, changing costs nothing.
	Changeovers [][]core.Time
	// Changing is the time that has been spent on changeovers.
	Changing core.Time
}

// A Line is a production line, and what is on it.
type Line struct {
	Name     string
	Calendar calendar.Calendar
	Family   int
	Running  *Order
	// Changed is the time spent so far on a changeover to the family Next.
	Next    int
	Changed core.Time
}

// An Order is one that is exported from when it is Known until nothing is Left.
type Order struct {
	Number, Customer string
	Known            calendar.Moment
	Release, Due     calendar.Moment // the starts of their days
	Family           int
	Lines            []int
	Quantity, Left   float64
	Rate             float64 // pieces an hour
	Setup            core.Time
	Done             calendar.Moment // 0 until it is
}

// Deadline returns the end of the due date.
func (o *Order) Deadline() calendar.Moment { return o.Due + calendar.Day }

// Length returns the time for what is left of the order, without its setup.
func (o *Order) Length() core.Time { return core.Time(math.Ceil(o.Left * 60 / o.Rate)) }

// FamilyName returns a family as the files spell it.
func FamilyName(family int) string { return fmt.Sprint("F", family+1) }

// Open returns the orders that an export has now.
func (f *Floor) Open() []*Order {
	return slices.DeleteFunc(slices.Clone(f.Orders), func(o *Order) bool { return o.Known > f.Now || o.Left == 0 })
}

// Export returns the open orders as CSV. With booked, it has what is left of each and
// which are running; without, a row stays as it was entered until its order is complete.
func (f *Floor) Export(booked bool) []byte {
	text := []byte("Order,Customer,Release,Due,Quantity,Rate,Setup,Family,Line,Status\n")
	for _, o := range f.Open() {
		quantity, status, lines := o.Quantity, "Open", []string{}
		for _, line := range o.Lines {
			lines = append(lines, f.Lines[line].Name)
		}
		if booked {
			quantity = o.Left
			if slices.ContainsFunc(f.Lines, func(l *Line) bool { return l.Running == o }) {
				status = "In progress"
			}
		}
		text = fmt.Appendf(text, "%s,%s,%v,%v,%v,%v,%d min,%s,%q,%s\n", o.Number, o.Customer, report.Day(o.Release), report.Day(o.Due),
			quantity, o.Rate, o.Setup, FamilyName(o.Family), strings.Join(lines, ", "), status)
	}
	return text
}

// Matrix returns the changeovers as CSV.
func (f *Floor) Matrix() []byte {
	text := []byte("from/to (min)")
	for to := range f.Changeovers {
		text = fmt.Appendf(text, ",%s", FamilyName(to))
	}
	for from, row := range f.Changeovers {
		text = fmt.Appendf(text, "\n%s", FamilyName(from))
		for _, minutes := range row {
			text = fmt.Appendf(text, ",%d", minutes)
		}
	}
	return append(text, '\n')
}

// A Task is a run that a line is told to make, no sooner than From.
type Task struct {
	Order         *Order
	Quantity      float64
	From          calendar.Moment
	Length, Setup core.Time // the setup is part of the length
}

// Tasks returns a plan's runs of the open orders, line by line.
func (f *Floor) Tasks(plan *report.Plan) [][]Task {
	open := map[string]*Order{}
	for _, o := range f.Open() {
		open[o.Number] = o
	}
	tasks := make([][]Task, len(f.Lines))
	for line, l := range plan.Lines {
		for _, run := range slices.Concat(l.Runs, l.Later) {
			if o := open[plan.Orders[run.Order].Number]; o != nil {
				tasks[line] = append(tasks[line], Task{o, run.Quantity, run.Start, run.Length, run.Setup})
			}
		}
	}
	return tasks
}

// Work makes each line's tasks in sequence until a moment. Changeovers take what the floor's own matrix says.
func (f *Floor) Work(tasks [][]Task, until calendar.Moment) {
	for i, l := range f.Lines {
		span := calendar.Span{From: f.Now, To: until}
		f.work(l, tasks[i], l.Calendar.Axis(calendar.Span{From: f.Now - 1, To: until + 1}).Within(span))
	}
	f.Now = until
}

func (f *Floor) work(l *Line, tasks []Task, axis calendar.Axis) {
	var t core.Time
	for _, task := range tasks {
		o := task.Order
		if o.Left == 0 {
			continue
		}
		if t == axis.Capacity() {
			return
		}
		if l.Running != o {
			l.Running = nil
			spent, ready := l.changeOver(f.Changeovers, o.Family, axis.Capacity()-t)
			t, f.Changing = t+spent, f.Changing+spent
			if !ready {
				return
			}
		}
		t = max(t, axis.Before(max(task.From, o.Release)))
		if t == axis.Capacity() {
			return
		}
		l.Family, l.Changed, l.Running = o.Family, 0, o
		worked := min(task.Length, axis.Capacity()-t)
		made := math.Floor(task.Quantity*float64(max(worked-task.Setup, 0))/float64(task.Length-task.Setup) + 1e-9)
		t, o.Left = t+worked, max(o.Left-made, 0)
		if o.Left == 0 {
			o.Done = axis.End(t)
		}
		if worked == task.Length || o.Left == 0 {
			l.Running = nil
		}
	}
}

// changeOver spends up to some time on the change to a family, and reports whether that is complete.
func (l *Line) changeOver(matrix [][]core.Time, family int, room core.Time) (spent core.Time, ready bool) {
	if matrix == nil {
		return 0, true
	}
	if l.Next != family && l.Changed > 0 {
		if l.Changed >= matrix[l.Family][l.Next] {
			l.Family = l.Next
		}
		l.Changed = 0
	}
	needed := matrix[l.Family][family] - l.Changed
	spent = min(needed, room)
	l.Next, l.Changed = family, l.Changed+spent
	return spent, spent == needed
}
