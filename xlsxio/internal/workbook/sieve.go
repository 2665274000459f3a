package workbook

import (
	"bufio"
	"bytes"
	"io"
)

// A sieve passes XML on without the long stretches of rows that hold only
// formatting, which a decoder would take many seconds to get through. It also
// refuses a tag or a text so long that the decoder would fill the memory.
type sieve struct {
	chunks *bufio.Scanner
	rest   []byte
}

const (
	chunkBytes    = 64 << 10
	maxTokenBytes = 8 << 20
)

// Only rows that give their own number can go without moving the later ones.
var rowStart = []byte(`<row r="`)

func newSieve(r io.Reader) *sieve {
	chunks := bufio.NewScanner(r)
	chunks.Buffer(make([]byte, 2*chunkBytes), maxTokenBytes)
	chunks.Split(splitAtRows)
	return &sieve{chunks: chunks}
}

// splitAtRows cuts before a row if it can, and otherwise before a tag.
func splitAtRows(data []byte, atEOF bool) (int, []byte, error) {
	if len(data) == 0 || !atEOF && len(data) < chunkBytes {
		return 0, nil, nil
	}
	if atEOF {
		return len(data), data, nil
	}
	if end := bytes.LastIndex(data, rowStart); end > 0 {
		if holdsOnlyFormatting(data[:end]) {
			return end, data[:0], nil
		}
		return end, data[:end], nil
	}
	if end := bytes.LastIndexByte(data, '<'); end > 0 {
		return end, data[:end], nil
	}
	return 0, nil, nil
}

// holdsOnlyFormatting reports whether every tag is that of a row or of a cell.
func holdsOnlyFormatting(rows []byte) bool {
	if !bytes.HasPrefix(rows, rowStart) {
		return false
	}
	for tag := range bytes.SplitSeq(rows[1:], []byte("<")) {
		tag = bytes.TrimPrefix(tag, []byte("/"))
		if !bytes.HasPrefix(tag, []byte("c ")) && !bytes.HasPrefix(tag, []byte("c>")) && !bytes.HasPrefix(tag, []byte("row")) {
			return false
		}
	}
	return true
}

func (s *sieve) Read(into []byte) (int, error) {
	for len(s.rest) == 0 {
		if !s.chunks.Scan() {
			if err := s.chunks.Err(); err != nil {
				return 0, err
			}
			return 0, io.EOF
		}
		s.rest = s.chunks.Bytes()
	}
	n := copy(into, s.rest)
	s.rest = s.rest[n:]
	return n, nil
}
