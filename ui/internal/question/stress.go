package question

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
)

// ParseStress reads one such as "crash and flu: equities=-30%, deaths_today=0.2%". Without a name, it is called by its shocks.
func ParseStress(s scenarios.Scenario, typed string) (x study.Stress, err error) {
	shocks := typed
	x.Name = strings.TrimSpace(typed)
	if colon := strings.LastIndexByte(typed, ':'); colon >= 0 {
		shocks = typed[colon+1:]
		x.Name = cmp.Or(strings.TrimSpace(typed[:colon]), strings.TrimSpace(shocks))
	}
	for _, shock := range strings.FieldsFunc(shocks, func(r rune) bool { return r == ',' || r == ';' }) {
		key, size, isPair := strings.Cut(shock, "=")
		if key = strings.TrimSpace(key); !isPair {
			x.Shocks = nil
			break
		}
		if !strings.Contains(key, ".") {
			key = "stress." + key
		}
		value, err := s.Value(key, size)
		if err != nil {
			return x, err
		}
		if slices.ContainsFunc(x.Shocks, func(other study.Shock) bool { return other.Key == key }) {
			return x, sim.Invalid(key, "one stress sets it twice; keep one of the two")
		}
		x.Shocks = append(x.Shocks, study.Shock{Key: key, Size: value.Number})
	}
	if len(x.Shocks) == 0 {
		return x, sim.Invalid("", "%.60q is not a stress; write NAME: KEY=SIZE, KEY=SIZE, as in crash: equities=-30%%, interest=-0.5%%", typed)
	}
	return x, nil
}
