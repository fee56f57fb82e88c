package portfolio

import (
	"slices"

	"ruinlab/sim/stress"
)

// under returns the lines that remain after today's lapses and deaths, the spec under the whole stress, and what that pays out at once.
func (s Spec) under(x stress.Stress) (remaining []Line, stressed Spec, cost float64) {
	s.Rates.Sickness *= 1 + x.Sickness
	s.Rates.Recovery *= 1 + x.Recovery
	s.Rates.Mortality *= 1 + x.Mortality
	s.Rates.SickMortality *= 1 + x.Mortality
	s.Lapses = slices.Clone(s.Lapses)
	for year := range s.Lapses {
		s.Lapses[year] *= 1 + x.Lapses
	}
	s.Terms.WhilePaying *= 1 + x.Expenses
	s.Terms.WhileClaiming *= 1 + x.Expenses
	s.Terms.PerClaim *= 1 + x.Expenses
	s.Terms.Interest += x.Interest

	remaining = slices.Clone(s.Lines)
	for i := range remaining {
		l := &remaining[i]
		cost += x.DeathsToday * l.Today / s.Size * s.Terms.DeathBenefit
		l.Today *= 1 - x.DeathsToday
		if !l.Claiming {
			l.Today *= 1 - x.LapsesToday
		}
	}
	s.Lines = slices.Clone(remaining)
	for i, l := range remaining {
		if l.Today *= x.ClaimsToday; l.Today > 0 && !l.Claiming {
			l.Claiming = true
			s.Lines[i].Today -= l.Today
			s.Lines = append(s.Lines, l)
			cost += l.Today / s.Size * s.Terms.PerClaim
		}
	}
	return remaining, s, cost
}
