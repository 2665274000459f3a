// Command replay runs a made-up plant week after week, planned by the program and
// by two dispatch rules, and prints a Markdown table. docs/review.md has the method and the results.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"

	"otif/internal/planner"
)

var (
	seed  = flag.Uint64("seed", 1, "which plant to make up")
	weeks = flag.Int("weeks", 13, "the number of weeks, 4 or more")
	steps = flag.Int64("steps", 50_000, "the search's steps for each plan, which makes the results repeatable")
	only  = flag.String("run", "", "run only the planners whose names match this `regexp`")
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
	} else if *weeks < 4 {
		return fmt.Errorf("%d weeks leave no order to judge", *weeks)
	}
	folder, err := os.MkdirTemp("", "replay")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	var search planner.Search
	search.Steps = *steps
	fmt.Println("| Planner | Orders | OTIF | Worst wait, working days | Dates broken | Changeover hours | Runs moved | Notes |")
	fmt.Println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |")
	for _, m := range []struct {
		name string
		method
	}{
		{"Earliest due date", rule{}},
		{"Due date and changeover", rule{changeoverWeight: 60}},
		{"OTIF Planner, no longest wait", &program{search: search, folder: folder}},
		{"OTIF Planner, two weeks' wait", &program{search: search, folder: folder, longestWait: new(2.0)}},
	} {
		if chosen.MatchString(m.name) {
			if err := measure(m.name, m.method); err != nil {
				return fmt.Errorf("%s: %w", m.name, err)
			}
		}
	}
	return nil
}

func measure(name string, m method) error {
	floor, err := newFloor(*seed, *weeks)
	if err != nil {
		return err
	}
	f, err := replay(floor, m, *weeks)
	if err != nil {
		return err
	}
	var notes string
	if p, ok := m.(*program); ok {
		notes = fmt.Sprintf("its review says %s; %d kB of settings", p.review.Total.OTIF.Text(), p.stored/1000)
	}
	percent := func(n int) float64 { return 100 * float64(n) / float64(f.orders) }
	fmt.Printf("| %s | %d | %.1f%% | %d | %.1f%% | %.0f | %d | %s |\n", name, f.orders, percent(f.onTime), f.worstWait, percent(f.broken), f.changeoverHours, f.moved, notes)
	return nil
}
