package improve

// defaultSteps returns the steps that take some hundredths of a second, for so many orders that may move.
func (t *objective) defaultSteps(orders int) int64 {
	const (
		work          = 220_000 // runs to time and price again
		workPerOrder  = 100
		runsPerStep   = 40 // a step's fixed cost, in runs
		stepsPerOrder = 100
	)
	runsOnLine := len(t.byDue) / max(len(t.locked), 1)
	return int64(min((work+workPerOrder*len(t.byDue))/(runsPerStep+runsOnLine), stepsPerOrder*orders))
}

// tradeOff is the stage that trades moves against orders on time. Its unit is one move.
func (t *objective) tradeOff(long bool) stage {
	st := stage{rank: shortfall, weights: t.preferences(0.01), hottest: 0.3, coldest: 0.05, timePrice: 0.5, endTimePrice: 0.1}
	if long {
		st.hottest, st.coldest, st.timePrice, st.endTimePrice = 1.2, 0.1, 4, 3
	}
	st.weights[shortfall] = 2 * orderPrice / movePrice / t.meanGain
	st.weights[moveCost] = 1.0 / movePrice
	st.weights[lostGain] = 0.2 / t.meanGain
	if !t.replans && !t.trades {
		st.weights[lostGain] = orderPrice / movePrice / t.meanGain
	}
	st.weights[lostWeight] = 0.05 / t.meanWeight
	st.weights[unplaced] = 1
	return st
}

// preference is the stage that improves the ranks from the given one on. Its
// unit is a delay of one run's length to one late order.
func (t *objective) preference(rank int) stage {
	st := stage{rank: rank, weights: t.preferences(1), hottest: 0.5, coldest: 0.02}
	st.weights[moveCost] = 1 // only steers insertions
	switch rank {
	case lostRoom:
		st.weights[changeover] = st.weights[daysLate] / t.roomPerDayLate()
		st.hottest, st.coldest = 3, 0.2
	case changeover:
		st.hottest, st.coldest = 0.1, 0.005
	}
	return st
}

func (t *objective) preferences(scale float64) (weights cost) {
	weights[daysLate] = scale * t.longestDay / t.meanLength / t.meanWeight
	weights[changeover] = scale * 2 / t.meanLength
	weights[splits] = scale * 0.1
	weights[products] = scale * 0.04
	weights[alternatives] = scale * 0.02
	weights[lateness] = scale * 1e-4 / (t.meanLength * t.meanLength)
	return weights
}
