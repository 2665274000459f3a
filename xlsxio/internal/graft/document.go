package graft

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A document is an XML part whose elements can be changed, removed, or given
// further children. All the rest of its text stays byte for byte.
type document struct {
	text []byte
	root *element
}

// An edit replaces text[from:to].
type edit struct {
	from, to int
	with     string
}

// An element knows its place in the text. Its start tag is text[start:inner],
// and its end tag text[innerEnd:end], which is empty in <this/>.
type element struct {
	name                        xml.Name // Space is the prefix
	attrs                       []xml.Attr
	children                    []*element
	start, inner, innerEnd, end int

	appended         []string // new last children
	changed, removed bool
}

func parse(text []byte) (*document, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	top := new(element)
	open := []*element{top}
	for {
		from := int(decoder.InputOffset())
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) && len(open) == 1 && len(top.children) == 1 {
			return &document{text: text, root: top.children[0]}, nil
		} else if err != nil {
			return nil, err
		}
		parent, to := open[len(open)-1], int(decoder.InputOffset())
		switch tag := token.(type) {
		case xml.StartElement:
			child := &element{name: tag.Name, attrs: tag.Attr, start: from, inner: to}
			parent.children = append(parent.children, child)
			open = append(open, child)
		case xml.EndElement:
			if tag.Name != parent.name {
				return nil, fmt.Errorf("</%s> closes <%s>", tag.Name.Local, parent.name.Local)
			}
			parent.innerEnd, parent.end = from, to
			open = open[:len(open)-1]
		}
	}
}

// child returns the first child of a name, or nil. So does a nil element.
func (e *element) child(name string) *element {
	for _, child := range e.list() {
		if child.name.Local == name {
			return child
		}
	}
	return nil
}

// list returns the children of an element that may be nil.
func (e *element) list() []*element {
	if e == nil {
		return nil
	}
	return e.children
}

// attr returns an attribute's value, whatever its prefix, or "".
func (e *element) attr(name string) string {
	if i := e.attrIndex(name); i >= 0 {
		return e.attrs[i].Value
	}
	return ""
}

func (e *element) attrIndex(name string) int {
	if e == nil {
		return -1
	}
	return slices.IndexFunc(e.attrs, func(a xml.Attr) bool { return a.Name.Local == name && a.Name.Space != "xmlns" })
}

// number returns an attribute's value, or 0 if it is not a whole number.
func (e *element) number(name string) int {
	n, _ := strconv.Atoi(e.attr(name))
	return n
}

// is reports whether an attribute is true.
func (e *element) is(name string) bool { return e.attr(name) == "1" || e.attr(name) == "true" }

// change gives an attribute another number, in the document's text too.
func (e *element) change(name string, n int) {
	if e.number(name) != n {
		e.set(name, n)
		e.changed = true
	}
}

func (d *document) content(e *element) []byte { return d.text[e.inner:e.innerEnd] }

func (e *element) set(name string, value any) {
	attr := xml.Attr{Name: xml.Name{Local: name}, Value: fmt.Sprint(value)}
	if i := e.attrIndex(name); i >= 0 {
		e.attrs[i].Value = attr.Value
	} else {
		e.attrs = append(e.attrs, attr)
	}
}

// markup spells e with another prefix, and in one way only. It lets an element
// of the donor be compared with those of the book, and then be put among them.
func (d *document) markup(e *element, prefix string) string {
	name := qualified(xml.Name{Space: prefix, Local: e.name.Local})
	content := string(d.content(e))
	if len(e.children) > 0 {
		content = ""
		for _, child := range e.children {
			content += d.markup(child, prefix)
		}
	}
	return startTag(name, e.attrs) + content + "</" + name + ">"
}

// add puts a new empty element last in e. Attributes come as name, value, name, value.
func (e *element) add(name string, attrs ...string) {
	tag := "<" + qualified(xml.Name{Space: e.name.Space, Local: name})
	for pair := range slices.Chunk(attrs, 2) {
		tag += attribute(pair[0], pair[1])
	}
	e.appended = append(e.appended, tag+"/>")
}

// section returns a child of the root. If there is none, it makes one where the
// schema wants it: after every child whose name is in earlier.
func (d *document) section(name string, earlier ...string) *element {
	if found := d.root.child(name); found != nil {
		return found
	}
	at, index := d.root.inner, 0
	for i, child := range d.root.children {
		if slices.Contains(earlier, child.name.Local) {
			at, index = child.end, i+1
		}
	}
	made := &element{name: xml.Name{Space: d.root.name.Space, Local: name}, start: at, inner: at, innerEnd: at, end: at}
	d.root.children = slices.Insert(d.root.children, index, made)
	return made
}

// bytes returns the text with all changes.
func (d *document) bytes() []byte {
	edits := d.root.edits()
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Compare(a.from, b.from) })
	var out bytes.Buffer
	done := 0
	for _, e := range edits {
		out.Write(d.text[done:e.from])
		out.WriteString(e.with)
		done = e.to
	}
	out.Write(d.text[done:])
	return out.Bytes()
}

// edits come with those of the children first, as a new section goes before what is appended to the root.
func (e *element) edits() (edits []edit) {
	if e.removed {
		return []edit{{e.start, e.end, ""}}
	}
	for _, child := range e.children {
		edits = append(edits, child.edits()...)
	}
	if len(e.appended) == 0 && !e.changed {
		return edits
	}
	name, children := qualified(e.name), strings.Join(e.appended, "")
	if e.innerEnd == e.end {
		return []edit{{e.start, e.end, startTag(name, e.attrs) + children + "</" + name + ">"}}
	}
	return append(edits, edit{e.start, e.inner, startTag(name, e.attrs)}, edit{e.innerEnd, e.innerEnd, children})
}

func startTag(name string, attrs []xml.Attr) string {
	tag := "<" + name
	for _, attr := range attrs {
		tag += attribute(qualified(attr.Name), attr.Value)
	}
	return tag + ">"
}

func attribute(name, value string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(value)) // a Builder never fails
	return " " + name + `="` + escaped.String() + `"`
}

func qualified(name xml.Name) string {
	if name.Space == "" {
		return name.Local
	}
	return name.Space + ":" + name.Local
}
