package backlog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"otif/internal/orderbook"
)

// Keys returns what each order's decision is stored under: its number, and "#1",
// "#2" and so on after a number that several rows share.
func Keys(orders []Order) []string {
	keys := make([]string, len(orders))
	for number, rows := range ByNumber(orders) {
		for n, i := range rows {
			keys[i] = number
			if len(rows) > 1 {
				keys[i] += "#" + strconv.Itoa(n+1)
			}
		}
	}
	return keys
}

// An Index holds the orders that have each number.
type Index map[string][]int

// ByNumber returns the index of some orders.
func ByNumber(orders []Order) Index {
	index := make(Index, len(orders))
	for i := range orders {
		index[orders[i].Number] = append(index[orders[i].Number], i)
	}
	return index
}

// Find returns the orders that a key or a number names.
func (index Index) Find(key string) []int {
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

// Picked returns the keys at some indexes.
func Picked(keys []string, indexes []int) []string {
	picked := make([]string, len(indexes))
	for i, index := range indexes {
		picked[i] = keys[index]
	}
	return picked
}

// ShortList names the first few of some things, for a sentence.
func ShortList(names []string) string {
	const most = 8
	if len(names) > most {
		return fmt.Sprintf("%s (+%d)", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// ClosedNumbers returns the numbers of the rows that the file shows as finished or cancelled.
func ClosedNumbers(book *orderbook.Book) map[string]bool { return leftOut(book, isClosed) }

// SetAsideNumbers returns the numbers of the open rows that are not among the book's orders.
func SetAsideNumbers(book *orderbook.Book) map[string]bool {
	return leftOut(book, func(reason orderbook.Reason) bool { return !isClosed(reason) && reason != orderbook.NotAnOrder })
}

func isClosed(reason orderbook.Reason) bool {
	return slices.Contains([]orderbook.Reason{orderbook.Closed, orderbook.NothingLeft}, reason)
}

func leftOut(book *orderbook.Book, chosen func(orderbook.Reason) bool) map[string]bool {
	numbers := map[string]bool{}
	for _, left := range book.LeftOut {
		if chosen(left.Reason) {
			for _, number := range left.Numbers {
				numbers[number] = true
			}
		}
	}
	return numbers
}
