package settings

import (
	"encoding/json"
	"fmt"

	"github.com/tiendc/go-deepcopy"

	"otif/internal/message"
)

// version rises when an older program would misread what this one stores.
const version = 2

type stored struct {
	Version int     `json:"version"`
	Reading reading `json:"read,omitzero"`
	Settings
}

// Encode returns the text that a workbook stores.
func (s Settings) Encode() (string, error) {
	record := stored{Version: version, Settings: s}
	if err := deepcopy.Copy(&record.Reading, s.Read); err != nil {
		return "", fmt.Errorf("encoding how the file is read: %w", err)
	}
	text, err := json.Marshal(record)
	if err != nil {
		return "", fmt.Errorf("encoding the settings: %w", err)
	}
	return string(text), nil
}

// Decode reads what Encode wrote, in this version of the program or an earlier one.
func Decode(text string) (Settings, error) {
	var header struct{ Version int }
	var s stored
	if json.Unmarshal([]byte(text), &header) == nil && header.Version > version {
		return Settings{}, message.New("The settings in this workbook were saved by a newer OTIF Planner (format %d; this one reads up to %d). Update the program to use them.", header.Version, version)
	}
	if header.Version < 1 || json.Unmarshal([]byte(text), &s) != nil || deepcopy.Copy(&s.Read, s.Reading) != nil {
		return Settings{}, message.New("The settings stored in this workbook are damaged. Set the columns and the calendar again; the next save replaces them.")
	}
	if header.Version == 1 {
		return fromVersion1(s.Settings), nil
	}
	return s.Settings, nil
}
