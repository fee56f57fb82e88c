package breakup

import (
	"math"
	"slices"
	"testing"

	"ruinlab/sim/param"
)

func annuities() *Model {
	m := Default()
	m.Policy = Policy{Kind: Annuity, EntryAge: 65, Term: 40, SumAssured: 10_000, Count: 1000}
	return m
}

func synthetics() *Model { return mixed(200) }

func premiumsGiven() *Model {
	m := Default()
	m.SetPremium(6000)
	m.Policies = []Policy{m.Policy}
	return m
}

// turned returns the sign of the change in a measure when a knob goes up one step.
func turned(t *testing.T, m *Model, key, measure string) int {
	t.Helper()
	const unmoved = 1e-9
	params := m.Params()
	p := params[slices.IndexFunc(params, func(p param.Param) bool { return p.Key == key })]
	before := value(t, m, measure)
	step := p.Step
	if step == 0 {
		step = p.Get().Number
	}
	p.Set(param.NumberValue(p.Get().Number + step))
	change := value(t, m, measure) - before
	if math.Abs(change) <= unmoved*math.Abs(before) {
		return 0
	}
	return int(math.Copysign(1, change))
}

func TestEachKnobDoesWhatItsHelpSays(t *testing.T) {
	books := []func() *Model{Default, synthetics, annuities}
	for _, c := range []struct {
		key, measure string
		// want is the direction in each of the books.
		want [3]int
	}{
		{"portfolio.entry_age", "mean_liability", [3]int{1, 0, -1}},
		{"portfolio.size", "interest_share", [3]int{1, 1, 1}},
		{"policy.term", "sd_interest", [3]int{1, 0, 1}},
		{"policy.loading", "reserve", [3]int{-1, -1, 0}},
		{"risk.deviations", "reserve", [3]int{1, 1, 1}},
		{"interest.variance", "sd_interest", [3]int{1, 1, 1}},
		{"interest.reversion", "sd_interest", [3]int{-1, -1, -1}},
		{"lives.mortality", "premium", [3]int{0, 0, 0}},
		{"expenses.alpha", "reserve", [3]int{-1, -1, 0}},
		{"expenses.beta", "premium", [3]int{1, 1, 0}},
		{"expenses.beta", "reserve", [3]int{0, 0, 0}},
		{"expenses.gamma", "premium", [3]int{1, 1, 0}},
		{"expenses.gamma", "reserve", [3]int{0, 0, 0}},
	} {
		for i, book := range books {
			got := turned(t, book(), c.key, c.measure)
			if got != c.want[i] {
				t.Errorf("in book %d, %s moves %s by %d, want %d", i, c.key, c.measure, got, c.want[i])
			}
		}
	}
}

func TestAKnobIsIdleJustWhenItMovesNothing(t *testing.T) {
	for i, book := range []func() *Model{Default, synthetics, annuities, premiumsGiven} {
		for _, p := range book().Params() {
			// The target sets only a quantile, which has no closed form.
			if p.Accepts != param.KindNumber || p.Key == "risk.target" {
				continue
			}
			moves := turned(t, book(), p.Key, "reserve") != 0 || turned(t, book(), p.Key, "premium") != 0
			if moves == (p.Idle != "") {
				t.Errorf("in book %d, %s moves a figure: %t, but its reason to be idle is %q", i, p.Key, moves, p.Idle)
			}
		}
	}
}

func TestTheKindIsIdleOnlyIfNoListedPolicyHasIt(t *testing.T) {
	m := premiumsGiven()
	m.Kind = Endowment
	if !warns(measured(t, m, 2), "policy.kind") {
		t.Error("an unused kind is not warned of")
	}
	m.Policies[0].Kind = Endowment
	if warns(measured(t, m, 2), "policy.kind") {
		t.Error("a kind in use is warned of")
	}
}
