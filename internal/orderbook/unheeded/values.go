package unheeded

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/finding"
	"otif/internal/orderbook/mapping"
	"otif/internal/orderbook/phrase"
	"otif/internal/orderbook/scan"
	"otif/internal/orderbook/vocab"
	"otif/internal/table"
)

// warnByValues names the columns that no rule knows by their header, and whose values look as if they would change the plan.
func warnByValues(orders *mapping.Table, rows []int, lines vocab.LineNames, log *finding.Log) {
	var times []string
	for _, c := range orders.Columns {
		if !c.IsFree() || len(c.Sample()) == 0 {
			continue
		}
		switch stopped := rowsThatSayStop(c, rows); {
		case log.Warned(c.Header):
		case holdsTimes(c):
			times = append(times, c.Header)
		case holdsWaits(c):
			log.Warn(givesWait(c.Header))
		case holdsPartOfQuantity(c, rows):
			log.Warn(message.New("Column %q (%s) could be what is already made or in stock, and it is not taken off the quantity. If it is, give it that role.", c.Header, phrase.List(c.ShownSamples())))
		case c.HoldsNames() && c.Names(lines) > 0.8:
			log.Warn(message.New("Column %q (%s) names lines, and the plan does not go by it. If they are where an order may run, give it that role.", c.Header, phrase.List(c.ShownSamples())))
		case clearsOrders(c):
			log.Warn(message.New("Column %q seems to say which orders may go ahead, and the plan takes them all. To leave some out, filter by it.", c.Header))
		case len(stopped) > 0:
			log.Warn(message.New("Column %q says that some orders are finished, cancelled or on hold, and they are planned (rows: %s). To leave them out, give them that status.", c.Header, phrase.List(stopped)))
		}
	}
	if len(times) > 0 && (orders.Role[vocab.Duration] != nil || orders.Role[vocab.Rate] != nil || len(orders.ByLine) > 0) {
		log.Warn(message.New("The plan does not count the times under these headers: %s. If one is a setup, or passes between the run and shipping, give it that role.", phrase.List(times)))
	}
}

// holdsTimes knows hours or minutes that are no total, no record and no road.
func holdsTimes(c *mapping.Column) bool {
	m := c.Meaning
	return (m.Unit == cells.Hours || m.Unit == cells.Minutes) && len(m.Words) > 0 && c.HoldsNumbers() && !c.IsPercent() && !m.SaysOther() && !m.SaysTransit() && !vocab.TotalWords.HasAny(m.Words)
}

// elapsedStems are of days that are counted to or from some date, or that are no part of an order's way.
var elapsedStems = phrase.StemsOf("age aging ageing due until till to since ago left remain open early past queue slack float cover supply term terms credit net valid expir life horizon work ritard scaden rest verzug retard")

// holdsWaits knows days that an order may have to wait, whatever the header calls them.
func holdsWaits(c *mapping.Column) bool {
	m := c.Meaning
	inDays := m.Unit == cells.Days && len(m.Words) > 0 && c.HoldsNumbers() || m.Unit == "" && c.Share(func(cell table.Cell) bool {
		measure, err := cells.ParseMeasure(cell.Text, cells.DecimalPoint)
		return err == nil && measure.Unit == cells.Days
	}) > 0.5
	isNegative := func(cell table.Cell) bool {
		n, _ := cells.Roughly(cell)
		return n < 0
	}
	due := c.Table.Role[vocab.Due]
	isPastShipping := m.SaysTransit() && due != nil && due.Meaning.SaysLeaving()
	return inDays && c.Share(isNegative) == 0 && !isPastShipping && !m.SaysOther() && !elapsedStems.In(m.Words...) && !vocab.TotalWords.HasAny(m.Words) &&
		m.Match(vocab.Duration).Score < vocab.ScoreLikely && m.Match(vocab.Due).Score < vocab.ScoreLikely
}

