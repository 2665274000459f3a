package slot

// SortBy sorts items stably by a key that is never negative. It is a radix
// sort, since comparison sorts would take most of an easy search's time.
func SortBy[T any](items []T, key func(T) int64) {
	const digitBits = 7
	const digits = 1 << digitBits
	var varying int64
	for _, item := range items {
		varying |= key(item) ^ key(items[0])
	}
	if varying == 0 {
		return
	}
	from, to := items, make([]T, len(items))
	for shift := 0; varying>>shift != 0; shift += digitBits {
		var starts [digits + 1]int32
		for _, item := range from {
			starts[key(item)>>shift&(digits-1)+1]++
		}
		for digit := range digits {
			starts[digit+1] += starts[digit]
		}
		for _, item := range from {
			start := &starts[key(item)>>shift&(digits-1)]
			to[*start] = item
			*start++
		}
		from, to = to, from
	}
	copy(items, from)
}
