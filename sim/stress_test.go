package sim_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
	"ruinlab/sim/stress"
)

type stressable interface {
	simtest.Declared
	BalanceSheet(context.Context, sim.Options) (*sim.Result, error)
}

func sheetOf(t *testing.T, m stressable) (assets, reserves float64) {
	t.Helper()
	sheet, err := m.BalanceSheet(t.Context(), sim.Options{Paths: 2})
	if err != nil {
		t.Fatal(err)
	}
	return simtest.Measure(t, sheet, "assets_held").Value, simtest.Measure(t, sheet, "reserves_held").Value
}

func TestOwnFundsCoverTheAmountAtRiskExactlyWhenRuinIsWithinTheTarget(t *testing.T) {
	eachTrial(t, 60, 400, func(t *testing.T, random *rand.Rand, run func(sim.Model) *sim.Result) {
		office := lifeoffice.Default()
		office.Product = oneOf(random, lifeoffice.PT1, lifeoffice.PT3).Product()
		office.Company.Enabled = oneOf(random, false, true)
		office.Market.Investment.Strategy = randomInvestment(random)
		office.Risk.Horizon = oneOf(random, 0, 1, 5)
		runOff := breakup.Default()
		runOff.Kind = oneOf(random, breakup.Term, breakup.Endowment, breakup.Annuity)
		m := oneOf[stressable](random, office, runOff)
		target := oneOf(random, 0.01, 0.05, 0.3)
		for _, p := range m.Params() {
			if p.Key == "risk.target" {
				p.Set(param.NumberValue(target))
			} else if strings.HasPrefix(p.Key, "stress.") && random.IntN(3) == 0 {
				p.Set(param.NumberValue(max(p.Min, p.Step*float64(random.IntN(9)-4))))
			}
		}
		result := run(m)
		assets, reserves := sheetOf(t, m)
		funds, atRisk := simtest.Measure(t, result, "own_funds").Value, simtest.Measure(t, result, "own_funds_at_risk").Value
		simtest.Close(t, "own funds", funds, assets-reserves, 1e-9*math.Abs(assets))
		if ruin := result.Measures[0].Value; (funds >= atRisk) != (ruin <= target) {
			t.Errorf("own funds of %g and %g at risk give ruin of %g, against %g", funds, atRisk, ruin, target)
		}
	})
}

// One endowment's reserve and margin are worked out here from the rates.
func TestTheLifeOfficesStressesMoveItsBalanceSheetAsStated(t *testing.T) {
	const sum, q, interest = 10_000.0, 0.01, 0.045
	office := func(x stress.Stress) *lifeoffice.Model {
		m := lifeoffice.Default()
		m.Product = lifeoffice.PT3.Product()
		m.Term, m.Size, m.Mortality, m.Lapses, m.Valuation.Mortality = 2, 1000, 1, []float64{0}, 1
		m.Table = mortality.Source{Name: "level", Table: &mortality.Table{Ultimate: slices.Repeat([]float64{q}, 100)}}
		m.Market.Investment = strategy.Investment{Strategy: strategy.Static, EquityShare: 0.3}
		m.Stress = x
		return m
	}
	held := func(reserve float64) float64 { return 1.04*reserve + 0.003*(sum-reserve) }
	v := 1 / (1 + interest)
	netPremium := sum * v * (q + (1-q)*v) / (1 + (1-q)*v)
	reserve := sum*v - netPremium
	staying, expiring := 1000*(1-q), 1000/1.03*(1-q)*(1-q)*held(0)
	assets := 1.5 * (staying*held(reserve) + expiring)
	for x, want := range map[stress.Stress][2]float64{
		{}:                         {assets, staying*held(reserve) + expiring},
		{Lapses: 1, Expenses: 0.5}: {assets, staying*held(reserve) + expiring},
		{Equities: -0.4}:           {assets * (1 - 0.3*0.4), staying*held(reserve) + expiring},
		{Interest: -0.01}:          {assets * (0.3 + 0.7*math.Pow(1.045/1.035, 10)), staying*held(sum/1.035-netPremium) + expiring},
		{LapsesToday: 0.4}:         {assets - 0.4*staying*0.85*reserve, 0.6*staying*held(reserve) + expiring},
		{DeathsToday: 0.1}:         {assets - 0.1*staying*sum, 0.9*staying*held(reserve) + expiring},
	} {
		assets, reserves := sheetOf(t, office(x))
		simtest.Close(t, fmt.Sprintf("the assets under %+v", x), assets, want[0], 1e-9*want[0])
		simtest.Close(t, fmt.Sprintf("the reserves under %+v", x), reserves, want[1], 1e-9*want[1])
	}
}

func TestHeavierMortalityRaisesTheLifeOfficesReservesAlikePooledOrNot(t *testing.T) {
	m := lifeoffice.Default()
	assets, reserves := sheetOf(t, m)
	m.Stress = stress.Stress{Mortality: 0.15, LapsesToday: 0.1, DeathsToday: 0.001}
	stressedAssets, stressedReserves := sheetOf(t, m)
	if stressedAssets >= assets || stressedReserves <= reserves {
		t.Errorf("the assets went from %g to %g, and the reserves from %g to %g", assets, stressedAssets, reserves, stressedReserves)
	}
	m.Blocks = slices.Repeat([]lifeoffice.Block{m.Block}, lifeoffice.MaxBlocks+1)
	pooledAssets, pooledReserves := sheetOf(t, m)
	simtest.Close(t, "the assets", pooledAssets/float64(len(m.Blocks)), stressedAssets, 1e-9*assets)
	simtest.Close(t, "the reserves", pooledReserves/float64(len(m.Blocks)), stressedReserves, 1e-9*assets)
}

func TestABreakUpsAssetsAreItsReserveBeforeTheStress(t *testing.T) {
	m := breakup.Default()
	assets, mean := sheetOf(t, m)
	m.Stress.DeathsToday = 0.01
	gotAssets, gotMean := sheetOf(t, m)
	simtest.Close(t, "the assets after deaths", gotAssets, assets-10*m.SumAssured, 1e-3)
	simtest.Close(t, "the liability after deaths", gotMean, 0.99*mean, 1e-3)

	m.Stress = stress.Stress{Mortality: 0.15}
	gotAssets, gotMean = sheetOf(t, m)
	m.Stress, m.Mortality = stress.Stress{}, 1.15
	_, want := sheetOf(t, m)
	simtest.Close(t, "the assets under heavier mortality", gotAssets, assets, 0)
	simtest.Close(t, "the liability under heavier mortality", gotMean, want, 1e-3)

	m.Stress.Sickness = 0.1
	if m.Validate() == nil {
		t.Error("a stress on sickness was accepted")
	}
}
