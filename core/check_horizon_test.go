package core

import (
	"math"
	"strings"
	"testing"
)

// checkedPlant has a valid plan with a run of every part, and work left over.
func checkedPlant() (Plant, HorizonResult) {
	route := Route{Duration: 4, First: 1, Remainder: 3, OnTime: Window{1, 6}, Grace: Window{6, 16}}
	plant := Plant{Lines: []Line{{[]Time{0, 10, 20}}, {[]Time{0, 10, 20}}}}
	for range 4 {
		plant.Orders = append(plant.Orders, PlantOrder{Prize: 2, SplitPrize: 1, Routes: []Route{route}})
	}
	return plant, HorizonResult{
		Runs: []LineRun{
			{Run: Run{Order: 0, Part: Full, Start: 1, End: 5}},
			{Run: Run{Order: 1, Part: First, Start: 5, End: 6}},
			{Run: Run{Order: 1, Part: Remainder, Start: 6, End: 9}},
			{Run: Run{Order: 2, Part: Late, Start: 10, End: 14}, Week: 1},
		},
		Beyond: []Leftover{{3, Late}}, Full: 1, Served: 2, Value: 3, Bound: 4,
	}
}

func TestCheckHorizonFindsEachFault(t *testing.T) {
	if err := CheckHorizon(checkedPlant()); err != nil {
		t.Fatal(err)
	}
	type result = HorizonResult
	for _, c := range []struct {
		want  string
		spoil func(p *Plant, r *result)
	}{
		{"no such order", func(_ *Plant, r *result) { r.Runs[0].Order = 4 }},
		{"no such part", func(_ *Plant, r *result) { r.Runs[0].Part = 9 }},
		{"may not run on this line", func(_ *Plant, r *result) { r.Runs[3].Line = 1 }},
		{"not inside week", func(_ *Plant, r *result) { r.Runs[3].Start, r.Runs[3].End = 9, 13 }},
		{"the part takes", func(_ *Plant, r *result) { r.Runs[2].End = 8 }},
		{"outside its window", func(_ *Plant, r *result) { r.Runs[0].Start, r.Runs[0].End = 0, 4 }},
		{"outside its window", func(p *Plant, _ *result) { p.Orders[0].Routes[0].OnTime.To = 4 }},
		{"remainder of order 1, from 6 on line 0: is outside its window", func(p *Plant, _ *result) { p.Orders[1].Routes[0].Grace.To = 8 }},
		{"outside its window", func(p *Plant, _ *result) { p.Orders[2].Routes[0].OnTime.From = 11 }},
		{"it is on time", func(_ *Plant, r *result) { r.Runs[0].Part = Late }},
		{"overlap", func(_ *Plant, r *result) { r.Runs[1].Start, r.Runs[1].End = 4, 5 }},
		{"2 outcomes", func(_ *Plant, r *result) { r.Runs[3].Order = 0 }},
		{"0 outcomes", func(_ *Plant, r *result) { r.Beyond = nil }},
		{"can be left", func(_ *Plant, r *result) { r.Beyond[0].Part = First }},
		{"and 1 remainders", func(_ *Plant, r *result) { r.Runs[2].Order = 0 }},
		{"may not be carried", func(_ *Plant, r *result) { r.Runs, r.Beyond = r.Runs[:2], append(r.Beyond, Leftover{1, Remainder}) }},
		{"must be full", func(p *Plant, _ *result) { p.Orders[1].Need = MustBeFull }},
		{"must be served", func(p *Plant, _ *result) { p.Orders[2].Need = MustServe }},
		{"2 served, not", func(_ *Plant, r *result) { r.Served = 3 }},
		{"the plan earns", func(_ *Plant, r *result) { r.Value = 3.5 }},
		{"the bound", func(_ *Plant, r *result) { r.Bound = 2 }},
		{"the bound", func(_ *Plant, r *result) { r.Proven = true }},
	} {
		plant, plan := checkedPlant()
		c.spoil(&plant, &plan)
		if err := CheckHorizon(plant, plan); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestHorizonNamesWhatIsWrongWithAPlant(t *testing.T) {
	for want, spoil := range map[string]func(p *Plant, o *PlantOrder){
		"line 1: a week needs":            func(p *Plant, _ *PlantOrder) { p.Lines[1].Weeks = nil },
		"line 0: the week boundaries dec": func(p *Plant, _ *PlantOrder) { p.Lines[0].Weeks[1] = 30 },
		"line 0: the week boundaries are": func(p *Plant, _ *PlantOrder) { p.Lines[0].Weeks[2] = MaxTime + 1 },
		"order 2: prize NaN":              func(_ *Plant, o *PlantOrder) { o.Prize = math.NaN() },
		"order 2: prize -1":               func(_ *Plant, o *PlantOrder) { o.SplitPrize = -1 },
		"order 2: unknown need":           func(_ *Plant, o *PlantOrder) { o.Need = 7 },
		"order 2: there is no line 2":     func(_ *Plant, o *PlantOrder) { o.Routes[0].Line = 2 },
		"order 2: line 0 has two routes":  func(_ *Plant, o *PlantOrder) { o.Routes = append(o.Routes, o.Routes[0]) },
		"order 2: line 0: duration":       func(_ *Plant, o *PlantOrder) { o.Routes[0].Duration = 0 },
		"order 2: line 0: first fragment": func(_ *Plant, o *PlantOrder) { o.Routes[0].First = 4 },
		"order 2: line 0: remainder":      func(_ *Plant, o *PlantOrder) { o.Routes[0].Remainder = -1 },
		"order 2: line 0: the grace":      func(_ *Plant, o *PlantOrder) { o.Routes[0].Grace.From = 5 },
	} {
		plant, _ := checkedPlant()
		spoil(&plant, &plant.Orders[2])
		if _, err := Horizon(t.Context(), plant, HorizonSettings{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
