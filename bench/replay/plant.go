package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"otif/core"
	"otif/core/calendar"
	"otif/internal/shopfloor"
)

const (
	firstMonday = 20878 * calendar.Day // 2027-03-01
	shifts      = "Mon-Fri 06:00-22:00"
	dayMinutes  = 16 * 60
	lines       = 3
	families    = 9
	customers   = 15
	lookAhead   = 4 // weeks that are planned, and for which orders are made up past the last one replayed
)

// newFloor makes up a paint plant: going to a darker colour takes a rinse, going back a wash.
// Its orders ask for about three quarters of the line time, and in the season for more than there is.
func newFloor(seed uint64, weeks int) (*shopfloor.Floor, error) {
	hours, err := calendar.ParseShifts(shifts)
	r, f := rand.New(rand.NewPCG(seed, 2027)), &shopfloor.Floor{Now: firstMonday}
	for i := range lines {
		f.Lines = append(f.Lines, &shopfloor.Line{Name: fmt.Sprint("L", i+1), Calendar: calendar.Calendar{Shifts: hours}, Family: r.IntN(families)})
	}
	for from := range families {
		row := make([]core.Time, families)
		for to := range row {
			if to > from {
				row[to] = core.Time(20 + 5*r.IntN(5))
			} else if to < from {
				row[to] = core.Time(45 + 15*(from-to) + 5*r.IntN(5))
			}
		}
		f.Changeovers = append(f.Changeovers, row)
	}
	for week := range weeks + lookAhead {
		season := math.Exp(-math.Pow(float64(week%13-5)/2.5, 2))
		for work := (0.75 + 0.3*season) * lines * 5 * dayMinutes; work > 0; {
			o := newOrder(r, len(f.Orders), week)
			f.Orders, work = append(f.Orders, o), work-o.Quantity
		}
	}
	return f, err
}

// newOrder makes a piece a minute. One order in fifty takes days.
func newOrder(r *rand.Rand, index, week int) *shopfloor.Order {
	minutes, family := 45+math.Round(170*r.ExpFloat64()), r.IntN(families)
	if r.IntN(50) == 0 {
		minutes = float64(dayMinutes + r.IntN(3*dayMinutes))
	}
	o := &shopfloor.Order{
		Number: fmt.Sprint("WO-", 1001+index), Customer: fmt.Sprint("Customer ", 1+r.IntN(customers)), Family: family,
		Lines: []int{family % lines}, Quantity: minutes, Left: minutes, Rate: 60,
		Due: firstMonday + calendar.Moment(7*week+r.IntN(5))*calendar.Day,
	}
	if family >= lines { // the lightest colours have one line each
		o.Lines = append(o.Lines, (family+family/lines)%lines)
	}
	o.Release = o.Due - calendar.Moment(5+r.IntN(12)+2*int(minutes/dayMinutes))*calendar.Day
	o.Known = min(o.Release, o.Due-calendar.Moment(7+r.IntN(18))*calendar.Day).Monday()
	return o
}
