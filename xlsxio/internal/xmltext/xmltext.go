// Package xmltext gives the XML parts of a workbook in UTF-8, whatever their encoding.
package xmltext

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

// headBytes hold any XML declaration.
const headBytes = 256

var declared = regexp.MustCompile(`^(\x{FEFF}?<\?xml[^>]*encoding\s*=\s*["'])([^"']+)`)

// Open converts a part, and its declaration with it. One in UTF-8 stays byte for byte.
func Open(file *zip.File) (io.ReadCloser, error) {
	part, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	text, err := inUTF8(part)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", file.Name, err), part.Close())
	}
	return struct {
		io.Reader
		io.Closer
	}{text, part}, nil
}

func inUTF8(part io.Reader) (io.Reader, error) {
	r := bufio.NewReader(part)
	start, _ := r.Peek(2) // a part that is shorter fails where it is decoded
	wide := true
	switch string(start) {
	case "\xff\xfe", "<\x00":
		r = bufio.NewReader(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(r))
	case "\xfe\xff", "\x00<":
		r = bufio.NewReader(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().Reader(r))
	default:
		wide = false
	}
	head, _ := r.Peek(headBytes)
	match := declared.FindSubmatch(head)
	if match == nil || bytes.EqualFold(match[2], []byte("utf-8")) {
		return r, nil
	}
	opening, label := string(match[1]), strings.ToLower(string(match[2]))
	_, _ = r.Discard(len(match[0])) // it has been peeked at
	var rest io.Reader = r
	// Some writers declare UTF-16 and then write UTF-8. The bytes have decided that already.
	if !wide && !strings.HasPrefix(label, "utf-16") {
		encoding, err := htmlindex.Get(label)
		if err != nil {
			return nil, err
		}
		rest = encoding.NewDecoder().Reader(r)
	}
	return io.MultiReader(strings.NewReader(opening+"UTF-8"), rest), nil
}
