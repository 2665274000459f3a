// Package graft adds the sheets of one workbook, the donor, to another, the
// book, and removes sheets from it.
//
// Saving the planner's book through excelize would rebuild its styles, theme,
// shared strings and workbook part from the fields that excelize knows, and
// where parts are numbered with gaps it would overwrite sheets and charts. So
// excelize only makes the donor. The book's parts are copied still compressed,
// except for four that list the others, and those only gain or lose entries.
package graft

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"otif/xlsxio/internal/xmltext"
)

const typesPart = "[Content_Types].xml"

// A Book is the package of a workbook.
type Book struct {
	// PlainFormats says, after Add, that the book had no room for all the donor's number formats.
	PlainFormats bool

	archive *zip.Reader
	data    []byte
	files   map[string]*zip.File // by key

	workbookPart, stylesPart string
	types, workbook, links   *document
	sheetParts               map[string]string // by the sheet's name
	written                  []part            // new or replaced
	dropped                  map[string]bool   // by key
	taken                    map[string]bool   // the keys that no new part may have; nil until one is named
}

type part struct {
	name     string
	data     []byte
	replaces *zip.File // nil for a new one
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
	b := &Book{archive: archive, data: data, files: map[string]*zip.File{}}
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
	b.sheetParts = b.findSheetParts()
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
func (b *Book) Date1904() bool { return b.workbook.root.child("workbookPr").is("date1904") }

// Protected reports whether the book's structure is locked, so that Excel lets nobody add or delete a sheet.
func (b *Book) Protected() bool {
	return b.workbook.root.child("workbookProtection").is("lockStructure")
}

// CodeName returns the name by which macros know a sheet, or "".
func (b *Book) CodeName(sheet string) string {
	part, err := b.open(b.sheetPart(sheet))
	if err != nil {
		return ""
	}
	defer part.Close()
	// The properties are the first thing in a sheet.
	for decoder, depth := xml.NewDecoder(part), 0; ; {
		token, err := decoder.RawToken()
		if err != nil {
			return ""
		}
		if tag, ok := token.(xml.StartElement); ok {
			depth++
			if depth == 2 {
				return (&element{attrs: tag.Attr}).attr("codeName")
			}
		}
	}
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
func (b *Book) sheetPart(name string) string { return b.sheetParts[name] }

func (b *Book) findSheetParts() map[string]string {
	targets, parts := map[string]string{}, map[string]string{}
	for _, link := range b.links.root.children {
		targets[link.attr("Id")] = target(link, b.workbookPart)
	}
	for _, sheet := range b.sheets() {
		parts[sheet.attr("name")] = targets[sheet.attr("id")]
	}
	return parts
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

// open gives an XML part, in UTF-8.
func (b *Book) open(name string) (io.ReadCloser, error) {
	file := b.files[key(name)]
	if file == nil {
		return nil, fmt.Errorf("part %q is missing", name)
	}
	return xmltext.Open(file)
}

func (b *Book) read(name string) ([]byte, error) {
	text, err := b.open(name)
	if err != nil {
		return nil, err
	}
	defer text.Close()
	return io.ReadAll(text)
}

func (b *Book) document(name string) (*document, error) {
	text, err := b.read(name)
	if err != nil {
		return nil, err
	}
	parsed, err := parse(text)
	if err != nil {
		return nil, fmt.Errorf("part %q: %w", name, err)
	}
	return parsed, nil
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
