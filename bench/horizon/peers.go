package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"otif/core"
)

// A peer is another solver's program. It takes a file of orders, a week's
// length, the number of weeks and its seconds, and prints a value and a bound.
type peer struct {
	name    string
	command []string
	// plantLike says that it knows run times and calendars by line.
	plantLike bool
}

// takes reports whether the peer solves the same problem as we do for a book.
// None knows needs, or has finer times than minutes in mind.
func (p peer) takes(b book) bool {
	hasCalendars := slices.ContainsFunc(b.down, func(stops []core.Window) bool { return len(stops) > 0 })
	hasNeeds := slices.ContainsFunc(b.orders, func(o order) bool { return o.need != core.Optional })
	return (p.plantLike || !hasCalendars) && !hasNeeds && b.week < 1_000_000
}

func (p peer) solve(b book, limit time.Duration) (outcome, error) {
	dir, err := os.MkdirTemp("", "horizon")
	if err != nil {
		return outcome{}, err
	}
	defer os.RemoveAll(dir)
	orders, calendars := filepath.Join(dir, "orders.csv"), filepath.Join(dir, "calendars.csv")
	for path, text := range map[string]string{orders: b.writeOrders(), calendars: b.writeCalendars()} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			return outcome{}, err
		}
	}

	ctx, cancel := context.WithTimeout(context.Background(), 3*limit)
	defer cancel()
	args := append(slices.Clone(p.command[1:]), orders, fmt.Sprint(b.week), fmt.Sprint(b.weeks), fmt.Sprint(int(limit.Seconds())))
	command := exec.CommandContext(ctx, p.command[0], args...)
	command.Env = append(os.Environ(), "CAL="+calendars)
	started := time.Now()
	output, err := command.Output()
	if err != nil {
		return outcome{}, err
	}
	result := outcome{elapsed: time.Since(started)}
	return result, json.Unmarshal(output, &result)
}

var headers = []string{"order", "release", "due", "duration", "first_fragment", "prize", "split_prize"}

func (b book) writeOrders() string {
	var text strings.Builder
	text.WriteString(strings.Join(headers, ","))
	for line := range b.down {
		fmt.Fprintf(&text, ",L%d", line+1)
	}
	for i, o := range b.orders {
		fmt.Fprintf(&text, "\nJ%d,%d,%d,%d,%d,%.0f,%.0f", i+1, o.release, o.due, o.duration, o.first, o.prize, o.splitPrize)
		for _, duration := range o.on {
			text.WriteString(",")
			if duration > 0 {
				fmt.Fprint(&text, duration)
			}
		}
	}
	return text.String() + "\n"
}

func (b book) writeCalendars() string {
	var text strings.Builder
	for line, stops := range b.down {
		for _, stop := range stops {
			fmt.Fprintf(&text, "L%d,%d,%d\n", line+1, stop.From, stop.To)
		}
	}
	return text.String()
}
