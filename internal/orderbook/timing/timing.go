// Package timing works out how long an order runs, and sets up, on each line.
package timing

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/option"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/plant"
	"otif/internal/orderbook/values"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// A Job is what is left to make of one order.
type Job struct {
	Row int
	// Quantity is 0 in a book without quantities. Left is the share of the whole order.
	Quantity, Left float64
}

// Times are an order's before rounding: minutes, or the unit of a plain book.
type Times struct {
	// Work is the time for what is left, on the one line if there is one; 0 if the order can run on none.
	// Whole is the time for all that was ordered, to which a first fragment refers.
	Work, Whole, Setup float64
	// OnLine and SetupOnLine hold Work and Setup on each line planned. Work is 0 where it is barred.
	OnLine, SetupOnLine []float64
	// Alternative marks the lines that are its second choice.
	Alternative []bool
	// Batch is the size of the batches in which it is made, if they take a fixed time.
	Batch float64
	// Derived says that Work does not stand in the file, and Shortened that it is a share of a time that does.
	Derived, Shortened bool
}

// A Timer works out the times of a book's orders, one after the other.
type Timer struct {
	orders  *mapping.Table
	plant   *plant.Plant
	values  *values.Reader
	options option.Options
	log     *finding.Log

	usualSetup float64
}

// New returns a timer, or an error if the options' setup is no length of time.
func New(p *plant.Plant, in plant.Input) (*Timer, error) {
	t := &Timer{orders: in.Orders, plant: p, values: in.Values, options: in.Options, log: in.Log}
	if in.Options.Setup == "" {
		return t, nil
	}
	m, err := cells.ParseMeasure(in.Options.Setup, cells.DecimalPoint)
	m.Unit = cmp.Or(m.Unit, in.Orders.TimeUnit)
	if err == nil && m.Unit.IsTime() && m.Amount >= 0 && m.Days >= 0 {
		t.usualSetup = in.Values.Length(m)
		if t.usualSetup < t.longestRun() {
			return t, nil
		}
	}
	return nil, message.New("The setup %q is not a length of time. Write it like 0.5, 20 min or 0:20.", in.Options.Setup)
}

func (t *Timer) longestRun() float64 {
	if t.options.Plain() {
		return cells.MaxNumber
	}
	return 100 * 365 * 24 * 60
}

// Of returns an order's times. Where it has none, and is not simply barred, that is a bad cell.
func (t *Timer) Of(job Job) Times {
	faults := t.log.Faults()
	r := &run{Timer: t, Job: job}
	r.usual = r.usualWork()
	choice := t.plant.ChoiceOf(job.Row)
	base, known := r.usual, false
	if len(t.plant.Lines) == 0 {
		base = r.onOnlyLine(choice)
	} else {
		known = r.onEveryLine(choice)
	}
	if r.Work == 0 {
		if !known && t.log.Faults() == faults && len(t.log.Questions) == 0 {
			r.reportNoWork()
		}
		return Times{}
	}
	if r.usual == 0 {
		base = cmp.Or(r.fastestTime(), base, r.Work)
	}
	r.Whole = base / job.Left
	if len(t.plant.Lines) > 1 {
		r.Work = base
	}
	r.checkLength()
	return r.Times
}

// A run is one order while it is timed.
type run struct {
	*Timer
	Job
	Times
	byOne    bool    // its rate is that of one person
	usual    float64 // the time on a line of which nothing more is known, or 0
	someTime *bool   // see hasSomeTime
}

// onOnlyLine times an order on a line without a name. Its own line, or the
// book's only one, may still give it a rate. It returns the time at full efficiency.
func (r *run) onOnlyLine(choice plant.Choice) float64 {
	line := ""
	if len(choice.Own) > 0 {
		line = choice.Own[0]
	} else if len(r.plant.Found) == 1 {
		line = phrase.LineKey(r.plant.Found[0])
	}
	work := r.usual
	if work == 0 && r.plant.VariesByLine() {
		work, _ = r.workOn(line)
	}
	r.Work, r.Setup = r.slowed(work, line), r.setupOn(line)
	return work
}

// onEveryLine reports whether the file says anything of the order on the lines planned.
func (r *run) onEveryLine(choice plant.Choice) (known bool) {
	lines := r.plant.Lines
	r.OnLine, r.SetupOnLine, r.Alternative = make([]float64, len(lines)), make([]float64, len(lines)), make([]bool, len(lines))
	lacksOwn := false // a line that it names, and for which nothing gives it a time
	for i, line := range lines {
		allowed, second := choice.Allows(line.Key)
		if !allowed {
			known = true
			continue
		}
		work, listed := r.workOn(line.Key)
		known = known || listed
		if work == 0 {
			lacksOwn = lacksOwn || !listed && slices.Contains(choice.Own, line.Key)
			continue
		}
		r.OnLine[i], r.SetupOnLine[i], r.Alternative[i] = r.slowed(work, line.Key), r.setupOn(line.Key), second
		if r.Work == 0 || r.OnLine[i] < r.Work {
			r.Work, r.Setup = r.OnLine[i], r.SetupOnLine[i]
		}
	}
	return known && !lacksOwn
}

func (r *run) setupOn(line string) float64 {
	cell := r.plant.LookUp(vocab.Setup, r.Row, line)
	if m, ok := r.values.Size(cell.Column, cell.Row, vocab.Setup.Units()...); ok {
		return r.values.Length(m)
	}
	return r.usualSetup
}

// slowed divides a time by the efficiency, if that is to be applied, and by the crew, if it is one person's.
func (r *run) slowed(work float64, line string) float64 {
	const most = 200 // percent
	if r.byOne {
		crew := r.plant.CrewOn(r.Row, line)
		if people, _ := r.values.Size(crew.Column, crew.Row, cells.Pieces); people.Amount > 0 {
			work /= people.Amount
		}
	}
	if !r.options.AppliesEfficiency() {
		return work
	}
	cell := r.plant.LookUp(vocab.Efficiency, r.Row, line)
	m, given := r.values.Size(cell.Column, cell.Row, cells.Percent)
	if !given {
		return work
	}
	if shown := cell.Column.Cell(cell.Row); m.Amount <= most/100 && shown.Style() != table.Percent && !strings.Contains(shown.Text, "%") {
		m.Amount *= 100
	}
	if m.Amount == 0 || m.Amount > most {
		r.values.Bad(cell.Column, cell.Row, message.New("%q is not an efficiency. Write it like 85%% or 0.85.", cell.Column.Quote(cell.Row)))
		return work
	}
	r.Derived = true
	return work * 100 / m.Amount
}

func (r *run) checkLength() {
	longest, setup := slices.Max(append([]float64{r.Work}, r.OnLine...)), slices.Max(append([]float64{r.Setup}, r.SetupOnLine...))
	if longest+setup <= r.longestRun() {
		return
	}
	c := cmp.Or(r.orders.Role[vocab.Duration], r.orders.Role[vocab.Quantity], r.orders.Columns[0])
	if setup > longest {
		c = cmp.Or(r.orders.Role[vocab.Setup], c)
	}
	r.values.Bad(c, r.Row, message.New("With %q the run is longer than the limit of 100 years, or %d in plain numbers.", c.Quote(r.Row), int64(cells.MaxNumber)))
}
