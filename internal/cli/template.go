package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"otif/internal/message"
	"otif/xlsxio"
)

func newTemplate() *cobra.Command {
	return &cobra.Command{
		Use:     "template [FILE]",
		Short:   "Write a blank order book, with checks and help in its cells",
		Example: "  otif-cli template orders.xlsx",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := "orders.xlsx"
			if len(args) == 1 {
				path = args[0]
			}
			if !strings.EqualFold(filepath.Ext(path), ".xlsx") {
				return message.New("The template is an Excel workbook, so its name must end in .xlsx.")
			}
			data, err := xlsxio.Template()
			if err != nil {
				return err
			}
			if err := writeNew(path, data); err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "Wrote %s.\n", path)
			return err
		},
	}
}
