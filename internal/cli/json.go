package cli

import (
	"encoding/json"
	"strconv"

	"github.com/spf13/cobra"

	"otif/core"
	"otif/core/calendar"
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

// slotOf ends with the slot's last shift.
func slotOf(plan *planner.Plan) spanJSON {
	return spanOf(plan.Clock, calendar.Span{From: plan.Slot.From, To: plan.End})
}

// planJSON is what a plan has besides its runs.
type planJSON struct {
	Summary   summaryJSON    `json:"summary"`
	Orders    []orderJSON    `json:"orders"`
	Calls     []callJSON     `json:"calls"`
	Changes   []changeJSON   `json:"changes"`
	Broken    []brokenJSON   `json:"broken"`
	Customers []customerJSON `json:"customers"`
}

type brokenJSON struct {
	Order    string      `json:"order"`
	Customer string      `json:"customer"`
	Promised momentJSON  `json:"promised"`
	Done     *momentJSON `json:"done"`
	Cause    string      `json:"cause"`
	Text     string      `json:"text"`
}

type customerJSON struct {
	Customer     string  `json:"customer"`
	Due          int     `json:"due"`
	OnTimeInFull int     `json:"on_time_in_full"`
	LateValue    float64 `json:"late_value"`
	Fines        float64 `json:"fines"`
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
	Changeover  float64  `json:"changeover"`
	Broken      int      `json:"broken"`
	Moved       int      `json:"moved"`
	DaysLate    float64  `json:"days_late"`
	Fines       float64  `json:"fines"`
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
	InTime   bool           `json:"in_time"`
	Promised *momentJSON    `json:"promised,omitempty"`
}

type callJSON struct {
	Customer string `json:"customer"`
	orderJSON
	Text string      `json:"text"`
	New  bool        `json:"new"`
	By   *momentJSON `json:"by"`
}

type changeJSON struct {
	Order    string `json:"order"`
	Kind     string `json:"kind"`
	Text     string `json:"text"`
	Customer string `json:"customer"`
	Line     string `json:"line"`
	// TimeOnly tells a run that only starts or ends at another time from one that has moved.
	TimeOnly bool `json:"time_only,omitzero"`
}

var changeKinds = map[report.ChangeKind]string{
	report.Worse: "worse", report.Better: "better", report.Added: "added",
	report.Removed: "removed", report.Moved: "moved", report.Shifted: "moved", report.Completed: "completed",
}

func planJSONOf(plan *planner.Plan) *planJSON {
	s := plan.Summary
	result := &planJSON{Summary: summaryJSON{
		s.Full, s.Split, s.NotServed, s.Due, nil, s.Quantity, s.Value, s.Utilisation(),
		plan.Clock.Hours(s.Changeover), len(plan.Broken), s.Moved, s.DaysLate, s.Fines,
	}}
	if share, ok := s.OTIF(); ok {
		result.Summary.OTIF = &share
	}
	result.Orders = listOf(plan.Orders, func(o report.Order) orderJSON {
		return orderJSON{
			o.Number, o.Row, outcomeOf(o.Outcome), o.Reason.String(), o.Made, o.OnTime, o.Balance, finishOf(plan.Clock, o.Done), o.Done.Estimate,
			o.InTime(), finishOf(plan.Clock, report.Finish{At: o.Promised, Known: o.Promised != 0}),
		}
	})
	result.Calls = listOf(plan.Calls, func(c report.Call) callJSON {
		return callJSON{plan.Orders[c.Order].Customer, result.Orders[c.Order], c.Say.String(), !c.Told, finishOf(plan.Clock, report.Finish{At: c.By, Known: c.By != 0})}
	})
	result.Changes = listOf(plan.Changes, func(c report.Change) changeJSON {
		return changeJSON{c.Number, changeKinds[c.Kind], c.What.String(), c.Customer, c.Line, c.Kind == report.Shifted}
	})
	result.Broken = listOf(plan.Broken, func(b report.Broken) brokenJSON {
		o := &plan.Orders[b.Order]
		return brokenJSON{o.Number, o.Customer, momentJSON{plan.Clock, b.Was}, finishOf(plan.Clock, b.Now), b.Cause.String(), b.Text.String()}
	})
	result.Customers = listOf(plan.Customers, func(c report.Customer) customerJSON {
		return customerJSON{c.Name, c.Due, c.OnTimeInFull, c.LateValue, c.Fines}
	})
	return result
}

// outcomeOf keeps to the outcomes that scripts know. To them, as to the front, two runs on time are a split.
func outcomeOf(outcome report.Outcome) report.Outcome {
	if outcome == report.TwoRuns {
		return report.Split
	}
	return outcome
}

func finishOf(clock report.Clock, finish report.Finish) *momentJSON {
	if !finish.Known {
		return nil
	}
	return &momentJSON{clock, finish.At}
}

type prizesJSON struct {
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
	Order      string     `json:"order"`
	Row        int        `json:"row"`
	Part       string     `json:"part"`
	Line       string     `json:"line"`
	Start      momentJSON `json:"start"`
	End        momentJSON `json:"end"`
	Changeover float64    `json:"changeover"`
	Quantity   float64    `json:"quantity,omitzero"`
}

func lineRunsOf(plan *planner.Plan) []lineRunJSON {
	runs := []lineRunJSON{}
	for _, line := range plan.Lines {
		for _, run := range line.Runs {
			o := &plan.Orders[run.Order]
			if run.Part == core.Full && !run.Counted { // a whole order that earns nothing
				run.Part = core.Late
			}
			runs = append(runs, lineRunJSON{
				o.Number, o.Row, run.Part.String(), line.Name, momentJSON{plan.Clock, run.Start}, momentJSON{plan.Clock, run.End},
				plan.Clock.Hours(run.Changeover), run.Quantity,
			})
		}
	}
	return runs
}
