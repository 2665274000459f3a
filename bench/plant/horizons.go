package main

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"otif/core"
)

// measureHorizons sets Solve, whose runs cross weeks, against Horizon, whose runs do not.
func measureHorizons() error {
	dir := filepath.Join(*shared, "horizon")
	records, err := readValues[struct{ Weeks int }](filepath.Join(dir, "values.json"))
	if err != nil {
		return err
	}
	t := newTable("Case", "Seconds", "Solve", "Horizon", "Ratio", "Gap")
	for _, name := range slices.Sorted(maps.Keys(records)) {
		if !chosen.MatchString("horizon/" + name) {
			continue
		}
		b, err := readBook(filepath.Join(dir, name+".csv"), records[name].Weeks)
		if err != nil {
			return err
		}
		for _, limit := range slices.DeleteFunc([]time.Duration{time.Second, 10 * time.Second}, skipped) {
			ours, err := solve(b.factory(), core.Prizes, limit)
			if err != nil {
				return err
			}
			settings := core.HorizonSettings{Settings: core.Settings{Workers: *workers, TimeLimit: limit}}
			weekly, err := core.Horizon(context.Background(), b.weekly(), settings)
			if err != nil {
				return err
			}
			value := ours.Choices[0].ServedAmount
			t.row("horizon/"+name, fmt.Sprint(limit.Seconds()), fmt.Sprintf("%.0f", value), fmt.Sprintf("%.0f", weekly.Value),
				percent(value, weekly.Value), proof(ours))
		}
	}
	return nil
}
