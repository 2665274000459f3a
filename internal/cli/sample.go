package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/spf13/cobra"

	"otif/assets"
	"otif/core/calendar"
	"otif/internal/message"
)

// A sample is a built-in workbook.
type sample struct {
	name string
	data []byte
}

var (
	sampleWeek   = calendar.WeekOf(calendar.At(time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)))
	weekSample   = sample{"sample-week.xlsx", assets.Week}
	linesSample  = sample{"sample-lines.xlsx", assets.Lines}
	washesSample = sample{"sample-washes.xlsx", assets.Washes}
)

func newSample() *cobra.Command {
	var lines, washes bool
	cmd := &cobra.Command{
		Use:     "sample [FILE]",
		Short:   "Write a sample order book",
		Example: "  otif-cli sample orders.xlsx\n  otif-cli sample --lines plant.xlsx\n  otif-cli sample --washes cosmetics.xlsx",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			chosen := weekSample
			if lines {
				chosen = linesSample
			} else if washes {
				chosen = washesSample
			}
			if len(args) == 1 {
				chosen.name = args[0]
			}
			if err := writeNew(chosen.name, chosen.data); err != nil {
				return err
			}
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", chosen.name)
			return err
		},
	}
	cmd.Flags().BoolVar(&lines, "lines", false, "the sample with three lines and four weeks, not the one with one week")
	cmd.Flags().BoolVar(&washes, "washes", false, "the sample with three lines, four weeks and a table of washes")
	cmd.MarkFlagsMutuallyExclusive("lines", "washes")
	return cmd
}

// writeNew never replaces a file.
func writeNew(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return message.New("%s exists already, so it was left as it is. Choose another name.", path)
	} else if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Close())
}
