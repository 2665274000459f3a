package core

import (
	"math"

	"otif/core/internal/horizon/model"
	"otif/core/internal/integer"
)

// modelOf restates a valid plant for the search.
func modelOf(plant Plant, scale prizeScale) *model.Plant {
	weeks := make([][]int64, len(plant.Lines))
	for i, line := range plant.Lines {
		for _, boundary := range line.Weeks {
			weeks[i] = append(weeks[i], int64(boundary))
		}
	}
	orders := make([]model.Order, len(plant.Orders))
	for j, o := range plant.Orders {
		orders[j] = model.Order{Required: o.Need != Optional, Carry: o.Carry}
		orders[j].Prize[model.Full], orders[j].Prize[model.First] = scale.units(o.Prize), scale.units(o.SplitPrize)
		for _, r := range o.Routes {
			if o.Need == MustBeFull {
				r.First = 0
			}
			orders[j].Routes = append(orders[j].Routes, model.Route{
				Line:   r.Line,
				Length: [...]int64{int64(r.Duration), int64(r.First), int64(r.Remainder)},
				OnTime: model.Window{From: int64(r.OnTime.From), To: int64(r.OnTime.To)},
				Grace:  model.Window{From: int64(r.Grace.From), To: int64(r.Grace.To)},
			})
		}
	}
	return model.New(weeks, orders)
}

// A prizeScale turns prizes into whole numbers of the largest unit that all of
// them are multiples of. The coarser the unit, the sooner a bound meets a plan.
type prizeScale struct {
	digit float64 // the power of ten that prizes are rounded to
	unit  int64   // in digits
}

func scaleOf(orders []PlantOrder) prizeScale {
	const tiniest = 1e-290 // keeps the digit a normal number
	total := tiniest
	for _, o := range orders {
		total += max(o.Prize, o.SplitPrize)
	}
	s := prizeScale{digit: math.Pow10(int(math.Ceil(math.Log10(total / model.MaxTotal))))}
	for _, o := range orders {
		s.unit = integer.GCD(integer.GCD(s.unit, s.digits(o.Prize)), s.digits(o.SplitPrize))
	}
	s.unit = max(s.unit, 1)
	return s
}

func (s prizeScale) digits(prize float64) int64 { return int64(math.Round(prize / s.digit)) }

func (s prizeScale) units(prize float64) int64 { return s.digits(prize) / s.unit }

func (s prizeScale) prize(units int64) float64 {
	if s.digit < 1 {
		return float64(units*s.unit) / math.Round(1/s.digit) // 0.1 is no exact float, and 10 is
	}
	return float64(units*s.unit) * s.digit
}
