// Package slottest gives the solvers' tests small random slots and the brute
// force to compare with.
package slottest

import (
	"context"
	"math"
	"math/rand/v2"

	"otif/core/internal/meter"
	"otif/core/internal/slot"
)

// Meter returns a meter that never stops.
func Meter() *meter.Meter { return meter.New(context.Background(), math.MaxInt64) }

// Random returns a slot of up to eight jobs, rich in tight windows, ties and
// idle time. In one of three, some jobs are mandatory, and may not fit together.
func Random(seed int) *slot.Slot {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	capacity, longest := 10+random.Int64N(35), 2+random.Int64N(8)
	dated, pinned := random.Float64(), seed%3 == 0
	jobs := make([]slot.Job, 2+random.IntN(7))
	for i := range jobs {
		whole := 1 + random.Int64N(longest)
		job := slot.Job{Due: capacity, Length: [slot.Modes]int64{0, random.Int64N(whole), whole}, Order: int32(i)}
		if random.Float64() < dated {
			job.Release = random.Int64N(capacity - whole + 1)
		}
		if random.Float64() < dated {
			job.Due = job.Release + whole + random.Int64N(7) - 1
		}
		job.Mandatory = pinned && random.IntN(4) == 0
		jobs[i] = job
	}
	s, _ := slot.New(capacity, jobs)
	return s
}

// EachPick calls visit with every pick that the jobs allow, and whether it
// can be sequenced. The pick is reused between calls.
func EachPick(s *slot.Slot, visit func(pick slot.Pick, fits bool)) {
	const never = math.MaxInt64
	picks := 1
	for range s.Jobs {
		picks *= slot.Modes
	}
	earliestEnd := make([]int64, picks) // by pick, read as a number in base 3
	pick := make(slot.Pick, len(s.Jobs))
	for code := range picks {
		end, allowed := int64(never), true
		for j, place := 0, 1; j < len(pick); j, place = j+1, place*slot.Modes {
			job, mode := &s.Jobs[j], slot.Mode(code/place%slot.Modes)
			pick[j], allowed = mode, allowed && job.Allows(mode)
			if before := earliestEnd[code-int(mode)*place]; mode != slot.Skip && before != never {
				if last := max(before, job.Release) + job.Length[mode]; last <= job.Due {
					end = min(end, last)
				}
			}
		}
		if code > 0 {
			earliestEnd[code] = end
		}
		if allowed {
			visit(pick, earliestEnd[code] != never)
		}
	}
}

// Counts returns how many jobs a pick runs whole, and how many it serves.
func Counts(pick slot.Pick) (full, served int) {
	for _, mode := range pick {
		full, served = full+mode.Full(), served+mode.Served()
	}
	return full, served
}

// MostFull returns, for each count up to the number of jobs, the most jobs
// that run whole in a plan serving at least that many, or -1 if none does.
func MostFull(s *slot.Slot) []int {
	most := make([]int, len(s.Jobs)+1)
	for served := range most {
		most[served] = -1
	}
	EachPick(s, func(pick slot.Pick, fits bool) {
		for full, served := Counts(pick); fits && served >= 0; served-- {
			most[served] = max(most[served], full)
		}
	})
	return most
}

// PickOf returns the pick that a plan runs, and whether the plan is valid.
func PickOf(s *slot.Slot, plan slot.Plan) (pick slot.Pick, valid bool) {
	pick, valid = make(slot.Pick, len(s.Jobs)), true
	var end int64
	for _, step := range plan {
		job := &s.Jobs[step.Job()]
		end = max(end, job.Release) + job.Length[step.Mode()]
		valid = valid && end <= job.Due && pick[step.Job()] == slot.Skip && step.Mode() != slot.Skip
		pick[step.Job()] = step.Mode()
	}
	for j, mode := range pick {
		valid = valid && s.Jobs[j].Allows(mode)
	}
	return pick, valid
}

// Overloaded reports whether some interval is shorter than the work that it holds.
func Overloaded(s *slot.Slot, pick slot.Pick) bool {
	for _, first := range s.Jobs {
		for _, last := range s.Jobs {
			interval := slot.Interval{From: first.Release, To: last.Due}
			if load := Load(s, pick, interval); load > 0 && load > interval.Length() {
				return true
			}
		}
	}
	return false
}

// Load returns the work of the picked jobs that an interval holds.
func Load(s *slot.Slot, pick slot.Pick, interval slot.Interval) (load int64) {
	for j, mode := range pick {
		if interval.Holds(&s.Jobs[j]) {
			load += s.Jobs[j].Length[mode]
		}
	}
	return load
}

// Gains returns random gains for the jobs' modes, some of them losses.
func Gains(s *slot.Slot, seed int) [][slot.Modes]int64 {
	random := rand.New(rand.NewPCG(uint64(seed), 2))
	gain := make([][slot.Modes]int64, len(s.Jobs))
	for j := range gain {
		gain[j] = [slot.Modes]int64{0, (random.Int64N(8) - 1) << 16, (random.Int64N(12) - 1) << 16}
	}
	return gain
}

// MostGain returns the most that a plan with at least minRuns runs gains, or false if there is none.
func MostGain(s *slot.Slot, gain [][slot.Modes]int64, minRuns int) (most int64, ok bool) {
	EachPick(s, func(pick slot.Pick, fits bool) {
		if _, runs := Counts(pick); fits && runs >= minRuns && (!ok || GainOf(pick, gain) > most) {
			most, ok = GainOf(pick, gain), true
		}
	})
	return most, ok
}

// GainOf returns what a pick gains.
func GainOf(pick slot.Pick, gain [][slot.Modes]int64) (sum int64) {
	for j, mode := range pick {
		sum += gain[j][mode]
	}
	return sum
}

// Breaks reports whether a pick breaks a cut.
func Breaks(s *slot.Slot, pick slot.Pick, cut slot.Cut) bool {
	for _, term := range cut.Terms {
		if !term.Modes.Has(pick[term.Job]) {
			return false
		}
	}
	return Load(s, pick, slot.Interval{To: s.End}) > cut.MostWork
}
