// Package stress declares the shocks that can strike a model just after its start.
//
// Whatever follows a rule, such as a fair premium or assets equal to the reserve, is set without the stress.
// Reserves are then recomputed with it. docs/book.md says how to read the results.
package stress

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Stress is some shocks together. Its zero value is none. A model refuses one that means nothing to it.
type Stress struct {
	// These multiply a force, or the running expenses, by 1 + x for good.
	Sickness, Recovery, Mortality, Lapses, Expenses float64
	// Equities is the change in the value of those held. Interest is added to the reserves' rate and to every return.
	Equities, Interest float64
	// These shares of the lives lapse, die or start a claim at once.
	LapsesToday, DeathsToday, ClaimsToday float64
}

// The keys of the shocks.
const (
	SicknessKey    = "stress.sickness"
	RecoveryKey    = "stress.recovery"
	MortalityKey   = "stress.mortality"
	LapsesKey      = "stress.lapses"
	ExpensesKey    = "stress.expenses"
	EquitiesKey    = "stress.equities"
	InterestKey    = "stress.interest"
	LapsesTodayKey = "stress.lapses_today"
	DeathsTodayKey = "stress.deaths_today"
	ClaimsTodayKey = "stress.claims_today"
)

// ChangesPolicies reports whether the stress does more than change the value of equities.
func (s Stress) ChangesPolicies() bool { return s != Stress{Equities: s.Equities} }

// Params declares the shocks, but for those of some keys.
func (s *Stress) Params(without ...string) []param.Param {
	if s == nil {
		return nil
	}
	shock := func(key, label string, field *float64, low, high, step float64, help string) param.Param {
		return param.Number(key, label, field).In(sim.Share, low, high, step).Says(help)
	}
	const forGood = " for good. The premium stays as it was set, and the reserves follow."
	return slices.DeleteFunc([]param.Param{
		shock(SicknessKey, "Stress: sickness", &s.Sickness, -0.95, 4, 0.05, "Changes the rate of falling sick"+forGood),
		shock(RecoveryKey, "Stress: recovery", &s.Recovery, -0.95, 4, 0.05, "Changes the rate of recovery"+forGood),
		shock(MortalityKey, "Stress: mortality", &s.Mortality, -0.95, 4, 0.05, "Changes every rate of death"+forGood),
		shock(LapsesKey, "Stress: lapse rates", &s.Lapses, -1, 4, 0.1, "Changes the rate of lapsing for good."),
		shock(ExpensesKey, "Stress: expenses", &s.Expenses, -1, 10, 0.05, "Changes the running expenses for good."),
		shock(EquitiesKey, "Stress: equities", &s.Equities, -0.99, 1, 0.03, "The equities held change in value by this much, at once."),
		shock(InterestKey, "Stress: interest", &s.Interest, -0.05, 0.1, 0.0025,
			"Added to the reserves' rate of interest and to every return. The bonds held move the other way."),
		shock(LapsesTodayKey, "Stress: mass lapse", &s.LapsesToday, 0, 0.99, 0.05, "This share of the paying policies lapses at once."),
		shock(DeathsTodayKey, "Stress: deaths today", &s.DeathsToday, 0, 0.5, 0.0005, "This share of the lives dies at once."),
		shock(ClaimsTodayKey, "Stress: claims today", &s.ClaimsToday, 0, 0.5, 0.0025, "This share of the active lives starts a claim at once."),
	}, func(p param.Param) bool { return slices.Contains(without, p.Key) })
}
