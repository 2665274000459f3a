package transitions

import (
	"cmp"
	"slices"

	"otif/core"
	"otif/internal/changeover"
	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/table"
)

// A content is what a layer says, by the indexes of its names.
type content struct {
	// pairs are by the text that names their line, and lines are those texts in their order.
	pairs map[string][]changeover.Pair
	lines []string
	// rest is the time of every other pair, or changeover.Missing.
	rest    core.Time
	blanks  changeover.Blanks
	untimed bool
	// What the planner has to be told waits until the layer is known to count.
	problems        []problem
	warnings, notes []message.Text
}

type problem struct {
	entry
	why message.Text
}

func (c *content) isEmpty() bool {
	hasPairs := slices.ContainsFunc(c.lines, func(line string) bool { return len(c.pairs[line]) > 0 })
	return !hasPairs && len(c.problems) == 0 && c.rest == changeover.Missing
}

func (c *content) warn(text message.Text) { c.warnings = append(c.warnings, text) }
func (c *content) note(text message.Text) { c.notes = append(c.notes, text) }

func (c *content) tell(sheet *table.Sheet, log *finding.Log) {
	for _, p := range c.problems {
		log.Bad(sheet, p.row, p.column, p.why)
	}
	log.Warnings, log.Notes = append(log.Warnings, c.warnings...), append(log.Notes, c.notes...)
}

func (c *content) add(e entry, time core.Time) {
	if _, known := c.pairs[e.line]; !known {
		c.lines, c.pairs[e.line] = append(c.lines, e.line), nil
	}
	if time != changeover.Missing {
		c.pairs[e.line] = append(c.pairs[e.line], changeover.Pair{From: e.from, To: e.to, Time: time})
	}
}

// read returns a layer's content. It is false if the layer says only where a changeover is needed, and not for how long.
func (l layer) read(in Input, tables []Table) (content, bool) {
	c := content{pairs: map[string][]changeover.Pair{}, rest: changeover.Missing, blanks: cmp.Or(in.Options.Blanks, l.statedBlanks())}
	s := l.survey(l.columns)
	var codes legend
	if len(s.codes) > 0 {
		codes = legendOf(s.codes, append([]*table.Sheet{l.sheet}, in.Sheets...), tables)
	}
	if len(codes) == 0 && l.saysWhereNeeded() {
		return c, l.readNeeds(&c, in.Units)
	}
	isBits := s.onlyBits && s.numbers > 0 && l.ruling() != noMark
	if s.onlyBits && !isBits && s.onesOnDiagonal >= len(l.names) && s.zeros > 0 && l.statedUnit(l.header)+cells.Unit(in.Options.Unit) == "" && !in.Units.Plain {
		isBits = true
		c.warn(message.New("In the changeover table %q, 1 was taken to mean that the change is allowed, and 0 that it is not. If they are times, write their unit in its title.", l.name))
	}
	switch {
	case len(l.columns) == 0:
		c.untimed = true
	case len(codes) == 0 && s.numbers == 0 && len(s.marks)+len(s.diagonal) > 0 || isBits:
		c.untimed = true
		l.readMarks(&c, l.columns, l.ruling())
	default:
		l.readTimes(&c, s, l.timeReader(&c, in, s, codes))
	}
	for _, ruling := range l.rulings {
		l.readMarks(&c, []column{ruling}, cmp.Or(rulingOf(ruling.header), l.ruling()))
	}
	if len(l.columns)+len(l.rulings) == 0 {
		l.readBarePairs(&c)
	}
	return c, true
}

func (l layer) timeReader(c *content, in Input, s survey, codes legend) timeReader {
	r := timeReader{units: in.Units, unit: cmp.Or(cells.Unit(in.Options.Unit), l.statedUnit(l.header)), legend: codes}
	r.units.Decimal = cmp.Or(s.decimal, r.units.Decimal)
	for _, entry := range codes {
		if m, _ := cells.MeasureOf(entry.cell, cells.DecimalPoint); m.Unit == "" && entry.unit == "" && m.Amount > 0 {
			s.bare, s.longestBare = s.bare+1, max(s.longestBare, m.Amount)
		}
	}
	switch {
	case in.Units.Plain && !in.Units.RunStated && in.Options.Unit == "":
		r.unit = ""
	case r.unit == "" && !in.Units.Plain:
		r.unit = guessUnit(s.longestBare, in.Units.Run)
		if s.bare > 0 && l.unitColumn < 0 {
			c.warn(message.New("The changeover table %q gives no unit, so its numbers were read as %s. If that is wrong, write the unit in its title or header.", l.name, r.unit.Label()))
		}
	}
	return r
}

