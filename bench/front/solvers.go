package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"

	"otif/core"
)

// A timing is what a solver says of its own run, which leaves out starting and reading.
type timing struct {
	seconds   float64
	complete  bool
	megabytes float64
}

type solver struct {
	name    string
	command func(file string, problem core.Problem) []string
	read    func(io.Reader) (timing, error)
	once    bool // too slow to repeat
}

// solvers returns the product, then those that the flags ask for.
func solvers(program string) []solver {
	product := func(name, program string, flags ...string) solver {
		return solver{name: name, read: readProduct, command: func(file string, problem core.Problem) []string {
			return append([]string{program, "solve", file, "--json", "--no-runs", "--capacity", fmt.Sprint(problem.Capacity)}, flags...)
		}}
	}
	list := []solver{product("OTIF Planner", program)}
	if *earlier != "" {
		list = append(list, product("Earlier release", *earlier))
	}
	if *alone {
		list = append(list, product("One worker", program, "--workers", "1"))
	}
	if *sketch != "" {
		list = append(list, solver{name: "Sketch", read: readSketch, command: func(file string, _ core.Problem) []string {
			return []string{*sketch, "-w", strconv.Itoa(runtime.NumCPU()), file}
		}})
	}
	if *python != "" {
		list = append(list, solver{name: "HiGHS", read: readHiGHS, once: true, command: func(file string, problem core.Problem) []string {
			seconds := "150"
			if len(problem.Orders) > 1000 {
				seconds = "400"
			}
			return []string{*python, "-B", filepath.Join(*shared, "peers", "highs.py"), file, fmt.Sprint(problem.Capacity), seconds}
		}})
	}
	if *paper {
		list = append(list, product("Paper engine", program, "--engine", "paper"))
		list[len(list)-1].once = true
	}
	return list
}

// measure returns each solver's median timing. The solvers take turns, so that
// a slow spell of the machine falls on all of them.
func measure(list []solver, file string, problem core.Problem) ([]timing, error) {
	runs := make([][]timing, len(list))
	for repeat := range max(*repeats, 1) {
		for i, s := range list {
			if repeat > 0 && (s.once || runs[i][0].seconds > 1) {
				continue
			}
			t, err := s.run(file, problem)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", s.name, err)
			}
			runs[i] = append(runs[i], t)
		}
	}
	medians := make([]timing, len(list))
	for i := range runs {
		slices.SortFunc(runs[i], func(a, b timing) int { return cmp.Compare(a.seconds, b.seconds) })
		medians[i] = runs[i][len(runs[i])/2]
	}
	return medians, nil
}

func (s solver) run(file string, problem core.Problem) (timing, error) {
	words := s.command(file, problem)
	command := exec.Command(words[0], words[1:]...)
	command.Stderr = os.Stderr
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		return timing{}, err
	}
	t, readErr := s.read(output)
	_, drainErr := io.Copy(io.Discard, output)
	if err := errors.Join(command.Wait(), readErr, drainErr); err != nil {
		return timing{}, err
	}
	t.megabytes = peakMegabytes(command.ProcessState)
	return t, nil
}

func readProduct(output io.Reader) (timing, error) {
	var answer struct {
		Complete bool
		Seconds  float64 `json:"solve_seconds"`
	}
	err := json.NewDecoder(output).Decode(&answer)
	return timing{seconds: answer.Seconds, complete: answer.Complete}, err
}

func readHiGHS(output io.Reader) (timing, error) {
	var answer struct {
		Proven  bool
		Seconds float64
	}
	err := json.NewDecoder(output).Decode(&answer)
	return timing{seconds: answer.Seconds, complete: answer.Proven}, err
}

var sketchAnswer = regexp.MustCompile(`done=(\w+) +([\d.]+)ms`)

func readSketch(output io.Reader) (timing, error) {
	text, err := io.ReadAll(output)
	fields := sketchAnswer.FindStringSubmatch(string(text))
	if fields == nil {
		return timing{}, errors.Join(fmt.Errorf("no time in %q", text), err)
	}
	milliseconds, err := strconv.ParseFloat(fields[2], 64)
	return timing{seconds: milliseconds / 1000, complete: fields[1] == "true"}, err
}
