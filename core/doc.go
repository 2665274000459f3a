// Package core plans an overbooked production line. It knows no files, no
// screen and no dates: time is working time, in any whole unit, and package
// calendar maps it to the wall clock.
//
// An order runs in full, or is split so that only its first fragment is on
// time, or is not served. Runs never overlap and are never interrupted.
//
//   - [Front] gives every best trade-off between orders full and orders served,
//     for one line and one slot.
//   - [Horizon] gives the plan that earns the most prizes, over any number of
//     lines and weeks.
//
// Both stop at a limit with the best plans so far and a proven bound, and
// return no plan that has not passed [Check] or [CheckHorizon].
package core
