package lifeoffice

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/stress"
)

var treaties = []Treaty{NoTreaty, QuotaCommission, QuotaRebate, DeficitAccount}

// An auditor works out an office's cash flow from gross amounts and the
// treaty's own terms, given only how many policies each cohort had before and after the year.
type auditor struct {
	*Model
	office   *office
	reserves []float64
	rates    deathRates
	debts    map[int]float64
}

// A holding is a cohort on the first path.
type holding struct{ policies, premium, prices float64 }

// holdings returns the first block's in year t, newest first.
func (o *office) holdings(t int) (all []holding) {
	for d := range o.businesses[0].Term {
		c := o.businesses[0].sold(t, d)
		all = append(all, holding{c.policies[0], c.premium[0], c.prices[0]})
	}
	return all
}

// started returns a worker at the start of the first paths.
func started(t *testing.T, m *Model) *worker {
	t.Helper()
	w := newWorker(mustPlan(t, m), &economies{economyPlan: economyPlan{economy: m.Economy, seed: 1, years: m.Years}}, true)
	w.market.items = new(itemised)
	w.begin(0, lanes)
	return w
}

func (a *auditor) cashFlow(w *worker, t int, before []holding, deaths []float64) (cash float64) {
	after := a.office.holdings(t)
	after[a.Term-1].policies = a.office.items.expiries[0]
	share := a.Reinsurance.Share
	for d, c := range before {
		premiums := c.policies * c.premium
		lapses := c.policies - after[d].policies - deaths[d]
		costs := premiums*a.commissionRate(d) + c.policies*w.years[t].costs[0]*a.Expenses.Renewal
		if d == 0 {
			costs = premiums*(a.commissionRate(0)+a.Expenses.PremiumShare) + c.policies*w.years[t].costs[0]*a.Expenses.Initial
		}
		claims := c.prices * (deaths[d]*a.SumAssured + lapses*a.Surrender*a.reserves[d])
		if d == a.Term-1 {
			claims += c.prices * after[d].policies * a.maturity()
		}
		cash += premiums - costs - claims
		if d > t {
			continue
		}
		switch a.Reinsurance.Treaty {
		case QuotaCommission:
			cash += share * (claims + costs - premiums)
		case QuotaRebate:
			cash += share * (claims - premiums)
			if d < a.Commission.Years {
				cash += 0.9 * share * premiums
			}
		case DeficitAccount:
			if d == 0 {
				a.debts[t] = share * 1.5 * a.Commission.Initial * premiums
				cash += a.debts[t]
			}
			repaid := min(a.debts[t-d], share*premiums)
			atRisk := share * c.prices * (a.SumAssured - a.reserves[d+1])
			a.debts[t-d] = (a.debts[t-d] - repaid) * 1.35
			cash += atRisk*(deaths[d]-c.policies*1.05*a.rates.selected[d]/(1.0775*0.65)) - repaid
		}
	}
	return cash
}

func TestTheMarketsCashFlowAgreesWithAGrossAudit(t *testing.T) {
	for _, product := range []ProductName{PT1, PT2, PT3, PT4} {
		for _, treaty := range treaties {
			m := Default()
			m.Product = product.Product()
			m.Reinsurance = Reinsurance{treaty, 0.3}
			w := started(t, m)
			table, _ := m.deathRates(&m.Block)
			a := &auditor{Model: m, office: w.market, rates: table.times(m.Mortality), debts: map[int]float64{}}
			a.reserves, _ = m.Valuation.reserves(&m.Product, a.rates.ultimate, stress.Stress{})
			for year := 0; year < m.Years && w.market.open[0] > 0; year++ {
				before := w.market.holdings(year)
				w.advance(year)
				before[0] = w.market.holdings(year)[0]
				before[0].policies = w.market.year.sales[0]
				deaths := make([]float64, m.Term)
				for d := range deaths {
					deaths[d] = before[d].policies * a.rates.selected[d] * (1 - m.lapseRate(d)*(1-2*w.years[year].wageGrowth[0])/2)
				}
				name := fmt.Sprint(product, " ", treaty, " year ", year)
				simtest.Close(t, name, w.market.year.cashFlow[0], a.cashFlow(w, year, before, deaths), 1e-4)
			}
		}
	}
}

