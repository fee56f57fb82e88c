package session

import (
	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// Limits are what a visitor may ask for.
type Limits struct {
	// Guest is set on a shared server, where no file may be touched.
	Guest    bool
	MaxPaths int
}

// Admit puts a scenario from outside under the limits.
func (l Limits) Admit(s *scenarios.Resolved) (*scenarios.Resolved, error) {
	// The paths asked for are kept, though an economy file may allow fewer, for when that file is changed.
	asked, _ := s.Find(scenarios.PathsKey)
	s, err := study.WithPaths(s, min(int(asked.Get().Number), l.MaxPaths))
	if err != nil || !l.Guest {
		return s, err
	}
	return s.ForGuests().Resolve()
}

// resolve checks a changed scenario against itself and the limits.
func (l Limits) resolve(changed scenarios.Scenario) (*scenarios.Resolved, error) {
	s, err := changed.Resolve()
	if err == nil && s.Paths > l.MaxPaths {
		err = sim.Invalid(scenarios.PathsKey, "this server allows up to %s", format.Count(l.MaxPaths))
	}
	return s, err
}
