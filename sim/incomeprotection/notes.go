package incomeprotection

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/stats"
)

func (r *run) notes() sim.Notes {
	notes := slices.Concat(r.engineNotes(r.options.Paths), stats.ThinTailWarning(r.options.Paths, r.Risk.Target))
	if r.NewBusiness.Strategy == SolvencyLed && r.Review.Years == 0 {
		notes = append(notes, sim.Warning("new_business.strategy",
			"Capital, the break-even premium and the ruin curves assume that more money never ruins a path. "+
				"It can, by financing more entrants, so confirm them with solve if the intake is large."))
	}
	return notes
}
