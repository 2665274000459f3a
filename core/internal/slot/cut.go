package slot

// A ModeSet has a bit for each mode.
type ModeSet uint8

// AnyMode holds every mode.
const AnyMode ModeSet = 1<<Modes - 1

// Only returns the set of one mode.
func Only(mode Mode) ModeSet { return 1 << mode }

// Has reports whether the set holds a mode.
func (s ModeSet) Has(mode Mode) bool { return s&Only(mode) != 0 }

// A Term matches the picks that give a job one of some modes.
type Term struct {
	Job   int
	Modes ModeSet
}

// A Cut says that a plan which matches all its terms has at most MostWork in all.
type Cut struct {
	Terms    []Term
	MostWork int64 // negative if no plan matches
}

// Forbid returns the cut for steps of which no plan has all, in these modes or longer ones.
func Forbid(conflict []Step) Cut {
	cut := Cut{MostWork: -1}
	for _, step := range conflict {
		cut.Terms = append(cut.Terms, Term{step.Job(), AnyMode &^ (Only(step.Mode()) - 1)})
	}
	return cut
}