func (l layer) readTimes(c *content, s survey, r timeReader) {
	var forbids []string
	wild := make([]string, len(l.names))
	for i, name := range l.names {
		wild[i] = wildcard(name)
	}
	for e := range l.entries(l.columns) {
		var unit cells.Unit
		if l.unitColumn >= 0 {
			unit = cells.TimeUnit(phrase.Compact(scan.Text(l.sheet, e.row, l.unitColumn)), true)
		}
		time, err := r.read(e.cell, unit)
		isDiagonal := e.from == e.to && !isWild(l.names[e.from])
		switch {
		case err != nil:
			c.problems = append(c.problems, problem{e, message.New("%s", err)})
		case time == changeover.Missing && l.needsNone(e.row):
			time = 0
		case time == core.Forbidden && isDiagonal && (markOf(e.cell) != forbidden || s.diagonal[forbidden] == len(l.columns) && l.matrix):
			time = changeover.Missing // a diagonal is often crossed out
		case time == core.Forbidden && !slices.Contains(forbids, quoted(e.cell)):
			forbids = append(forbids, quoted(e.cell))
		case time >= 0 && l.matrix && len(l.columns) > 2 && wild[e.from] == changeover.Any && scan.Filled(l.sheet, e.row, l.columns[0].index, l.Area.Right) == 1:
			c.rest, time = time, changeover.Missing // a row such as "Default" with one number
		}
		c.add(e, time)
	}
	if len(forbids) > 0 {
		c.note(message.New("In the changeover table %q, %s means that the change is not allowed.", l.name, phrase.List(forbids)))
	}
	for _, text := range slices.Concat(l.footnotes, l.titles) {
		if cell, found := defaultIn(text); found && c.rest == changeover.Missing {
			c.rest, _ = r.read(cell, "") // a remark that gives no time is only a remark
		}
	}
}

// statedBlanks reads a legend such as "Blank = not allowed".
func (l layer) statedBlanks() changeover.Blanks {
	legend := l.legendFor(blankWords)
	switch ruling := l.legendRuling(blankWords); {
	case ruling == forbidden:
		return changeover.BlanksForbidden
	case ruling == allowed || scan.Mentions(legend, zeroWords):
		return changeover.BlanksZero
	case scan.AnyMentions(l.captions(), mirrorWords):
		return changeover.BlanksMirror
	}
	return ""
}

// readMarks reads cells that allow or forbid, where ruling is what their title says is marked.
// If only one of the two is ever marked, a blank is the other.
func (l layer) readMarks(c *content, columns []column, ruling mark) {
	crossAllows := cmp.Or(l.legendRuling(crossWords), ruling) == allowed && l.survey(columns).marks[yes] == 0
	var allows, forbids, crosses int
	for e := range l.entries(columns) {
		m := markOf(e.cell)
		if n, isNumber := cells.Roughly(e.cell); isNumber && (n == 0 || n == 1) {
			m = []mark{no, yes}[int(n)]
		}
		isAllowed := m == allowed || m == yes && ruling != forbidden || m == no && ruling == forbidden || m == cross && crossAllows
		switch {
		case m == noMark && !cells.IsBlank(e.cell):
			c.problems = append(c.problems, problem{e, message.New("%q says neither that the change is allowed nor that it is not. Write Yes or No.", quoted(e.cell))})
		case m == noMark || e.from == e.to && !isWild(l.names[e.from]) && m != forbidden:
			c.add(e, changeover.Missing)
		case isAllowed && c.untimed:
			allows++
			c.add(e, 0)
		case !isAllowed:
			forbids++
			if m == cross {
				crosses++
			}
			c.add(e, core.Forbidden)
		}
	}
	if crosses > 0 && ruling == noMark && l.legendRuling(crossWords) == noMark {
		c.warn(message.New("In the changeover table %q, X was taken to mean that the change is not allowed. If it marks the allowed ones, write Yes in its place.", l.name))
	}
	switch {
	case !c.untimed || c.blanks != "":
	case allows == 0:
		c.blanks = changeover.BlanksZero
	case forbids == 0:
		c.blanks = changeover.BlanksForbidden
	}
}

// readBarePairs reads a list without times, whose title says whether it allows or forbids.
func (l layer) readBarePairs(c *content) {
	time, blanks := core.Forbidden, changeover.BlanksZero
	if l.ruling() == allowed {
		time, blanks = 0, changeover.BlanksForbidden
	}
	for _, r := range l.rows {
		c.add(entry{listed: r}, time)
	}
	c.blanks = blanks
}
