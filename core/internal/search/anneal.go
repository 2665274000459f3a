package search

import (
	"context"
	"math"
	"time"

	"otif/core/internal/plant"
	"otif/core/internal/schedule"
)

type pace struct {
	ctx context.Context
	hurried bool
	publish func([]Plan)
	published time.Time
}

func (w *walker) anneal(ctx context.Context, task annealing, hurried bool, publish func([]Plan)) int64 {
	s := schedule.New(w.plant)
	if task.from.Lines != nil {
		s = timed(w.plant, task.from.Lines)
	}
	if task.mate.Lines != nil {
		s = crossed(s, timed(w.plant, task.mate.Lines), &w.dice)
	}
	if task.aim.rulesOnly() {
		s = stripped(s, func(job *plant.Job) bool { return w.entries[job.Order].urgency == optional })
	}
	w.start(s, task.aim)
	w.fill()
	p := &pace{ctx, hurried, publish, time.Now()}
	if !task.sweep {
		return w.cool(p, task.hot, task.cold, task.steps, 1)
	}
	each := int64(T.sweep * float64(task.steps) / T.rungs)
	steps := w.cool(p, task.hot, task.cold, task.steps-each*int64(T.rungs), 1-T.sweep)
	cooled := w.s.Clone()
	rungs := int(T.rungs)
	share := func(i int) float64 { return 0.1 + 0.85*math.Pow(float64(i)/float64(rungs-1), 0.8) }
	at := 0
	for at < rungs && share(at) < task.share {
		at++
	}
	for i := at; i < rungs && ctx.Err() == nil; i++ {
		w.start(w.s, newAim(w.book, share(i)))
		steps += w.cool(p, T.sweepHot, task.cold, each, 1/T.rungs)
	}
	w.s = cooled
	for i := at - 1; i >= 0 && ctx.Err() == nil; i-- {
		w.start(w.s, newAim(w.book, share(i)))
		steps += w.cool(p, T.sweepHot, task.cold, each, 1/T.rungs)
	}
	return steps
}

// cool returns the steps that it made. If hurried, it cools faster where the
// context's deadline would come before its last step.
func (w *walker) cool(p *pace, hot, cold float64, steps int64, part float64) int64 {
	began := time.Now()
	deadline, timed := p.ctx.Deadline()
	repriced, harvested := 0.0, int64(0)
	defer w.rechoose()
	for step := int64(0); step < steps; {
		now, done := time.Now(), float64(step)/float64(steps)
		if Progress != nil {
			done = Progress()
		}
		if timed && p.hurried {
			done = max(done, float64(now.Sub(began))/(part*float64(deadline.Sub(began))))
		}
		if p.ctx.Err() != nil || done >= 1 || w.aim.rulesOnly() && w.faults == w.unavoidable {
			return step + 1
		}
		if now.Sub(p.published) > publishEvery {
			p.publish(w.seen.plans)
			p.published = now
		}
		if done > repriced+0.2 {
			w.reprice()
			repriced = done
		}
		if step >= harvested+int64(T.harvest) && done > 0.5 {
			w.rechoose()
			harvested = step
		}
		temperature := hot * math.Pow(cold/hot, done)
		if T.scaled > 0 {
			temperature *= w.price * w.typical / 0.3
		}
		for end := min(step+32, steps); step < end; step++ {
			w.step(temperature)
		}
	}
	return steps
}

const publishEvery = 30 * time.Millisecond
