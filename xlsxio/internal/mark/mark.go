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
	"regexp"
	"slices"
	"strconv"
	"strings"

	"otif/internal/table"
)

// A Kind is a kind of sheet of ours.
type Kind string

// The kinds, as their marks spell them.
const (
	Plan     Kind = "sheet"
	Settings Kind = "settings"
)

const (
	opening = "OTIF Planner "
	// Reach is how far rows or columns inserted by hand may push the mark from A1.
	Reach = 20
	// cellLength is well under the 32,767 characters that a cell can hold.
	cellLength = 8000
	// MaxSettings is the most bytes of settings that are read back.
	MaxSettings = 64 << 20
)

// ChartName is the name of the chart that a plan sheet may have.
const ChartName = "OTIF Planner chart"

// Version returns the format in which this program writes sheets of a kind.
func (k Kind) Version() int {
	if k == Plan {
		return 2
	}
	return 1
}

// A Mark is what a sheet of ours has in its first cell. It is the same in every language.
type Mark struct {
	Kind    Kind // empty for a sheet that is not ours
	Version int
	// Check is the [Checksum] of a plan sheet as it was written. Format 1 has none.
	Check string
}

func (m Mark) String() string {
	text := fmt.Sprintf("%s%s, format %d", opening, m.Kind, m.Version)
	if m.Check != "" {
		text += ", check " + m.Check
	}
	return text
}

var pattern = regexp.MustCompile(`^` + opening + `(sheet|settings), format (\d+)(?:, check (\w+)$)?`)

// In returns the mark that a row holds, if any.
func In(cells []table.Cell) Mark {
	for _, cell := range cells[:min(Reach, len(cells))] {
		if found := pattern.FindStringSubmatch(cell.Text); found != nil {
			version, _ := strconv.Atoi(found[2]) // the largest number if it is too long
			return Mark{Kind(found[1]), version, found[3]}
		}
	}
	return Mark{}
}

// Find returns the mark of a sheet, if it has one.
func Find(sheet *table.Sheet) Mark {
	for _, row := range sheet.Rows[:min(Reach, len(sheet.Rows))] {
		if m := In(row.Cells); m.Kind != "" {
			return m
		}
	}
	return Mark{}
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
	settings, err := io.ReadAll(io.LimitReader(r, MaxSettings+1))
	if len(settings) > MaxSettings {
		return "", errors.New("the settings are too large")
	}
	return string(settings), err
}
