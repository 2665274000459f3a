package delimited

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode returns a file as UTF-8 with \n ending each line, and whether it is text at all.
func decode(data []byte) (string, bool) {
	if e := encodingOf(data); e != nil {
		var err error
		data, err = e.NewDecoder().Bytes(data)
		if err != nil {
			return "", false
		}
	}
	text := strings.ReplaceAll(string(data), "\ufeff", "")
	text = strings.TrimRight(text, "\x00\x1a") // padding, and the end mark of DOS
	for _, end := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return strings.ReplaceAll(text, "\x00", ""), !isBinary(text[:min(len(text), 4096)])
}

// isBinary allows for the odd control code that a database leaves in a text,
// and for many under a first line that is plainly a header.
func isBinary(head string) bool {
	first, _, _ := strings.Cut(head, "\n")
	if names := strings.FieldsFunc(first, func(r rune) bool { return strings.ContainsRune(",;\t|", r) }); isHeader(names) && controlCodes(first) <= 1 {
		return controlCodes(head) > len(head)/2
	}
	return controlCodes(head) > 1+len(head)/32
}

func controlCodes(text string) (count int) {
	for _, r := range text {
		if r < ' ' && r != '\t' && r != '\n' {
			count++
		}
	}
	return count
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 1024)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] <= len(head)/16:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] <= len(head)/16:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(data):
		return nil
	case bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// separate finds the separator, and takes off a first line that declares it.
func separate(text string) (string, rune) {
	first, rest, _ := strings.Cut(text, "\n")
	first = strings.ToLower(strings.Trim(first, `" `))
	if declared, ok := strings.CutPrefix(first, "sep="); ok && declared != "" && strings.ContainsRune(",;\t|:~^", rune(declared[0])) {
		return rest, rune(declared[0])
	}
	// The comma comes last and wins no tie: it may be a decimal mark.
	best, bestScore := ',', 0
	for _, separator := range ";\t|," {
		if score := evenness(text, separator); score > bestScore {
			best, bestScore = separator, score
		}
	}
	return text, best
}

// evenness scores a separator by the first records that it cuts. A record that
// comes out as wide as one before it, with two names or more, counts the most:
// that is a table under its header, which decimal commas never give.
func evenness(text string, separator rune) int {
	const records = 60
	r := newReader(text[:min(len(text), 256<<10)], separator, true)
	headerWidths := map[int]bool{}
	score := 0
	for range records {
		record, err := r.Read()
		if err != nil {
			break
		}
		if len(record) < 2 {
			continue
		}
		score++
		if strings.ContainsAny(strings.Join(record, ""), ";\t|") {
			continue // another separator may be the real one
		}
		if headerWidths[len(record)] {
			score += 2
		} else if isHeader(record) {
			headerWidths[len(record)] = true
			score += min(len(record), 8)
		}
	}
	return score
}

// isHeader reports whether a record has two names or more, and no field that starts with a digit.
func isHeader(record []string) bool {
	names := 0
	for _, field := range record {
		if field != "" && '0' <= field[0] && field[0] <= '9' {
			return false
		}
		if field != "" {
			names++
		}
	}
	return names >= 2
}
