package incomeprotection

import (
	"slices"
	"sync"

	"ruinlab/sim"
	"ruinlab/sim/internal/ignored"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes() sim.Notes {
	notes := slices.Concat(r.ignored, r.engineNotes(r.options.Paths), stats.ThinTailWarning(r.options.Paths, r.Risk.Target))
	if r.NewBusiness.Strategy == SolvencyLed && r.Review.Years == 0 {
		notes = append(notes, sim.Warning("new_business.strategy",
			"Capital, the break-even premium and the ruin curves assume that more money never ruins a path. "+
				"It can, by financing more entrants, so confirm them with solve if the intake is large."))
	}
	return notes
}

var defaultParams = sync.OnceValue(Default().Params)

// ignoredInputs warns of the fields that are set to no effect.
func (m *Model) ignoredInputs() sim.Notes {
	warnings := ignored.Idle(m.Params(), defaultParams())
	for i, b := range m.blocks() {
		key := m.blockKey(i, "policy.premium")
		warnings = append(warnings, ignored.Number(key, b.Premium.Amount, string(b.Premium.Rule), "FixedPremium")...)
	}
	return warnings
}
