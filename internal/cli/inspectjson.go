package cli

import (
	"otif/internal/message"
	"otif/internal/order"
	"otif/internal/orderbook"
	"otif/internal/table"
)

type inspectionJSON struct {
	Ready       bool                  `json:"ready"`
	Sheet       string                `json:"sheet"`
	SheetGuess  orderbook.Sureness    `json:"sheet_guess"`
	HeaderRow   int                   `json:"header_row"`
	Columns     []columnJSON          `json:"columns"`
	Tables      []tableJSON           `json:"tables"`
	Lines       []string              `json:"lines"`
	Changeovers []changeoverTableJSON `json:"changeovers"`
	Plant       []plantLineJSON       `json:"plant"`
	OrderCount  int                   `json:"order_count"`
	Orders      []readOrderJSON       `json:"orders"`
	LeftOut     []leftOutJSON         `json:"left_out"`
	Questions   []questionJSON        `json:"questions"`
	Offers      []questionJSON        `json:"offers"`
	Problems    []problemJSON         `json:"problems"`
	remarksJSON
}

type columnJSON struct {
	Column  string             `json:"column"`
	Header  string             `json:"header"`
	Field   orderbook.Field    `json:"field,omitzero"`
	Line    string             `json:"line,omitzero"`
	Unit    orderbook.Unit     `json:"unit,omitzero"`
	Guess   orderbook.Sureness `json:"guess,omitzero"`
	Doubt   string             `json:"doubt,omitzero"`
	Samples []string           `json:"samples,omitempty"`
	Used    bool               `json:"used"`
}

type tableJSON struct {
	File      string             `json:"file,omitzero"`
	Sheet     string             `json:"sheet"`
	HeaderRow int                `json:"header_row,omitzero"`
	Role      orderbook.Role     `json:"role"`
	Sureness  orderbook.Sureness `json:"guess,omitzero"`
	Used      bool               `json:"used"`
	Unused    []string           `json:"unused_columns,omitempty"`
}

type readOrderJSON struct {
	Order         string             `json:"order"`
	Row           int                `json:"row"`
	Release       any                `json:"release"`
	Due           any                `json:"due"`
	Duration      float64            `json:"duration"`
	FirstFragment float64            `json:"first_fragment"`
	Setup         float64            `json:"setup"`
	Quantity      float64            `json:"quantity,omitzero"`
	FirstQuantity float64            `json:"first_quantity,omitzero"`
	OnLine        map[string]float64 `json:"on_line,omitempty"`
	Pin           order.PinKind      `json:"pin,omitzero"`
	Prize         float64            `json:"prize"`
	SplitPrize    float64            `json:"split_prize"`
	SetupOnLine   map[string]float64 `json:"setup_on_line,omitempty"`
	Alternative   []string           `json:"alternative_lines,omitempty"`
	Family        string             `json:"family,omitzero"`
	Cooling       float64            `json:"cooling,omitzero"`
	ShelfLife     float64            `json:"shelf_life,omitzero"`
	Fine          float64            `json:"fine,omitzero"`
	Importance    float64            `json:"importance,omitzero"`
	Unsplit       string             `json:"unsplit,omitzero"`
}

type leftOutJSON struct {
	Reason orderbook.Reason `json:"reason"`
	Rows   []int            `json:"rows"`
}

type questionJSON struct {
	Topic orderbook.Topic `json:"topic"`
	Text  string          `json:"text"`
	Flags string          `json:"flags"`
}

type problemJSON struct {
	Sheet string `json:"sheet"`
	Cell  string `json:"cell"`
	Value string `json:"value"`
	Text  string `json:"text"`
}

func (in inspection) json() inspectionJSON {
	return inspectionJSON{
		Ready: in.Err() == nil, Sheet: in.Sheet, SheetGuess: in.SheetSureness, HeaderRow: in.HeaderRow,
		Columns: listOf(in.Columns, func(c orderbook.Column) columnJSON {
			return columnJSON{table.ColumnName(c.Index), c.Header, c.Field, c.Line, c.Unit, c.Sureness, c.Doubt.String(), c.Samples, c.Used}
		}),
		Tables:      listOf(in.Tables, func(t orderbook.Table) tableJSON { return tableJSON(t) }),
		Lines:       append([]string{}, in.FoundLines...),
		Changeovers: listOf(in.Changeovers.Tables(), in.changeoverJSON),
		Plant:       in.plantJSON(),
		OrderCount:  len(in.Orders),
		Orders:      listOf(in.first, in.orderJSON),
		LeftOut:     listOf(in.LeftOut, func(l orderbook.LeftOut) leftOutJSON { return leftOutJSON{l.Reason, l.Rows} }),
		Questions:   listOf(in.Questions, askedJSON),
		Offers:      listOf(in.Offers, askedJSON),
		Problems: listOf(in.Problems, func(p orderbook.Problem) problemJSON {
			return problemJSON{p.Sheet, p.Cell(), p.Value, p.Why.String()}
		}),
		remarksJSON: remarksJSON{listOf(in.Warnings, message.Text.String), listOf(in.remarks(), message.Text.String)},
	}
}

func askedJSON(q orderbook.Question) questionJSON {
	return questionJSON{q.Topic, q.Text.String(), q.Flags}
}

func (in inspection) orderJSON(o order.Order) readOrderJSON {
	onLine, setupOnLine := map[string]float64{}, map[string]float64{}
	var alternative []string
	for i, length := range o.OnLine {
		if length == 0 {
			continue
		}
		name := in.Lines[i].Name
		onLine[name] = in.number(length)
		if len(o.SetupOnLine) > 0 {
			setupOnLine[name] = in.number(o.SetupOn(i))
		}
		if len(o.Alternative) > 0 && o.Alternative[i] {
			alternative = append(alternative, name)
		}
	}
	return readOrderJSON{
		o.Number, o.Row, in.dateJSON(o.Release), in.dateJSON(o.Due), in.number(o.Duration), in.number(o.First), in.number(o.Setup),
		o.Quantity, o.FirstQuantity, onLine, o.Pin.Kind, o.Prize, o.SplitPrize,
		setupOnLine, alternative, o.Family, in.number(o.Cooling), in.number(o.ShelfLife), o.Fine, o.Importance, o.Unsplit.String(),
	}
}

func (in inspection) dateJSON(d order.Date) any {
	switch {
	case !d.Given:
		return nil
	case in.Plain:
		return in.clock.Number(d.At)
	}
	return in.date(d)
}
