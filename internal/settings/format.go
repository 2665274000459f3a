package settings

import (
	"encoding/json"
	"fmt"

	"otif/internal/message"
)

// version rises when an older program would misread what this one stores.
const version = 1

type stored struct {
	Version int `json:"version"`
	Settings
}

// Encode returns the text that a workbook stores.
func (s Settings) Encode() (string, error) {
	text, err := json.Marshal(stored{version, s})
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
	if header.Version < 1 || json.Unmarshal([]byte(text), &s) != nil {
		return Settings{}, message.New("The settings stored in this workbook are damaged. Set the columns and the calendar again; the next save replaces them.")
	}
	return s.Settings, nil
}
