package breakup

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/simtest"
)

func measured(t *testing.T, m *Model, paths int) *sim.Result {
	t.Helper()
	return simtest.RunWith(t, m, sim.Options{Paths: simtest.Paths(paths), Seed: 1, MeasuresOnly: true})
}

func warns(result *sim.Result, key string) bool {
	return slices.ContainsFunc(result.KeyedNotes, func(note sim.Note) bool { return note.Key == key })
}

func agreesWithClosedForm(t *testing.T, result *sim.Result) {
	t.Helper()
	for simulated, exact := range map[string]string{"simulated_mean": "mean_liability", "simulated_sd": "sd_liability"} {
		got := simtest.Measure(t, result, simulated)
		simtest.Near(t, result.Engine+" "+simulated, got.Value, got.SE, simtest.Measure(t, result, exact).Value, 0)
	}
}

func TestGroupsKeepTheSpreadWhenDeathsComeQuickly(t *testing.T) {
	for _, kind := range []Kind{Term, Endowment, Annuity} {
		for _, c := range []struct{ age, elapsed, mortality, ageing float64 }{
			{110, 5, 1, 0.042}, {110, 5, 5, 0.042}, {110, 19.99, 5, 0.042}, {90, 0, 1, 0.06}, {110, 15, 5, 0.06},
		} {
			t.Run(fmt.Sprint(kind, c), func(t *testing.T) {
				m := Default()
				m.Kind = kind
				m.EntryAge = c.age
				m.Elapsed = c.elapsed
				m.Mortality = c.mortality
				m.Basis.Makeham.C = c.ageing
				m.Interest.Variance = 0
				agreesWithClosedForm(t, measured(t, m, 5000))
			})
		}
	}
}

func fourKinds(t *testing.T) *Model {
	t.Helper()
	file, err := os.ReadFile("testdata/four_kinds.csv")
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	m := Default()
	m.Interest.Variance = 0
	for _, record := range records[1:] {
		p := Policy{Kind: Kind(record[0]), Count: 1}
		for i, field := range []*float64{&p.EntryAge, &p.Term, &p.Elapsed, &p.SumAssured} {
			*field, err = strconv.ParseFloat(record[i+1], 64)
			if err != nil {
				t.Fatal(err)
			}
		}
		m.Policies = append(m.Policies, p)
	}
	return m
}

func TestAFewVeryLargePoliciesKeepTheirTail(t *testing.T) {
	// From a separate program that draws every death, on 400,000 paths.
	const want, wantSE = 1530.6e6, 0.3e6
	result := measured(t, fourKinds(t), 30_000)
	got := simtest.Measure(t, result, "value_at_risk")
	simtest.Near(t, "value at risk", got.Value, got.SE, want, wantSE)
	if result.Engine != "grouped" || warns(result, engineKey) {
		t.Errorf("the %s engine says %q", result.Engine, result.Notes)
	}
}

// randomBook mixes ages, kinds, sizes, skewed sums and interest.
func randomBook(seed uint64) *Model {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(from ...float64) float64 { return from[random.IntN(len(from))] }
	m := Default()
	m.Interest = Interest{pick(-0.02, 0.04, 0.15), pick(0, 0.04), pick(0.1, 1), pick(0, 0, 0.00001, 0.0002)}
	m.Mortality = pick(0.5, 1, 3)
	youngest := pick(30, 55, 75, 95)
	ages := pick(1, 15)
	spreadOfSums := pick(0, 1, 2.5)
	firstKind := random.IntN(len(kinds))
	kindsUsed := 1 + random.IntN(len(kinds))
	rows := int(pick(1, 8, 40, 300, 1000))
	// Enough lives for the grouped engine, and few enough for the exact one to be quick.
	for deaths := 0.0; deaths < 1.5*mostDeathsDrawn; {
		if len(m.Policies) < rows {
			term := 2 + 18*random.Float64()
			m.Policies = append(m.Policies, Policy{
				Kind: kinds[(firstKind+random.IntN(kindsUsed))%len(kinds)], EntryAge: youngest + ages*random.Float64(),
				Term: term, Elapsed: term * random.Float64(), SumAssured: 1e4 * math.Exp(spreadOfSums*random.NormFloat64()),
			})
		}
		// Early rows are given many lives, and late ones few.
		p := &m.Policies[len(m.Policies)-1]
		if p.Count > 0 {
			p = &m.Policies[random.IntN(1+random.IntN(rows))]
		}
		p.Count++
		deaths -= math.Expm1(-m.Mortality * p.remaining() * m.Basis.Makeham.Force(p.EntryAge+p.Elapsed))
	}
	return m
}

func TestGroupsAgreeWithEveryDeathOnRandomBooks(t *testing.T) {
	const books, paths = 12, 3000
	for seed := range uint64(books) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			m := randomBook(seed)
			grouped := measured(t, m, paths)
			m.Exact = true
			exact := measured(t, m, paths)
			if grouped.Engine != "grouped" || exact.Engine != "exact" {
				t.Fatalf("the engines are %s and %s", grouped.Engine, exact.Engine)
			}
			agreesWithClosedForm(t, grouped)
			agreesWithClosedForm(t, exact)
			if warns(grouped, engineKey) {
				t.Errorf("an ordinary book is warned of: %q", grouped.Notes)
			}
			for _, key := range []string{"skewness", "ruin_probability", "value_at_risk", "tail_value_at_risk"} {
				got := simtest.Measure(t, grouped, key)
				want := simtest.Measure(t, exact, key)
				simtest.Near(t, key, got.Value, got.SE, want.Value, want.SE)
			}
		})
	}
}

func TestABookThatGroupsCannotStandForIsWarnedOfAndTheKeySettlesIt(t *testing.T) {
	m := Default()
	m.Interest.Variance = 0
	// Nearly all die, so the cost is that of a rare survivor, and no few policies hold the risk.
	for i := range 40 {
		m.Policies = append(m.Policies, Policy{
			Kind: PureEndowment, EntryAge: 90, Term: 15, SumAssured: 1000 * math.Pow(1.2, float64(i)), Count: 500, PremiumGiven: true,
		})
	}
	m.Expenses = Expenses{}
	m.Mortality = 1.2
	if !warns(measured(t, m, 20), engineKey) {
		t.Error("the groups are not warned of")
	}
	m.Exact = true
	if warns(measured(t, m, 20), engineKey) {
		t.Error("the exact engine is warned of")
	}
}

func TestGroupsDependNeitherOnTheCoresNorOnAllocation(t *testing.T) {
	simtest.SameOnAnyCores(t, fourKinds(t))
	simtest.NoAllocationPerPath(t, fourKinds(t))
}
