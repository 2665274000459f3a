package main

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"otif/core"
)

func TestKnapsacksReachTheirPublishedOptimum(t *testing.T) {
	const dir = "../../../shared"
	if _, err := os.Stat(dir); err != nil {
		t.Skip("../shared is absent")
	}
	cases, err := sharedCases(dir)
	if err != nil {
		t.Fatal(err)
	}
	tried := 0
	for _, c := range cases {
		if !strings.HasPrefix(c.name, "knapsack/") {
			continue
		}
		tried++
		result, err := core.Horizon(t.Context(), c.plant(), core.HorizonSettings{Settings: core.Settings{TimeLimit: -1}})
		if err != nil || !result.Proven || result.Value != c.reference {
			t.Errorf("%s: got %g (%v), want %g proven", c.name, result.Value, err, c.reference)
		}
	}
	if tried == 0 {
		t.Error("there are no knapsack cases")
	}
}

func TestPeersGetTheSameOrders(t *testing.T) {
	b := recipe{3, 2, 30, 1, 9}.generate().roughened()
	path := t.TempDir() + "/orders.csv"
	if err := os.WriteFile(path, []byte(b.writeOrders()), 0o600); err != nil {
		t.Fatal(err)
	}
	if orders, err := readOrders(path); err != nil || !reflect.DeepEqual(orders, b.orders) {
		t.Errorf("read back %v (%v), want %v", orders, err, b.orders)
	}
}
