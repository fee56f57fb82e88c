package economy_test

import (
	"slices"
	"testing"

	"ruinlab/sim/economy"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
)

func TestTheSimulatedMarginDiscountsAtATablesMeanBondReturn(t *testing.T) {
	const paths = 2
	margin := func(first, second float64) float64 {
		m := lifeoffice.Default()
		bonds := slices.Concat(slices.Repeat([]float64{first}, m.Years), slices.Repeat([]float64{second}, m.Years))
		steady := slices.Repeat([]float64{0.03}, paths*m.Years)
		m.Economy.Source = &economy.Table{Years: m.Years, Equities: steady, Bonds: bonds, Inflation: steady}
		return simtest.Measure(t, simtest.Run(t, m, paths), "simulated_margin").Value
	}
	simtest.Close(t, "margin at the same mean", margin(0.01, 0.07), margin(0.04, 0.04), 1e-12)
	if margin(0.04, 0.04) == margin(0.08, 0.08) {
		t.Error("the margin ignores the bonds")
	}
}

func TestDrawingFromATableAllocatesNothing(t *testing.T) {
	source, path := lifeoffice.Default().EconomyInUse()
	table := economy.Tabulate(source, path, 1, 3)
	if allocations := testing.AllocsPerRun(10, func() { table.Draw(1, 2, &path) }); allocations > 0 {
		t.Errorf("a draw makes %g allocations", allocations)
	}
}
