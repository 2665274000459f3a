package schedule_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"otif/core/internal/plant"
	"otif/core/internal/plant/planttest"
	"otif/core/internal/schedule"
)

// wander makes random edits to schedules of random plants, and calls check before each.
func wander(t *testing.T, check func(rng *rand.Rand, s *schedule.Schedule)) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p, err := plant.New(planttest.Random(rng, 12, plant.Prizes, seed%2 == 0))
		if err != nil {
			t.Fatal(err)
		}
		s := schedule.New(p)
		for range 80 {
			check(rng, s)
			if t.Failed() {
				t.Fatalf("seed %d", seed)
			}
			edit(rng, s)
		}
	}
}

func edit(rng *rand.Rand, s *schedule.Schedule) {
	if line := rng.IntN(len(s.Plant().Lines)); rng.IntN(8) == 0 && len(s.Runs(line)) > 0 {
		for at := rng.IntN(len(s.Runs(line))); !s.Remove(line, at, at+1); {
		}
	} else if job := unplaced(rng, s); job != nil {
		probe := s.Probe(job)
		for _, index := range rng.Perm(len(s.Runs(int(job.Line))) + 1) {
			if _, ok := probe.Fit(index); ok {
				s.Insert(job, index)
				return
			}
		}
	}
}

func unplaced(rng *rand.Rand, s *schedule.Schedule) *plant.Job {
	order := rng.IntN(len(s.Plant().Orders))
	part := []plant.Part{plant.Full, plant.First, plant.First, plant.Remainder, plant.Late}[rng.IntN(5)]
	head, hasHead := s.Outcome(order)
	_, hasRemainder := s.Remainder(order)
	switch {
	case hasHead && (hasRemainder || head.Whole()):
		return nil
	case hasHead:
		part = plant.Remainder
	case hasRemainder:
		part = plant.First
	}
	jobs := s.Plant().Orders[order].Jobs[part]
	if len(jobs) == 0 {
		return nil
	}
	return &jobs[rng.IntN(len(jobs))]
}

func same(a, b *schedule.Schedule) bool {
	for line := range a.Plant().Lines {
		if !slices.Equal(a.Runs(line), b.Runs(line)) {
			return false
		}
	}
	for order := range a.Plant().Orders {
		if a.Done(order) != b.Done(order) {
			return false
		}
	}
	return a.Score() == b.Score() && a.Busy() == b.Busy()
}

func TestEditsTimeAsLoadDoes(t *testing.T) {
	wander(t, func(_ *rand.Rand, s *schedule.Schedule) {
		if place, broken := s.Broken(); broken {
			t.Errorf("broken at %v", place)
		}
		if fresh := schedule.Load(s.Plant(), s.Jobs()); fresh == nil || !same(s, fresh) {
			t.Errorf("edits gave %+v, Load %+v", s, fresh)
		}
	})
}

func TestFitAgreesWithLoad(t *testing.T) {
	wander(t, func(rng *rand.Rand, s *schedule.Schedule) {
		job := unplaced(rng, s)
		if job == nil {
			return
		}
		half, halved := s.Head(int(job.Order))
		if !halved {
			half, halved = s.Remainder(int(job.Order))
		}
		cautious, probe := halved && half.Line != int(job.Line), s.Probe(job)
		for index := range len(s.Runs(int(job.Line))) + 1 {
			jobs := s.Jobs()
			jobs[job.Line] = slices.Insert(jobs[job.Line], index, *job)
			with, sound := schedule.Load(s.Plant(), jobs), false
			if with != nil {
				_, broken := with.Broken()
				sound = !broken
			}
			trial, ok := probe.Fit(index)
			if ok && !sound || !ok && sound && !cautious {
				t.Errorf("%+v at %d: Fit says %v, Load %v", job, index, ok, sound)
			} else if ok && (with.Runs(int(job.Line))[index].End != trial.End || with.Busy() != s.Busy()+job.Length+trial.Added) {
				t.Errorf("%+v: %+v is not what happens", job, trial)
			}
		}
	})
}

func TestCheapestAgreesWithFit(t *testing.T) {
	wander(t, func(rng *rand.Rand, s *schedule.Schedule) {
		job := unplaced(rng, s)
		if job == nil {
			return
		}
		probe, want, least := s.Probe(job), -1, 20.0
		for index := range probe.To {
			trial, ok := probe.Fit(index)
			if cost := float64(job.Length+trial.Added) + 0.5*float64(trial.Idle); ok && cost <= least {
				want, least = index, cost
			}
		}
		if got, cost := s.Cheapest(job, 0, &schedule.Weights{Idle: 0.5}, 20); got != want || cost != least {
			t.Errorf("%+v: got place %d for %v, want %d for %v", job, got, cost, want, least)
		}
	})
}

func TestSlackIsExact(t *testing.T) {
	wander(t, func(rng *rand.Rand, s *schedule.Schedule) {
		line := rng.IntN(len(s.Plant().Lines))
		for index, run := range s.Runs(line) {
			for extra := range plant.Time(2) {
				jobs := s.Jobs()
				jobs[line][index].Release = run.Latest + extra
				if _, broken := schedule.Load(s.Plant(), jobs).Broken(); broken != (extra > 0) {
					t.Errorf("%+v: broken is %v, %d after its latest start", run, broken, extra)
				}
			}
		}
	})
}

func TestRollback(t *testing.T) {
	wander(t, func(rng *rand.Rand, s *schedule.Schedule) {
		before := s.Clone()
		s.Begin()
		for range 6 {
			edit(rng, s)
		}
		s.Rollback()
		if !same(s, before) || !reflect.DeepEqual(s.Sequences(), before.Sequences()) {
			t.Errorf("got %+v, want %+v", s, before)
		}
	})
}

// The first line works from 0 to 4 and from 10 on, so a fragment of 6 ends at 12.
// The second always works, and has to wait until then.
func TestRemainderWaitsOnAnotherLine(t *testing.T) {
	p, err := plant.New(plant.Spec{
		Horizon: 50,
		Lines:   []plant.LineSpec{{Working: []plant.Window{{From: 0, To: 4}, {From: 10, To: 50}}}, {}},
		Orders:  []plant.OrderSpec{{Due: 20, DoneBy: 18, Routes: []plant.RouteSpec{{Line: 0, Run: 9, First: 6}, {Line: 1, Run: 9, First: 6}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	o := &p.Orders[0]
	s := schedule.Load(p, [][]plant.Job{{*o.Job(plant.First, 0)}, {*o.Job(plant.Remainder, 1)}})
	if start, slack := s.Runs(1)[0].Start(), s.Runs(0)[0].Slack(); start != 12 || slack != 3 || s.Done(0) != 15 {
		t.Errorf("the remainder runs from %d to %d, and the fragment has slack %d; want 12, 15 and 3", start, s.Done(0), slack)
	}
}
