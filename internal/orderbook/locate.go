package orderbook

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"path/filepath"
	"slices"
	"strings"

	"otif/internal/message"
	"otif/internal/orderbook/phrase"
	"otif/internal/table"
)

// locate chooses the grid that holds the orders, and keeps the others, which may give rates and lines.
func (r *reader) locate(sheets, rates []table.Sheet) error {
	f := newFinder(r.options)
	chosen, err := r.namedSheet(sheets)
	if err != nil {
		return err
	}
	var candidates []*grid
	for i := range sheets {
		sheet := &sheets[i]
		grids := f.gridsOn(sheet)
		r.others = append(r.others, grids...)
		if row := r.options.HeaderRow - 1; row >= 0 {
			if grids = nil; row < len(sheet.Rows) {
				grids = append(grids, f.gridAtRow(sheet, row))
			}
		}
		if chosen == nil || chosen == sheet {
			candidates = append(candidates, grids...)
		}
		if !sheet.Unread.IsZero() && chosen == nil {
			r.warn(sheet.Unread)
		}
	}
	for i := range rates {
		sheet := rates[i]
		if sheet.Separator != 0 && r.options.RatesFile != "" {
			sheet.Name = filepath.Base(r.options.RatesFile) // so that messages tell the two files apart
		}
		r.ratesFile = append(r.ratesFile, f.gridsOn(&sheet)...)
	}
	candidates = slices.DeleteFunc(candidates, func(g *grid) bool { return len(g.columns) == 0 })
	slices.SortStableFunc(candidates, func(a, b *grid) int { return cmp.Compare(f.likeOrders(b), f.likeOrders(a)) })
	if len(candidates) == 0 || !candidates[0].looksLikeOrders() && len(r.book.Warnings) > 0 {
		return r.noTable(sheets, chosen)
	}
	r.take(candidates, chosen != nil)
	return nil
}

// namedSheet returns the sheet that the options name, if they name one that is there.
func (r *reader) namedSheet(sheets []table.Sheet) (*table.Sheet, error) {
	name := cmp.Or(r.options.Sheet, r.options.Remembered.Sheet)
	var names []string
	for _, s := range sheets {
		names = append(names, s.Name)
	}
	i := slices.Index(names, name)
	if i < 0 && phrase.Compact(name) != "" {
		i = phrase.Index(names, name)
	}
	switch {
	case i >= 0:
		return &sheets[i], nil
	case r.options.Sheet == "" || len(sheets) == 1 && sheets[0].Separator != 0:
		return nil, nil
	}
	return nil, message.New("There is no sheet %q with orders. The sheets are: %s.", name, phrase.List(names))
}

func (r *reader) noTable(sheets []table.Sheet, chosen *table.Sheet) error {
	for i := range sheets {
		if s := &sheets[i]; !s.Unread.IsZero() && (chosen == nil || chosen == s) {
			return s.Unread
		}
	}
	switch {
	case r.options.HeaderRow != 0:
		return message.New("Row %d holds no headers.", r.options.HeaderRow)
	case chosen != nil:
		return message.New("Sheet %q is empty. Choose the sheet with the orders.", chosen.Name)
	}
	return message.New("The file has no sheet with anything to read. Choose the file with the orders.")
}

func (r *reader) take(ranked []*grid, chosen bool) {
	g := ranked[0]
	g.nameColumns()
	r.grid, r.book.source = g, g.sheet
	r.others = slices.DeleteFunc(r.others, func(o *grid) bool {
		return o.sheet == g.sheet && o.area.Top >= g.area.Top-1 && o.area.Top <= g.area.Bottom && o.area.Left <= g.area.Right && o.area.Right >= g.area.Left
	})
	r.book.Sheet, r.book.HeaderRow, r.book.Fingerprint = g.sheet.Name, g.area.Top+1, fingerprint(g.headers())
	var rivals []string
	for _, other := range ranked[1:] {
		if other.sheet != g.sheet && other.looksLikeOrders() && !other.sheet.Hidden && !slices.Contains(rivals, other.sheet.Name) {
			rivals = append(rivals, other.sheet.Name)
		}
	}
	switch {
	case chosen:
		r.book.SheetSureness = Chosen
	case len(rivals) > 0:
		r.book.SheetSureness = Doubtful
		r.warn(message.New("The orders were taken from sheet %q. These sheets look like orders too: %s.", g.sheet.Name, phrase.List(rivals)))
	case g.looksLikeOrders():
		r.book.SheetSureness = Sure
	default:
		r.book.SheetSureness = Likely
	}
	for row := g.area.Bottom + 1; row < len(g.sheet.Rows); row++ {
		if !isBlankRow(g.sheet.Rows[row], g.area) {
			r.warn(message.New("The table of orders ends in row %d. What stands in row %d and below is not read.", g.area.Bottom+1, row+1))
			break
		}
	}
}

// likeOrders scores a grid by the roles that only an order table has.
func (f *finder) likeOrders(g *grid) int {
	score := g.score
	for _, fields := range [][]Field{{Due}, {Due}, {OrderNumber}, {Duration, Quantity, remaining}} {
		best := 0
		for _, field := range fields {
			if c := g.best(field, 1); c != nil {
				best = max(best, min(c.meaning.match(field).score, scoreSure))
			}
		}
		score += 2 * best
	}
	name := phrase.Words(g.sheet.Name)
	switch {
	case g.area.Bottom <= g.area.Top && !orderSheetWords.HasAny(name):
		return score / 8
	case g.sheet.Hidden || pastSheetWords.HasAny(name):
		return score / 2
	case orderSheetWords.HasAny(name):
		return score + scoreSure
	}
	return score
}

func (g *grid) looksLikeOrders() bool {
	work := cmp.Or(g.best(Duration, 1), g.best(Quantity, 1), g.best(remaining, 1))
	return g.area.Bottom > g.area.Top && work != nil && g.best(Due, scoreWeak-5) != nil
}

func fingerprint(headers []string) string {
	keys := make([]string, len(headers))
	for i, header := range headers {
		keys[i] = phrase.Compact(header)
	}
	slices.Sort(keys)
	sum := sha256.Sum256([]byte(strings.Join(keys, "\n")))
	return hex.EncodeToString(sum[:8])
}
