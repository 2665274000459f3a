package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"otif/core"
	"otif/internal/report"
)

var stops = map[core.Stop]string{
	core.Finished: "finished", core.OutOfTime: "time-limit", core.OutOfMemory: "memory-limit", core.Cancelled: "interrupted",
}

// frontJSON is solve's object without "front", which is too large to hold.
type frontJSON struct {
	Complete     bool    `json:"complete"`
	SolveSeconds float64 `json:"solve_seconds"`
	remarksJSON
	Stop     string     `json:"stop"`
	Slot     spanJSON   `json:"slot"`
	Measure  string     `json:"measure"`
	WaitCost string     `json:"wait_cost,omitzero"`
	Stats    *statsJSON `json:"stats,omitempty"`
	Picked   int        `json:"picked,omitzero"`
	Plan     *planJSON  `json:"plan,omitempty"`
	Saved    *written   `json:"saved,omitempty"`
}

type statsJSON struct {
	Made      int64 `json:"made"`
	Dominated int64 `json:"dominated"`
	Pruned    int64 `json:"pruned"`
}

// pointJSON is a point without its "runs" and "fill".
type pointJSON struct {
	Full         int      `json:"full"`
	Served       int      `json:"served"`
	Proven       bool     `json:"proven"`
	FullAmount   *float64 `json:"full_amount,omitempty"`
	ServedAmount *float64 `json:"served_amount,omitempty"`
	FullBound    float64  `json:"full_bound"`
	ServedBound  float64  `json:"served_bound"`
	Kept         bool     `json:"kept,omitzero"`
	Proof        string   `json:"proof,omitzero"`
}

// A frontWriter streams a front, one point's runs at a time.
type frontWriter struct {
	solution
	out      *bufio.Writer
	openings [][]byte // of each order's runs, up to the value of "part"
	lines    [][]byte // each one's field, if there are several
	runs     []lineRun
}

type lineRun struct {
	line int
	report.Run
}

func writeFrontJSON(out io.Writer, s solution) error {
	w := frontWriter{solution: s, out: bufio.NewWriterSize(out, 1<<16)}
	for _, o := range s.plan.Orders {
		number, err := json.Marshal(o.Number)
		if err != nil {
			return err
		}
		w.openings = append(w.openings, fmt.Appendf(nil, `{"order":%s,"row":%d,"part":"`, number, o.Row))
	}
	for _, line := range s.plan.Lines {
		name, err := json.Marshal(line.Name)
		if err != nil {
			return err
		}
		w.lines = append(w.lines, nil)
		if len(s.plan.Lines) > 1 {
			w.lines[len(w.lines)-1] = append([]byte(`,"line":`), name...)
		}
	}
	if err := w.begin(w.head()); err != nil {
		return err
	}
	separator := ",\"front\":[\n"
	for i := range s.points() {
		w.write(separator)
		separator = ",\n"
		if err := w.point(i); err != nil {
			return err
		}
	}
	w.write("]}\n")
	return w.out.Flush()
}

func (w *frontWriter) head() frontJSON {
	front := w.front
	head := frontJSON{
		Complete: front.Complete, SolveSeconds: front.Elapsed.Seconds(), remarksJSON: w.remarks,
		Stop: stops[front.Stop], Slot: slotOf(w.plan), Saved: w.saved,
		Measure: w.plan.Measure.Label().String(), WaitCost: w.waitCost.String(),
	}
	if w.stats {
		head.Stats = (*statsJSON)(&front.Stats)
	}
	if w.picked {
		head.Picked, head.Plan = w.pickedPoint()+1, planJSONOf(w.plan)
	}
	return head
}

// write leaves errors to Flush.
func (w *frontWriter) write(text string) { _, _ = w.out.WriteString(text) }

// begin writes an object, and leaves it open for more fields.
func (w *frontWriter) begin(object any) error {
	text, err := json.Marshal(object)
	if err == nil {
		_, err = w.out.Write(text[:len(text)-1])
	}
	return err
}

func (w *frontWriter) point(i int) error {
	p, isPlan := w.plan.Point, i == w.pickedPoint()
	if !isPlan {
		p = w.front.Points[i]
	}
	point := pointJSON{p.Full, p.Served, p.Proven, nil, nil, p.FullBound, p.ServedBound, isPlan && w.plan.IsKept, ""}
	if w.plan.Measure != report.ByOrders {
		point.FullAmount, point.ServedAmount = &p.FullAmount, &p.ServedAmount
	}
	if w.stats && i < len(w.front.Points) {
		point.Proof = w.front.ProvedBy(i)
	}
	if err := w.begin(point); err != nil {
		return err
	}
	if !w.noRuns {
		if err := w.gather(i); err != nil {
			return err
		}
		w.write(`,"runs":[`)
		w.list(true)
		w.write(`],"fill":[`)
		w.list(false)
		w.write("]")
	}
	w.write("}")
	return nil
}

func (w *frontWriter) gather(point int) error {
	w.runs = w.runs[:0]
	add := func(line int, run report.Run) { w.runs = append(w.runs, lineRun{line, run}) }
	if point != w.pickedPoint() {
		return w.front.EachRun(point, add)
	}
	for line, l := range w.plan.Lines {
		for _, run := range l.Runs {
			add(line, run)
		}
	}
	return nil
}

func (w *frontWriter) list(counted bool) {
	comma := ""
	for i := range w.runs {
		if run := &w.runs[i]; run.Counted == counted {
			_, _ = w.out.Write(w.appendRun(append(w.out.AvailableBuffer(), comma...), run))
			comma = ","
		}
	}
}

func (w *frontWriter) appendRun(text []byte, run *lineRun) []byte {
	part := run.Part
	if part == core.Late { // only plan has that word
		part = core.Full
	}
	text = append(append(text, w.openings[run.Order]...), part.String()...)
	text = momentJSON{w.plan.Clock, run.Start}.append(append(text, `","start":`...))
	text = momentJSON{w.plan.Clock, run.End}.append(append(text, `,"end":`...))
	text = append(append(text, w.lines[run.line]...), `,"changeover":`...)
	text = strconv.AppendFloat(text, w.plan.Clock.Hours(run.Changeover), 'f', -1, 64)
	if run.Quantity > 0 {
		text = strconv.AppendFloat(append(text, `,"quantity":`...), run.Quantity, 'f', -1, 64)
	}
	return append(text, '}')
}
