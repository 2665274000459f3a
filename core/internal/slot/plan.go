package slot

// A Pick gives each job of a slot a mode, and says nothing of their sequence.
type Pick []Mode

// A Step is a job and its mode, packed because a large front holds millions.
type Step uint32

// StepOf returns the step that runs a job in a mode.
func StepOf(job int, mode Mode) Step { return Step(job)<<2 | Step(mode) }

// Job returns the rank of the step's job.
func (s Step) Job() int { return int(s >> 2) }

// Mode returns the step's mode.
func (s Step) Mode() Mode { return Mode(s & 3) }

// A Plan is a sequence of steps, each started as early as it can be. It holds
// no times, so it is as valid in the caller's unit as in the slot's.
type Plan []Step

// Full returns the number of jobs that run whole.
func (p Plan) Full() int {
	full := 0
	for _, step := range p {
		full += step.Mode().Full()
	}
	return full
}

// Least returns the pick that every plan contains: the mandatory jobs, each
// in its shortest mode.
func (s *Slot) Least() Pick {
	pick := make(Pick, len(s.Jobs))
	for j := range s.Jobs {
		if job := &s.Jobs[j]; job.Mandatory {
			pick[j] = job.Shortest()
		}
	}
	return pick
}
