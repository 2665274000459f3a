package orderbook

import (
	"otif/internal/orderbook/survey"
	"otif/internal/orderbook/transitions"
	"otif/internal/table"
)

// claimsOn returns the areas of a sheet that have the shape of a table of changeovers.
func claimsOn(sheet *table.Sheet) (claims []survey.Claim) {
	for _, t := range transitions.Find(sheet) {
		claims = append(claims, survey.Claim{Area: t.Area, Role: ChangeoversRole})
	}
	return claims
}
