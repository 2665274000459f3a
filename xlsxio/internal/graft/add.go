package graft

import (
	"archive/zip"
	"bytes"
	"fmt"
	"hash/crc32"
	"path"
	"slices"
	"strconv"
	"strings"
)

const relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

// toStrict respells namespaces for a book saved as Strict Open XML.
var toStrict = strings.NewReplacer(
	relationships, "http://purl.oclc.org/ooxml/officeDocument/relationships",
	"http://schemas.openxmlformats.org/spreadsheetml/2006/", "http://purl.oclc.org/ooxml/spreadsheetml/",
	"http://schemas.openxmlformats.org/drawingml/2006/", "http://purl.oclc.org/ooxml/drawingml/",
)

// Add returns the book with the donor's sheets after its own. A sheet whose
// name the book has already replaces that sheet's cells. The donor must come
// from excelize, with inline strings. Add uses the Book up.
func (b *Book) Add(donorData []byte) ([]byte, error) {
	donor, err := Open(donorData)
	if err != nil {
		return nil, err
	}
	styles, err := b.takeStyles(donor)
	if err != nil {
		return nil, err
	}
	for i := range donor.sheets() {
		if err := b.takeSheet(donor, i, styles); err != nil {
			return nil, err
		}
	}
	return b.pack()
}

func (b *Book) takeSheet(donor *Book, index int, styles []int) error {
	sheet := donor.sheets()[index]
	from := donor.sheetPart(sheet.attr("name"))
	text, err := donor.read(from)
	if err != nil {
		return err
	}
	// Two selected tabs are a group, and Excel would type into both at once.
	text = restyle(bytes.Replace(text, []byte(` tabSelected="true"`), nil, 1), styles)
	if replaced := b.sheetPart(sheet.attr("name")); replaced != "" {
		b.write(replaced, b.respell(text))
		return nil
	}
	to, err := b.takePart(donor, from, text)
	if err != nil {
		return err
	}
	list := b.workbook.section("sheets")
	position, id := len(list.children)+len(list.appended), 0
	for _, other := range list.children {
		id = max(id, other.number("sheetId"))
	}
	attrs := []string{
		"name", sheet.attr("name"), "sheetId", strconv.Itoa(id + len(list.appended) + 1),
		"xmlns:r", string(b.respell([]byte(relationships))), "r:id", b.link("worksheet", to, seal(sheet.attr("name"), crc32.ChecksumIEEE(b.respell(text)))),
	}
	if state := sheet.attr("state"); state != "" {
		attrs = append(attrs, "state", state)
	}
	list.add("sheet", attrs...)
	b.takeNames(donor, index, position)
	return nil
}

// takeNames copies the names, such as print titles, that belong to one of the donor's sheets.
func (b *Book) takeNames(donor *Book, from, to int) {
	for _, name := range donor.workbook.root.child("definedNames").list() {
		if name.attr("localSheetId") == strconv.Itoa(from) {
			names := b.workbook.section("definedNames", "sheets", "functionGroups", "externalReferences")
			moved := *name
			moved.attrs = slices.Clone(name.attrs)
			moved.set("localSheetId", to)
			names.appended = append(names.appended, donor.workbook.markup(&moved, names.name.Space))
		}
	}
}

// takePart stores a part of the donor under a free name, which it returns, and
// does the same for the drawings and charts to which the part links.
func (b *Book) takePart(donor *Book, from string, text []byte) (string, error) {
	to := b.freeName(from)
	b.write(to, b.respell(text))
	b.types.root.add("Override", "PartName", "/"+to, "ContentType", donor.contentType(from))
	if donor.files[key(linksOf(from))] == nil {
		return to, nil
	}
	links, err := donor.document(linksOf(from))
	if err != nil {
		return "", err
	}
	for _, link := range links.root.children {
		linked, err := donor.read(target(link, from))
		if err != nil {
			return "", err
		}
		taken, err := b.takePart(donor, target(link, from), linked)
		if err != nil {
			return "", err
		}
		link.set("Target", path.Join(path.Dir(link.attr("Target")), path.Base(taken)))
	}
	b.write(linksOf(to), b.respell([]byte(links.markup(links.root, ""))))
	return to, nil
}

// freeName returns a name like "xl/charts/chart1.xml" that nothing in the book
// uses, not even a leftover entry for a part that is gone.
func (b *Book) freeName(like string) string {
	if b.taken == nil {
		b.taken = map[string]bool{}
		for _, entry := range b.types.root.children {
			b.taken[key(entry.attr("PartName"))] = true
		}
		for _, link := range b.links.root.children {
			b.taken[key(target(link, b.workbookPart))] = true
		}
	}
	stem := strings.TrimRight(strings.TrimSuffix(like, ".xml"), "0123456789")
	for n := 1; ; n++ {
		name := fmt.Sprintf("%s%d.xml", stem, n)
		if !b.taken[key(name)] && b.files[key(name)] == nil && b.files[key(linksOf(name))] == nil {
			b.taken[key(name)] = true
			return name
		}
	}
}

// link leads from the workbook to a part, and returns the link's identifier, which ends in a seal or none.
func (b *Book) link(kind, to, seal string) string {
	links, last := b.links.root, 0
	for _, link := range links.children {
		id, _, _ := strings.Cut(link.attr("Id"), sealSeparator)
		n, _ := strconv.Atoi(strings.TrimPrefix(id, "rId"))
		last = max(last, n)
	}
	id := "rId" + strconv.Itoa(last+len(links.appended)+1) + seal
	relative, ok := strings.CutPrefix(to, path.Dir(b.workbookPart)+"/")
	if !ok {
		relative = "/" + to
	}
	links.add("Relationship", "Id", id, "Type", string(b.respell([]byte(relationships+"/"+kind))), "Target", relative)
	return id
}

// respell puts text of the donor into the book's namespaces.
func (b *Book) respell(text []byte) []byte {
	root := b.workbook.root
	if !bytes.Contains(b.workbook.text[root.start:root.inner], []byte("purl.oclc.org/ooxml/spreadsheetml")) {
		return text
	}
	return []byte(toStrict.Replace(string(text)))
}

func (b *Book) write(name string, data []byte) {
	b.written = append(b.written, part{name, data, b.files[key(name)]})
}

// pack returns the archive: the book's parts in their old order, then the new ones.
func (b *Book) pack() ([]byte, error) {
	b.write(b.workbookPart, b.workbook.bytes())
	b.write(linksOf(b.workbookPart), b.links.bytes())
	b.write(typesPart, b.types.bytes())
	var out bytes.Buffer
	out.Grow(len(b.data) + len(b.data)/8)
	archive := zip.NewWriter(&out)
	if err := archive.SetComment(b.archive.Comment); err != nil {
		return nil, err
	}
	pending := b.written
	for _, file := range b.archive.File {
		var err error
		if i := slices.IndexFunc(pending, func(p part) bool { return p.replaces == file }); i >= 0 {
			err = store(archive, part{name: file.Name, data: pending[i].data})
			pending = slices.Delete(pending, i, i+1)
		} else if !file.FileInfo().IsDir() && !b.dropped[key(file.Name)] {
			err = archive.Copy(file)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, p := range pending {
		if err := store(archive, p); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

func store(archive *zip.Writer, p part) error {
	w, err := archive.Create(p.name)
	if err == nil {
		_, err = w.Write(p.data)
	}
	return err
}
