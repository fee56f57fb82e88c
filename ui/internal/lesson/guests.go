package lesson

import (
	"fmt"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/session"
)

// CheckForGuests returns an error if a visitor to a shared server could not start a step, or turn its knob.
func (l *Lesson) CheckForGuests(maxPaths int) error {
	for i := range l.Steps {
		step := &l.Steps[i]
		start, err := step.startForGuests(maxPaths)
		if err != nil {
			return fmt.Errorf("%s: visitors could not start step %d: %w", step.startPlace, i+1, err)
		}
		if step.Kind != Prediction {
			continue
		}
		if err := step.checkTurn(start, maxPaths); err != nil {
			return fmt.Errorf("%s: visitors could not finish step %d: %w", step.turnPlace, i+1, err)
		}
	}
	return nil
}

// startForGuests cuts the paths down to the server's, as the app does, unless the lesson chose them.
func (s *Step) startForGuests(maxPaths int) (*scenarios.Resolved, error) {
	choosesPaths := slices.ContainsFunc(s.Start.Changes(), func(p param.Param) bool { return p.Key == scenarios.PathsKey })
	if s.Start.Paths > maxPaths && (choosesPaths || s.Knob == scenarios.PathsKey) {
		return nil, tooManyPaths(s.Start.Paths, maxPaths)
	}
	return session.Limits{Guest: true, MaxPaths: maxPaths}.Admit(s.Start)
}

func (s *Step) checkTurn(start *scenarios.Resolved, maxPaths int) error {
	turned, err := study.With(start, s.Knob, s.To)
	if err == nil && turned.Paths > maxPaths {
		return tooManyPaths(turned.Paths, maxPaths)
	}
	return err
}

func tooManyPaths(paths, most int) error {
	return sim.Invalid(scenarios.PathsKey, "%s is past the server's limit of %s; use fewer, or raise --max-paths",
		format.Count(paths), format.Count(most))
}
