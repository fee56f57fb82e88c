// Package want is the one statement of how much of a result a caller will use.
// sim.Options says the same in four flags, which are read and set here alone.
package want

import "ruinlab/sim"

// A Detail includes all the lesser ones.
type Detail int

// The levels of detail.
const (
	Ruin       Detail = iota // the probability of ruin, for which a path may stop once it is ruined
	Outcome                  // and the spread of the figure that decides ruin
	Measures                 // and every measure and per-path column
	MainChart                // and the curves, and the first distribution by year
	Everything               // and the other distributions, and some futures' accounts
)

// Of reads the options' flags.
func Of(options sim.Options) Detail {
	switch {
	case options.RuinOnly && options.WithOutcome:
		return Outcome
	case options.RuinOnly:
		return Ruin
	case options.MeasuresOnly:
		return Measures
	case options.MainDistributionOnly:
		return MainChart
	}
	return Everything
}

// In returns the options with their flags set to ask for the detail.
func (d Detail) In(options sim.Options) sim.Options {
	options.RuinOnly = d <= Outcome
	options.WithOutcome = d == Outcome
	options.MeasuresOnly = d <= Measures
	options.MainDistributionOnly = d == MainChart
	return options
}
