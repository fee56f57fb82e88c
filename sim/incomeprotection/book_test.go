package incomeprotection

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/internal/stats"
	"ruinlab/sim/mortality"
)

// onTables has made-up rates by sex and occupation, in a fixed economy, so that nothing hides the risk of the lives.
func onTables() *Model {
	m := Default()
	m.Economy.Kind = Fixed
	m.Economy.Return = 0.04
	m.Reserves.Interest = 0.04
	m.Lives.Basis = ByTables
	m.Own.Inception.Name = "inception"
	for factor, class := range []Class{{Male, "1", 0}, {Female, "1", 0}, {Male, "2", 0}, {Female, "2", 0}} {
		for _, at := range []RateRow{{Age: 18, Rate: 0.003}, {Age: 45, Rate: 0.007}, {Age: 69, Rate: 0.04}} {
			m.Own.Inception.Rows = append(m.Own.Inception.Rows, RateRow{Class: class, Age: at.Age, Rate: at.Rate * (1 + float64(factor)/3)})
		}
	}
	m.Own.Termination = RateTable{"termination", []RateRow{
		{Year: 1, Age: 18, Rate: 0.6, Death: 0.02}, {Year: 1, Age: 69, Rate: 0.3, Death: 0.06},
		{Year: 2, Age: 18, Rate: 0.25, Death: 0.03}, {Year: 4, Age: 18, Rate: 0.06, Death: 0.03},
	}}
	m.Own.Lapse = RateTable{"lapses", []RateRow{{Year: 1, Rate: 0.12}, {Year: 2, Rate: 0.07}, {Year: 4, Rate: 0.03}}}
	m.Sex = Male
	m.Occupation = "1"
	return m
}

// madeUpBook has different policies, of which a share is in claim.
func madeUpBook(rows int, claiming float64) (book []Policy) {
	random := rand.New(rand.NewPCG(1, 2))
	for range rows {
		p := Policy{
			Count: 1, EntryAge: 22 + random.IntN(25), Elapsed: 1 + random.IntN(12), EndAge: 60 + 5*random.IntN(2),
			DeferredWeeks: []int{4, 13, 26, 52}[random.IntN(4)], Sex: []Sex{Male, Female}[random.IntN(2)],
			Occupation: []string{"1", "2"}[random.IntN(2)], Benefit: math.Round(12_000 * math.Exp(0.5*random.NormFloat64())),
			Level: random.IntN(3) == 0, Claiming: random.Float64() < claiming, PremiumGiven: true,
		}
		p.Premium = 0.04 * p.Benefit
		p.ClaimYears = math.Floor(12*random.Float64()*float64(p.Elapsed)) / 12
		book = append(book, p)
	}
	return book
}

var shapeNames = []string{"mean", "spread", "skewness", "1-in-200 capital"}

func shape(t *testing.T, m *Model, paths int, seed uint64) ([]stats.Estimate, *sim.Result) {
	t.Helper()
	m.Risk.Target = 0.005
	result := simtest.RunWith(t, m, sim.Options{Paths: simtest.Paths(paths), Seed: seed, MeasuresOnly: true})
	column, _ := result.Column("assets_needed")
	x := column.Values
	return []stats.Estimate{stats.Mean(x), stats.Variance(x).Root(), stats.Skewness(x), stats.Quantile(x, 0.995)}, result
}

func checkSameShape(t *testing.T, a, b *Model, paths int) (first, second *sim.Result) {
	t.Helper()
	got, first := shape(t, a, paths, 1)
	want, second := shape(t, b, paths, 2)
	for i, name := range shapeNames {
		t.Logf("%s: %.5g ±%.2g and %.5g ±%.2g", name, got[i].Value, got[i].SE(), want[i].Value, want[i].SE())
		simtest.Near(t, name, got[i].Value, got[i].SE(), want[i].Value, want[i].SE())
	}
	return first, second
}

