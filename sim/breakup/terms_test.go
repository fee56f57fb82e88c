package breakup

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"

	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/mortality"
)

func listing(policies ...Policy) *Model {
	m := Default()
	m.Policies = policies
	return m
}

// With certain interest, a policy's cost is a function of the time of death, whose moments are plain integrals.
func TestLimitedPremiumsMatchDirectIntegration(t *testing.T) {
	const age, term, paying, sum = 50, 20, 8.3, 1000
	for _, elapsed := range []float64{0, 2.5, 12} {
		m := listing(Policy{Kind: Endowment, EntryAge: age, Term: term, Elapsed: elapsed, PremiumTerm: paying, SumAssured: sum, Count: 1})
		m.Interest.Variance = 0
		e := m.Expenses
		force := m.Basis.Makeham.Force
		discount := func(t float64) float64 { return math.Pow(1.04, -t) }
		annuity := func(t float64) float64 { return (1 - discount(t)) / math.Log(1.04) }
		expected := func(from float64, of func(end float64) float64) float64 {
			alive := func(t float64) float64 { return math.Exp(-quad.Fixed(force, age+from, age+from+t, 16, nil, 0)) }
			dying := func(t float64) float64 { return alive(t) * force(age+from+t) * of(t) }
			stop := max(paying-from, 0)
			return quad.Fixed(dying, 0, stop, 24, nil, 0) + quad.Fixed(dying, stop, term-from, 24, nil, 0) + alive(term-from)*of(term-from)
		}
		outgo := func(t float64) float64 { return sum * (discount(t) + e.Gamma*annuity(t)) }
		kept := (e.Alpha*sum + expected(0, outgo)) / expected(0, func(t float64) float64 { return annuity(min(t, paying)) })
		cost := func(t float64) float64 { return outgo(t) - kept*annuity(min(t, max(paying-elapsed, 0))) }
		mean := expected(elapsed, cost)
		sd := math.Sqrt(expected(elapsed, func(t float64) float64 { return (cost(t) - mean) * (cost(t) - mean) }))
		simtest.Close(t, "mean", value(t, m, "mean_liability"), mean, 1e-6*sum)
		simtest.Close(t, "standard deviation", value(t, m, "sd_liability"), sd, 1e-4*sd)
	}
}

func TestBothEnginesConfirmLimitedPremiumsFractionsAndLifelongTerms(t *testing.T) {
	lifelong := Policy{Kind: Term, EntryAge: 55.5, Elapsed: 3, PremiumTerm: 15.4, SumAssured: 1000}
	lifelong.SetLifelong()
	for _, count := range []int{0, 2, 3000} {
		lifelong.Count = count
		lifelong.Fraction = 0.3
		m := listing(lifelong)
		m.Interest.Variance = 0.0002
		result := simtest.Run(t, m, 20_000)
		for simulated, exact := range map[string]string{"simulated_mean": "mean_liability", "simulated_sd": "sd_liability"} {
			got := simtest.Measure(t, result, simulated)
			simtest.Close(t, fmt.Sprint(simulated, " of ", count), got.Value, simtest.Measure(t, result, exact).Value, 4*got.SE)
		}
	}
}

func TestALifeAnnuityUnderALevelForceIsElementary(t *testing.T) {
	const force = 0.2
	annuity := Policy{Kind: Annuity, EntryAge: 40, SumAssured: 100, Count: 1}
	annuity.SetLifelong()
	m := listing(annuity)
	m.Interest.Variance = 0
	m.Basis.Makeham = mortality.Makeham{A: 0.05, C: 0.01}
	m.Mortality = force / 0.05
	simtest.Close(t, "mean", value(t, m, "mean_liability"), 100/(force+math.Log(1.04)), 1e-3)
}

func TestEachSexAndSegmentIsValuedAsItWouldBeAlone(t *testing.T) {
	man := Default().Policy
	man.Sex = Male
	woman := Policy{Kind: Annuity, EntryAge: 60, Term: 15, SumAssured: 9000, Count: 40, Sex: Female, Segment: 1}
	m := listing(man, woman)
	m.Segments = []string{"men", "women"}
	m.Basis.Female.Name = mortality.AM92
	result := simtest.Run(t, m, 2)
	women := listing(woman)
	women.Basis.Mortality.Name = mortality.AM92
	for i, alone := range []*Model{listing(man), women} {
		for key, measure := range map[string]string{"mean_liability": "mean_liability", "reserve_alone": "reserve"} {
			curve, _ := result.Curve(key + "_by_group")
			want := value(t, alone, measure)
			simtest.Close(t, key, curve.Y[i], want, 1e-9*math.Abs(want))
		}
	}
	parts, _ := result.Curve("reserve_by_group")
	simtest.Close(t, "the parts", floats.Sum(parts.Y), simtest.Measure(t, result, "reserve").Value, 1e-3)

	m.Policies = slices.Clone(m.Policies)
	m.Policies[1].Segment = 2
	if m.Validate() == nil {
		t.Error("a segment with no name was accepted")
	}
}

func withCertainInterest(rates []float64, policy Policy) *Model {
	policy.SetLifelong()
	m := listing(policy)
	m.Interest.Start, m.Interest.Mean, m.Interest.Variance, m.Expenses.Gamma = 0, 0, 0, 0
	if rates != nil {
		m.Basis.Mortality = mortality.Source{Name: "own", Table: &mortality.Table{FirstAge: 99, Ultimate: rates}}
	}
	return m
}

func TestACertainPaymentHasNoSpread(t *testing.T) {
	for _, rates := range [][]float64{nil, {0.2, 0.3, 0.5, 1}} {
		m := withCertainInterest(rates, Policy{Kind: Term, EntryAge: 99, SumAssured: 1e6, Count: 1, PaidUp: true})
		simtest.Close(t, "mean", value(t, m, "mean_liability"), 1e6, 1e-6)
		if sd := value(t, m, "sd_liability"); sd != 0 {
			t.Errorf("on %v the spread is %g", rates, sd)
		}
	}
}

// Deaths that are spread evenly leave a uniform time to live. At half the force, the share alive is its square root.
func TestDeathsAreSpreadOverAYearWithARateOfOne(t *testing.T) {
	for _, c := range []struct{ entryAge, elapsed, multiple, years float64 }{
		{100, 0, 1, 0.5}, {100, 0.5, 1, 0.25}, {100.2, 0, 1, 0.4}, {99.5, 0, 1, 1}, {99, 0, 1, 1.5}, {100, 0, 0.5, 2.0 / 3},
	} {
		m := withCertainInterest([]float64{0, 1}, Policy{Kind: Annuity, EntryAge: c.entryAge, Elapsed: c.elapsed, SumAssured: 1000, Count: 1})
		m.Mortality, m.Exact = c.multiple, true
		simtest.Close(t, fmt.Sprint(c), value(t, m, "mean_liability"), 1000*c.years, 0.01)
		agreesWithClosedForm(t, measured(t, m, 4000))
	}
}
