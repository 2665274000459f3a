package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/settings"
)

// A source is the file that a command works on, with the flags that say how to read it.
type source struct {
	cmd          *cobra.Command
	reading      *readingFlags
	settingsFrom string
	fresh        bool
	useSample    bool
	sample       sample
}

// addSource gives a command the argument FILE, which --sample replaces, and
// after it as many more as are named.
func addSource(cmd *cobra.Command, sample sample, more ...string) *source {
	s := &source{cmd: cmd, sample: sample}
	grouped(cmd, readingGroup, func() { s.reading = addReadingFlags(cmd) })
	flags := cmd.Flags()
	flags.StringVar(&s.settingsFrom, "settings-from", "", "take the mapping, calendar, decisions and open remainders from a `FILE` saved earlier")
	flags.BoolVar(&s.fresh, "fresh", false, "ignore the settings stored in the workbook")
	flags.BoolVar(&s.useSample, "sample", false, "use the built-in sample instead of FILE")
	cmd.Args = func(_ *cobra.Command, args []string) error {
		wanted := more
		if !s.useSample {
			wanted = append([]string{"FILE"}, more...)
		}
		switch {
		case len(args) < len(wanted):
			return fmt.Errorf("%s is missing", wanted[len(args)])
		case len(args) > len(wanted):
			return fmt.Errorf("%q is one argument too many; put quotes around a value that has spaces", args[len(wanted)])
		}
		return nil
	}
	cmd.ValidArgsFunction = cobra.FixedCompletions([]string{"xlsx", "xlsm", "csv"}, cobra.ShellCompDirectiveFilterFileExt)
	return s
}

// open returns the file, and its settings with the reading flags applied.
func (s *source) open(args []string) (*planner.Document, settings.Settings, error) {
	doc, err := s.document(args)
	if err != nil {
		return nil, settings.Settings{}, err
	}
	logOf(s.cmd).Debug().Str("file", doc.Name()).Int("sheets", len(doc.Sheets())).Msg("opened")
	chosen, err := s.startingSettings(doc)
	if err != nil {
		return nil, chosen, err
	}
	err = s.reading.apply(&chosen.Read)
	return doc, chosen, err
}

func (s *source) document(args []string) (*planner.Document, error) {
	if s.useSample {
		return planner.OpenBytes(s.sample.name, s.sample.data)
	}
	return planner.Open(args[0])
}

func (s *source) startingSettings(doc *planner.Document) (settings.Settings, error) {
	switch {
	case s.settingsFrom != "":
		return planner.SettingsFrom(s.settingsFrom)
	case s.useSample:
		return settings.Settings{Slot: sampleWeek}, nil
	case s.fresh:
		return settings.Settings{}, nil
	}
	stored, found, err := doc.Stored()
	if err != nil {
		return stored, message.New("%s Use --fresh to go on without them.", err)
	}
	logOf(s.cmd).Debug().Bool("found", found).Msg("stored settings")
	return stored, nil
}
