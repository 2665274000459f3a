// Command front times otif-cli on one-slot cases, alone or beside other
// solvers, and prints Markdown tables. docs/benchmarks.md has the method and
// the results.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"otif/internal/families"
)

var (
	shared  = flag.String("shared", "../shared", "the `directory` of the corpus, the public cases and the peers")
	only    = flag.String("run", "^(corpus|generated)/", "run the cases whose names match this `regexp`; they start with corpus/, generated/, tardy/, packed/, fixed/ or large/")
	seeds   = flag.Int("seeds", 1, "how many cases of each shape to generate")
	first   = flag.Int("first-seed", 1000, "the seed of the first")
	repeats = flag.Int("repeats", 15, "how many fresh processes a time under a second is the median of")
	paper   = flag.Bool("paper", false, "run --engine paper as well")
	alone   = flag.Bool("one-worker", false, "run on one worker as well")
	python  = flag.String("python", "", "a Python `program` with highspy, to run highs.py as well")
	earlier = flag.String("earlier", "", "the otif-cli `program` of an earlier release, to run as well")
	sketch  = flag.String("sketch", "", "the built sketch `program`, to run as well")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	chosen, err := regexp.Compile(*only)
	if err != nil {
		return err
	}
	cases, err := allCases()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "otif-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	program, file := filepath.Join(scratch, "otif-cli.exe"), filepath.Join(scratch, "case.csv")
	build := exec.Command("go", "build", "-o", program, "otif/cmd/otif-cli")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if output, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("building otif-cli: %w\n%s", err, output)
	}

	table := newTable(solvers(program))
	for _, c := range cases {
		if !chosen.MatchString(c.Name) {
			continue
		}
		if err := os.WriteFile(file, families.CSV(c.Problem), 0o600); err != nil {
			return err
		}
		timings, err := measure(table.solvers, file, c.Problem)
		if err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
		table.add(c.Name, timings)
	}
	table.summarise()
	return nil
}
