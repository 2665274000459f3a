package main

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A table prints a row for each case as it is measured, and then a summary by group.
type table struct {
	solvers []solver
	groups  []string
	rows    map[string][][]timing // by group
}

func newTable(solvers []solver) *table {
	head := []string{"Case", "MB"}
	for _, s := range solvers {
		head = append(head, s.name+", ms")
	}
	printHead(head)
	return &table{solvers: solvers, rows: map[string][][]timing{}}
}

func printRow(cells []string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func printHead(cells []string) {
	printRow(cells)
	printRow(append([]string{"---"}, slices.Repeat([]string{"---:"}, len(cells)-1)...))
}

// rounded keeps three figures.
func rounded(x float64) string {
	return fmt.Sprintf("%.*f", min(max(2-int(math.Floor(math.Log10(x))), 0), 3), x)
}

// groupOf joins the families that are judged together.
func groupOf(name string) string {
	group, _, _ := strings.Cut(name, "-")
	return strings.NewReplacer("/days", "/week, days", "/week", "/week, days", "/tight", "/tight, mixed", "/mixed", "/tight, mixed").Replace(group)
}

func (t *table) add(name string, timings []timing) {
	cells := []string{name, fmt.Sprintf("%.0f", timings[0].megabytes)}
	for _, timing := range timings {
		cell := rounded(1000 * timing.seconds)
		if !timing.complete {
			cell += " (open)"
		}
		cells = append(cells, cell)
	}
	printRow(cells)
	group := groupOf(name)
	if t.rows[group] == nil {
		t.groups = append(t.groups, group)
	}
	t.rows[group] = append(t.rows[group], timings)
}

// summarise compares each solver with the product on the cases that both complete.
func (t *table) summarise() {
	fmt.Println()
	printHead([]string{"Cases", "Solver", "Complete", "Times slower, geometric mean", "Least"})
	for _, group := range t.groups {
		for i, s := range t.solvers {
			var ratios []float64
			complete, logSum := 0, 0.0
			for _, row := range t.rows[group] {
				if row[i].complete {
					complete++
				}
				if ratio := row[i].seconds / row[0].seconds; i > 0 && row[i].complete && row[0].complete {
					ratios, logSum = append(ratios, ratio), logSum+math.Log(ratio)
				}
			}
			cells := []string{group, s.name, fmt.Sprintf("%d of %d", complete, len(t.rows[group])), "", ""}
			if len(ratios) > 0 {
				cells[3], cells[4] = rounded(math.Exp(logSum/float64(len(ratios)))), rounded(slices.Min(ratios))
			}
			printRow(cells)
		}
	}
}
