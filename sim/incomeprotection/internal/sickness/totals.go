package sickness

// The entries of Totals. The first four are flows over the year, and the rest
// are counts at its end.
const (
	Paying    = iota // years spent paying premiums
	Claiming         // years spent claiming
	Claims           // claims started
	Deaths           // deaths of lives still insured
	Healthy          // lives who are well
	Waiting          // lives sick within the deferred period
	Claimants        // lives sick beyond it
	entries
)

// States is the number of states that a life is counted in, from Healthy on.
const States = entries - Healthy

// Totals are one policy year of a group of lives.
type Totals [entries]float64
