package sheets

import (
	"cmp"
	"slices"
	"strings"

	"otif/internal/palette"
)

// A column is one column of a list of things.
type column[T any] struct {
	title string
	// width is in characters, or in the page's columns where a list shares the
	// page with others. With 0 the column is left out.
	width float64
	right bool // its cells are numbers
	cell  func(T) cell
	link  func(T) string // where a cell that is not empty leads; it may be nil
}

// widthIf leaves out a column that does not apply.
func widthIf(applies bool, width float64) float64 {
	if applies {
		return width
	}
	return 0
}

// fitted returns a width for the texts of some things, within reason, or 0 if all are empty.
func fitted[T any](things []T, widest float64, of func(T) string) float64 {
	const narrowest, padding = 7, 1.5
	longest := 0.0
	for _, thing := range things {
		longest = max(longest, textWidth(of(thing)))
	}
	return widthIf(longest > 0, min(max(longest+padding, narrowest), widest))
}

// A list is a table on a page.
type list[T any] struct {
	page    *page
	columns []column[T]
	edges   []int // the first of the page's columns for each, and the one after the last
	// dress, if not nil, returns a row's fill and the rule under it.
	dress func(T) (fill, rule string)
}

// newList gives a page the columns that apply. A title wraps, but never inside a word.
func newList[T any](p *page, columns ...column[T]) list[T] {
	const padding = 1.5
	l := list[T]{page: p, columns: applying(columns), edges: []int{0}}
	for i, c := range l.columns {
		width := max(c.width, titleWidth(c.title)+padding)
		if l.indented(i) {
			width += indentWidth
		}
		p.widths, l.edges = append(p.widths, width), append(l.edges, i+1)
	}
	return l
}

// sharedList lays a list over the columns that a page has already. Column
// number stretch takes those that are left over; with -1 none does.
func sharedList[T any](p *page, stretch int, columns ...column[T]) list[T] {
	if stretch >= 0 {
		spare := float64(len(p.widths))
		for _, c := range columns {
			spare -= c.width
		}
		columns[stretch].width += spare
	}
	l := list[T]{page: p, columns: applying(columns), edges: []int{0}}
	for i, c := range l.columns {
		l.edges = append(l.edges, l.edges[i]+int(c.width))
	}
	return l
}

func applying[T any](columns []column[T]) []column[T] {
	return slices.DeleteFunc(columns, func(c column[T]) bool { return c.width == 0 })
}

// titleWidth is that of a short title, or of the longest word of one that has to wrap.
func titleWidth(text string) (width float64) {
	const short = 10
	if textWidth(text) <= short {
		return textWidth(text)
	}
	for word := range strings.FieldsSeq(text) {
		width = max(width, textWidth(word))
	}
	return min(width, widestText)
}

// indented says that a column of texts follows one of figures, and keeps its distance.
func (l list[T]) indented(i int) bool { return i > 0 && l.columns[i-1].right && !l.columns[i].right }

func (l list[T]) put(i int, c cell) {
	c.look.indented = l.indented(i)
	l.page.span(l.edges[i], l.edges[i+1]-1, c)
}

// header adds the titles. Under them it can leave room for filter buttons.
func (l list[T]) header(buttons bool) {
	l.page.add(20)
	for i, c := range l.columns {
		title := cell{c.title, headerLook}
		title.look.atTop = buttons
		if c.right {
			title.look.align = "right"
		}
		l.put(i, title)
	}
	if buttons {
		l.page.rows[l.page.last()].height += gapHeight
	}
}

func (l list[T]) row(height float64, thing T) {
	fill, rule := "", hair
	if l.dress != nil {
		fill, rule = l.dress(thing)
	}
	l.page.add(height)
	for i, column := range l.columns {
		c := column.cell(thing)
		c.look.fill, c.look.bottom = cmp.Or(fill, c.look.fill), rule
		if column.link != nil && c.value != nil && l.page.link(l.edges[i], column.link(thing)) {
			c.look.ink, c.look.underline = hex(palette.Full.Ink), true
		}
		l.put(i, c)
	}
}

// show adds the header and the rows, as one of several tables on a page. A short one is printed in one piece.
func (l list[T]) show(things []T) {
	first := len(l.page.rows)
	l.header(false)
	l.page.keepWithNext()
	l.rows(things)
	l.page.keepTogether(first)
}

func (l list[T]) rows(things []T) {
	for _, thing := range things {
		l.row(rowHeight, thing)
	}
}

// fillPage adds the rows under a header that stays in view and filters them.
func (l list[T]) fillPage(things []T) {
	l.header(len(things) > 0)
	header := l.page.last()
	l.page.freeze(header+1, 0)
	l.page.repeat(header)
	l.rows(things)
	if len(things) > 0 {
		l.page.filter(header)
	}
}

// nothing says why a list is empty.
func (p *page) nothing(why string) {
	p.across(rowHeight, cell{why, look{ink: muted, italic: true, bottom: hair}})
}
