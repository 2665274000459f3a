// Package words puts sentences into the user's language, and dates and
// numbers into the spelling of their region.
//
// A sentence is looked up by its English format, whichever package made it.
package words

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"github.com/jeandeaual/go-locale"
	"golang.org/x/text/language"

	"otif/internal/message"
)

// A Language is spelled as it is stored.
type Language string

// The languages of the window.
const (
	System  Language = ""
	English Language = "en"
	Italian Language = "it"
)

// The catalogues map English to Italian: our own formats, and the words of
// Fyne's dialogs, for which Fyne has no Italian.
var (
	//go:embed it.json
	ownItalian []byte
	//go:embed fyne.it.json
	fyneItalian []byte
)

// current is set on the window's goroutine, and never during a save.
var current = speaker{region: regionOf(language.BritishEnglish)}

type speaker struct {
	formats map[string]string // as Fyne translates them
	region
}

// Use sets the language, and takes the region from the system.
func Use(choice Language) error {
	preferred := preferredLanguage()
	if base, _ := preferred.Base(); choice == System && base.String() == string(Italian) {
		choice = Italian
	}
	catalogue := map[string]string{}
	for _, file := range [][]byte{fyneItalian, ownItalian} {
		if err := json.Unmarshal(file, &catalogue); err != nil {
			return fmt.Errorf("reading the Italian catalogue: %w", err)
		}
	}
	if choice != Italian {
		for key := range catalogue {
			catalogue[key] = englishFor(key)
		}
	}
	current = speaker{map[string]string{}, regionOf(systemRegion())}
	// Fyne always speaks the system's language, so the chosen one is filed under that name.
	if register(catalogue, preferred) != nil {
		if err := register(catalogue, language.English); err != nil {
			return fmt.Errorf("loading the catalogue: %w", err)
		}
	}
	for key := range catalogue {
		current.formats[key] = lang.L(key)
	}
	return nil
}

// englishFor returns the English of a key. Fyne has two that are not English themselves.
func englishFor(key string) string {
	switch key {
	case "file.name":
		return "Name"
	case "file.parent":
		return "Parent"
	}
	return key
}

// register hands a catalogue to Fyne as a list, in which no key is a reserved word.
func register(catalogue map[string]string, tag language.Tag) error {
	entries := make([]map[string]string, 0, len(catalogue))
	for key, text := range catalogue {
		entries = append(entries, map[string]string{"id": key, "other": text})
	}
	file, err := json.Marshal(entries)
	if err != nil {
		return err
	}
	return lang.AddTranslationsForLocale(file, fyne.Locale(tag.String()))
}

func preferredLanguage() language.Tag {
	names, _ := locale.GetLocales() // none means English
	if len(names) == 0 {
		return language.English
	}
	return tagOf(names[0])
}

// tagOf reads a name such as "it-IT" or "it_IT.UTF-8@euro".
func tagOf(name string) language.Tag {
	if end := strings.IndexAny(name, ".@"); end >= 0 {
		name = name[:end]
	}
	tag, err := language.Parse(name)
	if err != nil {
		return language.English
	}
	return tag
}

// flagHint matches the flag that a sentence names for the command line, such as " (--longest-wait)".
var flagHint = regexp.MustCompile(` \(--[a-z][a-z -]*\)`)

// Format implements message.Locale.
func (s speaker) Format(english string) string {
	format, known := s.formats[english]
	if !known {
		format = english
	}
	if strings.Contains(format, "(--") {
		return flagHint.ReplaceAllString(format, "")
	}
	return format
}

// Locale returns the language and the region in use. Any goroutine may use it, for as long as Use is not called.
func Locale() message.Locale { return current }

// Say returns a sentence from any package.
func Say(text message.Text) string { return text.In(current) }

// T returns the sentence that message.New would make. The format must be a literal.
func T(format string, args ...any) string { return Say(message.New(format, args...)) }

// N returns the sentence that message.Count would make. The formats must be literals.
func N(n int, one, many string, args ...any) string { return Say(message.Count(n, one, many, args...)) }
