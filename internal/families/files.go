package families

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"otif/core"
)

// A Case is a named problem, with what is known of its front.
type Case struct {
	Name    string
	Problem core.Problem
	// Achieved points have a plan, and no plan passes every point of Bound. Each is (full, served).
	Achieved, Bound [][2]int
}

// ReadCorpus reads a folder of CSV files described by its fronts.json.
func ReadCorpus(folder string) ([]Case, error) {
	text, err := os.ReadFile(filepath.Join(folder, "fronts.json"))
	if err != nil {
		return nil, err
	}
	var fronts map[string]struct {
		Capacity        core.Time
		Achieved, Bound [][2]int
	}
	if err := json.Unmarshal(text, &fronts); err != nil {
		return nil, err
	}
	var cases []Case
	for _, name := range slices.Sorted(maps.Keys(fronts)) {
		c := Case{name, core.Problem{Capacity: fronts[name].Capacity}, fronts[name].Achieved, fronts[name].Bound}
		rows, err := readNumbers(filepath.Join(folder, name+".csv"), func(line string) []string { return strings.Split(line, ",")[1:] })
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			c.Problem.Orders = append(c.Problem.Orders, core.Order{Release: row[0], Due: row[1], Duration: row[2], First: row[3]})
		}
		cases = append(cases, c)
	}
	return cases, nil
}

// ReadTardyJobs reads a benchmark of weighted tardy jobs, without its weights:
// a count, then lines of length, release, due date and weight. First fragments
// are firstShare percent of the length, rounded up.
func ReadTardyJobs(path string, firstShare core.Time) (core.Problem, error) {
	rows, err := readNumbers(path, strings.Fields)
	var problem core.Problem
	for _, row := range rows {
		order := core.Order{Release: row[1], Due: row[2], Duration: row[0]}
		if first := (order.Duration*firstShare + 99) / 100; first < order.Duration {
			order.First = first
		}
		problem.Orders, problem.Capacity = append(problem.Orders, order), max(problem.Capacity, order.Due)
	}
	return problem, err
}

// readNumbers reads four numbers from each line but the first. A blank one is 0.
func readNumbers(path string, split func(line string) []string) ([][4]core.Time, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var rows [][4]core.Time
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var row [4]core.Time
		fields := split(strings.TrimSpace(line))
		if len(fields) < len(row) {
			return nil, fmt.Errorf("%s, line %d: too few numbers", path, i+2)
		}
		for k := range row {
			number, err := strconv.ParseInt(cmp.Or(fields[k], "0"), 10, 64)
			if err != nil {
				return nil, fmt.Errorf("%s, line %d: %w", path, i+2, err)
			}
			row[k] = core.Time(number)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// CSV returns a problem as the command line reads it.
func CSV(problem core.Problem) []byte {
	text := []byte("order,release,due,duration,first_fragment,pin\n")
	for i, o := range problem.Orders {
		text = fmt.Appendf(text, "J%d,%d,%d,%d,", i+1, o.Release, o.Due, o.Duration)
		if o.First > 0 {
			text = fmt.Append(text, o.First)
		}
		text = append(text, ',')
		if o.Need == core.MustBeFull && o.Release+o.Duration == o.Due {
			text = fmt.Append(text, o.Release)
		}
		text = append(text, '\n')
	}
	return text
}
