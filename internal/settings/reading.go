package settings

// A reading is an orderbook.Options as it is stored, so that no change to the
// reader changes a file. The two are copied into each other by their fields' names.
type reading struct {
	Sheet          string            `json:"sheet,omitempty"`
	HeaderRow      int               `json:"header_row,omitempty"`
	Columns        map[string]string `json:"columns,omitempty"`
	Ignore         []string          `json:"ignore,omitempty"`
	Units          map[string]string `json:"units,omitempty"`
	Remembered     mapping           `json:"remembered,omitzero"`
	Capacity       float64           `json:"capacity,omitempty"`
	Unit           string            `json:"unit,omitempty"`
	DayHours       float64           `json:"day_hours,omitempty"`
	DateOrder      string            `json:"date_order,omitempty"`
	Decimal        string            `json:"decimal,omitempty"`
	Rate           float64           `json:"rate,omitempty"`
	FirstShare     float64           `json:"first_share,omitempty"`
	Setup          string            `json:"setup,omitempty"`
	Pack           float64           `json:"pack,omitempty"`
	MinBatch       float64           `json:"min_batch,omitempty"`
	RatesFile      string            `json:"rates_file,omitempty"`
	RatesSheet     string            `json:"rates_sheet,omitempty"`
	Lines          []string          `json:"lines,omitempty"`
	Roles          map[string]string `json:"roles,omitempty"`
	MergeLines     bool              `json:"merge_lines,omitempty"`
	Efficiency     string            `json:"efficiency,omitempty"`
	IncludeHeld    bool              `json:"include_held,omitempty"`
	Changeovers    changeovers       `json:"changeovers,omitzero"`
	Where          []Filter          `json:"where,omitempty"`
	SkipBad        bool              `json:"skip_bad,omitempty"`
	IncludeHidden  bool              `json:"include_hidden,omitempty"`
	IncludeClosed  bool              `json:"include_closed,omitempty"`
	IncludeMade    bool              `json:"include_made,omitempty"`
	ClosedStatuses []string          `json:"closed_statuses,omitempty"`
	PrizeFrom      string            `json:"prize_from,omitempty"`
	PrizeDirection string            `json:"prize_direction,omitempty"`
}

type mapping struct {
	Sheet     string            `json:"sheet,omitempty"`
	Columns   map[string]string `json:"columns,omitempty"`
	Units     map[string]string `json:"units,omitempty"`
	DateOrder string            `json:"date_order,omitempty"`
	Decimal   string            `json:"decimal,omitempty"`
}

type changeovers struct {
	Files    []string     `json:"files,omitempty"`
	Sheets   []string     `json:"sheets,omitempty"`
	NoSearch bool         `json:"no_search,omitempty"`
	Combine  string       `json:"combine,omitempty"`
	Unit     string       `json:"unit,omitempty"`
	Blanks   string       `json:"blanks,omitempty"`
	Typed    []typedTable `json:"typed,omitempty"`
}

type typedTable struct {
	Name    string       `json:"name"`
	By      string       `json:"by,omitempty"`
	Line    string       `json:"line,omitempty"`
	Entries []typedEntry `json:"entries,omitempty"`
}

type typedEntry struct {
	From string `json:"from"`
	To   string `json:"to"`
	Time string `json:"time"`
}
