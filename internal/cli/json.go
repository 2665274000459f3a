package cli

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"otif/core/calendar"
	"otif/internal/message"
	"otif/internal/planner"
	"otif/internal/report"
)

func writeJSON(cmd *cobra.Command, object any) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// A momentJSON is a local time, or a number for a plain clock.
type momentJSON struct {
	clock report.Clock
	at    calendar.Moment
}

func (m momentJSON) MarshalJSON() ([]byte, error) { return m.append(nil), nil }

func (m momentJSON) append(text []byte) []byte {
	switch m.clock.Scale {
	case 0:
		return m.at.Time().AppendFormat(text, `"2006-01-02T15:04"`)
	case 1:
		return strconv.AppendInt(text, int64(m.at), 10)
	}
	return strconv.AppendFloat(text, m.clock.Number(m.at), 'f', -1, 64)
}

// remarksJSON are in every object.
type remarksJSON struct {
	Warnings []string `json:"warnings"`
	Notes    []string `json:"notes"`
}

// remarksOf counts a week that was guessed among the warnings.
func remarksOf(s slot, warnings []message.Text) remarksJSON {
	if !s.Suggestion().IsZero() {
		warnings = slices.Concat([]message.Text{s.Suggestion()}, warnings)
	}
	return remarksJSON{listOf(warnings, message.Text.String), listOf(s.Notes(), message.Text.String)}
}

// listOf never returns nil, which JSON would have as null.
func listOf[T, U any](items []T, convert func(T) U) []U {
	list := make([]U, len(items))
	for i, item := range items {
		list[i] = convert(item)
	}
	return list
}

type spanJSON struct {
	From momentJSON `json:"from"`
	To   momentJSON `json:"to"`
}

func spanOf(clock report.Clock, span calendar.Span) spanJSON {
	return spanJSON{momentJSON{clock, span.From}, momentJSON{clock, span.To}}
}

// planJSON is what a plan has besides its runs.
type planJSON struct {
	Summary summaryJSON  `json:"summary"`
	Orders  []orderJSON  `json:"orders"`
	Calls   []callJSON   `json:"calls"`
	Changes []changeJSON `json:"changes"`
}

type summaryJSON struct {
	Full        int      `json:"full"`
	Split       int      `json:"split"`
	NotServed   int      `json:"not_served"`
	Due         int      `json:"due"`
	OTIF        *float64 `json:"otif"`
	Quantity    float64  `json:"quantity"`
	Value       float64  `json:"value"`
	Utilisation float64  `json:"utilisation"`
}

type orderJSON struct {
	Order    string         `json:"order"`
	Row      int            `json:"row"`
	Outcome  report.Outcome `json:"outcome"`
	Reason   string         `json:"reason,omitzero"`
	Made     float64        `json:"made,omitzero"`
	OnTime   float64        `json:"on_time"`
	Balance  float64        `json:"balance"`
	Done     *momentJSON    `json:"done"`
	Estimate bool           `json:"estimate"`
}

type callJSON struct {
	Customer string `json:"customer"`
	orderJSON
	Text string `json:"text"`
}

type changeJSON struct {
	Order string `json:"order"`
	Kind  string `json:"kind"`
	Text  string `json:"text"`
}

var changeKinds = map[report.ChangeKind]string{
	report.Worse: "worse", report.Better: "better", report.Added: "added",
	report.Removed: "removed", report.Moved: "moved", report.Completed: "completed",
}

func planJSONOf(plan *planner.Plan) *planJSON {
	s := plan.Summary
	result := &planJSON{Summary: summaryJSON{s.Full, s.Split, s.NotServed, s.Due, nil, s.Quantity, s.Value, s.Utilisation()}}
	if share, ok := s.OTIF(); ok {
		result.Summary.OTIF = &share
	}
	result.Orders = listOf(plan.Orders, func(o report.Order) orderJSON {
		return orderJSON{o.Number, o.Row, o.Outcome, o.Reason.String(), o.Made, o.OnTime, o.Balance, finishOf(plan.Clock, o.Done), o.Done.Estimate}
	})
	result.Calls = listOf(plan.Calls, func(c report.Call) callJSON {
		return callJSON{plan.Orders[c.Order].Customer, result.Orders[c.Order], c.Say.String()}
	})
	result.Changes = listOf(plan.Changes, func(c report.Change) changeJSON {
		return changeJSON{c.Number, changeKinds[c.Kind], c.What.String()}
	})
	return result
}

func finishOf(clock report.Clock, finish report.Finish) *momentJSON {
	if !finish.Known {
		return nil
	}
	return &momentJSON{clock, finish.At}
}

type horizonJSON struct {
	Value        float64 `json:"value"`
	Bound        float64 `json:"bound"`
	Proven       bool    `json:"proven"`
	SolveSeconds float64 `json:"solve_seconds"`
	remarksJSON
	PrizeRule string        `json:"prize_rule"`
	Gap       float64       `json:"gap"`
	Stop      string        `json:"stop"`
	Slot      spanJSON      `json:"slot"`
	Saved     *written      `json:"saved,omitempty"`
	Runs      []lineRunJSON `json:"runs"`
	Plan      *planJSON     `json:"plan"`
}

type lineRunJSON struct {
	Order    string     `json:"order"`
	Row      int        `json:"row"`
	Part     string     `json:"part"`
	Line     string     `json:"line"`
	Start    momentJSON `json:"start"`
	End      momentJSON `json:"end"`
	Quantity float64    `json:"quantity,omitzero"`
}

func horizonJSONOf(horizon *planner.Horizon, plan *planner.Plan, saved *written) horizonJSON {
	result := horizonJSON{
		Value: plan.Prizes.Value, Bound: plan.Prizes.Bound, Proven: plan.Prizes.Proven, SolveSeconds: plan.Elapsed.Seconds(),
		remarksJSON: remarksOf(horizon, plan.Warnings), PrizeRule: horizon.PrizeRule().String(), Gap: plan.Prizes.Gap(), Stop: stops[plan.Stop],
		Slot: spanOf(plan.Clock, plan.Slot), Saved: saved, Runs: []lineRunJSON{}, Plan: planJSONOf(plan),
	}
	for _, line := range plan.Lines {
		for _, run := range line.Runs {
			o := &plan.Orders[run.Order]
			result.Runs = append(result.Runs, lineRunJSON{
				o.Number, o.Row, run.Part.String(), line.Name, momentJSON{plan.Clock, run.Start}, momentJSON{plan.Clock, run.End}, run.Quantity,
			})
		}
	}
	return result
}
