package search

var T = struct {
	charge, short, over, seedOut, ruins, force, shift, shiftRuin, reopen, batch, bridge, extra, stretch, forceTries float64
	shiftMore, shiftTries, hops, shedNoise, shedReach, pricing, priceNoise, slack, slackOften, slackHigh, upgrade   float64
	byValue, byLength, byChance, noise, skipWay, picky, ample, idle, blink, upPicky                                 float64
	hot, cold, warm, first, longest, shares, patience, x, y, z                                                      float64
}{
	charge: 0.4, short: 0.3, over: 0.3, seedOut: 0.1, ruins: 2, force: 0.5, shift: 0.1, shiftRuin: 0, reopen: 0.1, batch: 0.2, bridge: 0.02, extra: 4, stretch: 6, forceTries: 4,
	shiftMore: 0.4, shiftTries: 3, hops: 5, shedNoise: 1, shedReach: 40, pricing: 1, priceNoise: 0.4, slack: 0.02, slackOften: 0.2, slackHigh: 0.5, upgrade: 0.7,
	byValue: 0.15, byLength: 0.05, byChance: 0.05, noise: 1, skipWay: 0.3, picky: 1, ample: 1, idle: 0.2, blink: 0.03, upPicky: 0,
	hot: 0.15, cold: 0.01, warm: 0.05, first: 10, longest: 3000, shares: 6, patience: 300,
}
