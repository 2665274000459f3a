package exact

import (
	"cmp"
	"math/bits"
	"slices"

	"otif/core/internal/candidate"
	"otif/core/internal/plant"
)

// A pieces is a bitset of the pieces that a partial plan may still make: the
// complement of the paper's Q.
type pieces struct{ low, high uint64 }

const mostPieces = 128

func only(bit int) pieces {
	if bit < 64 {
		return pieces{low: 1 << bit}
	}
	return pieces{high: 1 << (bit - 64)}
}

func (p pieces) with(q pieces) pieces    { return pieces{p.low | q.low, p.high | q.high} }
func (p pieces) within(q pieces) pieces  { return pieces{p.low & q.low, p.high & q.high} }
func (p pieces) without(q pieces) pieces { return pieces{p.low &^ q.low, p.high &^ q.high} }
func (p pieces) meets(q pieces) bool     { return p.low&q.low|p.high&q.high != 0 }

// sum adds up the values of the members.
func (p pieces) sum(values *[mostPieces]int64) (sum int64) {
	for word := p.low; word != 0; word &= word - 1 {
		sum += values[bits.TrailingZeros64(word)&63]
	}
	for word := p.high; word != 0; word &= word - 1 {
		sum += values[64+bits.TrailingZeros64(word)&63]
	}
	return sum
}

// A Model is a plant small enough for the exact program. It never changes.
type Model struct {
	set   *candidate.Set
	lines []line
	// bits says what each member of a pieces stands for.
	bits             []bit
	start, mandatory pieces
	dated            pieces // those with a penalty
	penalties        [mostPieces]int64
	// crossesLines says that some remainder may have to wait for another line.
	crossesLines bool
}

// A bit is one of the candidate set's pieces. Lines are filled one after another, so a
// remainder may come before its first fragment, which a later line then owes.
type bit struct {
	piece     int
	owedAfter int // that remainder's line, or notOwed
}

const notOwed = -1

// A move is a run, with what it does to a label's pieces.
type move struct {
	candidate.Run
	takes, gives pieces
	// awaits is the piece that would give this move's, or none.
	awaits pieces
	// follows holds the forced pieces that must be made before it.
	follows pieces
	rank    int32 // in the line's Runs, or detour
	family  int32 // in the line's families
}

const detour = -1

type line struct {
	*candidate.Line
	moves    []move // by family, then rank
	families []family
	from     int32 // in families
}

type family struct {
	first, end int          // in moves
	direct     []plant.Time // to each family
	saving     []plant.Time // the most that a detour through each family can save
	expiries   []expiry
}

// An expiry gives the pieces that can still be made, on this line or a later one, after
// a run that ends by a time. Those that matter can be made as more than a detour.
type expiry struct {
	by           plant.Time
	open, matter pieces
}

// NewModel returns the model of a candidate set, or nil if it is too large or has no line for a label to start on.
func NewModel(set *candidate.Set) *Model {
	if len(set.Lines) == 0 {
		return nil
	}
	orders := map[int32]bool{}
	for _, l := range set.Lines {
		for i := range l.Runs {
			orders[l.Runs[i].Order] = true
			if len(orders) > mostPieces {
				return nil
			}
		}
	}
	m, changes := &Model{set: set, lines: make([]line, len(set.Lines))}, make([]*candidate.Changes, len(set.Lines))
	for i := range m.lines {
		changes[i] = set.Changes(i)
		if !changes[i].ByPair() {
			return nil
		}
		m.lines[i] = newLine(&set.Lines[i], changes[i])
	}
	byOrder := make([][]move, len(set.Plant.Orders))
	for i, l := range set.Lines {
		for rank, run := range l.Runs {
			byOrder[run.Order] = append(byOrder[run.Order], move{Run: run, rank: int32(rank), family: indexOf(changes[i], run.Family)})
		}
	}
	for order, moves := range byOrder {
		m.addOrder(order, m.withDetours(order, moves, changes))
		if len(m.bits) > mostPieces {
			return nil
		}
	}
	var later expiry
	for i := len(m.lines) - 1; i >= 0; i-- {
		m.keepTurns(&m.lines[i])
		later = m.lines[i].arrange(changes[i], later)
	}
	return m
}

func indexOf(changes *candidate.Changes, family int32) int32 {
	i, _ := slices.BinarySearch(changes.Families, family)
	return int32(i)
}

func newLine(l *candidate.Line, changes *candidate.Changes) line {
	families := make([]family, len(changes.Families))
	for i, from := range changes.Families {
		for _, to := range changes.Families {
			families[i].direct = append(families[i].direct, changes.Direct(from, to))
			families[i].saving = append(families[i].saving, changes.Saving(from, to))
		}
	}
	return line{Line: l, families: families, from: indexOf(changes, l.From)}
}

