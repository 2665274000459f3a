package slot

// An Interval is a stretch of the slot's time.
type Interval struct{ From, To int64 }

// Length returns the time that the interval offers.
func (v Interval) Length() int64 { return v.To - v.From }

// Holds reports whether a job's whole window lies in the interval.
func (v Interval) Holds(job *Job) bool { return v.From <= job.Release && job.Due <= v.To }

// A LoadTest finds overloaded intervals: those shorter than the work of the
// jobs that they hold. If runs could be interrupted, work would fit exactly
// when there is none. A LoadTest is scratch space for one goroutine.
type LoadTest struct {
	slot     *Slot
	buckets  []bucket
	bucketOf []int32
}

// A bucket is the time from one release to the next.
type bucket struct {
	from, filledTo int64
	// next is the bucket itself while it has room, and else a later one with
	// only full buckets between.
	next int32
}

// NewLoadTest returns a test for the slot's jobs.
func NewLoadTest(s *Slot) *LoadTest {
	t := &LoadTest{slot: s, bucketOf: make([]int32, len(s.Jobs))}
	for _, j := range s.ByRelease {
		if release := s.Jobs[j].Release; len(t.buckets) == 0 || release > t.buckets[len(t.buckets)-1].from {
			t.buckets = append(t.buckets, bucket{from: release})
		}
		t.bucketOf[j] = int32(len(t.buckets) - 1)
	}
	return t
}

// Overloads returns overloaded intervals, the worst for each start that it
// reports, given the work of each job. It returns none only if there is none.
//
// Jobs are poured, most urgent first, into the earliest free time after their
// release. When one ends late, the unbroken work before its end all lies in
// an interval that is too short.
func (t *LoadTest) Overloads(work []int64) []Interval {
	for b := range t.buckets {
		t.buckets[b].filledTo, t.buckets[b].next = t.buckets[b].from, int32(b)
	}
	var overloads []Interval
	var excess []int64
	for j, amount := range work {
		if amount == 0 {
			continue
		}
		b, due := t.pour(t.bucketOf[j], amount), t.slot.Jobs[j].Due
		late := t.buckets[b].filledTo - due
		if late <= 0 {
			continue
		}
		for b > 0 && t.buckets[b-1].next != b-1 {
			b--
		}
		overload, last := Interval{t.buckets[b].from, due}, len(overloads)-1
		if last < 0 || overloads[last].From != overload.From {
			overloads, excess = append(overloads, overload), append(excess, late)
		} else if late > excess[last] {
			overloads[last], excess[last] = overload, late
		}
	}
	return overloads
}

// pour adds work from a bucket onwards, and returns the bucket where it ends.
func (t *LoadTest) pour(b int32, amount int64) int32 {
	for {
		for t.buckets[b].next != b {
			t.buckets[b].next = t.buckets[t.buckets[b].next].next
			b = t.buckets[b].next
		}
		here := &t.buckets[b]
		here.filledTo += amount
		if int(b) == len(t.buckets)-1 || here.filledTo <= t.buckets[b+1].from {
			return b
		}
		amount, here.next = here.filledTo-t.buckets[b+1].from, b+1
	}
}
