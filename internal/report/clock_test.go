package report

import (
	"testing"

	"otif/core"
)

func TestATotalIsAsExactAsItsSizeWarrants(t *testing.T) {
	for minutes, want := range map[core.Time]string{0: "0 h", 25: "25 min", 75: "1.25 h", 600: "10 h", 1695: "28.25 h", 1700: "28.3 h", 43541: "725.7 h"} {
		if got := (Clock{}).Total(minutes).String(); got != want {
			t.Errorf("%d minutes are %q, want %q", minutes, got, want)
		}
	}
	if got := (Clock{Scale: 100}).Total(25).String(); got != "0.25" {
		t.Errorf("a plain length is %q", got)
	}
}
