package formula

import "otif/internal/table"

// A grid is a rectangle of values.
type grid interface {
	size() (rows, columns int)
	// used returns the part of the size outside which all is blank.
	used() (rows, columns int)
	at(row, column int) (value, error)
}

// An area is a range of a sheet. It holds no values, so it may be of any size.
type area struct {
	book  *Book
	sheet *Sheet
	table.Range
}

func (a area) size() (rows, columns int) { return a.Bottom - a.Top + 1, a.Right - a.Left + 1 }

func (a area) used() (rows, columns int) {
	rows, columns = a.size()
	end := a.book.ends[a.sheet]
	return max(0, min(rows, end.Row-a.Top)), max(0, min(columns, end.Column-a.Left))
}

func (a area) at(row, column int) (value, error) {
	const bytesPerStep = 16 // of a text that is to be compared
	v, err := a.book.valueAt(site{a.sheet, Place{a.Top + row, a.Left + column}})
	if err == nil {
		err = a.book.spend(1 + len(v.text)/bytesPerStep)
	}
	return v, err
}

func (a area) row(i int) area {
	a.Top, a.Bottom = a.Top+i, a.Top+i
	return a
}

func (a area) column(i int) area {
	a.Left, a.Right = a.Left+i, a.Left+i
	return a
}

// An array is the result of an operation on grids.
type array struct {
	columns int
	values  []value // row by row
}

func (a *array) size() (rows, columns int)         { return len(a.values) / a.columns, a.columns }
func (a *array) used() (rows, columns int)         { return a.size() }
func (a *array) at(row, column int) (value, error) { return a.values[row*a.columns+column], nil }

// asGrid makes a grid of a single value too.
func (v value) asGrid() grid {
	if v.kind == many {
		return v.grid
	}
	return &array{1, []value{v}}
}

// inStep visits grids of one size place by place, as far as any of them is used.
func inStep(grids []grid, visit func([]value) error) error {
	var rows, columns int
	height, width := grids[0].size()
	for _, g := range grids {
		if h, w := g.size(); h != height || w != width {
			return errUnknown
		}
		h, w := g.used()
		rows, columns = max(rows, h), max(columns, w)
	}
	values := make([]value, len(grids))
	for row := range rows {
		for column := range columns {
			for i, g := range grids {
				var err error
				values[i], err = g.at(row, column)
				if err != nil {
					return err
				}
			}
			if err := visit(values); err != nil {
				return err
			}
		}
	}
	return nil
}
