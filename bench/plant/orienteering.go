package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"otif/core"
)

// published finds, in the list of sources, a file's optimum on one line and on many.
var published = regexp.MustCompile(`(?m)^(bench/optw/(\w+)\.txt)\t.*optimum (\d+) on 1 line.*; (\d+) on (\d+) lines`)

func measureOrienteering() error {
	sources, err := os.ReadFile(filepath.Join(*shared, "public", "SOURCES.tsv"))
	if err != nil {
		return err
	}
	matches := published.FindAllStringSubmatch(string(sources), -1)
	for _, many := range []bool{false, true} {
		t := newTable("Case", "Lines", "Optimum", "Value, 1 s", "Gap, 1 s", "Gap, 10 s")
		var count, optimal, short float64
		for _, match := range matches {
			name, optimum, lines := "optw/"+match[2], parse(match[3], &err), core.Time(1)
			if many {
				optimum, lines = parse(match[4], &err), parse(match[5], &err)
			}
			if !chosen.MatchString(name) {
				continue
			}
			value, proofs, err := orienteer(filepath.Join(*shared, "public", match[1]), int(lines))
			if err != nil {
				return err
			}
			count, short = count+1, short+1-value/float64(optimum)
			if math.Round(value) >= float64(optimum) {
				optimal++
			}
			t.row(name, fmt.Sprint(lines), fmt.Sprint(optimum), fmt.Sprintf("%.0f", value), proofs[0], proofs[1])
		}
		t.summary("%.0f of %.0f are at the optimum in 1 s, and %s from it on average.", optimal, count, percent(short, count))
	}
	return err
}

// orienteer returns the value after a second, and the gaps after one and, on one line, ten.
func orienteer(path string, lines int) (value float64, proofs [2]string, err error) {
	b, err := readOrienteering(path, lines)
	if err != nil {
		return 0, proofs, err
	}
	solution, err := solve(b.factory(), core.Prizes, time.Second)
	if err != nil {
		return 0, proofs, err
	}
	value, proofs[0] = solution.Choices[0].ServedAmount, proof(solution)
	if lines == 1 && !solution.Choices[0].Proven && !skipped(10*time.Second) {
		solution, err = solve(b.factory(), core.Prizes, 10*time.Second)
		if err == nil {
			proofs[1] = proof(solution)
		}
	}
	return value, proofs, err
}

// A site is a place to visit, with its times in tenths.
type site struct {
	x, y, prize           float64
	length, opens, closes core.Time
}

// readOrienteering makes each site a family, and the way between two, cut to a
// tenth, their changeover. Lines start at the first site, and have to get back to it.
func readOrienteering(path string, lines int) (book, error) {
	sites, err := readSites(path)
	if err != nil {
		return book{}, err
	}
	table := &core.Changeovers{}
	for i, from := range sites {
		var ways []core.Time
		for _, to := range sites {
			ways = append(ways, core.Time(10*math.Sqrt((from.x-to.x)*(from.x-to.x)+(from.y-to.y)*(from.y-to.y))))
		}
		table.Families, table.Times = append(table.Families, fmt.Sprint("P", i)), append(table.Times, ways)
	}
	b := book{lines: lines, horizon: sites[0].closes, changeovers: table, startFamily: table.Families[0]}
	for i, s := range sites[1:] {
		b.orders = append(b.orders, order{
			release: s.opens, due: min(s.closes+s.length, b.horizon-table.Times[i+1][0]), duration: s.length,
			family: table.Families[i+1], prize: s.prize, on: slices.Repeat([]core.Time{s.length}, lines),
		})
	}
	return b, nil
}

// readSites reads two header lines, and then rows of "id x y length prize ... opens closes".
func readSites(path string) (sites []site, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	for i, row := range strings.Split(string(data), "\n") {
		var n []float64
		for _, field := range strings.Fields(row) {
			number, err := strconv.ParseFloat(field, 64)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			n = append(n, number)
		}
		if tenths := func(i int) core.Time { return core.Time(math.Round(10 * n[i])) }; i >= 2 && len(n) >= 7 {
			sites = append(sites, site{n[1], n[2], n[4], tenths(3), tenths(len(n) - 2), tenths(len(n) - 1)})
		}
	}
	if len(sites) == 0 {
		return nil, fmt.Errorf("%s lists no sites", path)
	}
	return sites, nil
}
