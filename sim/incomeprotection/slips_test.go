package incomeprotection

import (
	"testing"

	"ruinlab/sim/internal/simtest"
)

// The premiums are from an independent program, rounded to the pound.
func TestTheSlipsGiveTheIndependentPremiumsAndWarn(t *testing.T) {
	for age, want := range map[int]float64{30: 230, 50: 322} {
		m := Default()
		m.EntryAge = age
		m.Economy.Kind = Full
		m.Slips = Slips{RestartedThinning: true, PowerEscalation: true}
		result := simtest.Run(t, m, 500)
		premium := simtest.Measure(t, result, "break_even_premium")
		simtest.Near(t, "the premium", premium.Value, premium.SE, want, 1)
		warnings := result.KeyedNotes.Warnings()
		if result.Engine != "exact" || len(warnings) < 2 || warnings[0].Key != thinningKey || warnings[1].Key != escalationKey {
			t.Errorf("the %s engine ran, and warned of %v", result.Engine, warnings)
		}
	}
}

func TestRestartedThinningIsRefusedWhereItHasNoMeaning(t *testing.T) {
	for _, change := range []func(*Model){
		func(m *Model) { m.Engine = Pooled },
		func(m *Model) { m.Lives.Basis = ByDuration },
		func(m *Model) { m.Elapsed = 3 },
	} {
		m := Default()
		m.Slips.RestartedThinning = true
		change(m)
		if m.Validate() == nil {
			t.Errorf("%+v was accepted", m)
		}
	}
}
