package study

import (
	"math"

	"ruinlab/sim"
	"ruinlab/sim/whatif"
)

// A Verdict is what our runs make of a finding.
type Verdict string

// The verdicts.
const (
	Holds              Verdict = "holds"
	Reversed           Verdict = "reversed"
	NotDistinguishable Verdict = "not distinguishable"
)

// A Finding is a conclusion that a paper draws, with the runs that test it.
type Finding struct {
	// Says is in our words. Source cites the Paper and the Section.
	Says, Source, Paper, Section string
	Cases                        []Case

	// With no bound, the finding is that each case is above the one before. With one, it bounds
	// a lone case itself, or else each later case over the first, or its elasticity.
	above, below *float64
}

// A Case is one run of a finding.
type Case struct {
	Label string
	Setup Setup
	Ours  sim.Measure
	// step, if set, is the relative change in an input from the first case.
	step float64
}

// A Check is one figure that a finding bounds. Where it is from two runs, its error is paired.
type Check struct {
	// Label says what the figure is, as in "static less gamble".
	Label string
	sim.Measure
	// The finding has the figure between these, which may be infinite.
	Above, Below float64
	// From and To are the cases that it compares, or the same case twice.
	From, To int
}

// Verdict holds if the figure is clearly within its bounds, and is reversed if it is clearly outside them.
func (c Check) Verdict() Verdict {
	margin := min(c.Value-c.Above, c.Below-c.Value)
	switch {
	case margin > allowedErrors*c.SE:
		return Holds
	case margin < -allowedErrors*c.SE:
		return Reversed
	}
	return NotDistinguishable
}

// Checks returns the figures that decide a finding whose cases have been run.
func (f *Finding) Checks() (checks []Check) {
	bounded := Check{Above: math.Inf(-1), Below: math.Inf(1)}
	if f.above != nil {
		bounded.Above = *f.above
	}
	if f.below != nil {
		bounded.Below = *f.below
	}
	for i, c := range f.Cases {
		check := bounded
		check.To = i
		switch {
		case len(f.Cases) == 1:
			check.Label, check.Measure = c.Label, c.Ours
		case i == 0:
			continue
		case f.above == nil && f.below == nil:
			before := f.Cases[i-1]
			check.Label, check.Measure = c.Label+" less "+before.Label, whatif.Difference(before.Ours, c.Ours)
			check.Above, check.From = 0, i-1
		case c.step != 0:
			// The thesis's equation (25).
			base := whatif.Point{Input: 1, Measure: f.Cases[0].Ours}
			check.Label, check.Measure = "elasticity at "+c.Label, whatif.Elasticity(base, base, whatif.Point{Input: 1 + c.step, Measure: c.Ours})
		default:
			check.Label, check.Measure = c.Label+" over "+f.Cases[0].Label, whatif.Ratio(f.Cases[0].Ours, c.Ours)
		}
		checks = append(checks, check)
	}
	return checks
}

// Verdict is reversed if any check is, and holds only if they all do.
func (f *Finding) Verdict() Verdict {
	verdict := Holds
	for _, c := range f.Checks() {
		if verdict != Reversed && c.Verdict() != Holds {
			verdict = c.Verdict()
		}
	}
	return verdict
}
