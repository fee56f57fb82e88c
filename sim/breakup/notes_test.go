package breakup

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func TestNormalPowerIsWithheldWithItsReasonBeyondItsRange(t *testing.T) {
	for _, c := range []struct {
		name, warning string
		withheld      bool
		change        func(*Model)
	}{
		{"the default", "", false, func(*Model) {}},
		{"ten policies", "", false, func(m *Model) { m.Count = 10 }},
		{"one policy", "", true, func(m *Model) { m.Count = 1 }},
		{"one annuity, skewed left", "", true, func(m *Model) {
			m.Policy = Policy{Kind: Annuity, EntryAge: 60, Term: 10, SumAssured: 1000, Count: 1}
		}},
		{"wild interest", "interest.variance", true, func(m *Model) { m.Interest.Variance = 0.01 }},
		{"a death that few paths see", "simulation.paths", true, func(m *Model) {
			m.Policy = Policy{Kind: Term, EntryAge: 40, Term: 0.1, SumAssured: 1000, Count: 1}
		}},
	} {
		m := Default()
		c.change(m)
		result := simtest.RunWith(t, m, sim.Options{Paths: sim.DefaultPaths, Seed: 1})
		_, inHistogram := result.Curve("liability_normal_power")
		_, inRuinCurve := result.Curve("ruin_by_assets_normal_power")
		isUndefined := math.IsNaN(simtest.Measure(t, result, "ruin_probability_normal_power").Value)
		isExplained := strings.Contains(strings.Join(result.Notes, " "), "is withheld")
		if slices.Contains([]bool{isUndefined, isExplained, !inHistogram, !inRuinCurve}, !c.withheld) {
			t.Errorf("%s: undefined %t, curves %t and %t, notes %q", c.name, isUndefined, inHistogram, inRuinCurve, result.Notes)
		}
		warnings := result.KeyedNotes.Warnings()
		if c.warning == "" && len(warnings) > 0 || c.warning != "" && !warns(result, c.warning) {
			t.Errorf("%s: the warnings are %v", c.name, warnings)
		}
	}
}

func TestANegativeReserveIsExplained(t *testing.T) {
	m := Default()
	m.Loading = 1
	notes := measured(t, m, 2).Notes
	if !strings.Contains(strings.Join(notes, " "), "no policy lapses") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestATinySpreadStillRuinsAndNoSpreadNeverDoes(t *testing.T) {
	m := Default()
	m.Policy = Policy{Kind: Annuity, EntryAge: 65, Term: 0.01, SumAssured: 10_000, Count: maxCount}
	m.Interest.Variance = 0
	result := measured(t, m, 10_000)
	ruin := simtest.Measure(t, result, "ruin_probability")
	simtest.Near(t, "ruin", ruin.Value, ruin.SE, simtest.Measure(t, result, "ruin_probability_normal").Value, 0)
	m.Mortality = 0
	simtest.Close(t, "ruin with no risk", value(t, m, "ruin_probability"), 0, 0)
}
