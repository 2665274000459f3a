package cli

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"otif/internal/planner"
)

// An output is where a plan is to be written, if anywhere.
type output struct {
	path    string
	replace bool
}

// written is what a save wrote.
type written struct {
	File   string   `json:"file"`
	Sheets []string `json:"sheets"`
}

func addOutputFlags(cmd *cobra.Command) *output {
	o := new(output)
	cmd.Flags().StringVar(&o.path, "out", "", "write the plan to this `FILE`, which may be the input workbook")
	cmd.Flags().BoolVar(&o.replace, "replace", false, "let --out replace a file that holds other orders")
	return o
}

// save returns nil if no file was asked for.
func (o *output) save(ctx context.Context, cmd *cobra.Command, doc *planner.Document, plan *planner.Plan) (*written, error) {
	if o.path == "" {
		return nil, nil
	}
	if ctx.Err() != nil {
		return nil, errors.New("the search was interrupted, so nothing was written")
	}
	saved, err := doc.Save(plan, o.path, planner.SaveOptions{Replace: o.replace})
	if err != nil {
		return nil, err
	}
	logOf(cmd).Debug().Str("file", o.path).Strs("sheets", saved.Sheets).Msg("saved")
	return &written{o.path, saved.Sheets}, nil
}