func (o *office) inForce(year int) (policies byLane) {
	for i := range o.businesses {
		for d := 1; d < o.businesses[i].Term; d++ {
			for lane, n := range o.businesses[i].sold(year, d).policies {
				policies[lane] += n
			}
		}
	}
	return policies
}

func TestTheBooksBalanceOnEveryPath(t *testing.T) {
	for n, treaty := range slices.Concat(treaties, treaties) {
		m := Default()
		m.Company.Enabled = true
		m.Reinsurance.Treaty = treaty
		if n >= len(treaties) {
			m.Readings, m.Slips = allReadings, Slips{WritesOffDeficits: true, IdlesStrain: true}
		}
		for i, product := range []ProductName{PT1, PT2, PT3, PT4} {
			m.Blocks = append(m.Blocks, Block{Product: product.Product(), EntryAge: 35 + 5*i, Size: 3000, CompanyShare: 0.25})
			m.Blocks[i].Term += i
		}
		w := started(t, m)
		for first := 0; first < 40; first += lanes {
			w.begin(first, lanes)
			for year := range m.Years {
				assets := []byLane{w.market.assets, w.company.assets}
				policies := []byLane{w.market.inForce(year), w.company.inForce(year)}
				w.advance(year)
				for n, o := range []*office{w.market, w.company} {
					for i, left := range o.inForce(year + 1) {
						simtest.Close(t, "change in assets", o.assets[i]-assets[n][i], o.year.cashFlow[i]+o.year.investmentReturn[i], 1e-5)
						deaths, lapses, sales := o.items.deaths[i], o.items.lapses[i], o.year.sales[i]
						if o.open[i] > 0 {
							simtest.Close(t, "policies out", deaths+lapses+o.items.expiries[i]+left, policies[n][i]+sales, 1e-7)
						}
						if o == w.company && deaths+lapses+sales != math.Round(deaths)+math.Round(lapses)+math.Round(sales) {
							t.Fatalf("the company has fractions of policies: %g, %g and %g", deaths, lapses, sales)
						}
					}
				}
			}
		}
	}
}

func TestTheReportedFlowsAddUpToTheReportedAssets(t *testing.T) {
	result := simtest.Run(t, Default(), 500)
	assets := yearly(t, result, "assets")
	cash := yearly(t, result, "net_cash_flow")
	returns := yearly(t, result, "investment_return")
	for year := range cash {
		change := assets[year+1].Mean - assets[year].Mean
		simtest.Close(t, "change in assets", change, cash[year].Mean+returns[year].Mean, 1e-6*assets[year].Mean)
	}
}

func checkSameRatios(t *testing.T, name string, a, b *Model) {
	t.Helper()
	first, _ := simtest.Run(t, a, 200).Column("final_solvency_ratio")
	second, _ := simtest.Run(t, b, 200).Column("final_solvency_ratio")
	for path, ratio := range first.Values {
		simtest.Close(t, name, second.Values[path], ratio, 1e-8*max(math.Abs(ratio), 1))
	}
}

func TestChangesThatShouldChangeNothingInTheMarket(t *testing.T) {
	for _, treaty := range treaties[1:] {
		m := Default()
		m.Reinsurance = Reinsurance{treaty, 0}
		checkSameRatios(t, "a share of 0 in "+string(treaty), Default(), m)
	}
	split := Default()
	larger := Default()
	split.Blocks = []Block{split.Block, split.Block}
	split.Blocks[0].Size = 3000
	split.Blocks[1].Size = 7000
	larger.Size = 1e6
	checkSameRatios(t, "a block split in two", Default(), split)
	checkSameRatios(t, "size", Default(), larger)
}

