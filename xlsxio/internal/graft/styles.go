package graft

import (
	"bytes"
	"errors"
	"path"
	"slices"
	"strconv"
	"strings"
)

const (
	firstCustomFormat = 164 // lower numbers are Excel's built-in formats
	// Excel loads no more than these. Its limit on number formats depends on its language, and this is the lowest.
	maxCustomFormats, maxCellStyles = 200, 65_430

	stylesType = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
)

// ErrNoRoomForStyles means that Excel would not load the book with the donor's cell styles added.
var ErrNoRoomForStyles = errors.New("too many cell styles")

// styleSections are in the order of the schema.
var styleSections = []string{"numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs"}

// takeStyles adds the donor's cell styles to the book's, and returns the number
// that each of them has there.
func (b *Book) takeStyles(donor *Book) ([]int, error) {
	from, err := donor.document(donor.stylesPart)
	if err != nil {
		return nil, err
	}
	to, err := b.styles()
	if err != nil {
		return nil, err
	}
	formats := b.mergeFormats(to, from)
	fonts, fills, borders := merge(to, from, "fonts"), merge(to, from, "fills"), merge(to, from, "borders")
	if len(to.root.child("cellStyleXfs").list()) == 0 {
		merge(to, from, "cellStyleXfs")
	}
	for _, style := range from.root.child("cellXfs").list() {
		style.set("fontId", fonts[style.number("fontId")])
		style.set("fillId", fills[style.number("fillId")])
		style.set("borderId", borders[style.number("borderId")])
		if id, custom := formats[style.number("numFmtId")]; custom {
			style.set("numFmtId", id)
		}
	}
	numbers := merge(to, from, "cellXfs")
	if cells := styleSection(to, "cellXfs"); len(cells.appended) > 0 && cells.number("count")+len(to.root.child("cellStyleXfs").list()) > maxCellStyles {
		return nil, ErrNoRoomForStyles
	}
	b.write(b.stylesPart, to.bytes())
	return numbers, nil
}

// styles returns the book's styles. Some exports have none, or an empty root.
func (b *Book) styles() (*document, error) {
	if b.stylesPart == "" {
		b.stylesPart = path.Join(path.Dir(b.workbookPart), "styles.xml")
		b.link("styles", b.stylesPart, "")
	}
	if b.contentType(b.stylesPart) != stylesType {
		b.types.root.add("Override", "PartName", "/"+b.stylesPart, "ContentType", stylesType)
	}
	if b.files[key(b.stylesPart)] == nil {
		return parse(b.respell([]byte(`<styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"></styleSheet>`)))
	}
	styles, err := b.document(b.stylesPart)
	if err == nil && len(styles.root.children) == 0 {
		return parse([]byte(styles.markup(styles.root, styles.root.name.Space)))
	}
	return styles, err
}

func styleSection(styles *document, name string) *element {
	return styles.section(name, styleSections[:slices.Index(styleSections, name)]...)
}

// merge adds the entries of one section that the book lacks, so that saving
// every week does not pile them up. It returns where each of the donor's is.
func merge(to, from *document, name string) []int {
	section := styleSection(to, name)
	known := map[string]int{}
	for i, entry := range section.children {
		known[to.markup(entry, section.name.Space)] = i
	}
	var places []int
	for _, entry := range from.root.child(name).list() {
		markup := from.markup(entry, section.name.Space)
		if _, ok := known[markup]; !ok {
			known[markup] = len(section.children) + len(section.appended)
			section.appended = append(section.appended, markup)
		}
		places = append(places, known[markup])
	}
	section.set("count", len(section.children)+len(section.appended))
	return places
}

// mergeFormats is merge for number formats, which go by identifier and not by place.
func (b *Book) mergeFormats(to, from *document) map[int]int {
	section := styleSection(to, "numFmts")
	known, last := map[string]int{}, max(firstCustomFormat-1, highestFormat(to.root))
	for _, format := range section.children {
		known[format.attr("formatCode")] = format.number("numFmtId")
	}
	ids := map[int]int{}
	for _, format := range from.root.child("numFmts").list() {
		code := format.attr("formatCode")
		if _, ok := known[code]; !ok && len(section.children)+len(section.appended) >= maxCustomFormats {
			known[code], b.PlainFormats = nearestBuiltIn(code), true
		} else if !ok {
			last++
			known[code] = last
			section.add("numFmt", "numFmtId", strconv.Itoa(last), "formatCode", code)
		}
		ids[format.number("numFmtId")] = known[code]
	}
	section.set("count", len(section.children)+len(section.appended))
	return ids
}

// nearestBuiltIn returns a format that shows as much as one of the plan's, if less neatly.
func nearestBuiltIn(code string) int {
	const general, percent, date, clock, dateAndClock = 0, 10, 14, 20, 22
	switch days, hours := strings.Contains(code, "d"), strings.Contains(code, "h"); {
	case days && hours:
		return dateAndClock
	case days:
		return date
	case hours:
		return clock
	case strings.Contains(code, "%"):
		return percent
	}
	return general
}

// highestFormat looks everywhere, since conditional formats define their own.
func highestFormat(e *element) int {
	highest := e.number("numFmtId")
	for _, child := range e.children {
		highest = max(highest, highestFormat(child))
	}
	return highest
}

// restyle renumbers the styles in one of the donor's sheets. Excelize escapes
// the quotes in text, so the pattern is found in tags only.
func restyle(sheet []byte, numbers []int) []byte {
	attr := []byte(` s="`)
	out := make([]byte, 0, len(sheet)+len(sheet)/16)
	for {
		before, rest, found := bytes.Cut(sheet, attr)
		out = append(out, before...)
		if !found {
			return out
		}
		end := bytes.IndexByte(rest, '"')
		old, _ := strconv.Atoi(string(rest[:end]))
		out = strconv.AppendInt(append(out, attr...), int64(numbers[old]), 10)
		sheet = rest[end:]
	}
}
