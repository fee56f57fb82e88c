package balance

import (
	"math"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/sim/stress"
)

const defaultBondDuration = 10

// BondDurationParam declares how far the bonds held respond to interest.
func BondDurationParam(duration *param.Optional, s stress.Stress) param.Param {
	return duration.Param("assets.bond_duration", "Bond duration", param.NumberValue(defaultBondDuration)).In(sim.Years, 0, 50, 1).
		Says("How long the bonds held have to run, on average. The longer, the more that stress.interest moves their value.").
		IdleIf(s.Interest == 0, "stress.interest is 0")
}

// CheckUnused refuses a stress that sets any of some keys, which mean nothing to the model.
func CheckUnused(s stress.Stress, keys ...string) error {
	for _, p := range s.Params() {
		if slices.Contains(keys, p.Key) && p.Get().Number != 0 {
			return sim.Invalid(p.Key, "this stress means nothing to the model; leave it at 0")
		}
	}
	return nil
}

// A Shock is what a stress does at once to the assets held. The zero value does nothing.
type Shock struct {
	// These are the changes in the value of each kind, as shares.
	equities, bonds float64
	// Cost is then paid out.
	Cost float64
}

// NewShock takes the reserves' rate of interest before the stress.
func NewShock(s stress.Stress, interest float64, duration param.Optional) Shock {
	return Shock{equities: s.Equities, bonds: math.Pow((1+interest)/(1+interest+s.Interest), duration.Or(defaultBondDuration)) - 1}
}

// MovesMarkets reports whether the result depends on the share in equities.
func (s Shock) MovesMarkets() bool { return s.equities != 0 || s.bonds != 0 }

func (s Shock) factor(equityShare float64) float64 {
	return 1 + s.bonds + equityShare*(s.equities-s.bonds)
}

// After is what some assets become. A debt holds no equities or bonds.
func (s Shock) After(assets, equityShare float64) float64 {
	if assets > 0 {
		assets *= s.factor(equityShare)
	}
	return assets - s.Cost
}

// Before is the assets that become so much.
func (s Shock) Before(after, equityShare float64) float64 {
	assets := after + s.Cost
	if assets > 0 {
		assets /= s.factor(equityShare)
	}
	return assets
}
