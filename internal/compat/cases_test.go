package compat

// A testCase is a command line to record, with the paths of the values in its
// JSON that the input determines. Books in plain numbers are named "…numbers".
type testCase struct{ line, determined string }

const (
	front    = "complete stop slot front.full front.served front.proven front.full_bound front.served_bound"
	prizes   = "value bound gap proven stop slot"
	readings = "ready sheet header_row lines order_count orders columns.column columns.header columns.field columns.line columns.unit left_out.rows problems.cell questions.flags"
	totals   = "demand available overflow"
	forced   = "forced.pin forced.possible forced.proven"
	extra    = "possible proven extra overtime"

	week    = " --week 2027-03-01"
	plain   = " --capacity 100"
	mapping = " --column order=Ref --column release=Alpha --column due=Omega --column duration=Effort --column first_fragment=Lot --column quantity=Pieces"
	lines   = " --lines Mixer,Filler,Press"
	export  = " export.csv --rates rates.csv --date-order dmy --decimal comma"
	washes  = " washes.csv --changeovers wash-times.csv --lines all --weeks 2" + week
	plant   = " plant.csv" + lines + week + ` --weeks 4 --shifts "Filler=Mon-Sat 06:00-18:00" --holiday Mixer=2027-03-08..2027-03-12`
)

// saves make a release's workbooks, in sequence. week.xlsx begins as week.csv
// with a sheet of notes.
var saves = []string{
	"solve week.xlsx" + mapping + week + ` --shifts "Mon-Fri 06:00-12:00,12:30-18:30" --holiday 2027-03-05 --holiday 2027-03-09` +
		` --downtime "2027-03-02 10:00-12:00" --downtime "2027-03-08 06:00-08:00"` +
		" --pin A1=full --pin A6=serve --pin A4=no-split --pin A8=leave-out --pin A9=2027-03-04T16:30 --pick most-served --out week.xlsx",
	"solve week.xlsx --now 2027-03-03T10:00 --trial order=RUSH,duration=1,release=2027-03-04,due=2027-03-04 --pick most-served --out week.xlsx",
	"plan" + plant + " --pin P5=2027-03-09T08:00@Press --grace 1 --split-worth 70 --out plant.xlsx",
	"solve numbers.csv" + plain + " --pin J4=full --pick most-served --out numbers.xlsx",
	"solve halls.csv --where Hall=North" + week + " --pick most-served --out halls.xlsx",
	"solve halls.xlsx --where none --where Hall=South --pick most-served --out halls.xlsx",
	"solve" + washes + " --start-family North=Tinted --longest-wait 2 --frozen 4 --firm 1 --customer Tarn=no-split --pin W1=serve@South" +
		" --pin W9=whole:2027-03-09T08:00@North --sheet-column Comment --pick most-full --out washes.xlsx",
	"solve washes-next.csv --settings-from washes.xlsx --week 2027-03-08 --out washes-next.xlsx",
}

