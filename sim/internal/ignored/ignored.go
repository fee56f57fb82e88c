// Package ignored warns a Go program of the fields that it has set to no effect.
package ignored

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Idle warns of each parameter that has no effect but has been moved from its default.
func Idle(params, defaults []param.Param) (warnings sim.Notes) {
	for _, p := range params {
		if p.Idle == "" {
			continue
		}
		i := slices.IndexFunc(defaults, func(d param.Param) bool { return d.Key == p.Key })
		if i >= 0 && !p.Get().Equal(defaults[i].Get()) {
			warnings = append(warnings, p.IdleWarning())
		}
	}
	return warnings
}

// Number warns if a number has been given beside something that takes its place. setter is the function that sets it properly.
func Number(key string, number float64, overriddenBy, setter string) sim.Notes {
	if number == 0 || overriddenBy == "" {
		return nil
	}
	return sim.Notes{sim.Warning(key, "%s is %s, so the number %g beside that is ignored. To use it, set the field with %s.",
		key, overriddenBy, number, setter)}
}
