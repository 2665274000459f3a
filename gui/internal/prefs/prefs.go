// Package prefs stores what the window remembers on this computer.
package prefs

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/natefinch/atomic"

	"otif/internal/message"
	"otif/internal/settings"
)

// version rises when an older program would misread what this one stores.
const version = 1

const recentKept, layoutsKept = 8, 40

// Preferences are the window's memory. The JSON names never change.
type Preferences struct {
	Version  int      `json:"version"`
	Theme    string   `json:"theme,omitempty"`
	Language string   `json:"language,omitempty"`
	Recent   []string `json:"recent,omitempty"`  // paths, the latest first
	Layouts  []Layout `json:"layouts,omitempty"` // the latest first

	path string // empty if nothing may be written
}

// A Layout is a set of headers that the window has seen, and how it was planned.
type Layout struct {
	Fingerprint string `json:"fingerprint"`
	// Settings are encoded as in a workbook, with a version of their own.
	Settings json.RawMessage `json:"settings"`
	// Book is the workbook in which such orders were last saved with a plan.
	Book string `json:"book,omitempty"`
}

// Load reads the preferences at a path. With an error it still returns usable
// ones, and those never overwrite a newer program's file.
func Load(path string) (*Preferences, error) {
	fresh := &Preferences{Version: version, path: path}
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fresh, nil
	}
	var header struct{ Version int }
	if json.Unmarshal(text, &header) == nil && header.Version > version {
		fresh.path = ""
		return fresh, message.New("Your preferences were saved by a newer OTIF Planner, so this one starts without them and leaves them as they are. Update the program to use them.")
	}
	stored := &Preferences{path: path}
	if err != nil || json.Unmarshal(text, stored) != nil || stored.Version < 1 {
		return fresh, message.New("Your preferences in %s cannot be read, so the window starts without them. Your workbooks are not affected.", path)
	}
	return stored, nil
}

// Clone returns a copy for another goroutine to read.
func (p *Preferences) Clone() *Preferences {
	return &Preferences{Version: p.Version, Theme: p.Theme, Language: p.Language, Recent: slices.Clone(p.Recent), Layouts: slices.Clone(p.Layouts)}
}

// Save writes the preferences, whole or not at all.
func (p *Preferences) Save() error {
	if p.path == "" {
		return nil
	}
	text, err := json.MarshalIndent(p, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(p.path), 0o700); err != nil {
		return err
	}
	return atomic.WriteFile(p.path, bytes.NewReader(text))
}

// AddRecent puts a file first among the recent ones.
func (p *Preferences) AddRecent(path string) {
	p.Recent = slices.DeleteFunc(p.Recent, func(recent string) bool { return recent == path })
	p.Recent = slices.Insert(p.Recent[:min(len(p.Recent), recentKept-1)], 0, path)
}

// Remember keeps, for the next file with these headers, how to read it and
// when the lines work. An empty book leaves the one known before.
func (p *Preferences) Remember(fingerprint string, s settings.Settings, book string) error {
	s = s.ForNewExport()
	// Decisions and plans pass only by taking a workbook over, and bad rows are asked about afresh.
	s.Decisions, s.Customers, s.History, s.Read.SkipBad = nil, nil, nil, false
	s.Keep = settings.Keep{Frozen: s.Keep.Frozen, Firm: s.Keep.Firm}
	text, err := s.Encode()
	if err != nil {
		return err
	}
	if i := p.indexOf(fingerprint); i >= 0 {
		if book == "" {
			book = p.Layouts[i].Book
		}
		p.Layouts = slices.Delete(p.Layouts, i, i+1)
	}
	p.Layouts = slices.Insert(p.Layouts[:min(len(p.Layouts), layoutsKept-1)], 0, Layout{fingerprint, json.RawMessage(text), book})
	return nil
}

// Recall returns what Remember kept for a set of headers.
func (p *Preferences) Recall(fingerprint string) (s settings.Settings, book string, found bool) {
	i := p.indexOf(fingerprint)
	if i < 0 {
		return s, "", false
	}
	s, err := settings.Decode(string(p.Layouts[i].Settings))
	return s, p.Layouts[i].Book, err == nil
}

func (p *Preferences) indexOf(fingerprint string) int {
	return slices.IndexFunc(p.Layouts, func(l Layout) bool { return l.Fingerprint == fingerprint })
}
