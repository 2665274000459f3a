// Command horizon measures core.Horizon, alone or beside other solvers, and
// prints a Markdown table. docs/horizon.md has the method and the results.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"time"

	"otif/core"
)

var (
	shared  = flag.String("shared", "../shared", "the `directory` of the public cases and the peers")
	only    = flag.String("run", "", "run only the cases whose names match this `regexp`")
	limit   = flag.Duration("limit", 10*time.Second, "the time that each solver gets for a case")
	workers = flag.Int("workers", 0, "our workers; 0 means all cores")
	python  = flag.String("python", "", "a Python `program` with highspy, to run horizon.py as well")
	sketch  = flag.String("sketch", "", "the built horizon-sketch `program`, to run as well")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	chosen, err := regexp.Compile(*only)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("| Case | Solver | Value | Bound | Gap | Of reference | Seconds | Notes |")
	fmt.Println("| --- | --- | ---: | ---: | ---: | ---: | ---: | --- |")
	for _, c := range allCases() {
		if chosen.MatchString(c.name) {
			measure(c)
		}
	}
}

func allCases() []benchCase {
	if _, err := os.Stat(*shared); err != nil {
		log.Printf("%s is absent: running the generated cases only", *shared)
		return generatedCases()
	}
	cases, err := sharedCases(*shared)
	if err != nil {
		log.Fatal(err)
	}
	return append(generatedCases(), cases...)
}

func peers() (list []peer) {
	if *sketch != "" {
		list = append(list, peer{"horizon-sketch", []string{*sketch}, true})
	}
	if *python != "" {
		list = append(list, peer{"horizon.py", []string{*python, "-B", filepath.Join(*shared, "peers", "horizon.py")}, false})
	}
	return list
}

// An outcome is what one solver made of one case.
type outcome struct {
	Value, Bound float64
	elapsed      time.Duration
	notes        string
}

func measure(c benchCase) {
	ours, err := solve(c.plant())
	if err != nil {
		log.Fatalf("%s: %v", c.name, err)
	}
	ours.print(c, "OTIF Planner")
	for _, p := range peers() {
		if !p.takes(c.book) {
			continue
		}
		theirs, err := p.solve(c.book, *limit)
		if err != nil {
			fmt.Printf("| %s | %s | | | | | | failed: %v |\n", c.name, p.name, err)
			continue
		}
		theirs.print(c, p.name)
	}
}

func solve(plant core.Plant) (outcome, error) {
	var reports []core.HorizonResult
	result, err := core.Horizon(context.Background(), plant, core.HorizonSettings{
		Settings: core.Settings{Workers: *workers, TimeLimit: *limit},
		Progress: func(r core.HorizonResult) {
			reports = append(reports, core.HorizonResult{Value: r.Value, Elapsed: r.Elapsed})
		},
	})
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	notes := fmt.Sprintf("%d MB", memory.Sys>>20) // the most that this process has held
	for _, r := range append(reports, result) {
		if r.Value >= 0.99*result.Value {
			notes += fmt.Sprintf("; 99%% at %.2f s", r.Elapsed.Seconds())
			break
		}
	}
	return outcome{result.Value, result.Bound, result.Elapsed, notes}, err
}

func (o outcome) print(c benchCase, solver string) {
	gap, share := "proven", ""
	if o.Bound > o.Value {
		gap = fmt.Sprintf("%.3f%%", 100*(o.Bound-o.Value)/o.Bound)
	}
	if c.reference > 0 {
		share = fmt.Sprintf("%.2f%%", 100*o.Value/c.reference)
	}
	fmt.Printf("| %s | %s | %.0f | %.0f | %s | %s | %.2f | %s |\n", c.name, solver, o.Value, o.Bound, gap, share, o.elapsed.Seconds(), o.notes)
}
