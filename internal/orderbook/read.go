package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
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
	spelled          spelling
	fractions        *bool // see percentsAreFractions
	speedsAreFactors bool
	ordersNameLines  bool

	// What the rows have shown so far.
	spoiled           bool // the row being read has a bad cell, or waits for an answer
	reported          map[place]bool
	unreadValues      []int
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
	m, err := parseMeasure(r.options.Setup, DecimalPoint)
	if m.unit = cmp.Or(m.unit, r.timeUnit); err == nil && m.unit.isTime() && m.amount >= 0 && m.days >= 0 {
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
	r.book.Orders = make([]Order, len(drafts))
	for i, d := range drafts {
		r.book.Orders[i] = r.finish(d, rounding)
	}
	r.settlePrizes(r.book.Orders)
	r.noteRules()
}

// noteRules states the rules that this book has called on.
func (r *reader) noteRules() {
	var undated, unsplit []int
	for _, o := range r.book.Orders {
		if !o.Due.Given && r.role[Due] != nil {
			undated = append(undated, o.Row)
		}
		if !o.Unsplit.IsZero() && o.rule.first.amount > 0 && o.Quantity > 0 {
			unsplit = append(unsplit, o.Row)
		}
	}
	if n := len(undated); n > 0 && !r.book.Plain {
		r.warn(message.Count(n, "%d order has no due date, and may end at any time (row %s).", "%d orders have no due date, and may end at any time (rows %s).", list(undated)))
	}
	if n := len(unsplit); n > 0 {
		r.note(message.Count(n, "%d order cannot be split into two parts that the plant can make (row %s).", "%d orders cannot be split into two parts that the plant can make (rows %s).", list(unsplit)))
	}
	if n := len(r.unreadValues); n > 0 {
		r.warn(message.Count(n, "%d order's value cannot be read, and counts as 0 (row %s).", "%d orders' values cannot be read, and count as 0 (rows %s).", list(r.unreadValues)))
	}
	if r.role[Release] == nil && !r.book.Plain {
		r.note(message.New("No column gives a release date, so every order is available now."))
	}
	if r.shortened {
		r.note(message.New("Run times are for the whole order, and were shortened by the share already made."))
	}
	if (r.options.Pack > 0 || r.options.MinBatch > 0 || r.role[Pack] != nil || r.role[MinBatch] != nil) && r.role[Quantity] == nil {
		r.warn(message.New("Pack size and minimum batch have no effect, because no column gives a quantity."))
	}
}

// publish fills in what the book tells of the reading itself.
func (r *reader) publish() {
	b := r.book
	mapping := Mapping{Sheet: b.Sheet, Columns: map[Field]string{}, DateOrder: r.spelled.order, Decimal: r.spelled.decimal}
	mapping.DateOrder, mapping.Decimal = cmp.Or(mapping.DateOrder, r.options.Remembered.DateOrder), cmp.Or(mapping.Decimal, r.options.Remembered.Decimal)
	r.drop(operation)
	for _, c := range r.grid.columns {
		if c.Samples = c.shownSamples(); b.Plain && c.Unit.isTime() {
			c.Unit = ""
		}
		b.Columns = append(b.Columns, c.Column)
	}
	if r.products.hasRates() && r.products.role[Rate] != nil {
		mapping.Columns[Rate] = r.products.role[Rate].Header
	}
	b.settled = r.options.Clone()
	b.settled.Sheet, b.settled.Columns = "", nil
	for field, header := range r.options.Columns {
		// Only a column's one role can be remembered; "none" and a second role stay as given.
		if c := r.role[field]; header == "" || c != nil && !slices.Contains(r.grid.columns, c) {
			b.settled.Columns = with(b.settled.Columns, field, header)
		} else {
			mapping.Columns[field] = header
		}
	}
	for field, c := range r.role {
		mapping.Columns[field] = c.Header
	}
	if c := r.role[FirstFragment]; c != nil && (c.Unit == Pieces || c.Sureness == Doubtful && c.Unit != "") {
		mapping.Units = map[Field]Unit{FirstFragment: c.Unit}
	}
	b.settled.Remembered = mapping

	slices.SortStableFunc(b.Problems, func(p, q Problem) int { return cmp.Or(cmp.Compare(p.Sheet, q.Sheet), p.Row-q.Row, p.Column-q.Column) })
	if len(b.Questions) > 0 { // rows that wait for an answer are not bad
		b.LeftOut = slices.DeleteFunc(b.LeftOut, func(l LeftOut) bool { return l.Reason == BadCells })
	}
	for _, p := range b.Problems {
		if b.skipBad {
			r.warn(message.New("Skipped: %s", p.Text()))
		}
	}
}
