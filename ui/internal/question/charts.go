package question

import (
	"cmp"
	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"slices"
)

// Rough returns the scenario with few enough paths for a chart that needs many runs.
func Rough(s *scenarios.Resolved) (*scenarios.Resolved, error) {
	const roughPaths = 2000
	return study.WithPaths(s, min(s.Paths, roughPaths))
}

// OfView lays out one of a model's standard charts, around a full run of the scenario.
func OfView(base *scenarios.Resolved, result *sim.Result, key string) (*study.Sweep, error) {
	base, err := Rough(base)
	if err != nil {
		return nil, err
	}
	views := base.ViewsAround(result)
	view := views[slices.IndexFunc(views, func(v scenarios.View) bool { return v.Key == key })]
	s, err := study.NewSweep(base, view, cmp.Or(view.Measure, study.Headline))
	if err != nil {
		return nil, err
	}
	s.BaseResult = result
	s.RuinOnly = view.Curve == "" && view.Measure == ""
	return s, nil
}

// Charts lists a scenario's charts, drawn from a few paths only. Those that need many runs have just their keys.
func Charts(runner *study.Runner, s *scenarios.Resolved) ([]figure.Figure, error) {
	const fewPaths = 16
	few, err := study.WithPaths(s, fewPaths)
	if err != nil {
		return nil, err
	}
	glance, err := runner.Run(few)
	if err != nil {
		return nil, err
	}
	figures := figure.OfResult(glance.Result, figure.Earlier{})
	figures = append(figures, figure.Figure{Key: figure.OutcomeByKnobKey}, figure.Figure{Key: figure.RuinByKnobKey})
	for _, view := range s.Views() {
		figures = append(figures, figure.Figure{Key: view.Key})
	}
	return figures, nil
}
