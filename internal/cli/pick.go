package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
)

// A pick names a point of the front.
type pick string

const (
	mostFull   pick = "most-full"
	mostServed pick = "most-served"
	asSaved    pick = "saved"
)

func addPickFlag(cmd *cobra.Command, p *pick, usage string) {
	cmd.Flags().Func("pick", "the `POINT` "+usage+": its number as printed, most-full, most-served, or saved for the nearest to the saved plan (the default; without one, most-full)", func(value string) error {
		*p = pick(value)
		return p.check()
	})
	complete(cmd, "pick", string(mostFull), string(mostServed), string(asSaved))
}

func (p pick) check() error {
	if n, err := strconv.Atoi(string(p)); p != mostFull && p != mostServed && p != asSaved && (err != nil || n < 1) {
		return message.New("%q is not a point. Use its number, from 1, or most-full, most-served or saved.", string(p))
	}
	return nil
}

// in returns the point's index. No pick means the saved one, and no saved plan the most full.
func (p pick) in(front *planner.Front) int {
	switch p {
	case mostServed:
		return len(front.Points) - 1
	case asSaved, "":
		point, _ := front.AsSaved()
		return point
	}
	n, _ := strconv.Atoi(string(p))
	return max(n, 1) - 1
}
