package core

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"otif/core/internal/bound"
	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

var (
	factories    = flag.Int("factories", 600, "how many tiny factories to compare with brute force")
	firstFactory = flag.Int("first-factory", 0, "the seed of the first")
	mostPieces   = flag.Int("pieces", 7, "the most pieces in one")
)

// A tinyCase is a factory with what brute force says of it.
type tinyCase struct {
	Factory
	goal Goal
	bruteAnswer
}

// forEachTinyCase passes over the factories whose frozen runs cannot all be kept.
func forEachTinyCase(t *testing.T, check func(c tinyCase) error) {
	t.Helper()
	failures := 0
	for seed := *firstFactory; seed < *firstFactory+*factories && failures < 5; seed++ {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		c := tinyCase{Factory: tinyFactory(rng, *mostPieces-rng.IntN(3)), goal: Goal(seed % 3)}
		c.bruteAnswer = tryEverySchedule(c.Factory, c.goal, true)
		if c.missed == Never && tryEverySchedule(c.Factory, c.goal, false).missed != Never {
			continue
		}
		if err := check(c); err != nil {
			failures++
			t.Errorf("seed %d: %v\nwant %+v\n%s", seed, err, c.bruteAnswer, c)
		}
	}
}

func (c tinyCase) String() string {
	text := fmt.Sprintf("goal %d, horizon %d\n", c.goal, c.Horizon)
	for _, line := range c.Lines {
		text += fmt.Sprintf("%+v %v\n", line, line.Changeovers)
	}
	for _, order := range c.Orders {
		text += fmt.Sprintf("%+v\n", order)
	}
	return text
}

func TestSolveEqualsBruteForce(t *testing.T) {
	forEachTinyCase(t, func(c tinyCase) error {
		solution, err := Solve(t.Context(), c.Factory, SolveSettings{Goal: c.goal, Settings: Settings{Workers: 1 + len(c.Orders)%2, TimeLimit: time.Minute}})
		if _, conflict := errors.AsType[*ConflictError](err); conflict && c.missed == Never {
			return nil
		}
		if err != nil {
			return err
		}
		if !solution.Complete || len(solution.Choices) != len(c.scores) {
			return fmt.Errorf("got %+v", solution)
		}
		for i, choice := range solution.Choices {
			if !choice.Proven || !asGood(c.goal, rounded(choice.Score), c.scores[i]) || !asGood(c.goal, c.scores[i], rounded(choice.Score)) {
				return fmt.Errorf("choice %d is %+v, proven: %t", i, choice.Score, choice.Proven)
			}
		}
		return c.checkBounds(solution)
	})
}

func rounded(s Score) Score {
	return Score{s.Full, s.Served, math.Round(4*s.FullAmount) / 4, math.Round(4*s.ServedAmount) / 4}
}

// checkBounds compares each choice with the best plans. Those miss least, so they count for any choice.
func (c tinyCase) checkBounds(solution Solution) error {
	const tolerance = 1e-6
	for _, choice := range solution.Choices {
		own := rounded(choice.Score)
		for _, best := range c.scores {
			fuller := c.goal != Prizes && best.ServedAmount >= own.ServedAmount
			moreServed := c.goal == Prizes || best.FullAmount >= own.FullAmount
			if fuller && best.FullAmount > choice.FullBound+tolerance || moreServed && best.ServedAmount > choice.ServedBound+tolerance {
				return fmt.Errorf("%+v has the bounds %v and %v", own, choice.FullBound, choice.ServedBound)
			}
			if choice.Proven && (fuller && best.FullAmount > own.FullAmount || moreServed && best.ServedAmount > own.ServedAmount) {
				return fmt.Errorf("%+v is called proven", own)
			}
		}
	}
	return nil
}

// With no time, or no memory for labels, another engine than the exact one has to answer.
func TestSolveCutShortHasTrueBounds(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	forEachTinyCase(t, func(c tinyCase) error {
		for _, ctx := range []context.Context{cancelled, t.Context()} {
			solution, err := Solve(ctx, c.Factory, SolveSettings{Goal: c.goal, Steps: 20, Settings: Settings{Workers: 1, MemoryLimit: 100}})
			if _, conflict := errors.AsType[*ConflictError](err); errors.Is(err, ErrNoPlanYet) || conflict && c.missed == Never {
				continue
			}
			if err == nil {
				err = c.checkBounds(solution)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// model returns the case as the engines see it, with its frozen pieces and its best scores.
func (c tinyCase) model() (p *plant.Plant, frozen [][]plant.Piece, scores []plant.Score, err error) {
	p, err = plant.New(specOf(c.Factory, c.goal))
	if err != nil {
		return nil, nil, nil, err
	}
	for _, line := range p.Lines {
		frozen = append(frozen, line.Previous[:line.Frozen])
	}
	for _, s := range c.scores {
		score := plant.Score{Full: int64(math.Round(s.FullAmount / p.Unit)), Served: int64(math.Round(s.ServedAmount / p.Unit))}
		if c.goal == Prizes {
			score.Full = int64(s.Full)
		}
		scores = append(scores, score)
	}
	return p, frozen, scores, nil
}

// The exact program answers every tiny factory, so the bound has to be asked by itself.
func TestBoundIsNeverBelowBruteForce(t *testing.T) {
	forEachTinyCase(t, func(c tinyCase) error {
		p, frozen, scores, err := c.model()
		if err != nil || len(scores) == 0 {
			return err
		}
		// So little memory makes the grid coarser than the runs.
		memory := []int64{1 << 20, 200}[len(c.Orders)%2]
		bounder := bound.New(candidate.New(p, candidate.Rules{MayMiss: int64(c.missed), Frozen: frozen}), memory)
		bounder.Improve(t.Context(), nil, 2_000_000)
		for _, limit := range bounder.Limits() {
			if slices.ContainsFunc(scores, func(s plant.Score) bool { return limit.Of(s) > limit.Most }) {
				return fmt.Errorf("%+v cuts off one of %v", limit, scores)
			}
		}
		return nil
	})
}
