package settings

import "slices"

// A Scenario is a way to run the slot that the planner has kept under a name.
type Scenario struct {
	Name string `json:"name"`
	// Choices have no reading, history or scenarios of their own.
	Choices Settings `json:"choices"`
	// Full and Served are the amounts of the point that was picked.
	Full   float64 `json:"full"`
	Served float64 `json:"served"`
}

// KeepScenario returns s with its present choices kept under a name, in place of any that had it.
func (s Settings) KeepScenario(name string, full, served float64) Settings {
	choices := s.Clone()
	choices.Read, choices.History, choices.Scenarios = Settings{}.Read, nil, nil
	s = s.DropScenario(name)
	s.Scenarios = append(s.Scenarios, Scenario{name, choices, full, served})
	return s
}

// DropScenario returns s without the scenario of that name.
func (s Settings) DropScenario(name string) Settings {
	s.Scenarios = slices.DeleteFunc(slices.Clone(s.Scenarios), func(old Scenario) bool { return old.Name == name })
	return s
}

// InScenario returns s with a scenario's choices in place of its own.
func (s Settings) InScenario(scenario Scenario) Settings {
	chosen := scenario.Choices
	chosen.Read, chosen.History, chosen.Scenarios = s.Read, s.History, s.Scenarios
	return chosen.Clone()
}
