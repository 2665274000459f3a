package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"otif/internal/table"
	"otif/xlsxio/internal/xmltext"
)

// An archive finds a workbook's parts, in any letter case.
type archive struct {
	parts map[string]*zip.File
	// reserved are the parts whose size has been taken from bytesLeft. The zip
	// package refuses a part that is longer than it claims, so sizes can be trusted.
	reserved  map[*zip.File]bool
	bytesLeft uint64
}

var errTooManyBytes = errors.New("too many bytes")

func newArchive(zipped *zip.Reader) *archive {
	a := &archive{parts: map[string]*zip.File{}, reserved: map[*zip.File]bool{}, bytesLeft: table.MaxUnpackedBytes}
	for _, part := range zipped.File {
		a.parts[partKey(part.Name)] = part
	}
	return a
}

func partKey(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

// reserve counts a part against the limit. Those that are never unpacked do not count.
func (a *archive) reserve(name string) error {
	part := a.parts[partKey(name)]
	if part == nil || a.reserved[part] {
		return nil
	}
	if part.UncompressedSize64 > a.bytesLeft {
		return errTooManyBytes
	}
	a.reserved[part], a.bytesLeft = true, a.bytesLeft-part.UncompressedSize64
	return nil
}

// open gives each part once, so that links cannot multiply the work.
func (a *archive) open(name string) (io.ReadCloser, error) {
	if err := a.reserve(name); err != nil {
		return nil, err
	}
	defer a.forget(name)
	return a.peek(name)
}

func (a *archive) forget(name string) { delete(a.parts, partKey(name)) }

// peek gives a part in UTF-8, and leaves it to the caller to limit the reading.
func (a *archive) peek(name string) (io.ReadCloser, error) {
	file := a.parts[partKey(name)]
	if file == nil {
		return nil, fmt.Errorf("%s is missing", name)
	}
	return xmltext.Open(file)
}

// holdsMoreValues spots most sheets that are past the limit, many times faster
// than decoding would. Those that it misses are refused while they are read.
func (a *archive) holdsMoreValues(name string, limit int) bool {
	const shortestCell = len("<c><v>1</v></c>")
	file := a.parts[partKey(name)]
	if file == nil || file.UncompressedSize64 <= uint64(limit*shortestCell) {
		return false
	}
	part, err := file.Open()
	if err != nil {
		return false
	}
	defer part.Close()
	chunk := make([]byte, chunkBytes)
	for limit >= 0 && err == nil {
		var n int
		n, err = io.ReadFull(part, chunk)
		limit -= bytes.Count(chunk[:n], []byte("</v>")) - bytes.Count(chunk[:n], []byte("<v></v>")) + bytes.Count(chunk[:n], []byte("</is>"))
	}
	return limit < 0
}

// unmarshal decodes a part that is small in any real workbook.
func (a *archive) unmarshal(name string, into any) error {
	const maxBytes = 32 << 20
	part, err := a.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	if err := xml.NewDecoder(io.LimitReader(part, maxBytes)).Decode(into); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// A link is a relationship from one part to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (l link) kind() string { return path.Base(l.Type) }

type links []link

// links returns a part's links, with their targets as full names.
func (a *archive) links(from string) (links, error) {
	folder, file := path.Split(from)
	name := folder + "_rels/" + file + ".rels"
	if !a.has(name) {
		return nil, nil
	}
	var list struct {
		Links links `xml:"Relationship"`
	}
	err := a.unmarshal(name, &list)
	for i, l := range list.Links {
		if !strings.HasPrefix(l.Target, "/") {
			list.Links[i].Target = path.Join(folder, l.Target)
		}
	}
	return list.Links, err
}

func (ls links) first(kind, otherwise string) string {
	for _, l := range ls {
		if l.kind() == kind {
			return l.Target
		}
	}
	return otherwise
}

func (ls links) byID(id string) link {
	for _, l := range ls {
		if l.ID == id {
			return l
		}
	}
	return link{}
}

func (a *archive) mainPart() string {
	root, _ := a.links("") // without them, the usual name may still serve
	return partKey(root.first("officeDocument", "xl/workbook.xml"))
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
