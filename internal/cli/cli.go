// Package cli holds the commands that otif and otif-cli share.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"otif/core"
	"otif/internal/message"
	"otif/internal/planner"
)

// version is stamped by the release build.
var version string

// Version returns the program's version.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return strings.TrimPrefix(info.Main.Version, "v")
	}
	return version
}

// A Launch says how to open the window.
type Launch struct {
	File            string // to open; may be empty
	Sample, Verbose bool
}

// ErrNoDisplay is for the window to wrap when it cannot open.
var ErrNoDisplay = errors.New("no window can open")

// The exit statuses besides 0.
const (
	exitFailure  = 1
	exitBadInput = 2
)

// Main runs the program and returns its exit status. With no command it calls
// openWindow, which is nil in a program that has no window.
func Main(args []string, openWindow func(Launch) error) int {
	defer runtime.KeepAlive(ballast())
	cobra.MousetrapHelpText = "" // or a start from Windows Explorer would be turned away
	root := newRoot(openWindow)
	root.SetArgs(append([]string{}, args...)) // nil would make cobra read os.Args
	ran := markRuns(root)
	cmd, err := root.ExecuteContextC(context.Background())
	if err == nil {
		return 0
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", root.Name(), err)
	if conflict, ok := errors.AsType[*planner.Conflict](err); ok && len(conflict.Keys) > 0 {
		fmt.Fprintf(os.Stderr, "To take a decision back, use for example --pin %q.\n", conflict.Keys[0]+"=none")
	}
	if conflict, ok := errors.AsType[*planner.Conflict](err); ok && len(conflict.Customers) > 0 {
		fmt.Fprintf(os.Stderr, "To take back the decision on a customer, use --customer %q.\n", conflict.Customers[0]+"=none")
	}
	if !*ran {
		fmt.Fprintf(os.Stderr, "See %s --help.\n", cmd.CommandPath())
		return exitBadInput
	}
	return exitStatus(err)
}

// markRuns tells a command's own errors from cobra's, which are all of usage.
func markRuns(root *cobra.Command) *bool {
	ran := new(bool)
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		*ran = true
		level := zerolog.Disabled
		if verbose, _ := cmd.Flags().GetBool("verbose"); verbose {
			level = zerolog.DebugLevel
		}
		console := zerolog.ConsoleWriter{Out: cmd.ErrOrStderr(), NoColor: true, TimeFormat: "15:04:05"}
		cmd.SetContext(zerolog.New(console).Level(level).With().Timestamp().Logger().WithContext(cmd.Context()))
	}
	return ran
}

func exitStatus(err error) int {
	for _, failure := range []error{planner.ErrLocked, planner.ErrChanged, core.ErrNoPlanYet, ErrNoDisplay} {
		if errors.Is(err, failure) {
			return exitFailure
		}
	}
	if errors.As(err, new(message.Text)) {
		return exitBadInput
	}
	return exitFailure
}

func newRoot(openWindow func(Launch) error) *cobra.Command {
	root := &cobra.Command{
		Use:   "otif-cli",
		Short: "OTIF Planner: choose which orders go out in full, and which are split",
		Long: `OTIF Planner reads an order book (.xlsx, .xlsm or .csv), works out every best
trade-off between orders in full and orders served, and writes the plan that you
pick back into the workbook.`,
		Example: `  otif-cli solve --sample
  otif-cli inspect orders.xlsx
  otif-cli solve orders.xlsx --week 2027-03-01 --pick most-served --out orders.xlsx
  otif-cli plan orders.xlsx --lines A,B --weeks 4 --out plan.xlsx`,
		Version:       Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(*cobra.Command, []string) error {
			return message.New("Give a command, as in \"otif-cli solve orders.xlsx\". See otif-cli --help.")
		},
	}
	root.PersistentFlags().BoolP("verbose", "v", false, "log each step to standard error")
	groupHelp(root)
	root.SetVersionTemplate("OTIF Planner {{.Version}}\n")
	root.AddCommand(newSolve(), newPlan(), withIdlePlanFlags(newInspect()), newLoad(), newCompare(), newWhy(), newPromise(), newExtraTime(), newReview(), newSample(), newTemplate())
	if openWindow != nil {
		addWindow(root, openWindow)
	}
	return root
}

func addWindow(root *cobra.Command, openWindow func(Launch) error) {
	var launch Launch
	root.Use, root.Args = "otif [FILE]", cobra.MaximumNArgs(1)
	root.Example = "  otif orders.xlsx\n  otif --sample\n" + root.Example
	root.Flags().BoolVar(&launch.Sample, "sample", false, "open the sample; with no display, print its front")
	for _, cmd := range append(root.Commands(), root) {
		cmd.Example = strings.ReplaceAll(cmd.Example, "otif-cli ", "otif ")
	}
	root.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 {
			launch.File = args[0]
			if _, err := os.Stat(launch.File); err != nil && !strings.ContainsAny(launch.File, `./\`) {
				return message.New("%q is neither a command nor a file. See otif --help.", launch.File)
			}
		}
		launch.Verbose, _ = cmd.Flags().GetBool("verbose")
		err := openWindow(launch)
		if !launch.Sample || !errors.Is(err, ErrNoDisplay) {
			return err
		}
		fmt.Fprint(cmd.OutOrStdout(), "No window can open here, so this is the sample's front as text.\n\n")
		text := newRoot(nil)
		text.SetArgs([]string{"solve", "--sample"})
		return text.ExecuteContext(cmd.Context())
	}
}

// interruptible returns a context that Ctrl+C cancels, so that a search ends
// with its best plans. A second Ctrl+C ends the program.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func logOf(cmd *cobra.Command) *zerolog.Logger { return zerolog.Ctx(cmd.Context()) }

// warn prints what the planner should check in the input.
func warn(w io.Writer, warnings []message.Text) {
	for _, text := range warnings {
		fmt.Fprintf(w, "Warning: %s\n", printable(text.String()))
	}
}
