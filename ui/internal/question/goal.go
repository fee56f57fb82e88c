package question

import (
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// ParseGoal reads MEASURE=VALUE, or a value alone for the given measure.
func ParseGoal(s *scenarios.Resolved, typed, measure string) (study.Goal, error) {
	if key, value, named := strings.Cut(typed, "="); named {
		measure = strings.TrimSpace(key)
		typed = value
	}
	if _, err := s.Measure(measure); err != nil {
		return study.Goal{}, err
	}
	value, ok := s.Number(typed)
	if !ok {
		return study.Goal{}, sim.Invalid(measure, "%.40q is not a number; write it like 1%% or 0.01", typed)
	}
	return study.NewGoal(s, measure, value)
}

// A Precision is a standard error that is wanted, and the unit to speak of it in.
type Precision struct {
	SE   float64
	Unit sim.Unit
}

// UntilPrecise is the study's, with a note that says how it ended.
func UntilPrecise(s *scenarios.Resolved, wanted Precision, limit int, work func(*scenarios.Resolved) (float64, error)) (sim.Note, error) {
	paths, se, err := study.UntilPrecise(s, wanted.SE, limit, work)
	reached, asked := format.Short(se, wanted.Unit), format.Short(wanted.SE, wanted.Unit)
	if se <= wanted.SE {
		return sim.Remark("%s paths bring the standard error to %s, within the %s asked for.", format.Count(paths), reached, asked), err
	}
	if _, hasEconomy := s.Find("economy.file"); hasEconomy && s.MaxPaths() < limit {
		return sim.Warning("economy.file", "The economy's %s scenarios leave a standard error of %s, above the %s asked for.",
			format.Count(paths), reached, asked), err
	}
	return sim.Warning(scenarios.PathsKey, "The limit of %s paths leaves a standard error of %s, above the %s asked for.",
		format.Count(min(limit, s.MaxPaths())), reached, asked), err
}