// holdsPartOfQuantity knows numbers that never pass the quantity, and that are none or all of it in some rows and a fair part in others.
func holdsPartOfQuantity(c *mapping.Column, rows []int) bool {
	const rowsSearched, fairPart = 500, 0.05
	role := c.Table.Role
	quantity := role[vocab.Quantity]
	if quantity == nil || quantity.IsRemaining() || cmp.Or(role[vocab.Done], role[vocab.Ordered]) != nil || !c.HoldsNumbers() || c.IsPercent() ||
		c.Meaning.Unit != "" && c.Meaning.Unit != cells.Pieces || c.Meaning.Money || c.Share(cells.IsMoney) > 0 || c.Meaning.SaysOther() || c.SaysCode() ||
		slices.ContainsFunc(c.Meaning.Roles(), func(f vocab.Field) bool { return !slices.Contains(countsPieces, f) }) {
		return false
	}
	var untouched, partly bool
	for _, row := range rows[:min(len(rows), rowsSearched)] {
		part, _ := cells.Roughly(c.Cell(row))
		whole, ok := cells.Roughly(quantity.Cell(row))
		if ok && (part > whole || part < 0) {
			return false
		}
		untouched, partly = untouched || ok && (part == 0 || part == whole), partly || part > 1 && part < whole && part >= fairPart*whole
	}
	return untouched && partly
}

var countsPieces = []vocab.Field{vocab.Quantity, vocab.Remaining, vocab.Done, vocab.DoneFlag, vocab.Stock}

var clearanceStems = phrase.StemsOf("ok approv ready avail releas confirm credit short missing stop approvat pront disponib freig verfugbar valide aprobad")

// clearsOrders knows a yes and a no under a header such as "Artwork approved".
func clearsOrders(c *mapping.Column) bool {
	yes := c.Share(func(cell table.Cell) bool {
		is, _ := phrase.Flag(cell.Shown())
		return is
	})
	return clearanceStems.In(c.Meaning.Words...) && c.HoldsFlags() && 0 < yes && yes < 1
}

// rowsThatSayStop returns the rows, as Excel counts, whose remark starts like "On hold" or
// "Cancelled". In a book without a status, a column of statuses may also say "Done".
func rowsThatSayStop(c *mapping.Column, rows []int) (stopped []int) {
	const rowsSearched = 5000
	if !c.HoldsNames() {
		return nil
	}
	stateOf := func(text string) vocab.State { return vocab.StateOf(text, false, nil) }
	holdsStates := c.Table.Role[vocab.Status] == nil && len(c.ShownSamples()) > 1 && c.Share(func(cell table.Cell) bool { return stateOf(cell.Text) != vocab.UnknownState }) > 0.8
	says := map[string]bool{}
	for _, row := range rows[:min(len(rows), rowsSearched)] {
		text := c.Cell(row).Text
		stop, known := says[text]
		if !known {
			stop = vocab.SaysStop(text) || holdsStates && (stateOf(text) == vocab.Held || stateOf(text) == vocab.Closed)
			says[text] = stop
		}
		if stop {
			stopped = append(stopped, row+1)
		}
	}
	return stopped
}

// warnOfHeadings names the lines that head groups of orders, where no column says so.
func warnOfHeadings(orders *mapping.Table, log *finding.Log) {
	var lines []string
	for _, left := range log.LeftOut {
		if left.Reason != finding.NotAnOrder || orders.Role[vocab.LineName] != nil {
			continue
		}
		for _, row := range left.Rows {
			lines = append(lines, scan.LinesIn(strings.Join(scan.Texts(orders.Sheet, row-1, orders.Area.Left, orders.Area.Right), " "), nil)...)
		}
	}
	slices.Sort(lines)
	if len(slices.Compact(slices.Clone(lines))) > 1 {
		log.Warn(message.New("The orders stand in groups under the names of lines (%s), and the plan does not keep them to those. For that, give each order its line in a column.", phrase.List(slices.Compact(lines))))
	}
}
