package orderbook

import (
	"cmp"
	"slices"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

var (
	fromWords = phrase.SetOf("from, previous, da, von, vorher, de, desde")
	toWords   = phrase.SetOf("to, next, a, nach, zu, vers, hasta")
)

// isChangeovers knows a list "from, to, time", and a square with the same names along both edges.
func (g *grid) isChangeovers() bool {
	headed := func(set phrase.Set) bool {
		return slices.ContainsFunc(g.columns, func(c *column) bool {
			all := phrase.Words(c.Header)
			return len(all) > 0 && (set[all[0]] || set[all[len(all)-1]]) && c.share(cells.IsDate) == 0 && c.share(cells.ShowsClock) == 0
		})
	}
	timed := cmp.Or(g.best(Setup, 1), g.best(Duration, 1)) != nil || meaningOf(g.sheet.Name).match(Setup).score > 0
	if len(g.columns) >= 3 && timed && headed(fromWords) && headed(toWords) {
		return true
	}
	if len(g.columns) < 2 {
		return false
	}
	headers := phrase.Set{}
	for _, c := range g.columns {
		headers[phrase.Key(c.Header)] = true
	}
	// The corner may be blank, which leaves the names one column left of the first header.
	for _, index := range []int{g.columns[0].Index, g.columns[0].Index - 1} {
		edge := &column{grid: g, Column: Column{Index: index}}
		names := phrase.Set{}
		for _, cell := range edge.sample() {
			if key := phrase.Key(cell.Shown()); headers[key] {
				names[key] = true
			}
		}
		if len(names) >= 2 && 2*len(names) > len(edge.sample()) {
			return true
		}
	}
	return false
}

// warnOfScope names what the book holds and the plan cannot follow.
func (r *reader) warnOfScope(rows []int) {
	for _, g := range slices.Concat(r.others, r.ratesFile) {
		if g.isChangeovers() {
			r.warn(message.New("Sheet %q holds changeovers that depend on the sequence. These are out of scope, and the plan leaves them out. Allow for them with a setup time on every run.", g.sheet.Name))
		}
		owner := cmp.Or(g.best(OrderNumber, scoreLikely), g.best(Product, scoreLikely))
		if steps := g.best(operation, scoreSure); steps != nil && owner != nil && hasSeveralSteps(owner, steps, g.rowsWith(steps)) {
			r.warn(message.New("Sheet %q gives several operations for an order. These are out of scope: each order is planned as one run on one line.", g.sheet.Name))
		}
	}
	if steps := r.grid.best(operation, scoreSure); steps != nil && r.role[OrderNumber] != nil && hasSeveralSteps(r.role[OrderNumber], steps, rows) {
		r.warn(message.New("Column %q gives several operations for an order. These are out of scope: each row is planned as an order of its own. Filter by that column to plan one operation.", steps.Header))
	}
	var numbered []string
	for _, c := range r.grid.columns {
		if all := phrase.Words(c.Header); len(all) > 1 && phrase.IsDigitAt(all[1], 0) && meaningOf(all[0]).match(operation).score > 0 {
			numbered = append(numbered, c.Header)
		}
	}
	if len(numbered) > 1 {
		r.warn(message.New("The columns %s give several operations for an order. These are out of scope: each order is planned as one run on one line.", phrase.List(numbered)))
	}
}

func hasSeveralSteps(owner, steps *column, rows []int) bool {
	stepOf := map[string]string{}
	for _, row := range rows {
		if step, seen := stepOf[owner.key(row)]; seen && step != steps.key(row) {
			return true
		}
		stepOf[owner.key(row)] = steps.key(row)
	}
	return false
}