// withDetours adds to an order's moves those that can shorten a changeover, and the
// first fragments that its remainders need. Any other run can be left out of any plan.
func (m *Model) withDetours(order int, moves []move, changes []*candidate.Changes) []move {
	optional := m.set.Optional(order)
	add := func(run candidate.Run, rank int32) {
		moves = append(moves, move{Run: run, rank: rank, family: indexOf(changes[run.Line], run.Family)})
	}
	shortens := func(run *candidate.Run) bool {
		via := indexOf(changes[run.Line], run.Family)
		return slices.ContainsFunc(m.lines[run.Line].families, func(f family) bool { return f.saving[via] > run.Length })
	}
	for _, run := range optional {
		if run.Part != plant.First && shortens(&run) {
			add(run, detour)
		}
	}
	split := slices.ContainsFunc(moves, func(v move) bool { return v.Part == plant.Remainder && (v.rank == detour || shortens(&v.Run)) })
	for _, run := range optional {
		if run.Part == plant.First && (split || shortens(&run)) {
			add(run, detour)
		}
	}
	if !slices.ContainsFunc(moves, func(v move) bool { return v.Part == plant.First }) {
		moves = slices.DeleteFunc(moves, func(v move) bool { return v.Part == plant.Remainder })
	}
	return moves
}

// addOrder gives an order its bits, and the lines its moves.
func (m *Model) addOrder(order int, moves []move) {
	whole, remainder := 2*order, 2*order+1
	if len(moves) == 0 && m.set.Penalties[whole] == 0 {
		return
	}
	head, rest := m.newBit(bit{whole, notOwed}, m.set.Penalties[whole]), pieces{}
	m.start = m.start.with(head)
	if m.set.Penalties[remainder] > 0 || slices.ContainsFunc(moves, func(v move) bool { return v.Part == plant.Remainder }) {
		rest = m.newBit(bit{remainder, notOwed}, m.set.Penalties[remainder])
	}
	add := func(v move, takes, gives, awaits pieces) {
		v.takes, v.gives, v.awaits = takes, gives, awaits
		m.lines[v.Line].moves = append(m.lines[v.Line].moves, v)
	}
	owed := map[int32]pieces{}
	for _, v := range moves {
		switch v.Part {
		case plant.First:
			add(v, head, rest, pieces{})
		case plant.Remainder:
			add(v, rest, pieces{}, head)
			m.crossesLines = m.crossesLines || slices.ContainsFunc(moves, func(f move) bool { return f.Part == plant.First && f.Line != v.Line })
			laterFirst := func(f move) bool { return f.Part == plant.First && f.Line > v.Line }
			if _, known := owed[v.Line]; !known && slices.ContainsFunc(moves, laterFirst) {
				owed[v.Line] = m.newBit(bit{whole, int(v.Line)}, plant.Never)
				for _, first := range moves {
					if laterFirst(first) {
						add(first, owed[v.Line], pieces{}, pieces{})
					}
				}
			}
			if debt, known := owed[v.Line]; known {
				add(v, head, debt, pieces{})
			}
		default:
			add(v, head, pieces{}, pieces{})
		}
	}
}

func (m *Model) newBit(b bit, penalty plant.Time) pieces {
	number := len(m.bits) % mostPieces // a model with more is thrown away
	m.bits = append(m.bits, b)
	if penalty == plant.Never {
		m.mandatory = m.mandatory.with(only(number))
	} else if penalty > 0 {
		m.dated, m.penalties[number] = m.dated.with(only(number)), penalty
	}
	return only(number)
}

// keepTurns makes each move follow the line's forced pieces, up to its own turn.
func (m *Model) keepTurns(l *line) {
	before := make([]pieces, len(l.Forced)+1)
	for turn, piece := range l.Forced {
		before[turn+1] = before[turn]
		for i, b := range m.bits {
			if b.piece == piece || b == (bit{piece &^ 1, notOwed}) {
				before[turn+1] = before[turn+1].with(only(i))
			}
		}
	}
	for k := range l.moves {
		v := &l.moves[k]
		v.follows = before[len(l.Forced)]
		if v.Turn != candidate.Free {
			v.follows = before[v.Turn]
		}
	}
}

// arrange sorts the moves, and works out the expiries given what the later lines
// can make. It returns what this line and those can make.
func (l *line) arrange(changes *candidate.Changes, later expiry) expiry {
	slices.SortStableFunc(l.moves, func(a, b move) int { return cmp.Or(int(a.family-b.family), int(a.rank-b.rank)) })
	var all expiry
	for i := range l.families {
		f := &l.families[i]
		f.first, _ = slices.BinarySearchFunc(l.moves, int32(i), func(v move, family int32) int { return int(v.family - family) })
		f.end, _ = slices.BinarySearchFunc(l.moves, int32(i+1), func(v move, family int32) int { return int(v.family - family) })
		for _, v := range l.moves {
			e := expiry{by: l.Latest(&v.Job, v.Deadline) - changes.Least(changes.Families[i], v.Family), open: v.takes}
			if v.rank != detour {
				e.matter = v.takes
			}
			f.expiries = append(f.expiries, e)
		}
		slices.SortFunc(f.expiries, func(a, b expiry) int { return cmp.Compare(a.by, b.by) })
		f.expiries = append(f.expiries, expiry{2 * plant.Never, later.open, later.matter})
		for k := len(f.expiries) - 2; k >= 0; k-- {
			e, next := &f.expiries[k], f.expiries[k+1]
			e.open, e.matter = e.open.with(next.open), e.matter.with(next.matter)
		}
		all = f.expiries[0]
	}
	return all
}

// after returns what can be made after a run of the family that ends at a time.
func (f *family) after(end plant.Time) *expiry {
	low, high := 0, len(f.expiries)-1
	for low < high {
		if middle := (low + high) / 2; f.expiries[middle].by < end {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return &f.expiries[low]
}
