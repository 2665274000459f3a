package complete

import "otif/core/internal/plant"

// A waiting piece is on offer to one line, on whose axis its times lie.
type waiting struct {
	job          *plant.Job
	release, due plant.Time
	date         plant.Time // the first promise, last date or decision that it can meet, or plant.Never
	urgency      plant.Time // the same for all that is late by the horizon and has no date before it
	delay        float64    // its length over its importance: Smith's rule for least weighted lateness
}

func releasedSooner(a, b *waiting) bool { return a.release < b.release }

func moreUrgent(a, b *waiting) bool {
	switch {
	case a.urgency != b.urgency:
		return a.urgency < b.urgency
	case a.date != b.date:
		return a.date < b.date
	case a.delay != b.delay:
		return a.delay < b.delay
	}
	return a.job.Order < b.job.Order
}

// A queue is a binary heap. Unlike container/heap it allocates nothing for an
// entry, which counts where every point of a large front is completed.
type queue []waiting

func (q *queue) push(w waiting, before func(a, b *waiting) bool) {
	*q = append(*q, w)
	q.rise(len(*q)-1, before)
}

func (q queue) rise(i int, before func(a, b *waiting) bool) {
	for ; i > 0 && before(&q[i], &q[(i-1)/2]); i = (i - 1) / 2 {
		q[i], q[(i-1)/2] = q[(i-1)/2], q[i]
	}
}

func (q *queue) remove(i int, before func(a, b *waiting) bool) waiting {
	h, last := *q, len(*q)-1
	removed := h[i]
	for child := 2*i + 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && before(&h[child+1], &h[child]) {
			child++
		}
		h[i] = h[child]
	}
	h[i], *q = h[last], h[:last]
	if i < last {
		h.rise(i, before)
	}
	return removed
}
