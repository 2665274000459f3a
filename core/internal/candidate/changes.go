package candidate

import (
	"slices"

	"otif/core/internal/plant"
)

// MostFamilies is the most families on a line for which every pair is looked at.
const MostFamilies = 128

// Changes holds the least time between two runs on a line, whatever runs between
// them. Times that no sequence allows are Never.
type Changes struct {
	// Families lists those that the line may run or starts with, ascending.
	Families []int32
	table    *plant.Changeovers
	index    []int32 // into Families
	// between is the shortest paths, a detour taking its family's shortest run. Its
	// diagonal is the way out to another family and back. It is nil above MostFamilies.
	between [][]plant.Time
	into    []plant.Time // the least from any other family
}

// Changes works out a line's least times, in time cubic in its families.
func (s *Set) Changes(line int) *Changes {
	table := s.Lines[line].Changeovers
	shortest := slices.Repeat([]plant.Time{plant.Never}, table.Size)
	for i := range s.Plant.Orders {
		for part := range plant.Late + 1 {
			if job := s.Plant.Orders[i].Job(part, line); job != nil {
				shortest[job.Family] = min(shortest[job.Family], job.Length)
			}
		}
	}
	c := &Changes{table: table, index: make([]int32, table.Size)}
	for family := range int32(table.Size) {
		if shortest[family] < plant.Never || family == s.Lines[line].From {
			c.index[family], c.Families = int32(len(c.Families)), append(c.Families, family)
		}
	}
	c.into = slices.Repeat([]plant.Time{plant.Never}, len(c.Families))
	for _, from := range c.Families {
		for i, to := range c.Families {
			if from != to && shortest[from] < plant.Never {
				c.into[i] = min(c.into[i], c.Direct(from, to))
			}
		}
	}
	if len(c.Families) <= MostFamilies {
		c.findShortestPaths(shortest)
	}
	return c
}

// findShortestPaths is the algorithm of Floyd and Warshall.
func (c *Changes) findShortestPaths(shortestRun []plant.Time) {
	for _, from := range c.Families {
		row := make([]plant.Time, len(c.Families))
		for i, to := range c.Families {
			row[i] = c.Direct(from, to)
			if from == to {
				row[i] = plant.Never
			}
		}
		c.between = append(c.between, row)
	}
	for via, family := range c.Families {
		for _, row := range c.between {
			for to, onward := range c.between[via] {
				row[to] = min(row[to], row[via]+shortestRun[family]+onward)
			}
		}
	}
}

// ByPair reports whether Between depends on the family before, as well as on the one after.
func (c *Changes) ByPair() bool { return c.between != nil }

// Direct returns the changeover between two runs that follow each other.
func (c *Changes) Direct(from, to int32) plant.Time {
	if t := c.table.Time(from, to); t != plant.Forbidden {
		return t
	}
	return plant.Never
}

// Between returns the least time from the end of one batch to the start of a later
// one. A batch is a longest stretch of runs of one family.
func (c *Changes) Between(from, to int32) plant.Time {
	if c.between == nil {
		return c.into[c.index[to]]
	}
	return c.between[c.index[from]][c.index[to]]
}

// Least returns the least time from the end of one run to the start of any later one.
func (c *Changes) Least(from, to int32) plant.Time {
	return min(c.Direct(from, to), c.Between(from, to))
}

// Saving returns the most time that a run of no length could save, as a detour
// after one family on the way to any other.
func (c *Changes) Saving(from, via int32) plant.Time {
	var most plant.Time
	for _, to := range c.Families {
		most = max(most, c.Direct(from, to)-c.Direct(from, via)-c.Direct(via, to))
	}
	return most
}