func TestAVeryLargeCompanyWithTheMarketsSettingsFollowsTheMarket(t *testing.T) {
	for _, control := range []Control{ByManagement, ByRegulator} {
		m := Default()
		m.Size = 1e9
		m.Company.Enabled = true
		m.Company.Response = m.Response
		m.Company.Control = control
		result := simtest.Run(t, m, 2000)
		own := yearly(t, result, "solvency_ratio")
		market := yearly(t, result, "market_solvency_ratio")
		for year := range own {
			simtest.Close(t, fmt.Sprint(control, " median in year ", year), own[year].P50, market[year].P50, 0.005)
		}
		simtest.Close(t, "relative insolvency", simtest.Measure(t, result, "relative_insolvency_level").Value, 0, 0)
	}
}

func TestACompanysTreatyAndUnderwritingLeaveItsMarketAlone(t *testing.T) {
	m := withCompany(10_000)
	plain := simtest.Run(t, m, 500)
	m.Reinsurance.Treaty = QuotaCommission
	m.Underwriting.Level = 0.1
	managed := simtest.Run(t, m, 500)
	for key, same := range map[string]bool{"market_ruin_probability": true, "ruin_probability": false} {
		if (simtest.Measure(t, plain, key).Value == simtest.Measure(t, managed, key).Value) != same {
			t.Errorf("%s: want it unchanged: %t", key, same)
		}
	}
}

func TestASmallerCompanyIsRiskier(t *testing.T) {
	m := Default()
	m.Company.Enabled = true
	large := simtest.Measure(t, simtest.Run(t, m, 4000), "ruin_probability")
	m.Size = 500
	small := simtest.Measure(t, simtest.Run(t, m, 4000), "ruin_probability")
	if small.Value < large.Value+0.1 {
		t.Errorf("ruin is %g for the small one and %g for the large", small.Value, large.Value)
	}
}

func TestYearOneRespondsToEachControlAsItsFormulaSays(t *testing.T) {
	const base = 874.2 * 1.03
	for _, c := range []struct {
		key    string
		change func(*Model)
		want   float64
	}{
		{"premium", func(m *Model) { m.Market.Strategy = Consolidate }, base * 1.1},
		{"premium", func(m *Model) { m.Market.Strategy = Discount }, base * 0.95},
		{"premium", func(m *Model) { m.Market.Strategy = Surcharge }, base * 1.05},
		{"demand", func(m *Model) { m.Demand.Curve = Constant }, 1e4 * math.Pow(0.9, -3.1)},
		{"demand", func(m *Model) { m.Demand.Wages = true }, 1e4 * math.Exp(0.3) * 1.07},
		{"demand", func(m *Model) { m.Demand.GrowthCap = Limit{Value: 0.1} }, 11_000},
		{"demand", func(m *Model) { m.Underwriting.Level = 0.2 }, 1e4 * math.Exp(0.3) * 2 / (1 + math.Exp(0.05))},
		{"sales", func(m *Model) { m.ShareCap = 0.5 }, 0.5e4 * math.Exp(0.3)},
		{"demand", func(m *Model) { m.Company.Enabled = true }, 1e4 * math.Exp(0.3) * 0.25 * math.Exp(-4*((1-0.4/3)/0.9-1))},
	} {
		m := Default()
		c.change(m)
		simtest.Close(t, c.key, yearly(t, simtest.Run(t, m, 2), c.key)[0].Mean, c.want, 1e-6*c.want)
	}
}

func TestAnOfficeThatStopsKeepsItsLastRatio(t *testing.T) {
	closed := Default()
	wound := Default()
	closed.Market.Allocation.Value = 0
	ratios := yearly(t, simtest.Run(t, closed, 200), "solvency_ratio")
	if ratios[20] != ratios[9] || ratios[9] == ratios[8] {
		t.Errorf("the ratio should last change in year 9: %v, %v, %v", ratios[8], ratios[9], ratios[20])
	}
	wound.WindUp = Limit{Value: 1}
	result := simtest.Run(t, wound, 500)
	worst, _ := result.Column("worst_solvency_ratio")
	final, _ := result.Column("final_solvency_ratio")
	for path, ratio := range worst.Values {
		if ratio < 1 && final.Values[path] != ratio {
			t.Fatalf("path %d went on from %g to %g", path, ratio, final.Values[path])
		}
	}
}