var cases = []testCase{
	// With a calendar.
	{"solve spare.csv --json --stats --pick 1 --out new.xlsx" + week, front + " picked saved.file"},
	{"solve spare.csv --json --engine paper --no-runs --workers 1 --time-limit none --memory-limit 100MB -v" + week, front},
	{"solve spare.csv --json --from 2027-03-01 --to 2027-03-05 --cut-off 14:00 --margin 90m --reserve-overdue", front},
	{"solve spare.csv --json --count due" + week, front},
	{"solve spare.csv --json --due-by 2027-03-02" + week, front},
	{`solve spare.csv --json --overtime "2027-03-01 16:00-23:00" --overtime "2027-03-06 08:00-12:00"` + week, front},
	{"plan spare.csv --json --out new.xlsx" + week, prizes + " saved.file"},
	{"plan spare.csv --json --prize-from equal --split-worth 40" + week, prizes},
	{"inspect spare.csv --json --orders 3", readings},
	{"inspect plant.csv --json" + lines, readings},
	{"inspect week.csv --json --column duration=", "ready"},
	{"inspect week.csv --json --unit minutes --column-unit first_fragment=percent --sheet Orders --header-row 1" + mapping, readings},
	{"inspect halls.csv --json --unit days --day-hours 8 --column-unit duration=days --where Hall=South --include-hidden", readings},
	{"inspect" + export + " --json", "ready problems.sheet problems.cell problems.value"},
	{"inspect" + export + " --json --skip-bad --closed-status Parked --first-share 25 --setup 20min --pack 50 --min-batch 100", readings},
	{"inspect" + export + " --json --skip-bad --include-closed --include-made --prize-from priority --prize-direction higher", readings},
	{"inspect export.csv --json --skip-bad --rate 100 --date-order dmy --decimal comma", readings},
	{"load week.csv --json" + mapping + week, totals + " days"},
	{"compare spare.csv 1 2 --json" + week, "full served"},
	{"why spare.csv O2 --json --pick most-full" + week, "outcome " + forced},
	{"promise spare.csv duration=2,due=2027-03-04 --json" + week, "on_time proven"},
	{"promise spare.csv duration=6,due=2027-03-01 --json" + week, "on_time proven " + forced},
	{"extra-time long-friday.csv --json" + week, extra},
	{"extra-time spare.csv --json" + week, extra},

	// With plain numbers.
	{"solve numbers.csv --json --stats --pick most-served --out new.xlsx" + plain, front + " picked"},
	{"solve spare-numbers.csv --json --pick most-served" + plain, front},
	{"plan numbers.csv --json --out new.xlsx" + plain, prizes},
	{"plan spare-numbers.csv --json" + plain, prizes},
	{"plan numbers.csv --json --weeks 2 --lines L1,L2" + plain, prizes},
	{"inspect numbers.csv --json" + plain, readings},
	{"load numbers.csv --json" + plain, totals},
	{"compare numbers.csv 1 2 --json" + plain, "full served"},
	{"why spare-numbers.csv K1 --json --pick most-full" + plain, "outcome " + forced},
	{"promise spare-numbers.csv duration=5,due=60 --json" + plain, "on_time proven"},
	{"promise spare-numbers.csv duration=15,due=20 --json" + plain, "on_time proven " + forced},
	{"extra-time long-numbers.csv --json" + plain, extra},
	{"extra-time numbers.csv --json" + plain, extra},

	// A plant with changeovers.
	{"solve" + washes + " --json --steps 5000 --count due --start-family Clear --pick 1", front},
	{"solve" + washes + " --json --measure value --cross-weeks=false", "complete front.full_amount front.served_amount measure"},
	{"solve" + washes + " --json --longest-wait 1 --customer Sella=full --grace 1", front},
	{"solve washes.csv --json --merge-lines --changeovers none --shared-setup" + week, front},
	{"plan" + washes + " --json --changeover-rule longest --customer Norden=important", prizes},
	{"inspect washes.csv --json --changeovers wash-times.csv --lines all", readings},
	{"load" + washes + " --json", "available days.available"},
	{"why" + washes + " W3 --json --pin W3=leave-out", "outcome"},
	{"promise" + washes + " duration=2,due=2027-03-12,family=Clear,line=North,customer=Tarn --json", "on_time"},
	{"extra-time" + washes + " --json", "possible"},
	{"extra-time" + washes + " --json --otif 100 --steps 5000", "warnings"},
	{"solve washes.xlsx --json --pick saved", "slot plan.summary.moved plan.summary.broken front.runs.order=W9"},
	{`solve washes.xlsx --json --now 2027-03-02T10:00 --downtime "North=2027-03-02 10:00..2027-03-03 16:00" --let-go W7 --pick saved`, "slot"},
	{"solve washes.xlsx --json --now 2027-03-02T10:00 --keep nothing", front},
	{"review washes-next.xlsx --json", "warnings"},

	// Saved workbooks bring their mapping, calendar, decisions and plans.
	{"inspect week.xlsx --json", readings},
	{"load week.xlsx --json", "available days.available"},
	{"solve week.xlsx --json --pick saved", front + " plan.orders.outcome=finished.order plan.orders.outcome=left-out.order" +
		" front.runs.order=A5 front.runs.order=A9 front.runs.order=RUSH.part"},
	{"solve week.xlsx --json --now 2027-03-04T17:00 --progress plan --pick saved", front + " plan.orders.outcome=finished.order front.runs.order=A9"},
	{"solve week.xlsx --json --fresh" + mapping + week, front},
	// In week-rivals.csv, each decision keeps better counts out of reach.
	{"solve week-rivals.csv --json --settings-from week.xlsx --week 2027-02-22", front + " front.runs"},
	{"load week-next.csv --json --settings-from week.xlsx", "available days.from days.available"},
	// No order of plant.csv gains by a run over a week's end. P10 is split only with a longer grace.
	{"plan plant.xlsx --json", prizes + " runs.order=P5 runs.part=first.order=P9.line"},
	{"plan" + plant + " --json --grace 2 --split-worth 70", prizes},
	{"plan plant.xlsx --json --pin P1=leave-out", "slot plan.orders.order=P1.outcome"},
	{"plan plant.xlsx --json --now 2027-03-09T12:00", "slot plan.orders.order=P1.outcome plan.orders.order=P4.outcome runs.order=P5"},
	{"solve numbers.xlsx --json --pick saved", front + " picked front.runs.order=J4.part"},
	{"solve numbers.xlsx --json --pick saved --pin J4=leave-out", "slot plan.orders.order=J4.outcome"},
	{"plan numbers.xlsx --json --pin J4=leave-out", "slot plan.orders.order=J4.outcome"},
	{"inspect halls.xlsx --json", readings},
	{"solve halls.xlsx --json --now 2027-03-04T09:00 --pick saved", front + " plan.orders.outcome=finished.order"},
	{"solve halls.xlsx --json --where none --where Hall=North --now 2027-03-04T09:00 --pick saved", front + " plan.orders.outcome=finished.order"},

	// Exit statuses.
	{line: "--version"},
	{line: "solve --sample"},
	{line: "sample new.xlsx"},
	{line: "sample --lines new.xlsx"},
	{line: "sample --washes new.xlsx"},
	{line: "solve washes.xlsx --old-plans replace --unchecked-too --out washes.xlsx"},
	{line: "template new.xlsx"},
	{line: "completion bash"},
	{line: "completion zsh"},
	{line: "completion fish"},
	{line: "completion powershell"},
	{line: "solve spare.csv --out plant.xlsx --replace" + week},
	{line: "solve spare.csv --out plant.xlsx" + week},
	{line: "solve spare.csv --out nowhere/new.xlsx" + week},
	{line: ""},
	{line: "shuffle"},
	{line: "solve"},
	{line: "solve missing.csv"},
	{line: "solve spare.csv --shuffle"},
	{line: "solve spare.csv --week soon"},
	{line: "solve spare.csv --pick 99" + week},
	{line: "solve spare.csv --pin O2=full --pin O3=full" + week},
	{line: "solve" + export + week},
	{line: "why spare.csv O99" + week},
}