func TestAPooledBookAgreesWithTheExactOne(t *testing.T) {
	const everydayCases = 2
	for i, o := range []option{
		{"mixed", func(*Model) {}},
		{"a few very large benefits", func(m *Model) {
			for i := range 8 {
				m.Policies[100*i].Benefit *= 40
			}
		}},
		{"all claims", func(m *Model) { m.Policies = madeUpBook(1000, 1) }},
		{"one year ahead", func(m *Model) {
			m.Policies = madeUpBook(6000, 0.03)
			m.Risk = Risk{Test: AgainstReserves, Horizon: 1}
		}},
		{"doubt, deaths, reviews and a floor", func(m *Model) {
			m.Lives.SicknessRisk = 0.1
			m.Lives.RecoveryRisk = 0.1
			m.DeathBenefit = 50_000
			m.Review = Review{Years: 3, Cap: 0.2, Basis: OnExperience}
			m.Reserves.Floor = true
		}},
		{"solvency-led", func(m *Model) {
			m.NewBusiness = NewBusiness{Strategy: SolvencyLed, Entrants: 0.2, Years: 2, Allocation: 0.1}
			m.EntryAge = 50
		}},
		{"markov", func(m *Model) {
			m.Lives.Basis = Markov
			m.Policies = m.Policies[:700]
		}},
	} {
		t.Run(o.name, func(t *testing.T) {
			if i >= everydayCases && !effort.IsThorough() {
				t.Skip("it takes RUINLAB_THOROUGH=1")
			}
			pooled := onTables()
			pooled.Policies = madeUpBook(2000, 0.03)
			o.apply(pooled)
			exact := *pooled
			exact.Engine = Exact
			first, second := checkSameShape(t, pooled, &exact, 4000)
			if first.Engine != "pooled" || second.Engine != "exact" {
				t.Errorf("the engines were %s and %s", first.Engine, second.Engine)
			}
		})
	}
}

func TestABookIsTheSameGroupedSingleOrReordered(t *testing.T) {
	grouped := onTables()
	grouped.Policies = madeUpBook(100, 0.05)
	single, reordered := *grouped, *grouped
	single.Policies = slices.Repeat(grouped.Policies, 30)
	reordered.Policies = slices.Clone(single.Policies)
	slices.SortFunc(reordered.Policies, func(a, b Policy) int { return int(a.Benefit - b.Benefit) })
	grouped.Scale = 30
	checkSameShape(t, grouped, &single, 3000)
	checkSameShape(t, grouped, &reordered, 3000)
}

func TestABookOfNewBusinessAgreesWithItsBlocks(t *testing.T) {
	for _, basis := range []Basis{Markov, ByDuration} {
		blocks := Default()
		blocks.Economy.Kind = Fixed
		blocks.EntryAge = 52
		blocks.Size = 100_000
		blocks.Lives.Basis = basis
		blocks.Lives.Lapses = 0.04
		blocks.NewBusiness.Strategy = Steady
		blocks.NewBusiness.Years = 2
		first, second := checkSameShape(t, blocks, asBook(blocks), 1500)
		for _, key := range []string{"fair_premium", "opening_reserve_active"} {
			simtest.Close(t, key, simtest.Measure(t, second, key).Value, simtest.Measure(t, first, key).Value,
				0.01*first.Measures[fairPremium].Value)
		}
	}
}

// With level forces and no recovery, each value is a sum of exponentials.
func TestPresentValuesMatchAClosedForm(t *testing.T) {
	const inception, claimDeath, death, years = 0.02, 0.1, 0.01, 20
	m := onTables()
	m.Own = OwnRates{
		Inception:   RateTable{"inception", []RateRow{{Rate: -math.Expm1(-inception)}}},
		Termination: RateTable{"termination", []RateRow{{Year: 1, Death: -math.Expm1(-claimDeath)}}},
		Mortality:   mortality.Source{Name: "level", Table: &mortality.Table{Ultimate: slices.Repeat([]float64{-math.Expm1(-death)}, 80)}},
	}
	m.Block = Block{EntryAge: 40, Elapsed: 5, Size: 10_000_000, Benefit: 1000, DeferredWeeks: 13, Premium: FixedPremium(100), Level: true}
	m.Expenses = Expenses{Initial: 500}
	annuity := func(force float64) (sum float64) {
		for year := range years {
			sum += math.Exp(-force*float64(year)) * -math.Expm1(-force) / force / math.Pow(1.04, float64(year)+0.5)
		}
		return sum
	}
	active := annuity(inception + death)
	for isClaiming, want := range map[bool][2]float64{
		false: {1000 * inception * (active - annuity(claimDeath)) / (claimDeath - inception - death), 100 * active},
		true:  {1000 * annuity(claimDeath), 0},
	} {
		m.Claiming = isClaiming
		result := simtest.Run(t, m, 400)
		for i, key := range []string{"value_of_benefits", "value_of_premiums"} {
			got := simtest.Measure(t, result, key)
			simtest.Near(t, key, got.Value, got.SE, want[i], 1e-5*want[0])
		}
		reserve := simtest.Measure(t, result, "opening_reserve_active").Value + simtest.Measure(t, result, "opening_reserve_claims").Value
		simtest.Close(t, "the reserve", reserve, want[0]-want[1], 1e-3*want[0])
		simtest.Close(t, "the expenses of a policy in force", simtest.Measure(t, result, "value_of_expenses").Value, 0, 1e-3)
	}
}

