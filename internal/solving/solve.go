package solving

import (
	"context"
	"slices"

	"otif/core"
	"otif/internal/explain"
	"otif/internal/scenario"
)

// A Plan is a checked schedule, with the scenario that it is of.
type Plan struct {
	*scenario.Scenario
	Schedule core.Schedule
}

// Front returns a scenario's choices. It starts from the saved plan and from some
// others, which may be of other settings. Progress may be nil.
func Front(ctx context.Context, c *scenario.Scenario, limits Limits, from []Plan, progress func(core.Solution)) (core.Solution, error) {
	solution, err := core.Solve(ctx, c.Factory, settingsFor(c, limits, from, progress))
	return solution, explain.Failure(c, err)
}

// Resume searches on from where a scenario's solution ended.
func Resume(ctx context.Context, c *scenario.Scenario, earlier core.Solution, limits Limits, from []Plan, progress func(core.Solution)) (core.Solution, error) {
	solution, err := earlier.Resume(ctx, settingsFor(c, limits, from, progress))
	return solution, explain.Failure(c, err)
}

func settingsFor(c *scenario.Scenario, limits Limits, from []Plan, progress func(core.Solution)) core.SolveSettings {
	settings := limits.For(c.Goal)
	settings.Progress = progress
	if c.Saved != nil && !c.Settings.Keep.Nothing {
		settings.Start = append(settings.Start, c.SavedSequences())
	}
	for _, plan := range from {
		settings.Start = append(settings.Start, plan.SequencesIn(c))
	}
	return settings
}

// Nearest returns the choice that gives up least against some amounts; of two, the fuller.
func Nearest(choices []core.Choice, full, served float64) (nearest int) {
	loss := func(c core.Choice) float64 { return max(full-c.FullAmount, 0) + max(served-c.ServedAmount, 0) }
	for i, choice := range choices {
		if loss(choice) < loss(choices[nearest]) {
			nearest = i
		}
	}
	return nearest
}

// SequencesIn returns the plan's sequences in terms of another scenario of the
// same book, without the pieces that it cannot run there.
func (p Plan) SequencesIn(c *scenario.Scenario) [][]core.Piece {
	if p.Scenario == c {
		return p.Schedule.Sequences()
	}
	index := map[string]int{}
	for i, key := range c.Keys() {
		index[key] = i
	}
	sequences := make([][]core.Piece, len(c.Lines))
	for from, runs := range p.Schedule.Lines {
		line := c.Lines.Named(p.Lines[from].Name)
		for _, run := range runs {
			if i, known := index[p.Keys()[run.Order]]; known && line >= 0 {
				if piece, ok := pieceIn(c, core.Piece{Order: i, Part: run.Part}, line); ok {
					sequences[line] = append(sequences[line], piece)
				}
			}
		}
	}
	return sequences
}

// pieceIn puts an order that can no longer be split where its first fragment was,
// or where its remainder was if only that is left.
func pieceIn(c *scenario.Scenario, piece core.Piece, line int) (core.Piece, bool) {
	routes := c.Factory.Orders[piece.Order].Routes
	at := slices.IndexFunc(routes, func(r core.FactoryRoute) bool { return r.Line == line })
	if at < 0 || routes[at].First > 0 || piece.Part == core.Full || piece.Part == core.Late {
		return piece, at >= 0
	}
	return core.Piece{Order: piece.Order, Part: core.Full}, (piece.Part == core.Remainder) == c.Orders[piece.Order].Remainder
}

// Holds returns a plan that meets a factory's needs, if the search finds one. Proven
// says, where it finds none, that there is none. The factory is one of the scenario's orders.
func Holds(ctx context.Context, f core.Factory, limits Limits, start [][]core.Piece) (schedule core.Schedule, found, proven bool, err error) {
	settings := limits.For(core.Counts)
	settings.AnyConflict, settings.Persist, settings.Engine = true, false, core.Exact
	if start != nil {
		settings.Start = [][][]core.Piece{start}
	}
	solution, err := core.Solve(ctx, f, settings)
	if err != nil {
		return schedule, false, IsConflict(err), otherThanNoPlan(err)
	}
	schedule, err = solution.Choices[0].Draft()
	return schedule, err == nil, true, err
}
