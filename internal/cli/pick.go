package cli

import (
	"context"
	"strconv"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/solving"
)

// A pick names a point of the front.
type pick string

const (
	mostFull   pick = "most-full"
	mostServed pick = "most-served"
	asSaved    pick = "saved"
	best       pick = "best" // the only point of the plan command
)

func addPickFlag(cmd *cobra.Command, p *pick, usage string) {
	cmd.Flags().Func("pick", "the `POINT` "+usage+": its number as printed, most-full, most-served, or saved for the saved plan with the fewest moves (the default; without one, most-full)", func(value string) error {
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

// in returns the point's plan. No pick means the saved plan, and no saved plan the most full.
func (p pick) in(ctx context.Context, front *planner.Front, budget solving.Budget) (*planner.Plan, error) {
	ctx, cancel := budget.Finishing(ctx)
	defer cancel()
	switch p {
	case mostServed:
		return front.Plan(ctx, len(front.Points)-1)
	case asSaved, "":
		return front.Default(ctx)
	}
	n, _ := strconv.Atoi(string(p))
	return front.Plan(ctx, max(n, 1)-1)
}

// nameOf says which plan one is, in a sentence.
func nameOf(plan *planner.Plan) string {
	if plan.Picked < 0 {
		return "the saved plan, carried on"
	}
	return "point " + strconv.Itoa(plan.Picked+1)
}