// On the reserve's own basis, a book that starts with its reserves makes no profit in any year.
func TestABooksReservesRunOffWithoutProfit(t *testing.T) {
	// The duration basis holds a claim's reserve by whole years of sickness.
	for basis, tolerance := range map[Basis]float64{ByTables: 0.002, Markov: 0.002, ByDuration: 0.03} {
		m := onTables()
		m.Lives.Basis = basis
		m.Policies = madeUpBook(40, 0.3)
		m.Scale = 10_000
		if basis != ByTables {
			m.Own.Lapse = RateTable{}
			for i := range m.Policies {
				m.Policies[i].DeferredWeeks = 13
			}
		}
		result := simtest.Run(t, m, 200)
		claims := simtest.Measure(t, result, "opening_reserve_claims").Value
		profits := distribution(t, result, "profit")
		for year, profit := range profits.Values {
			simtest.Close(t, fmt.Sprintf("%s, year %d", basis, year+1), profit.Mean, 0, tolerance*claims+simtest.Errors*profits.SE[year].Mean)
		}
	}
}

func TestAHorizonTestsOnlyItsYears(t *testing.T) {
	m := Default()
	m.Risk.Test = AgainstReserves
	m.InitialAssets = 200
	byYear, _ := simtest.Run(t, m, 1000).Curve("ruin_by_year")
	for _, horizon := range []int{1, 10} {
		m.Risk.Horizon = horizon
		result := simtest.Run(t, m, 1000)
		simtest.Close(t, "ruin", simtest.Measure(t, result, "ruin_probability").Value, byYear.Y[horizon-1], 1e-12)
		with := *m
		with.InitialAssets = simtest.Measure(t, result, "capital_amount").Value
		simtest.Close(t, "ruin with the capital", simtest.Run(t, &with, 1000).Measures[ruinProbability].Value, 0.05, 0.006)
	}
}

func TestABooksFaultsNameTheRowAndTheMend(t *testing.T) {
	for want, spoil := range map[string]func(*Model){
		`row 3: lives.inception_table (inception) has no rows for sex "male", occupation "9"`: func(m *Model) {
			m.Policies[2].Sex = Male
			m.Policies[2].Occupation = "9"
		},
		"row 2: a claim of 20 years is longer": func(m *Model) { m.Policies[1].Claiming, m.Policies[1].ClaimYears = true, 20 },
		"row 1: 45 years from entry":           func(m *Model) { m.Policies[0].Elapsed = 45 },
		"row 1: short covers ages 0 to 19": func(m *Model) {
			m.Own.Mortality.Table = &mortality.Table{Name: "short", Ultimate: make([]float64, 20)}
		},
		"lives.termination_table: the basis needs": func(m *Model) { m.Own.Termination = RateTable{} },
	} {
		m := onTables()
		m.Policies = madeUpBook(5, 0)
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestABookIsTheSameOnAnyCoresAndAllocatesNothingPerPath(t *testing.T) {
	m := onTables()
	m.Policies = madeUpBook(800, 0.03)
	m.Economy.Kind = Full
	simtest.SameOnAnyCores(t, m)
	simtest.NoAllocationPerPath(t, m)
}

func TestReusingABookChangesNoDigit(t *testing.T) {
	fresh := func() *Model {
		m := onTables()
		m.Policies = madeUpBook(12, 0.2)
		m.Policies[0].PremiumGiven = false
		m.Economy.Kind = Full
		m.Risk.Test = AgainstReserves
		m.NewBusiness.Strategy = Steady
		return m
	}
	checkReuse(t, fresh)
}

func BenchmarkBook(b *testing.B) {
	for _, rows := range []int{10_000, 100_000} {
		m := onTables()
		m.Economy.Kind = RandomReturns
		m.Policies = madeUpBook(rows, 0.03)
		b.Run(fmt.Sprint(rows), func(b *testing.B) { simtest.Benchmark(b, m, 10_000) })
		b.Run(fmt.Sprint(rows, "/first picture"), func(b *testing.B) { simtest.BenchmarkFirstPicture(b, m) })
		b.Run(fmt.Sprint(rows, "/change of premium"), func(b *testing.B) {
			result := simtest.RunWith(b, m, sim.Options{Paths: 10_000, Seed: 1})
			for b.Loop() {
				m.BookLoading += 0.001
				m.InitialAssets++
				result = simtest.RunWith(b, m, sim.Options{Paths: 10_000, Seed: 1, Previous: result})
			}
		})
	}
}
