package plant

import "slices"

// An Order is an OrderSpec, whose moments stay on the common clock, with what follows from it.
type Order struct {
	OrderSpec
	// Jobs lists, by Part, the lines that could make that piece if they had nothing
	// else to do. Needs, fixes and a running order have taken out what they rule
	// out. There is a First only where the order may be split.
	Jobs [4][]Job
	// Gains is what each Part adds to a plan's Score.
	Gains [4]Score
	// Work, its shortest run, is what missing one of its dates weighs.
	Work Time
	// Required says that no plan may leave the order out: it has a Need, a DoneBy
	// or a Fix, or it is running.
	Required bool
	// RemainderBinds says that a first fragment is allowed only with its remainder
	// placed: for its Grace, its DoneBy or its Fix.
	RemainderBinds bool
}

// A Job is one piece of an order as one line would make it, on that line's axis.
// Its window holds every rule of step 1, and being on time for Full and First.
// A fixed job's window is as long as the job.
type Job struct {
	Release, Deadline Time
	Length            Time // setup included
	Order             int32
	Family            int32 // in its line's Changeovers
	Line              int32
	Part              Part
	// Running jobs come first on their line, with no changeover.
	Running     bool
	Alternative bool
}

// Piece returns what the job makes.
func (j *Job) Piece() Piece { return Piece{int(j.Order), j.Part} }

// Key returns the Key of what the job makes.
func (j *Job) Key() int { return Key(j.Order, j.Part) }

// Job returns the order's job for a part on a line, or nil.
func (o *Order) Job(part Part, line int) *Job {
	for i := range o.Jobs[part] {
		if job := &o.Jobs[part][i]; int(job.Line) == line {
			return job
		}
	}
	return nil
}

// Dated reports whether the order has a promise or a last date.
func (o *Order) Dated() bool { return o.Promised != 0 || o.LastDate != 0 || o.PromisedFirst }

// Missed returns the work that misses its dates: Work for each of Promised,
// LastDate and PromisedFirst that is not kept. done is the moment at which all
// of the order is made, or Never.
func (o *Order) Missed(served bool, done Time) Time {
	var missed Time
	if o.PromisedFirst && !served {
		missed += o.Work
	}
	if o.Promised != 0 && done > o.Promised {
		missed += o.Work
	}
	if o.LastDate != 0 && done > o.LastDate {
		missed += o.Work
	}
	return missed
}

func (p *Plant) newOrder(index int, spec OrderSpec) Order {
	o := Order{OrderSpec: spec}
	if o.Importance == 0 {
		o.Importance = 1
	}
	o.Required = o.Need != Optional || o.DoneBy != 0 || len(o.Fixes) > 0 || o.Running()
	o.RemainderBinds = p.graceBinds(&o) || o.DoneBy != 0 ||
		slices.ContainsFunc(o.Fixes, func(f Fix) bool { return f.Part == Remainder })
	for i, route := range o.Routes {
		if i == 0 || route.Run < o.Work {
			o.Work = route.Run
		}
	}
	for part := range Late + 1 {
		if !o.allows(part) {
			continue
		}
		for _, route := range o.Routes {
			if job, ok := p.newJob(&o, route, part); ok {
				job.Order = int32(index)
				o.Jobs[part] = append(o.Jobs[part], job)
			}
		}
	}
	if len(o.Jobs[First]) == 0 || o.RemainderBinds && len(o.Jobs[Remainder]) == 0 {
		o.Jobs[First], o.Jobs[Remainder] = nil, nil
	}
	return o
}

// Running reports whether the order is on a line now.
func (o *Order) Running() bool {
	return slices.ContainsFunc(o.Routes, func(r RouteSpec) bool { return r.Running })
}

func (p *Plant) graceBinds(o *Order) bool { return o.Grace.To >= 1 && o.Grace.To <= p.Horizon }

// allows reports whether the order's decisions leave room for a part.
func (o *Order) allows(part Part) bool {
	if slices.ContainsFunc(o.Fixes, func(f Fix) bool { return f.Part.Whole() != part.Whole() }) {
		return false
	}
	if part.Whole() {
		return part == Full || o.Need == Optional
	}
	asked := o.Need == MustServe || len(o.Fixes) > 0 || o.PromisedFirst
	return o.Need != MustBeFull && (!o.Uncounted || asked)
}

func (p *Plant) newJob(o *Order, route RouteSpec, part Part) (Job, bool) {
	line := &p.Lines[route.Line]
	job := Job{
		Release: line.Work(o.Release), Deadline: line.Length(), Length: route.Run,
		Family: line.Changeovers.index[o.Family], Line: int32(route.Line), Part: part,
		Running: route.Running && part != Remainder, Alternative: route.Alternative,
	}
	if !part.Whole() && route.First == 0 || part != Remainder && !route.Running && o.Running() {
		return job, false
	}
	switch part {
	case First:
		job.Length = route.First
	case Remainder:
		job.Length -= route.First
		job.Release = max(job.Release, line.Work(o.Grace.From))
		if p.graceBinds(o) {
			job.Deadline = line.Work(o.Grace.To)
		}
	}
	if part.OnTime() {
		job.Deadline = min(line.Work(o.Due), line.Horizon)
	}
	if o.DoneBy != 0 {
		job.Deadline = min(job.Deadline, line.Work(o.DoneBy))
	}
	if job.Running {
		job.Release, job.Deadline = 0, min(job.Deadline, job.Length)
	} else {
		job.Length += route.Setup
	}
	fixed := false
	for _, fix := range o.Fixes {
		if fix.Part != part && (!fix.Part.Whole() || !part.Whole()) {
			continue
		}
		start := line.Work(fix.Start)
		if fix.Line != AnyLine && fix.Line != route.Line || fixed && start != job.Release {
			return job, false
		}
		job.Release, job.Deadline, fixed = start, min(job.Deadline, start+job.Length), true
	}
	return job, line.Earliest(&job, 0)+job.Length <= job.Deadline
}
