package cli

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/settings"
)

// none, as a flag's value, clears what the stored settings hold for it.
const none = "none"

// A settingFlag changes the settings, once the book is known to be dated or plain.
type settingFlag struct {
	name, usage string
	apply       func(e *edit, value string) error
	dated       bool // it means nothing with --capacity
	isSwitch    bool
	choices     []string
}

// An edit is the settings while flags are applied to them.
type edit struct {
	*settings.Settings
	given func(flag string) bool
	// flag is the one being applied, and named holds what the flags have named so far.
	flag  string
	named []mention
}

// A mention is an order or a line that a flag names, and that the plant has to have.
type mention struct {
	flag, name string
	kind       mentionKind
}

type mentionKind uint8

const (
	anOrder mentionKind = iota
	aLine
)

func (e *edit) mention(kind mentionKind, name string) {
	e.named = append(e.named, mention{e.flag, name, kind})
}

func (e *edit) plain() bool { return e.Read.Capacity > 0 }

// planFlags are a command's settingFlags, in the sequence in which they apply.
type planFlags struct {
	cmd    *cobra.Command
	flags  []settingFlag
	values map[string][]string
}

// addPlanFlags adds the flags of the calendar, the orders and replanning.
func addPlanFlags(cmd *cobra.Command) *planFlags {
	p := &planFlags{cmd: cmd, values: map[string][]string{}}
	grouped(cmd, calendarGroup, func() { p.add(slices.Concat(slotFlags, weeksFlags, calendarFlags)) })
	grouped(cmd, ordersGroup, func() { p.add(slices.Concat(countingFlags, prizeFlags, decisionFlags, sequenceFlags)) })
	grouped(cmd, replanGroup, func() { p.add(keepFlags) })
	return p
}

func (p *planFlags) add(flags []settingFlag) {
	p.flags = append(p.flags, flags...)
	for _, flag := range flags {
		collect := func(value string) error {
			p.values[flag.name] = append(p.values[flag.name], strings.TrimSpace(value))
			return nil
		}
		if flag.isSwitch {
			p.cmd.Flags().BoolFunc(flag.name, flag.usage, collect)
		} else {
			p.cmd.Flags().Func(flag.name, flag.usage, collect)
			complete(p.cmd, flag.name, flag.choices...)
		}
	}
}

func complete(cmd *cobra.Command, flag string, choices ...string) {
	// It fails only for a flag that is missing, or has its completions already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// apply returns what the flags name.
func (p *planFlags) apply(s *settings.Settings) ([]mention, error) {
	e := &edit{Settings: s, given: p.cmd.Flags().Changed}
	for _, flag := range p.flags {
		e.flag = flag.name
		for _, value := range p.values[flag.name] {
			if flag.dated && e.plain() {
				return nil, message.New("--%s needs real dates, and with a capacity all times are plain numbers. Leave one of the two out; --fresh ignores a stored capacity.", flag.name)
			}
			if err := flag.apply(e, value); err != nil {
				return nil, message.New("--%s: %s", flag.name, err)
			}
		}
	}
	return e.named, nil
}

func parseNumber(text string) (float64, error) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		return 0, message.New("%q is not a number.", text)
	}
	return number, nil
}

func parseSwitch(text string) (bool, error) {
	on, err := strconv.ParseBool(text)
	if err != nil {
		return false, message.New("%q is neither true nor false.", text)
	}
	return on, nil
}

func parseCount(text string, least int) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < least {
		return 0, message.New("%q is not a whole number of %d or more.", text, least)
	}
	return count, nil
}

// moment reads a date, or a plain book's number, as the settings store it.
func (e *edit) moment(text string) (stored float64, wholeDay bool, err error) {
	if e.plain() {
		stored, err = parseNumber(text)
		return stored, false, err
	}
	m, wholeDay, err := settings.ParseMoment(text)
	return float64(m), wholeDay, err
}

var hoursIn = []struct {
	suffix string
	hours  float64
}{{"min", 1.0 / 60}, {"m", 1.0 / 60}, {"h", 1}, {"d", 24}}

// length reads hours, or "90m", "2h" or "1d", or a plain book's number.
func (e *edit) length(text string) (float64, error) {
	number, factor := text, 1.0
	for _, unit := range hoursIn {
		if rest, ok := strings.CutSuffix(text, unit.suffix); ok && !e.plain() {
			number, factor = rest, unit.hours
			break
		}
	}
	length, err := parseNumber(number)
	switch {
	case err == nil && length >= 0:
		return length * factor, nil
	case e.plain():
		return 0, message.New("%q is not a number of 0 or more.", text)
	}
	return 0, message.New("%q is not a length of time. Write it like 1.5, 90m, 2h or 1d.", text)
}

// withIdlePlanFlags lets a command that plans nothing take the same flags as
// one that does, so that only the command's name has to change.
func withIdlePlanFlags(cmd *cobra.Command) *cobra.Command {
	for _, flag := range addPlanFlags(cmd).flags {
		cmd.Flags().Lookup(flag.name).Hidden = true
	}
	return cmd
}
