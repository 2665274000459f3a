package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook/cells"
	"otif/internal/table"
)

// A reader is the state of one Read.
type reader struct {
	options Options
	book    *Book

	// Where things are.
	grid              *grid
	others, ratesFile []*grid
	role              map[Field]*column
	ignored           map[*column]bool
	lineColumns       []*column
	filters           []filter
	products          *products
	speeds            map[string]speed       // by lineKey
	restrictions      map[string]restriction // by lineKey

	// What holds for the whole book.
	timeUnit         Unit
	usualSetup       float64
	prizeFrom        Field
	spelled          cells.Spelling
	speedsAreFactors bool
	ordersNameLines  bool

	// What the rows have shown so far.
	spoiled           bool // the row being read has a bad cell, or waits for an answer
	reported          map[place]bool
	unreadValues      []int
	dueAtMidnight     []int
	firstUnitGuessed  bool
	shortened         bool
	rankedByWords     bool
	someRowFitsHeader bool
	states            map[string]state
	lineKeys          map[string]string
}

// Read finds the orders on sheets. The sheets of Options.RatesFile, if any, go in rates.
//
// It fails only if there is no table, or if an option is wrong or names what is
// not there. Whether the book can be planned is for Book.Err to say.
func Read(sheets, rates []table.Sheet, options Options) (*Book, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	r := &reader{
		options: options,
		book:    &Book{Plain: options.plain(), Scale: 1, skipBad: options.SkipBad},
		role:    map[Field]*column{}, ignored: map[*column]bool{},
		speeds: map[string]speed{}, restrictions: map[string]restriction{},
		reported: map[place]bool{}, states: map[string]state{}, lineKeys: map[string]string{},
	}
	if err := r.locate(sheets, rates); err != nil {
		return nil, err
	}
	r.readLines()
	for _, step := range []func() error{r.assignRoles, r.takeFilters, r.takeSetup, r.choosePrizes} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	rows := r.sift()
	if err := r.findProducts(rows); err != nil {
		return nil, err
	}
	r.settleSpeeds()
	r.checkLineColumn(rows)
	r.checkCalendar()
	if err := r.askForWork(); err != nil {
		return nil, err
	}
	if len(r.book.Questions) == 0 {
		r.readOrders(rows)
	}
	r.warnOfDoubts()
	r.warnOfScope(rows)
	r.publish()
	return r.book, nil
}

func (r *reader) warn(text message.Text) { r.book.Warnings = append(r.book.Warnings, text) }
func (r *reader) note(text message.Text) { r.book.Notes = append(r.book.Notes, text) }

// ask puts a question once, and holds back the row being read.
func (r *reader) ask(q Question) {
	r.spoiled = true
	if !slices.ContainsFunc(r.book.Questions, func(asked Question) bool { return asked.Topic == q.Topic }) {
		r.book.Questions = append(r.book.Questions, q)
	}
}

func (r *reader) takeSetup() error {
	if r.options.Setup == "" {
		return nil
	}
	m, err := cells.ParseMeasure(r.options.Setup, DecimalPoint)
	if m.Unit = cmp.Or(m.Unit, r.timeUnit); err == nil && m.Unit.IsTime() && m.Amount >= 0 && m.Days >= 0 {
		if r.usualSetup = r.length(m); r.usualSetup < r.longestRun() {
			return nil
		}
	}
	return message.New("The setup %q is not a length of time. Write it like 0.5, 20 min or 0:20.", r.options.Setup)
}

func (r *reader) readOrders(rows []int) {
	drafts := make([]draft, 0, len(rows))
	for _, row := range rows {
		if d, ok := r.draft(row); ok {
			drafts = append(drafts, d)
		}
	}
	drafts = r.settleFirstUnit(drafts)
	rounding := r.settleScale(drafts)
	r.book.Orders = make([]order.Order, len(drafts))
	for i, d := range drafts {
		r.book.Orders[i] = r.finish(d, rounding)
	}
	r.settlePrizes(r.book.Orders)
	r.noteRules()
}
