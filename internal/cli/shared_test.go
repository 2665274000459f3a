package cli_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

const shared = "../../../shared"

type solved struct {
	Complete bool
	Front    []struct{ Full, Served int }
	Plan     struct {
		Summary struct{ Moved int }
		Orders  []struct{ Outcome string }
		Changes []struct{ Order, Line, Kind string }
	}
}

func solveShared(t *testing.T, file string, flags ...string) (result solved) {
	t.Helper()
	path := filepath.Join(shared, file)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent", path)
	}
	out, err := exec.Command("otif-cli", append([]string{"solve", path, "--json"}, flags...)...).Output()
	if err == nil {
		err = json.Unmarshal(out, &result)
	}
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAPublicOrderBookGoesToASavedPlan(t *testing.T) {
	out := filepath.Join(t.TempDir(), "plan.xlsx")
	result := solveShared(t, "public/books/optimold_month_backlog.xlsx", "--sheet", "unfinishedRecords",
		"--column", "order=poNo", "--column", "release=poReceivedDate", "--column", "due=poETA",
		"--column", "quantity=itemRemainQuantity", "--column", "rate=totalItemCapacity",
		"--week", "2019-01-21", "--shifts", "Mon-Sun 00:00-24:00", "--first-share", "50", "--pick", "most-served", "--out", out)
	overdue := 0
	for _, order := range result.Plan.Orders {
		if order.Outcome == "overdue" {
			overdue++
		}
	}
	if front := result.Front; len(front) != 7 || fmt.Sprint(front[0], front[6]) != "{18 18} {7 24}" || overdue != 5 || !result.Complete {
		t.Errorf("front %v, %d overdue", front, overdue)
	}
	if _, err := os.Stat(out); err != nil {
		t.Error(err)
	}
}

// L1 shares no order with the other lines, and has about thirty runs left on Wednesday.
func TestABreakdownMovesLittleAndOnlyOnItsOwnLine(t *testing.T) {
	out := filepath.Join(t.TempDir(), "plan.xlsx")
	solveShared(t, "plant-book.xlsx", "--lines", "all", "--week", "2027-01-11", "--weeks", "4", "--count", "due", "--longest-wait", "2", "--steps", "10000", "--out", out)
	plan := solveShared(t, "plant-book.xlsx", "--settings-from", out, "--now", "2027-01-13T10:00", "--downtime", "L1=2027-01-13 10:00-14:00", "--steps", "10000", "--pick", "saved").Plan
	own := 0
	for _, change := range plan.Changes {
		if change.Kind != "completed" && change.Line != "L1" {
			t.Errorf("%s changes on %s", change.Order, change.Line)
		} else if change.Kind != "completed" {
			own++
		}
	}
	if own == 0 || 3*plan.Summary.Moved >= 28 {
		t.Errorf("%d orders change on L1, and %d runs move", own, plan.Summary.Moved)
	}
}
