package economy_test

import (
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/economy"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
)

func ruin(t *testing.T, model sim.Model) float64 {
	t.Helper()
	measure, _ := simtest.Run(t, model, 400).Measure("ruin_probability")
	return measure.Value
}

// steady earns the same on every asset in every year.
type steady float64

func (s steady) Draw(_ uint64, _ int, path *economy.Path) {
	for t := range path.Equities {
		path.Equities[t] = 1 + float64(s)
		path.IndexLinked[t] = 1 + float64(s)
	}
}

func TestASteadySourceGivesTheFixedEconomy(t *testing.T) {
	fixed := incomeprotection.Default()
	fixed.Economy.Kind = incomeprotection.Fixed
	own := incomeprotection.Default()
	own.Economy.Source = steady(own.Economy.Return)
	got := ruin(t, own)
	want := ruin(t, fixed)
	if got != want || got == ruin(t, incomeprotection.Default()) {
		t.Errorf("ruin is %g, and %g in the fixed economy", got, want)
	}
}

func TestTheLifeOfficeTakesItsEconomyFromTheSource(t *testing.T) {
	byKeys := lifeoffice.Default()
	byKeys.Economy.Wilkie.QSD = 0.01
	bySource := lifeoffice.Default()
	bySource.Economy.Source = &byKeys.Economy.Wilkie
	got := ruin(t, bySource)
	want := ruin(t, byKeys)
	if got != want || got == ruin(t, lifeoffice.Default()) {
		t.Errorf("ruin is %g, and %g with the same parameters as keys", got, want)
	}
}
