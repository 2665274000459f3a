package graft

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
)

// Compare returns an error unless saved holds all that original does. Every
// part must be byte-identical, apart from the sheet named as replaced (if any)
// and the four lists, which must have each old entry in its old place.
func Compare(original, saved []byte, replaced string) error {
	before, err := Open(original)
	if err != nil {
		return err
	}
	after, err := Open(saved)
	if err != nil {
		return err
	}
	lists := []string{key(typesPart), key(before.workbookPart), key(linksOf(before.workbookPart)), key(before.stylesPart)}
	exempt := key(before.sheetPart(replaced))
	for name, file := range before.files {
		same := true
		switch {
		case file.FileInfo().IsDir() || name == exempt:
		case slices.Contains(lists, name):
			same, err = onlyGained(before, after, file.Name)
		default:
			same, err = identical(before, after, name)
		}
		if err != nil {
			return err
		} else if !same {
			return fmt.Errorf("part %q would change", file.Name)
		}
	}
	return nil
}

// identical compares two parts as they are stored, which is both stricter and
// quicker than unpacking them.
func identical(before, after *Book, name string) (bool, error) {
	was, is := before.files[name], after.files[name]
	if is == nil || is.Method != was.Method || is.CRC32 != was.CRC32 || is.UncompressedSize64 != was.UncompressedSize64 {
		return false, nil
	}
	wasStored, err := before.stored(was)
	if err != nil {
		return false, err
	}
	isStored, err := after.stored(is)
	return bytes.Equal(wasStored, isStored), err
}

// stored returns a part's bytes in the archive, without copying them.
func (b *Book) stored(file *zip.File) ([]byte, error) {
	from, err := file.DataOffset()
	if err != nil {
		return nil, err
	}
	if from > int64(len(b.data)) || file.CompressedSize64 > uint64(len(b.data))-uint64(from) {
		return nil, fmt.Errorf("part %q is cut off", file.Name)
	}
	return b.data[from:][:file.CompressedSize64], nil
}

func onlyGained(before, after *Book, name string) (bool, error) {
	was, err := before.document(name)
	if err != nil {
		return false, err
	}
	is, err := after.document(name)
	if err != nil {
		return false, err
	}
	return holds(is, was, is.root, was.root, 2), nil
}

// holds reports whether an element of the new document has all of the old one.
// Down to depth levels it may have more children; below, it is the same text.
func holds(is, was *document, now, old *element, depth int) bool {
	if depth == 0 {
		return bytes.Equal(is.text[now.start:now.end], was.text[old.start:old.end])
	}
	if now.name != old.name || !slices.Equal(withoutCount(now.attrs), withoutCount(old.attrs)) {
		return false
	}
	rest := now.children
	for _, child := range old.children {
		// Only a section of another name may have come in between: entries are known by their place.
		i := slices.IndexFunc(rest, func(e *element) bool { return e.name == child.name })
		if i < 0 || !holds(is, was, rest[i], child, depth-1) {
			return false
		}
		rest = rest[i+1:]
	}
	return true
}

func withoutCount(attrs []xml.Attr) []xml.Attr {
	return slices.DeleteFunc(slices.Clone(attrs), func(a xml.Attr) bool { return a.Name.Local == "count" })
}
