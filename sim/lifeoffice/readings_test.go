package lifeoffice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/param"
	"ruinlab/sim/strategy"
)

var allReadings = Readings{OpensOnUnexpired: true, FundsByBlock: true, HoldsMaturing: true}

func blockOf(product ProductName, age, size int) Block {
	return Block{Product: product.Product(), EntryAge: age, Size: size, CompanyShare: 0.25}
}

func mixedProducts() []Block {
	return []Block{blockOf(PT1, 35, 4000), blockOf(PT1, 55, 4000), blockOf(PT4, 35, 1000), blockOf(PT4, 55, 1000)}
}

func TestTheReadingsMatchAnIndependentProgram(t *testing.T) {
	const independentPaths = 4000
	flat := []Block{blockOf(PT1, 35, 2000), blockOf(PT1, 55, 5000)}
	flat[0].Premium, flat[1].Premium = FixedPremium(528.90), FixedPremium(528.90)
	for name, c := range map[string]struct {
		blocks []Block
		treaty Treaty
		// These are with no reading, the first two, and all three.
		want [3]float64
	}{
		"MP3":        {[]Block{blockOf(PT1, 35, 5000), blockOf(PT1, 55, 5000)}, NoTreaty, [3]float64{.233, .180, .180}},
		"MP5":        {flat, NoTreaty, [3]float64{.763, .172, .172}},
		"MP10":       {mixedProducts(), NoTreaty, [3]float64{.410, .022, .076}},
		"MP10 ceded": {mixedProducts(), QuotaRebate, [3]float64{.468, .015, .053}},
		"MP8":        {[]Block{blockOf(PT4, 35, 5000), blockOf(PT4, 55, 5000)}, NoTreaty, [3]float64{.026, .027, .116}},
	} {
		for i, readings := range []Readings{{}, {OpensOnUnexpired: true, FundsByBlock: true}, allReadings} {
			m := Default()
			m.Blocks, m.Reinsurance.Treaty, m.Readings = c.blocks, c.treaty, readings
			got, want := simtest.Measure(t, simtest.Run(t, m, 10_000), "ruin_probability"), c.want[i]
			simtest.Near(t, name, got.Value, got.SE, want, math.Sqrt(want*(1-want)/independentPaths))
		}
	}
	m := Default()
	m.Size, m.Readings = 5000, allReadings
	simtest.Close(t, "the first year's sales", yearly(t, simtest.Run(t, m, 2), "sales")[0].P50, 4226, 0.5)
}

func TestTheSlipsMatchAnIndependentProgram(t *testing.T) {
	m := Default()
	m.Demand.Wages = true
	m.Demand.WageIntercept, m.Demand.WageSlope = param.Given(1), param.Given(4)
	m.Elasticity, m.Response, m.Market.Allocation = LimitAt(0.85), 0.1, LimitAt(1)
	m.Readings, m.Slips = allReadings, Slips{WritesOffDeficits: true, IdlesStrain: true}
	result := simtest.Run(t, m, 10_000)
	ratios, _ := result.Distribution("solvency_ratio")
	got, se := ratios.Values[20], ratios.SE[20]
	simtest.Near(t, "mean", got.Mean, se.Mean, 1.117, se.Mean)
	simtest.Near(t, "sd", got.SD, se.SD, 0.206, se.SD)
	simtest.Near(t, "5%", got.P5, se.P5, 0.797, se.P5)
	simtest.Near(t, "95%", got.P95, se.P95, 1.451, se.P95)
	if !warnsOf(result, deficitsKey) || !warnsOf(result, strainKey) {
		t.Errorf("the notes are %v", result.Notes)
	}
}

func warnsOf(result *sim.Result, key string) bool {
	return slices.ContainsFunc(result.KeyedNotes, func(note sim.Note) bool { return note.Key == key })
}

// atRandom returns a market of several blocks, with funds by block and any of the other options.
func atRandom(random *rand.Rand) *Model {
	m := Default()
	m.Blocks = mixedProducts()
	m.Readings = Readings{OpensOnUnexpired: random.IntN(2) == 0, FundsByBlock: true, HoldsMaturing: random.IntN(2) == 0}
	m.Slips.IdlesStrain = random.IntN(2) == 0
	m.Reinsurance.Treaty = treaties[random.IntN(len(treaties))]
	m.Market.Strategy = []Pricing{Expand, Consolidate, Discount}[random.IntN(3)]
	m.Market.Investment.Strategy = []strategy.Rule{strategy.Matched, strategy.Gamble, strategy.Static}[random.IntN(3)]
	m.Market.Allocation = []Limit{LimitAt(0.7), {Setting: Dynamic}}[random.IntN(2)]
	m.Stress.Equities, m.Stress.DeathsToday = -0.2*float64(random.IntN(2)), 0.001*float64(random.IntN(2))
	m.Years = 9
	return m
}

func TestFundsByBlockAreSoManySeparateOffices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 12 {
		m := atRandom(random)
		whole, apart := started(t, m), []*worker(nil)
		for _, block := range m.Blocks {
			alone := *m
			alone.Blocks = []Block{block}
			apart = append(apart, started(t, &alone))
		}
		for year := range m.Years {
			whole.advance(year)
			for n, w := range apart {
				w.advance(year)
				if got := whole.market.funds[n].assets; got != w.market.assets {
					t.Fatalf("in year %d, block %d has %v, and %v alone, under %+v", year, n, got, w.market.assets, m)
				}
			}
		}
	}
}

func TestWritingOffDeficitsCannotChangeWhoIsRuinedOrWhen(t *testing.T) {
	random, changed := rand.New(rand.NewPCG(3, 4)), false
	for range 12 {
		m := atRandom(random)
		m.Readings.FundsByBlock = random.IntN(2) == 0
		m.Market.SolvencyRatio = 1.1
		carried := simtest.Run(t, m, 200)
		m.Slips.WritesOffDeficits = true
		written := simtest.Run(t, m, 200)
		if !slices.Equal(carried.PerPath[0].Values, written.PerPath[0].Values) {
			t.Errorf("the years of ruin differ under %+v", m)
		}
		changed = changed || !slices.Equal(carried.PerPath[2].Values, written.PerPath[2].Values)
	}
	if !changed {
		t.Error("no deficit was written off")
	}
}

func TestLikeBlocksShareTheirFundPooledOrNot(t *testing.T) {
	whole, split := Default(), Default()
	whole.Blocks, whole.Readings, split.Readings = mixedProducts(), allReadings, allReadings
	for _, parts := range []int{2, 200} {
		split.Blocks = nil
		for _, block := range whole.Blocks {
			block.Size /= parts
			split.Blocks = append(split.Blocks, slices.Repeat([]Block{block}, parts)...)
		}
		checkSameRatios(t, "blocks split into equal parts", whole, split)
	}
}