func TestEveryFigureIsFiniteAtTheCorners(t *testing.T) {
	simtest.Corners(t, simtest.Paths(3000)/5, func() simtest.Declared { return Default() }, func(string) bool { return false })
}

func withCompany(size int) *Model {
	m := Default()
	m.Size = size
	m.Company.Enabled = true
	return m
}

func TestResultsDoNotDependOnTheCores(t *testing.T) { simtest.SameOnAnyCores(t, withCompany(10_000)) }

func TestReusingEconomiesChangesNoDigit(t *testing.T) {
	previous := simtest.RunWith(t, Default(), sim.Options{Paths: 100, Seed: 1, MeasuresOnly: true})
	for _, change := range []func(*Model){
		func(m *Model) { m.Loading = 0.1 },
		func(m *Model) { m.Years = 9 },
		func(m *Model) { m.Economy.Wilkie.QSD = 0.01 },
	} {
		m := Default()
		change(m)
		with := simtest.RunWith(t, m, sim.Options{Paths: 80, Seed: 1, Previous: previous})
		without := simtest.RunWith(t, m, sim.Options{Paths: 80, Seed: 1})
		if (with.Kept.Paths() > with.Paths) != (m.Loading > 0) || simtest.Fingerprint(with) != simtest.Fingerprint(without) {
			t.Errorf("reuse is wrong for %+v", m)
		}
	}
}

func TestStoppingAtRuinGivesTheSameProbability(t *testing.T) {
	whole := simtest.RunWith(t, withCompany(10_000), sim.Options{Paths: 300, Seed: 1})
	quick := simtest.RunWith(t, withCompany(10_000), sim.Options{Paths: 300, Seed: 1, RuinOnly: true})
	if len(quick.Measures) != 1 || quick.Measures[0].Value != whole.Measures[0].Value {
		t.Errorf("got %d measures, the first %g; want only %g", len(quick.Measures), quick.Measures[0].Value, whole.Measures[0].Value)
	}
}

func TestNothingIsAllocatedPerPath(t *testing.T) { simtest.NoAllocationPerPath(t, withCompany(10_000)) }

func TestBadInputNamesTheKeyAndWhatIsAllowed(t *testing.T) {
	for want, spoil := range map[string]func(*Model){
		"policy.term|1 to 31": func(m *Model) {
			m.EntryAge = 90
			m.Term = 40
		},
		"reinsurance.share|0 to 0.5": func(m *Model) { m.Reinsurance.Share = 0.6 },
		"company.share|0 to 0.4": func(m *Model) {
			m.Company.Enabled = true
			m.CompanyShare = 0.5
		},
		"blocks.1.size|from 1":                func(m *Model) { m.Blocks = []Block{{Product: m.Product, EntryAge: 40}} },
		`new_business.strategy|"consolidate"`: func(m *Model) { m.Market.Strategy = "grow" },
		"underwriting.level|policy.kind|-0.1 ": func(m *Model) {
			m.Product = PT3.Product()
			m.Underwriting.Level = 0.2
		},
	} {
		m := Default()
		spoil(m)
		_, err := m.Run(t.Context(), sim.Options{Paths: 2})
		for part := range strings.SplitSeq(want, "|") {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("got %v, want %q in it", err, part)
			}
		}
	}
}

func BenchmarkMarket(b *testing.B) {
	b.Run("usual", func(b *testing.B) { simtest.Benchmark(b, Default(), 10_000) })
	b.Run("tenfold", func(b *testing.B) { simtest.Benchmark(b, Default(), 100_000) })
	for _, years := range []int{5, 50} {
		m := Default()
		m.Years = years
		b.Run(fmt.Sprint("years=", years), func(b *testing.B) { simtest.Benchmark(b, m, 10_000) })
	}
}

func BenchmarkCompany(b *testing.B) {
	for _, size := range []int{100, 2000, 10_000, 50_000, 1_000_000, 1_000_000_000} {
		b.Run(fmt.Sprint("size=", size), func(b *testing.B) { simtest.Benchmark(b, withCompany(size), 10_000) })
	}
}
