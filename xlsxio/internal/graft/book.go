// Package graft adds the sheets of one workbook, the donor, to another, the book.
//
// Saving the planner's book through excelize would rebuild its styles, theme,
// shared strings and workbook part from the fields that excelize knows, and
// where parts are numbered with gaps it would overwrite sheets and charts. So
// excelize only makes the donor. The book's parts are copied still compressed,
// except for four that list the others, and those only gain entries.
package graft

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const typesPart = "[Content_Types].xml"

// A Book is the package of a workbook.
type Book struct {
	archive *zip.Reader
	files   map[string]*zip.File // by key

	workbookPart, stylesPart string
	types, workbook, links   *document
	written                  []part // new or replaced
}

type part struct {
	name string
	data []byte
}

// key is the same for every spelling of a part's name.
func key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Open reads the lists of a workbook's parts.
func Open(data []byte) (*Book, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	b := &Book{archive: archive, files: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.files[key(file.Name)] = file
	}
	rootLinks, err := b.document(linksOf(""))
	if err != nil {
		return nil, err
	}
	b.workbookPart = targetOfType(rootLinks, "", "officeDocument")
	var typesErr, workbookErr, linksErr error
	b.types, typesErr = b.document(typesPart)
	b.workbook, workbookErr = b.document(b.workbookPart)
	b.links, linksErr = b.document(linksOf(b.workbookPart))
	if err := errors.Join(typesErr, workbookErr, linksErr); err != nil {
		return nil, err
	}
	b.stylesPart = targetOfType(b.links, b.workbookPart, "styles")
	return b, nil
}

// SheetNames returns the names of all tabs, chart sheets and hidden ones too.
func (b *Book) SheetNames() []string {
	var names []string
	for _, sheet := range b.sheets() {
		names = append(names, sheet.attr("name"))
	}
	return names
}

// Date1904 reports whether the book counts days from 1904.
func (b *Book) Date1904() bool {
	value := b.workbook.root.child("workbookPr").attr("date1904")
	return value == "1" || value == "true"
}

// Extension returns the only one under which Excel opens the book.
func (b *Book) Extension() string {
	kind := b.contentType(b.workbookPart)
	switch template, macros := strings.Contains(kind, "template"), strings.Contains(kind, "macroEnabled"); {
	case template && macros:
		return ".xltm"
	case template:
		return ".xltx"
	case macros:
		return ".xlsm"
	}
	return ".xlsx"
}

func (b *Book) sheets() []*element { return b.workbook.root.child("sheets").list() }

// sheetPart returns the name of the part that holds a sheet, or "".
func (b *Book) sheetPart(name string) string {
	for _, sheet := range b.sheets() {
		if sheet.attr("name") != name {
			continue
		}
		for _, link := range b.links.root.children {
			if link.attr("Id") == sheet.attr("id") {
				return target(link, b.workbookPart)
			}
		}
	}
	return ""
}

func (b *Book) contentType(name string) string {
	byDefault := ""
	for _, entry := range b.types.root.children {
		if key(entry.attr("PartName")) == key(name) {
			return entry.attr("ContentType")
		}
		if strings.EqualFold("."+entry.attr("Extension"), path.Ext(name)) {
			byDefault = entry.attr("ContentType")
		}
	}
	return byDefault
}

func (b *Book) read(name string) ([]byte, error) {
	file := b.files[key(name)]
	if file == nil {
		return nil, fmt.Errorf("part %q is missing", name)
	}
	content, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("part %q: %w", name, err)
	}
	defer content.Close()
	return io.ReadAll(content)
}

func (b *Book) document(name string) (*document, error) {
	text, err := b.read(name)
	if err == nil {
		text, err = inUTF8(text)
	}
	if err != nil {
		return nil, err
	}
	parsed, err := parse(text)
	if err != nil {
		return nil, fmt.Errorf("part %q: %w", name, err)
	}
	return parsed, nil
}

var declaredEncoding = regexp.MustCompile(`^(<\?xml[^>]*encoding=["'])([^"']+)`)

// inUTF8 converts the rare part that is in another encoding.
func inUTF8(text []byte) ([]byte, error) {
	label := "utf-8"
	if declared := declaredEncoding.FindSubmatch(text); declared != nil {
		label = string(declared[2])
	} else if bytes.HasPrefix(text, []byte{0xFF, 0xFE}) || bytes.HasPrefix(text, []byte{0xFE, 0xFF}) {
		label = "utf-16"
	}
	if strings.EqualFold(label, "utf-8") {
		return text, nil
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, err
	}
	text, _, err = transform.Bytes(unicode.BOMOverride(encoding.NewDecoder()), text)
	return declaredEncoding.ReplaceAll(text, []byte("${1}UTF-8")), err
}

// linksOf returns the name of the part that holds another's relationships.
func linksOf(name string) string {
	folder, file := path.Split(name)
	return folder + "_rels/" + file + ".rels"
}

// target returns the name of the part to which a link leads from another.
func target(link *element, from string) string {
	to := strings.ReplaceAll(link.attr("Target"), `\`, "/")
	if absolute, ok := strings.CutPrefix(to, "/"); ok {
		return absolute
	}
	return path.Join(path.Dir(from), to)
}

func targetOfType(links *document, from, kind string) string {
	for _, link := range links.root.children {
		if path.Base(link.attr("Type")) == kind {
			return target(link, from)
		}
	}
	return ""
}
