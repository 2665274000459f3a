// Package core plans overbooked production lines. It knows no files, no screen
// and no dates: time is a whole number in any unit, and package calendar maps it
// to the wall clock.
//
// An order is made in full, or is split so that only its first fragment is on
// time, or is late. Runs never overlap, and no other order interrupts one.
//
// # Planning a factory
//
// A [Factory] states the lines, their changeovers and the open orders. Each of
// these calls has an example:
//
//   - [Solve] gives the best choices: the front of orders in full against orders
//     served, or the one plan that earns the most. Each has its bounds.
//   - [Solution.Resume] searches on where a limit ended the search.
//   - [Choice.Schedule] turns a choice into a [Schedule], in which every open
//     order has its place. [Choice.Draft] gives a rougher one at once.
//   - [Settle] takes over a plan after something has changed, and moves as few
//     runs as it can. [Schedule.Move] tries one move by hand.
//
// A search stops at its limits with the best plans so far. No plan is returned
// before a checker that shares no code with the solvers has passed it. No call
// changes its factory or keeps a reference to it, and calls may run side by side.
//
// # Planning in working time
//
// [Front] and [Horizon] call two of Solve's engines on their own terms, with no
// calendar and no changeovers: the exact front of one line in one slot, and
// column generation for prizes. [Check] and [CheckHorizon] put plans in those
// terms to the same checker.
package core
