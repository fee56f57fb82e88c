package flow

import "ruinlab/sim/internal/fast"

// A Review resets the premium every few Years, by at most the share Cap. Zero years is never.
type Review struct {
	Years int
	Cap   float64
}

// IsDue reports whether there is one at the start of year t, counted from 0.
func (r Review) IsDue(t int) bool { return r.Years > 0 && t > 0 && t%r.Years == 0 }

// Move returns the level nearest to the one wanted that the cap allows.
func (r Review) Move(from, wanted float64) float64 {
	return fast.Clamp(wanted, from*(1-r.Cap), from*(1+r.Cap))
}
