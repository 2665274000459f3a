package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"otif/core"
)

// A generated case is a book with changeovers, and the results on record for it.
type generated struct {
	name, path string
	book
	record
}

type record struct {
	Known       json.RawMessage // a front, or a value
	PyVRP       []point
	PyVRPMinute float64 `json:"pyvrp_60s"`
}

// A point is the orders in full and the orders served.
type point [2]int

// generatedCases returns the plants or else the cases of one line, smallest first.
func generatedCases(plants bool) ([]generated, error) {
	records, err := readValues[record](filepath.Join(*cases, "values.json"))
	if err != nil {
		return nil, err
	}
	matrices, _ := filepath.Glob(filepath.Join(*cases, "*.changeovers.csv"))
	var all []generated
	for _, matrix := range matrices {
		name, lines, weeks := strings.TrimSuffix(filepath.Base(matrix), ".changeovers.csv"), 1, 1
		if _, err := fmt.Sscanf(name, "plant-%dx%d", &lines, &weeks); (err == nil) != plants || !chosen.MatchString(name) {
			continue
		}
		c := generated{name: name, path: filepath.Join(*cases, name+".csv"), record: records[name]}
		c.book, err = readWithChangeovers(c.path, weeks)
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(a, b generated) int { return cmp.Compare(len(a.orders), len(b.orders)) })
	return all, nil
}

func (r record) known(into any) error {
	if r.Known == nil {
		return nil
	}
	return json.Unmarshal(r.Known, into)
}

// A tally counts the points of a reference that a front reaches, and those that it beats.
type tally struct{ reached, beaten, of int }

func tallyOf(front, reference []point) tally {
	t := tally{of: len(reference)}
	for _, r := range reference {
		if i := slices.IndexFunc(front, func(p point) bool { return p[0] >= r[0] && p[1] >= r[1] }); i >= 0 {
			t.reached++
			if front[i] != r {
				t.beaten++
			}
		}
	}
	return t
}

func (t tally) plus(u tally) tally {
	return tally{t.reached + u.reached, t.beaten + u.beaten, t.of + u.of}
}

func (t tally) String() string {
	switch {
	case t.of == 0:
		return ""
	case t.beaten == 0:
		return fmt.Sprintf("%d of %d", t.reached, t.of)
	}
	return fmt.Sprintf("%d of %d (%d beaten)", t.reached, t.of, t.beaten)
}

func pointsOf(solution core.Solution) (front []point) {
	for _, choice := range solution.Choices {
		front = append(front, point{choice.Full, choice.Served})
	}
	return front
}

func measureFronts() error {
	all, err := generatedCases(false)
	if err != nil {
		return err
	}
	t := newTable("Case", "PyVRP's points, 1 s", "The sketch's points, 1 s", "Known points, 1 s", "Known points, 10 s", "Most full", "Its bound", "Proven")
	var totals [4]tally
	var gaps float64
	for _, c := range all {
		var known []point
		if err := c.known(&known); err != nil {
			return err
		}
		peer, err := runSketch(c.path, "-front")
		if err != nil {
			return err
		}
		last, err := solve(c.factory(), core.Counts, time.Second)
		if err != nil {
			return err
		}
		soon := pointsOf(last)
		tallies := [4]tally{tallyOf(soon, c.PyVRP), tallyOf(soon, peer.points()), tallyOf(soon, known)}
		if !skipped(10 * time.Second) {
			last, err = solve(c.factory(), core.Counts, 10*time.Second)
			if err != nil {
				return err
			}
			tallies[3] = tallyOf(pointsOf(last), known)
		}
		cells := []string{c.name}
		for i := range tallies {
			cells, totals[i] = append(cells, tallies[i].String()), totals[i].plus(tallies[i])
		}
		fullest := last.Choices[0]
		gaps += (fullest.FullBound - fullest.FullAmount) / float64(len(c.orders))
		t.row(append(cells, fmt.Sprint(fullest.Full), fmt.Sprint(fullest.FullBound), provenPoints(last))...)
	}
	if len(all) > 0 {
		t.row("All", totals[0].String(), totals[1].String(), totals[2].String(), totals[3].String(), "", "", "")
	}
	t.summary("The most-full point is %s of the orders from its bound, on average.", percent(gaps, float64(len(all))))
	return nil
}

func provenPoints(solution core.Solution) string {
	if solution.Complete {
		return fmt.Sprintf("all, in %.2f s", solution.Elapsed.Seconds())
	}
	unproven := slices.DeleteFunc(slices.Clone(solution.Choices), func(c core.Choice) bool { return c.Proven })
	return fmt.Sprintf("%d of %d", len(solution.Choices)-len(unproven), len(solution.Choices))
}

func measurePlants() error {
	all, err := generatedCases(true)
	if err != nil {
		return err
	}
	t := newTable("Case", "Seconds", "Value", "Of PyVRP's minute", "Of the sketch's second", "Of the known value", "Gap")
	for _, c := range all {
		var known float64
		if err := c.known(&known); err != nil {
			return err
		}
		peer, err := runSketch(c.path, "-weeks", fmt.Sprint(c.horizon/week))
		if err != nil {
			return err
		}
		for _, limit := range slices.DeleteFunc([]time.Duration{time.Second / 10, time.Second, 30 * time.Second}, skipped) {
			solution, err := solve(c.factory(), core.Prizes, limit)
			if err != nil {
				return err
			}
			value := solution.Choices[0].ServedAmount
			t.row(c.name, fmt.Sprint(limit.Seconds()), fmt.Sprintf("%.0f", value),
				percent(value, c.PyVRPMinute), percent(value, peer.Value), percent(value, known), proof(solution))
		}
	}
	return nil
}
