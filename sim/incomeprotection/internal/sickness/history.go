package sickness

import (
	"ruinlab/sim"
	"ruinlab/sim/internal/random"
)

// A history turns one life's events, timed from entry, into ages.
type history struct{ sim.Life }

// History follows the next life, as Follow would, and returns what befell it.
func (e *Exact) History(source *random.Source) sim.Life {
	tally := NewTally(e.Term)
	tally.history = &history{sim.Life{From: float64(e.EntryAge), To: float64(e.EntryAge + e.Term), Exit: sim.Expired}}
	e.Follow(1, source, tally)
	return tally.history.Life
}

func (h *history) spell(onset, claimFrom, end float64) {
	h.Sicknesses = append(h.Sicknesses, sim.Sickness{From: h.From + onset, ClaimFrom: h.From + claimFrom, To: h.From + end})
}

func (h *history) leave(at float64, died bool) {
	h.To = h.From + at
	h.Exit = sim.Lapsed
	if died {
		h.Exit = sim.Died
	}
}
