package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os/exec"
	"time"
)

// A sketchResult is what the other solver prints: a value, or a front.
type sketchResult struct {
	Value float64
	Front []struct{ Full, Served int }
}

func (r sketchResult) points() (front []point) {
	for _, p := range r.Front {
		front = append(front, point{p.Full, p.Served})
	}
	return front
}

// runSketch gives the other solver one second for a case, if there is one.
func runSketch(path string, args ...string) (result sketchResult, err error) {
	if *sketch == "" {
		return result, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	output, err := exec.CommandContext(ctx, *sketch, append(args, "-limit", "1s", path)...).Output()
	if err != nil {
		return result, fmt.Errorf("the sketch on %s: %w", path, err)
	}
	return result, json.Unmarshal(output, &result)
}
