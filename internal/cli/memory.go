package cli

import (
	"cmp"
	"runtime/debug"
	"runtime/metrics"

	"otif/core"
)

// collectWithin has the garbage collector keep the process within the memory limit, where it would
// let it grow to twice what it holds. A limit that leaves the book as read no room binds only the
// search, since collecting all the time would gain nothing.
func collectWithin(limit int64) (restore func()) {
	const program = 32 << 20 // its code and what else the collector does not count
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	heap, before := cmp.Or(limit, core.DefaultMemoryLimit)-program, debug.SetMemoryLimit(-1)
	if heap < before && heap > 3*int64(live[0].Value.Uint64())/2+program {
		debug.SetMemoryLimit(heap)
	}
	return func() { debug.SetMemoryLimit(before) }
}

// ballast puts off the next collection for as long as it is kept, since one takes as long as
// solving an ordinary week. Its pages are never touched, so the system does not provide them.
func ballast() []byte { return make([]byte, 8<<20) }
