package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/internal/planner"
)

// An output is where a plan is to be written, if anywhere.
type output struct {
	path    string
	options planner.SaveOptions
}

// written is what a save wrote.
type written struct {
	File     string   `json:"file"`
	Sheets   []string `json:"sheets"`
	Removed  []string `json:"removed,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
}

func addOutputFlags(cmd *cobra.Command) *output {
	o := new(output)
	cmd.Flags().StringVar(&o.path, "out", "", "write the plan to this `FILE`, which may be the input workbook")
	cmd.Flags().BoolVar(&o.options.Replace, "replace", false, "let --out replace a file that holds other orders")
	cmd.Flags().Var(oldPlans{&o.options.OldPlans}, "old-plans", "`WHAT` --out does with earlier plan sheets that nobody has edited: keep, replace those of the same week, or remove all")
	complete(cmd, "old-plans", keepPlans, string(planner.ReplacePlans), string(planner.RemovePlans))
	cmd.Flags().BoolVar(&o.options.Unchecked, "unchecked-too", false, "let --old-plans take the sheets of release 1.0 too, whose edits cannot be told")
	return o
}

// oldPlans is the value of --old-plans.
type oldPlans struct{ choice *planner.OldPlans }

const keepPlans = "keep"

func (o oldPlans) String() string { return cmp.Or(string(*o.choice), keepPlans) }
func (oldPlans) Type() string     { return "string" }

func (o oldPlans) Set(value string) error {
	switch choice := planner.OldPlans(value); choice {
	case keepPlans:
		*o.choice = planner.KeepPlans
	case planner.ReplacePlans, planner.RemovePlans:
		*o.choice = choice
	default:
		return errors.New("give keep, replace or remove")
	}
	return nil
}

// save returns nil if no file was asked for.
func (o *output) save(ctx context.Context, cmd *cobra.Command, doc *planner.Document, plan *planner.Plan) (*written, error) {
	if o.path == "" {
		return nil, nil
	}
	if ctx.Err() != nil {
		return nil, errors.New("the search was interrupted, so nothing was written")
	}
	saved, err := doc.Save(plan, o.path, o.options)
	if err != nil {
		return nil, err
	}
	logOf(cmd).Debug().Str("file", o.path).Strs("sheets", saved.Sheets).Msg("saved")
	warn(cmd.ErrOrStderr(), saved.Warnings)
	return &written{o.path, saved.Sheets, saved.Removed, listOf(saved.Warnings, message.Text.String)}, nil
}
