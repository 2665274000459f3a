package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"otif/core"
	"otif/internal/families"
)

// A benchCase is a book with what is known of its best plan.
type benchCase struct {
	name string
	book
	reference float64 // a published optimum or a peer's recorded value; 0 if none
}

func generatedCases() (cases []benchCase) {
	add := func(r recipe, suffix string, b book) {
		cases = append(cases, benchCase{name: "generated/" + r.String() + suffix, book: b})
	}
	small, middling := recipe{3, 4, 100, 3, 15}, recipe{4, 6, 500, 3, 15}
	for _, r := range []recipe{{2, 3, 20, 3, 15}, {2, 3, 40, 3, 15}, small, middling, {8, 8, 1500, 3, 15}, {16, 13, 8000, 3, 15}} {
		add(r, "", r.generate())
	}
	for _, r := range []recipe{small, middling} {
		add(r, "-rough", r.generate().roughened())
		add(r, "-ms", r.generate().inMilliseconds())
		add(r, "-equal", r.generate().equalPrizes())
		add(r, "-values", r.generate().orderValues())
		add(r, "-needs", r.generate().withNeeds())
		add(r, "-light", r.generate().stretched(0.7))
		r.shortest, r.longest = 1, 3
		add(r, "-narrow", r.generate())
	}
	for _, r := range []recipe{{1, 1, 60, 1, 5}, {1, 1, 200, 1, 5}} {
		add(r, "", r.generate().stretched(1.5))
		add(r, "-rough", r.generate().stretched(1.5).roughened())
	}
	return cases
}

// sharedCases reads the horizon, corpus, knapsack and ptsz cases under a directory.
func sharedCases(dir string) ([]benchCase, error) {
	cases, err := horizonCases(filepath.Join(dir, "horizon"))
	if err != nil {
		return nil, err
	}
	corpus, err := corpusCases(filepath.Join(dir, "corpus"))
	if err != nil {
		return nil, err
	}
	cases = append(cases, corpus...)
	for _, family := range []struct {
		name string
		read func([]core.Time) (benchCase, bool)
	}{{"knapsack", knapsackCase}, {"ptsz", ptszCase}} {
		paths, _ := filepath.Glob(filepath.Join(dir, "public", "bench", family.name, "*"))
		for _, path := range paths {
			numbers, err := readNumbers(path)
			if err != nil {
				return nil, err
			}
			c, ok := family.read(numbers)
			if !ok {
				return nil, fmt.Errorf("%s is no %s case", path, family.name)
			}
			c.name = family.name + "/" + strings.TrimSuffix(filepath.Base(path), ".txt")
			cases = append(cases, c)
		}
	}
	return cases, nil
}

func horizonCases(dir string) ([]benchCase, error) {
	var index map[string]struct {
		Capacity     core.Time
		Weeks, Grace int
		Lines        []string
		Value        float64
	}
	err := readJSON(filepath.Join(dir, "values.json"), &index)
	if err != nil {
		return nil, err
	}
	var cases []benchCase
	for _, name := range slices.Sorted(maps.Keys(index)) {
		entry := index[name]
		b := book{week: entry.Capacity, weeks: entry.Weeks, grace: entry.Grace, down: make([][]core.Window, len(entry.Lines))}
		b.orders, err = readOrders(filepath.Join(dir, name+".csv"))
		if err != nil {
			return nil, err
		}
		cases = append(cases, benchCase{"horizon/" + name, b, entry.Value})
	}
	if len(cases) == 0 {
		return nil, fmt.Errorf("%s lists no cases", dir)
	}
	largest := cases[len(cases)-1]
	return append(cases, benchCase{name: largest.name + "-rough", book: largest.roughened()}), nil
}

// corpusCases are the front's cases with random prizes.
func corpusCases(dir string) ([]benchCase, error) {
	corpus, err := families.ReadCorpus(dir)
	if err != nil {
		return nil, err
	}
	var cases []benchCase
	for _, front := range corpus {
		c, rng := benchCase{name: "corpus/" + front.Name, book: oneSlot()}, rand.New(rand.NewPCG(3, uint64(len(front.Problem.Orders))))
		c.week = front.Problem.Capacity
		for _, from := range front.Problem.Orders {
			o := order{release: from.Release, due: from.Due, duration: from.Duration, first: from.First, on: []core.Time{from.Duration}}
			o.prize, o.splitPrize = randomPrizes(rng)
			c.orders = append(c.orders, o)
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// readOrders reads the columns that writeOrders writes.
func readOrders(path string) (orders []order, err error) {
	rows, err := readRows(path, len(headers))
	for _, n := range rows {
		orders = append(orders, order{release: n[0], due: n[1], duration: n[2], first: n[3], prize: float64(n[4]), splitPrize: float64(n[5]), on: n[6:]})
	}
	return orders, err
}

func oneSlot() book { return book{weeks: 1, grace: 2, down: make([][]core.Window, 1)} }

// knapsackCase takes a count, a capacity, pairs of profit and weight, and then
// the published best choice as zeros and ones.
func knapsackCase(numbers []core.Time) (c benchCase, ok bool) {
	if len(numbers) < 2 || len(numbers) != 2+3*int(numbers[0]) {
		return c, false
	}
	c.book = oneSlot()
	c.week = numbers[1]
	pairs, choice := numbers[2:2+2*numbers[0]], numbers[2+2*numbers[0]:]
	for i, chosen := range choice {
		profit, weight := float64(pairs[2*i]), pairs[2*i+1]
		c.orders = append(c.orders, order{due: c.week, duration: weight, prize: profit, on: []core.Time{weight}})
		c.reference += float64(chosen) * profit
	}
	return c, true
}

// ptszCase takes a count, and then each job's length, release, due date and weight.
func ptszCase(numbers []core.Time) (c benchCase, ok bool) {
	if len(numbers) == 0 || len(numbers) != 1+4*int(numbers[0]) {
		return c, false
	}
	c.book = oneSlot()
	for job := range slices.Chunk(numbers[1:], 4) {
		c.orders = append(c.orders, order{release: job[1], due: job[2], duration: job[0], prize: float64(job[3]), on: job[:1]})
		c.week = max(c.week, job[2])
	}
	return c, true
}
