// Package mark tells the sheets that OTIF Planner wrote from the planner's own,
// and packs the settings into cells. Both live in the text of cells, the one
// thing that renaming a sheet or saving in another program leaves as it is.
package mark

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"otif/internal/table"
)

// Version is the format of the sheets that this program writes.
const Version = 1

// A Kind is a kind of sheet of ours.
type Kind string

// The kinds, as their marks spell them.
const (
	Plan     Kind = "sheet"
	Settings Kind = "settings"
)

const (
	format = "OTIF Planner %s, format %d"
	// reach is how far rows or columns inserted by hand may push the mark from A1.
	reach = 20
	// cellLength is well under the 32,767 characters that a cell can hold.
	cellLength  = 8000
	maxSettings = 64 << 20
)

// Text returns what a sheet of this kind has in its first cell.
func (k Kind) Text() string { return fmt.Sprintf(format, k, Version) }

// Find returns the kind and the version of a sheet, or no kind if it is not ours.
func Find(sheet *table.Sheet) (Kind, int) {
	for row := range min(reach, len(sheet.Rows)) {
		for column := range reach {
			for _, kind := range []Kind{Plan, Settings} {
				var version int
				text := sheet.Cell(row, column).Text
				if _, err := fmt.Sscanf(text, strings.Replace(format, "%s", string(kind), 1), &version); err == nil {
					return kind, version
				}
			}
		}
	}
	return "", 0
}

// Pack returns the cells that go under the mark of a settings sheet. Base 64
// passes through any spreadsheet unchanged, and gzip's checksum shows damage.
func Pack(settings string) []string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, settings) // a Buffer never fails
	_ = w.Close()
	var cells []string
	for chunk := range slices.Chunk(base64.StdEncoding.AppendEncode(nil, packed.Bytes()), cellLength) {
		cells = append(cells, string(chunk))
	}
	return cells
}

// Unpack returns the text that a settings sheet holds.
func Unpack(sheet *table.Sheet) (string, error) {
	var encoded strings.Builder
	for row := 1; row < len(sheet.Rows); row++ {
		encoded.WriteString(sheet.Cell(row, 0).Text)
	}
	r, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded.String())))
	if err != nil {
		return "", err
	}
	settings, err := io.ReadAll(io.LimitReader(r, maxSettings))
	if len(settings) == maxSettings {
		return "", errors.New("the settings are too large")
	}
	return string(settings), err
}
