package planner

import (
	"slices"
	"strconv"
	"strings"

	"otif/internal/orderbook"
)

// makeKeys returns what each order's decision is stored under.
func (b *basis) makeKeys() []string {
	rows, seen := make(map[string]int, len(b.orders)), map[string]int{}
	for i := range b.orders {
		rows[b.orders[i].Number]++
	}
	keys := make([]string, len(b.orders))
	for i := range b.orders {
		number := b.orders[i].Number
		if keys[i] = number; rows[number] > 1 {
			seen[number]++
			keys[i] += "#" + strconv.Itoa(seen[number])
		}
	}
	return keys
}

// Find returns the orders that a decision's Order names, as indexes into Plan.Orders.
func (b *basis) Find(name string) []int { return b.byNumber().find(name) }

type numberIndex map[string][]int

func (b *basis) byNumber() numberIndex {
	index := make(numberIndex, len(b.orders))
	for i := range b.orders {
		index[b.orders[i].Number] = append(index[b.orders[i].Number], i)
	}
	return index
}

func (index numberIndex) find(key string) []int {
	number := numberIn(key)
	if found := index[key]; found != nil || number == key {
		return found
	}
	rows := index[number]
	if nth, err := strconv.Atoi(key[len(number)+1:]); err == nil && nth >= 1 && nth <= len(rows) {
		return rows[nth-1 : nth]
	}
	return nil
}

// numberIn returns a key without its "#2".
func numberIn(key string) string {
	if cut := strings.LastIndexByte(key, '#'); cut >= 0 {
		return key[:cut]
	}
	return key
}

// names lists some orders' numbers for a sentence.
func (b *basis) names(orders []int) string {
	numbers := make([]string, len(orders))
	for i, index := range orders {
		numbers[i] = b.keys()[index]
	}
	return shortList(numbers)
}

func shortList(names []string) string {
	const most = 8
	if len(names) > most {
		return strings.Join(names[:most], ", ") + ", …"
	}
	return strings.Join(names, ", ")
}

// leftOutNumbers returns the numbers of the rows that reading left out for some reasons.
func (b *basis) leftOutNumbers(reasons ...orderbook.Reason) map[string]bool {
	numbers := map[string]bool{}
	for _, left := range b.book.LeftOut {
		if slices.Contains(reasons, left.Reason) {
			for _, number := range left.Numbers {
				numbers[number] = true
			}
		}
	}
	return numbers
}
