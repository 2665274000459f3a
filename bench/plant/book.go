package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"otif/core"
)

const (
	day  = 960 // minutes: two shifts
	week = 5 * day
)

// A book is a case in plain numbers: lines that always work, with runs that cross weeks.
type book struct {
	lines       int
	horizon     core.Time
	changeovers *core.Changeovers
	startFamily string
	orders      []order
}

type order struct {
	release, due, duration, first core.Time
	family                        string
	prize, splitPrize             float64
	on                            []core.Time // its run on each line; 0 where it may not run
}

// firstOn keeps the first fragment's share of the run, rounded up.
func (o order) firstOn(line int) core.Time {
	if first := (o.first*o.on[line] + o.duration - 1) / o.duration; first < o.on[line] {
		return first
	}
	return 0
}

func (b book) factory() core.Factory {
	factory := core.Factory{Horizon: b.horizon, Day: day}
	for range b.lines {
		factory.Lines = append(factory.Lines, core.FactoryLine{Changeovers: b.changeovers, StartFamily: b.startFamily})
	}
	for _, o := range b.orders {
		made := core.FactoryOrder{Release: o.release, Due: o.due, Family: o.family, Amount: o.prize, FirstAmount: o.splitPrize}
		for line, run := range o.on {
			if run > 0 {
				made.Routes = append(made.Routes, core.FactoryRoute{Line: line, Run: run, First: o.firstOn(line)})
			}
		}
		factory.Orders = append(factory.Orders, made)
	}
	return factory
}

// weekly is the book as core.Horizon takes it: no run crosses a week's end, and remainders may wait.
func (b book) weekly() core.Plant {
	var line core.Line
	for end := core.Time(0); end <= b.horizon; end += week {
		line.Weeks = append(line.Weeks, end)
	}
	var plant core.Plant
	for range b.lines {
		plant.Lines = append(plant.Lines, line)
	}
	for _, o := range b.factory().Orders {
		made := core.PlantOrder{Prize: o.Amount, SplitPrize: o.FirstAmount, Carry: true}
		for _, r := range o.Routes {
			made.Routes = append(made.Routes, core.Route{
				Line: r.Line, Duration: r.Run, First: r.First, Remainder: (r.Run - r.First) % r.Run,
				OnTime: core.Window{From: o.Release, To: o.Due}, Grace: core.Window{From: o.Due, To: o.Due + b.horizon},
			})
		}
		plant.Orders = append(plant.Orders, made)
	}
	return plant
}

// readBook reads orders whose columns are named, with one for each line from L1 on if there are several.
func readBook(path string, weeks int) (book, error) {
	rows, err := readCSV(path)
	if err != nil {
		return book{}, err
	}
	b, columns := book{horizon: core.Time(weeks) * week}, map[string]int{}
	for i, name := range rows[0] {
		columns[name] = i
		if name == fmt.Sprint("L", b.lines+1) {
			b.lines++
		}
	}
	for _, row := range rows[1:] {
		text := func(name string) string {
			if i, ok := columns[name]; ok {
				return row[i]
			}
			return ""
		}
		number := func(name string) core.Time { return parse(text(name), &err) }
		o := order{
			release: number("release"), due: number("due"), duration: number("duration"), first: number("first_fragment"),
			family: text("family"), prize: float64(number("prize")), splitPrize: float64(number("split_prize")),
		}
		for line := range b.lines {
			o.on = append(o.on, number(fmt.Sprint("L", line+1)))
		}
		if b.lines == 0 {
			o.on = []core.Time{o.duration}
		}
		b.orders = append(b.orders, o)
	}
	b.lines = max(b.lines, 1)
	return b, err
}

func changeoversOf(path string) string { return strings.TrimSuffix(path, ".csv") + ".changeovers.csv" }

// readWithChangeovers also reads the matrix that lies beside the orders.
func readWithChangeovers(path string, weeks int) (book, error) {
	b, err := readBook(path, weeks)
	if err != nil {
		return b, err
	}
	rows, err := readCSV(changeoversOf(path))
	if err != nil {
		return b, err
	}
	b.changeovers = &core.Changeovers{Families: rows[0][1:]}
	for _, row := range rows[1:] {
		var times []core.Time
		for _, cell := range row[1:] {
			times = append(times, parse(cell, &err))
		}
		b.changeovers.Times = append(b.changeovers.Times, times)
	}
	return b, err
}

// parse takes a blank for 0, and leaves an error in failure.
func parse(cell string, failure *error) core.Time {
	n, err := strconv.Atoi(cell)
	if err != nil && cell != "" {
		*failure = err
	}
	return core.Time(n)
}

func readCSV(path string) ([][]string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(rows) == 0 {
		return nil, fmt.Errorf("%s holds no table: %w", path, err)
	}
	return rows, nil
}

// readValues reads what is known of a folder's cases. Those of a fresh seed have nothing.
func readValues[T any](path string) (values map[string]T, err error) {
	data, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return nil, nil
	}
	if err == nil {
		err = json.Unmarshal(data, &values)
	}
	return values, err
}
