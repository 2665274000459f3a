package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"otif/core/internal/plant"
)

// nextRound plans annealings for so many workers, within the steps that are left.
func (s *Search) nextRound(width int, left int64, persist bool) []annealing {
	plans, random := s.archive.snapshot().plans, rand.New(rand.NewPCG(uint64(s.rounds), math.MaxUint64))
	orders := int64(max(len(s.book.active), 10))
	runs := 10
	for _, line := range plans[0].Lines {
		runs += len(line)
	}
	longest := int64(T.longest) * int64(runs*width)
	budget := min(max(s.steps, int64(T.first)*min(orders, 200)*int64(width)), longest)
	if budget*2 > left {
		budget = left
	}
	if T.z > 0 {
		return []annealing{{from: plans[0], aim: newAim(s.book, 1), hot: T.hot, cold: T.cold, steps: left}}
	}
	var round []annealing
	if faults := plans[0].Faults; s.book.unavoidable.Less(faults) && len(s.book.ruled) > 0 {
		for i := range width {
			from := plans[random.IntN(len(plans))]
			if i%2 == 1 && s.rounds%2 == 1 {
				from = Plan{}
			}
			round = append(round, annealing{from: from, hot: T.hot, cold: T.cold})
		}
	}
	switch {
	case len(round) > 0 && (plans[0].Faults.Unmet > s.book.unavoidable.Unmet || s.rounds == 0) && s.rounds%4 != 3:
	case s.book.plant.Goal == plant.Prizes:
		s.admit(plans[0])
		grown := budget >= longest
		for range width {
			task := annealing{from: plans[0], aim: newAim(s.book, 1), hot: T.hot, cold: T.cold}
			switch x := random.Float64(); {
			case !grown:
			case x < T.fresh || len(s.elite) < int(T.elite)/2:
				task.from, task.hot = Plan{}, T.hot*math.Pow(T.hotter, random.Float64())
			case x < T.fresh+T.cross:
				two := random.Perm(len(s.elite))
				task.from, task.mate, task.hot = s.elite[two[0]], s.elite[two[1]], T.warm
			default:
				task.from = s.elite[random.IntN(len(s.elite))]
			}
			round = append(round, task)
		}
	default:
		round = append(round, s.alongFront(plans, random, width, budget/orders)...)
	}
	for i := range round {
		round[i].steps = (budget + int64(i)) / int64(len(round))
	}
	return round
}

// alongFront aims at several weights of the two axes or, in every other round, at points of the front.
func (s *Search) alongFront(plans []Plan, random *rand.Rand, width int, effort int64) (round []annealing) {
	if T.sweep > 0 && s.rounds%int(T.cycle) != int(T.cycle)-1 {
		for range width {
			share := 0.2 + 0.7*random.Float64()
			toward := newAim(s.book, share)
			from := slices.MaxFunc(plans, func(a, b Plan) int { return int(math.Copysign(1, toward.value(a.Score)-toward.value(b.Score))) })
			round = append(round, annealing{from: from, aim: toward, hot: T.hot, cold: T.cold, share: share, sweep: true})
		}
		return round
	}
	if T.sweep == 0 && s.rounds%2 == 0 {
		count := (int(T.shares) + width - 1) / width * width
		for i := range count {
			toward := newAim(s.book, 0.03+0.94*(float64(i)+random.Float64())/float64(count))
			if i == 0 {
				toward = newAim(s.book, 0.03)
			} else if i == count-1 {
				toward = newAim(s.book, 0.95)
			}
			from := slices.MaxFunc(plans, func(a, b Plan) int { return int(math.Copysign(1, toward.value(a.Score)-toward.value(b.Score))) })
			task := annealing{from: from, aim: toward, hot: T.hot, cold: T.cold}
			switch x := random.Float64(); {
			case x < T.fresh:
				task.from = Plan{}
			case x < T.fresh+T.cross && len(s.elite) > 0:
				task.mate, task.hot = s.elite[random.IntN(len(s.elite))], T.warm
			}
			round = append(round, task)
		}
		return round
	}
	for _, i := range random.Perm(len(plans))[:min(len(plans), max(width, int(effort/10)))] {
		low, high := plans[max(i-2, 0)].Score, plans[min(i+2, len(plans)-1)].Score
		lost, won := float64(low.Full-high.Full)+0.5, float64(high.Served-low.Served)+0.5
		toward := newAim(s.book, lost/(lost+won))
		if !toward.rulesOnly() && s.book.plant.Goal == plant.Counts {
			toward.target = plans[i].Score.Served + int64(random.IntN(2))
		}
		round = append(round, annealing{from: plans[i], aim: toward, hot: T.warm, cold: T.cold})
	}
	return round
}

func (s *Search) admit(plan Plan) {
	if !slices.ContainsFunc(s.elite, func(old Plan) bool { return old.Score == plan.Score && old.Faults == plan.Faults }) {
		s.elite = append(s.elite, plan)
		slices.SortStableFunc(s.elite, func(a, b Plan) int {
			if a.Faults != b.Faults {
				return btoi(b.Faults.Less(a.Faults))*2 - 1
			}
			return int(b.Score.Served - a.Score.Served)
		})
		s.elite = s.elite[:min(len(s.elite), int(T.elite))]
	}
}
