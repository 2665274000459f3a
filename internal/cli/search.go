package cli

import (
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"otif/core"
	"otif/internal/message"
	"otif/internal/planner"
)

// addSearchFlags returns the limits, which hold their values once the flags are parsed.
func addSearchFlags(cmd *cobra.Command) *planner.Search {
	search := new(planner.Search)
	grouped(cmd, searchGroup, func() { addLimits(cmd.Flags(), search) })
	return search
}

func addLimits(flags *pflag.FlagSet, search *planner.Search) {
	flags.Func("time-limit", "search for this `TIME`, or \"none\", unless all is proven sooner (default: until it stops improving, 10s at most)", func(value string) (err error) {
		search.TimeLimit, err = parseTimeLimit(value)
		search.Persist = search.TimeLimit > 0
		return err
	})
	flags.Func("steps", "search for `N` steps in place of a time, which gives the same result on every run", func(value string) error {
		steps, err := parseCount(value, 1)
		search.Steps = int64(steps)
		return err
	})
	flags.Func("memory-limit", "stop when the search holds this `SIZE`, such as 2GB (default 400MB)", func(value string) (err error) {
		search.MemoryLimit, err = parseSize(value)
		return err
	})
	flags.Func("workers", "search on `N` cores (default all)", func(value string) (err error) {
		const most = 1024
		search.Workers, err = parseCount(value, 0)
		search.Workers = min(search.Workers, most)
		return err
	})
}

func addEngineFlag(cmd *cobra.Command, search *planner.Search) {
	cmd.Flags().Func("engine", "the `ENGINE`: exact (the default), or paper, which cannot always find or prove the whole front", func(value string) error {
		engine, ok := map[string]core.Engine{"exact": core.Exact, "paper": core.Paper}[value]
		if !ok {
			return message.New("Use exact or paper.")
		}
		search.Engine = engine
		return nil
	})
	complete(cmd, "engine", "exact", "paper")
}

func parseTimeLimit(text string) (time.Duration, error) {
	if text == none {
		return -1, nil
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return 0, message.New("Write it like 500ms, 10s or 2m, or use none.")
	}
	return max(limit, time.Nanosecond), nil // to core, 0 means the default
}

// parseSize reads megabytes, or a number with its unit.
func parseSize(text string) (int64, error) {
	number, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 20
	for i, unit := range []string{"K", "M", "G"} {
		if rest, ok := strings.CutSuffix(number, unit); ok {
			number, shift = rest, 10*(i+1)
			break
		}
	}
	size, err := parseNumber(number)
	size *= float64(int64(1) << shift)
	if err != nil || size < 1 || size > 1<<50 {
		return 0, message.New("Write it like 400MB or 2GB.")
	}
	return int64(size), nil
}
