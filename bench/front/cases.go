package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"path/filepath"
	"strings"

	"otif/core"
	"otif/internal/families"
)

func allCases() ([]families.Case, error) {
	cases, err := families.ReadCorpus(filepath.Join(*shared, "corpus"))
	if errors.Is(err, fs.ErrNotExist) {
		log.Printf("%s is absent: only the generated cases can run", *shared)
	} else if err != nil {
		return nil, err
	}
	for i := range cases {
		cases[i].Name = "corpus/" + cases[i].Name
	}
	add := func(problem core.Problem, format string, args ...any) {
		cases = append(cases, families.Case{Name: fmt.Sprintf(format, args...), Problem: problem})
	}
	for seed := *first; seed < *first+*seeds; seed++ {
		for _, shape := range families.Shapes {
			add(shape.Make(seed), "generated/%v#%d", shape, seed)
		}
		for extra := range 2 {
			add(families.Packed(50, extra, seed), "packed/packed-50-%d#%d", extra, seed)
		}
		for _, orders := range []int{60, 300} {
			fixed := max(4, orders/10)
			week := families.Shape{Family: families.Days, Orders: orders, Inner: 15}.Make(seed)
			add(families.WithFixedStarts(week, fixed, 15, seed), "fixed/days-%d-%d#%d", orders, fixed, seed)
		}
		large := families.Shape{Family: families.Week, Orders: 10_000, Inner: 40}
		add(large.Make(seed), "large/%v#%d", large, seed)
	}
	paths, err := filepath.Glob(filepath.Join(*shared, "public", "bench", "ptsz", "*.txt"))
	for _, share := range []core.Time{0, 50} {
		for _, path := range paths {
			problem, err := families.ReadTardyJobs(path, share)
			if err != nil {
				return nil, err
			}
			add(problem, "tardy/ptsz-%s-share%d", strings.TrimSuffix(strings.TrimPrefix(filepath.Base(path), "ptsz"), ".txt"), share)
		}
	}
	return cases, err
}
