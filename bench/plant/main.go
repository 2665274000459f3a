// Command plant measures core.Solve on plants with changeovers, alone or beside
// another solver, and prints Markdown tables. docs/search.md has the method and
// the results.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"otif/core"
)

var (
	shared  = flag.String("shared", "../shared", "the `directory` of the public cases")
	cases   = flag.String("cases", "", "another `directory` of cases with changeovers, such as those of a fresh seed")
	only    = flag.String("run", "", "run only the cases whose names match this `regexp`")
	quick   = flag.Bool("quick", false, "leave out the runs of more than a second")
	workers = flag.Int("workers", 0, "our workers; 0 means all cores")
	sketch  = flag.String("sketch", "", "the built changeover-sketch `program`, to run for a second as well")

	chosen *regexp.Regexp
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	var err error
	chosen, err = regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	if *cases == "" {
		*cases = filepath.Join(*shared, "changeovers")
	}
	// The large plant goes first, because it reports the memory of the whole process.
	sections := []func() error{measureLarge, measureFronts, measurePlants, measureOrienteering, measureHorizons}
	if _, err := os.Stat(*shared); err != nil {
		log.Printf("%s is absent: running the generated plant only", *shared)
		sections = sections[:1]
	}
	for _, measure := range sections {
		if err := measure(); err != nil {
			log.Fatal(err)
		}
	}
}

// solve uses the whole time unless all is proven, as a time given on the command line does.
func solve(factory core.Factory, goal core.Goal, limit time.Duration) (core.Solution, error) {
	return core.Solve(context.Background(), factory, core.SolveSettings{
		Settings: core.Settings{Workers: *workers, TimeLimit: limit}, Goal: goal, Persist: true,
	})
}

func skipped(limit time.Duration) bool { return *quick && limit > time.Second }

// A table prints its header before its first row, so one with no rows is silent.
type table struct {
	header []string
	begun  bool
}

func newTable(header ...string) *table { return &table{header: header} }

func (t *table) row(cells ...string) {
	if !t.begun {
		fmt.Printf("\n| %s |\n|%s\n", strings.Join(t.header, " | "), strings.Repeat(" --- |", len(t.header)))
		t.begun = true
	}
	fmt.Printf("| %s |\n", strings.Join(cells, " | "))
}

func (t *table) summary(format string, args ...any) {
	if t.begun {
		fmt.Printf("\n"+format+"\n", args...)
	}
}

// percent is empty where there is nothing to compare with.
func percent(part, whole float64) string {
	if whole == 0 {
		return ""
	}
	return fmt.Sprintf("%.2f%%", 100*part/whole)
}

// proof says how far a plan for prizes may be from the best.
func proof(solution core.Solution) string {
	best := solution.Choices[0]
	if best.Proven {
		return fmt.Sprintf("proven in %.2f s", solution.Elapsed.Seconds())
	}
	return percent(best.ServedBound-best.ServedAmount, best.ServedBound)
}
