// Package replan sets a saved plan against the file as it is now: what has been
// made since, what is running, what was promised, and which runs are left. It
// also records a new plan for the next one to take over.
package replan

import (
	"math"
	"slices"

	"otif/internal/backlog"
	"otif/internal/orderbook"
	"otif/internal/settings"
	"otif/internal/worktime"
)

// Match finds each of a saved plan's orders among the open ones, or gives -1. Rows
// that share a number are told apart by product and due date, and then by sequence.
func Match(plan *settings.SavedPlan, orders []backlog.Order, book *orderbook.Book) []int {
	if !book.Has(orderbook.OrderNumber) {
		return match(plan, orders, sameDue) // a number that was made up from a row says little
	}
	return MatchNumbered(plan, orders)
}

// MatchNumbered is Match for a file that has order numbers.
func MatchNumbered(plan *settings.SavedPlan, orders []backlog.Order) []int {
	return match(plan, orders, sameDue, mayBeSame, renamed(plan, orders))
}

// renamed allows for products that go by other names now, as when another column
// gives them. The order then has its number to itself, and the same due date.
func renamed(plan *settings.SavedPlan, orders []backlog.Order) func(*settings.SavedOrder, *backlog.Order) bool {
	rows, known := map[string]int{}, map[string]bool{}
	for i := range plan.Orders {
		rows[plan.Orders[i].Number]++
		known[plan.Orders[i].Product] = true
	}
	for i := range orders {
		rows[orders[i].Number]++
	}
	return func(saved *settings.SavedOrder, o *backlog.Order) bool {
		return rows[o.Number] == 2 && !known[o.Product] && settings.Or(saved.Due, worktime.Never) == o.Deadline
	}
}

func match(plan *settings.SavedPlan, orders []backlog.Order, tests ...func(*settings.SavedOrder, *backlog.Order) bool) []int {
	found := slices.Repeat([]int{-1}, len(plan.Orders))
	free := backlog.ByNumber(orders)
	for _, matches := range tests {
		for i := range plan.Orders {
			saved := &plan.Orders[i]
			if found[i] >= 0 {
				continue
			}
			rows := free[saved.Number]
			if at := slices.IndexFunc(rows, func(j int) bool { return matches(saved, &orders[j]) }); at >= 0 {
				found[i] = rows[at]
				free[saved.Number] = slices.Delete(rows, at, at+1)
			}
		}
	}
	return found
}

func sameProduct(saved *settings.SavedOrder, o *backlog.Order) bool {
	return saved.Product == o.Product || saved.Product == "" || o.Product == ""
}

func sameDue(saved *settings.SavedOrder, o *backlog.Order) bool {
	return sameProduct(saved, o) && settings.Or(saved.Due, worktime.Never) == o.Deadline
}

// mayBeSame allows for a due date that has been changed. A row that is also
// released after the saved order was due is a new order with an old number.
func mayBeSame(saved *settings.SavedOrder, o *backlog.Order) bool {
	comesAgain := saved.Due != nil && o.Release.Given && o.Release.At >= *saved.Due && settings.Or(saved.Release, worktime.Always) < o.Release.At
	return sameProduct(saved, o) && !comesAgain
}

// same compares amounts, which sums of decimals leave a little off.
func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }

func less(a, b float64) bool { return a < b && !same(a, b) }
