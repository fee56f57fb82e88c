package sim_test

import (
	"slices"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/internal/simtest"
	"ruinlab/sim/lifeoffice"
)

func income(change func(*incomeprotection.Model)) sim.Model {
	return changed(incomeprotection.Default(), change)
}

func office(change func(*lifeoffice.Model)) sim.Model { return changed(lifeoffice.Default(), change) }

func breakUp(change func(*breakup.Model)) sim.Model { return changed(breakup.Default(), change) }

func changed[M sim.Model](model M, change func(M)) M {
	change(model)
	return model
}

func TestAFieldThatWouldBeIgnoredIsWarnedOfAndItsPlainFormWorks(t *testing.T) {
	type (
		ip = *incomeprotection.Model
		lo = *lifeoffice.Model
		bu = *breakup.Model
	)
	for _, c := range []struct {
		key         string
		trap, plain sim.Model
	}{
		{
			"policy.premium",
			income(func(m ip) { m.Premium.Amount = 220 }),
			income(func(m ip) { m.Premium = incomeprotection.FixedPremium(220) }),
		},
		{
			"policy.review_cap",
			income(func(m ip) { m.Review.Cap = 0.1 }),
			income(func(m ip) { m.Review = incomeprotection.Review{Years: 5, Cap: 0.1} }),
		},
		{"policy.premium", office(func(m lo) { m.Premium.Amount = 990 }), office(func(m lo) { m.Premium = lifeoffice.FixedPremium(990) })},
		{"regulator.wind_up", office(func(m lo) { m.WindUp.Value = 0.95 }), office(func(m lo) { m.WindUp = lifeoffice.LimitAt(0.95) })},
		{"demand.elasticity", office(func(m lo) { m.Elasticity.Value = 1 }), office(func(m lo) { m.Elasticity = lifeoffice.LimitAt(1) })},
		{"policy.product", office(func(m lo) { m.Name = lifeoffice.PT3 }), office(func(m lo) { m.Product = lifeoffice.PT3.Product() })},
		{
			"valuation.basis",
			office(func(m lo) { m.Valuation.Name = lifeoffice.Cautious }),
			office(func(m lo) { m.Valuation = lifeoffice.Cautious.Valuation() }),
		},
		{"assets.initial", breakUp(func(m bu) { m.Assets.Amount = 500 }), breakUp(func(m bu) { m.Assets = breakup.FixedAssets(500) })},
		{"policy.loading", breakUp(func(m bu) { m.Premium = 900 }), breakUp(func(m bu) { m.SetPremium(900) })},
	} {
		trap := simtest.Run(t, c.trap, 400)
		plain := simtest.Run(t, c.plain, 400)
		names := func(note sim.Note) bool { return note.Key == c.key }
		if !slices.ContainsFunc(trap.KeyedNotes, names) || slices.ContainsFunc(plain.KeyedNotes, names) {
			t.Errorf("%s: the trap warns %q, and the plain form %q", c.key, trap.Notes, plain.Notes)
		}
		if slices.EqualFunc(trap.Measures[:2], plain.Measures[:2], func(a, b sim.Measure) bool { return a.Value == b.Value }) {
			t.Errorf("%s: the plain form changes nothing", c.key)
		}
	}
}
