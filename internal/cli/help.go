package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The headings under which --help lists flags.
const (
	ownFlags       = "Flags"
	readingGroup   = "Reading the file"
	calendarGroup  = "The slot and the calendar"
	ordersGroup    = "The orders"
	replanGroup    = "Replanning"
	searchGroup    = "The search"
	groupKey       = "group"
	helpWidth      = 110
	cobraFlagsPart = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
)

// grouped puts the flags that add registers under a heading.
func grouped(cmd *cobra.Command, heading string, add func()) {
	known := map[string]bool{}
	cmd.Flags().SortFlags = false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { known[flag.Name] = true })
	add()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !known[flag.Name] {
			_ = cmd.Flags().SetAnnotation(flag.Name, groupKey, []string{heading}) // the flag exists
		}
	})
}

func groupHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), cobraFlagsPart, "{{groupedFlags .LocalFlags}}", 1))
}

func groupedFlags(all *pflag.FlagSet) string {
	var parts []string
	for _, heading := range []string{ownFlags, calendarGroup, ordersGroup, replanGroup, readingGroup, searchGroup} {
		group := new(pflag.FlagSet)
		all.VisitAll(func(flag *pflag.Flag) {
			if own := append(flag.Annotations[groupKey], ownFlags); own[0] == heading {
				group.AddFlag(flag)
			}
		})
		if group.HasAvailableFlags() {
			parts = append(parts, heading+":\n"+strings.TrimRight(group.FlagUsagesWrapped(helpWidth), "\n"))
		}
	}
	return strings.Join(parts, "\n\n")
}
