package vocab

import (
	"slices"

	"otif/internal/orderbook/cells"
	"otif/internal/orderbook/phrase"
)

// A cue finds a role by the ideas in a header, where the vocabulary lacks its
// wording: "Part Ship OK", "AssignedLine". The column's values must bear it out.
type cue struct {
	field Field
	// needs has a set of stems for each idea that the header must hold, and never those that it must not.
	needs []phrase.Stems
	never phrase.Stems
}

func cueFor(field Field, never string, needs ...string) cue {
	c := cue{field: field, never: phrase.StemsOf(never)}
	for _, stems := range needs {
		c.needs = append(c.needs, phrase.StemsOf(stems))
	}
	return c
}

const (
	aLine     = "line. lines. linea. linee. linie ligne machin macchin maschine maquina resource centre center workcent wc arbeitsplatz anlage equipment filler "
	another   = "alt alter backup fallback second 2nd other reserve ausweich ersatz altra altre autre secours otra "
	ofAnOrder = "order. orders. po so sales item product invoice doc budget cost profit distribution status state speed rate total value amount shift type family group hours time "
	aProduct  = "product sku skus item article part famil prodott articol produkt artikel produit format size "
	shipping  = "ship deliver dispatch despatch consegn spediz liefer versand livraison entrega "
	inTransit = "transit transport freight shipping trasporto "
	afterRun  = "cool curing cure dry drying quarant qc qa test lab inspect incubat matur ripen resting settling aging ageing raffredd stagionat essicca asciuga kuhl abkuhl trockn ausharte pruf refroid sechage enfria secado post. "
	aBatch    = "batch lotto lotti charge. chargen ansatz mix mixes. lote lotes. "
)

var cues = []cue{
	cueFor(OrderNumber, "date data datum fecha qty quant type status line value priority by", "order. ordine auftrag commande pedido job"),
	cueFor(Release, shipping+"by collect customer goods", "ready. avail arriv pronto pronta disponib verfugbar bereit"),
	cueFor(Due, "material component supplier raw bulk start actual last payment invoice original old previous order po created entry received shipped delivered",
		shipping+"due deadline promis request requir need commit contract wunsch richiest souhait solicit"),
	cueFor(LineName, another+ofAnOrder+"count", aLine),
	cueFor(Alternative, "status speed rate", another, aLine),
	cueFor(Machines, "speed rate cost id no nr code", "machin macchin maschine maquina station", "qty quant count avail install parallel identical anzahl"),
	cueFor(Machines, "", "parallel"),
	cueFor(Family, "customer", "famil famigl"),
	cueFor(MaySplit, "shipped delivered made done", "split partial divisib teilbar teillief parzial frazion fraction parcial partiel"),
	cueFor(MaySplit, "shipped delivered", "part. complete full whole komplett", shipping+"ok allow only"),
	cueFor(MaySplit, "qty quant", "backorder", "ok allow accept permit"),
	cueFor(Hold, "not no non off", "block hold. held sperr blocc bloqu"),
	cueFor(Penalty, "date data ora time", "fine. fines. penal chargeback strafe multa"),
	cueFor(Cooling, "date data datum machine run", afterRun+inTransit, "time lead duration wait hold h hr hrs hour min minutes day days tempo ore giorni zeit dauer tage temps jours tiempo dias"),
	cueFor(ShelfLife, "date", "shelf haltbar", "life haltbar"),
	cueFor(ShelfLife, "date", "expir freshness", "time"),
	cueFor(BatchTime, "first min setup", aBatch, "time"),
	cueFor(BatchSize, "first min minimum", aBatch+"vessel kettle tank mixer reactor vat", "size capacity volume weight"),
	cueFor(Batches, "first", "batches. mixes. lots. lotti chargen lotes.", "no nr number count qty required anzahl numero nombre"),
	cueFor(Priority, "customer", "priorit prio importance urgency dringlich"),
	cueFor(Efficiency, "energy", "oee efficien wirkungsgrad utilisation utilization uptime eficiencia"),
	cueFor(Allowed, "not no non", "eligib allow compatib capab approved qualified permit can ammess erlaubt autoris", aProduct),
	cueFor(Barred, "", "barred exclu forbid cannot ineligib incompatib prohibit esclus gesperrt interdit", aProduct),
}

// cuedBy returns the roles that a header's words point to, unless it names one for sure.
func cuedBy(m Meaning) []Match {
	var found []Match
	all := m.Words
	if m.Unit.IsTime() {
		all = append(slices.Clip(all), "time")
	}
	for _, c := range cues {
		lacks := slices.ContainsFunc(c.needs, func(stems phrase.Stems) bool { return !stems.In(all...) })
		// Values alone tell "Partial delivery: yes" from "Partial delivery: 500".
		outranked := m.Best() >= ScoreSure && c.field != MaySplit || m.Match(c.field).Score >= ScoreLikely
		if !lacks && !outranked && !c.never.In(all...) && c.takes(m) {
			found = append(found, Match{Field: c.field, Score: ScoreCued, Cued: true})
		}
	}
	return found
}

// takes reports whether the role can have the header's unit. Cooling for seconds is part of a machine's cycle.
func (c cue) takes(m Meaning) bool {
	switch c.field {
	case Cooling, ShelfLife, BatchTime:
		return !m.Each && m.Unit != cells.Seconds && (m.Unit == "" || m.Unit.IsTime())
	case BatchSize:
		return m.Unit == "" || m.Unit == cells.Pieces
	case Efficiency, Penalty, Machines:
		return true
	case Due:
		return m.Unit == "" || m.Unit == cells.Days
	}
	return m.Unit == ""
}

var (
	transitStems   = phrase.StemsOf(inTransit)
	leavingStems   = phrase.StemsOf("ship dispatch despatch factory works spediz versand expedi")
	wholeStems     = phrase.StemsOf("no not never non nicht kein complete full whole komplett indivisib")
	anotherStems   = phrase.StemsOf(another)
	preferredStems = phrase.StemsOf("prefer favo bevorzugt")
)

// SaysTransit knows the time that goods are on the road.
func (m Meaning) SaysTransit() bool { return transitStems.In(m.Words...) }

// SaysLeaving knows the date on which goods leave the plant, rather than arrive.
func (m Meaning) SaysLeaving() bool { return leavingStems.In(m.Words...) }

// SaysWhole knows a header such as "Ship complete", under which yes forbids a split.
func (m Meaning) SaysWhole() bool { return wholeStems.In(m.Words...) }

// SaysAnother knows a second choice.
func (m Meaning) SaysAnother() bool { return anotherStems.In(m.Words...) }

// SaysPreferred knows a line that is only the first choice.
func (m Meaning) SaysPreferred() bool { return preferredStems.In(m.Words...) }

var labourWords = phrase.SetOf("smv, sam")

// SaysLabour knows the standard minutes of a piece, which are one person's work and which a line's crew shares.
func (m Meaning) SaysLabour() bool {
	return labourWords.HasAny(m.Words) || slices.Contains(m.Words, "standard") && (slices.Contains(m.Words, "value") || slices.Contains(m.Words, "allowed"))
}

// CrewStems name the people at a line.
var CrewStems = phrase.StemsOf("crew operators workers headcount staff manpower operatori addetti personal")

// SaysCrew knows a number of people.
func (m Meaning) SaysCrew() bool { return m.Unit == "" && CrewStems.In(m.Words...) }

// SaysOther knows a figure that only describes an order, such as its cost or its delay.
func (m Meaning) SaysOther() bool { return otherWords.HasAny(m.Words) }
