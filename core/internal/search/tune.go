package search

var T = struct {
	charge, short, over, seedOut, ruins, force, shift, shiftRuin, reopen, batch, bridge, extra, stretch, forceTries                                                                                                                                                                           float64
	shiftMore, shiftTries, hops, shedNoise, shedReach, pricing, priceNoise, slack, slackOften, slackHigh, upgrade                                                                                                                                                                             float64
	byValue, byLength, byChance, noise, skipWay, picky, ample, idle, blink, upPicky                                                                                                                                                                                                           float64
	hot, cold, warm, first, longest, shares, patience, twoPass, early, earlyOften, flip, ruleLoss, lag, few, grow, sweep, rungs, sweepHot, scaled, cycle, fresh, cross, hotter, elite, cap, waste, kin, kinTries, kinMost, related, push, pushes, pushPicky, harvest, reachS, reachF, x, y, z float64
}{
	charge: 0.3, short: 0.3, over: 0.3, seedOut: 0.1, ruins: 2.3, force: 0.5, shift: 0.1, shiftRuin: 0.2, reopen: 0.1, batch: 0.2, bridge: 0.02, extra: 3.5, stretch: 7, forceTries: 4,
	shiftMore: 0.4, shiftTries: 3, hops: 5, shedNoise: 1, shedReach: 40, pricing: 0.7, priceNoise: 0.4, slack: 0.005, slackOften: 0.2, slackHigh: 0.15, upgrade: 0.7,
	byValue: 0.15, byLength: 0.05, byChance: 0.05, noise: 1, skipWay: 0.3, picky: 1, ample: 3, y: 1, twoPass: 0.5, early: 0.05, earlyOften: 0.5, flip: 0.25, ruleLoss: 1, lag: 0.7, few: 20, grow: 2, sweep: 0.4, rungs: 8, sweepHot: 0.2, scaled: 1, cycle: 1000, fresh: 0.2, cross: 0.6, hotter: 4, elite: 8, cap: 0.35, waste: 0.35, kin: 0.25, kinTries: 12, kinMost: 3, related: 0.25, push: 0.2, pushes: 2, pushPicky: 2, harvest: 1000, reachS: 3, reachF: 5, idle: 0.2, blink: 4, upPicky: 0.3,
	hot: 0.75, cold: 0.06, warm: 0.4, first: 10, longest: 200, shares: 6, patience: 1500,
}
var Seed uint64
var Progress func() float64
