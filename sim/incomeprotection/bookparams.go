package incomeprotection

import (
	"cmp"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

func (m *Model) bookParams() []param.Param {
	scale := param.Number("portfolio.scale", "Portfolio scale", &m.Scale).In(sim.Multiple, 0.001, 10_000, 0).
		Says("Multiplies the number of every policy. More lives pool away sickness risk, but not investment risk.")
	scale.Get = func() param.Value { return param.NumberValue(m.scale()) }
	values := [...]param.Value{
		AsStated: param.WordValue("auto"), AllInForce: {Kind: param.KindFlag, Flag: true}, AllNew: {Kind: param.KindFlag},
	}
	inForce := param.Param{
		Quantity: sim.Quantity{Key: "portfolio.in_force", Label: "In force"}, Accepts: param.KindWord | param.KindFlag, Words: []string{"auto"},
		Get: func() param.Value { return values[min(max(m.InForce, AsStated), AllNew)] },
		Set: func(v param.Value) { m.InForce = InForce(max(slices.IndexFunc(values[:], v.Equal), 0)) },
	}
	return []param.Param{
		scale,
		param.Number("portfolio.loading", "Loading on the book", &m.BookLoading).In(sim.Share, -0.9, 5, 0.01).
			Says("Added to every premium, even those that a file states. More of it lowers ruin."),
		inForce.Says("True spares every policy the initial expense. False sells them all today, at their entry ages."),
	}
}

func text(key, label string, field *string) param.Param {
	return param.Param{
		Quantity: sim.Quantity{Key: key, Label: label}, Accepts: param.KindText,
		Get: func() param.Value { return param.Value{Kind: param.KindText, Text: *field} },
		Set: func(v param.Value) { *field = v.Text },
	}
}

func (m *Model) inForceParams(b *Block) []param.Param {
	const unknown = "unknown"
	indexed := param.Flag("policy.indexed", "Indexed", &b.Level).Says("Whether the premium and the benefit escalate.")
	indexed.Get = func() param.Value { return param.Value{Kind: param.KindFlag, Flag: !b.Level} }
	indexed.Set = func(v param.Value) { b.Level = !v.Flag }
	sex := param.Choice("policy.sex", "Sex", &b.Sex, unknown, Male, Female).Says("Chooses rows of your tables, for policies that state none.")
	sex.Get = func() param.Value { return param.WordValue(string(cmp.Or(b.Sex, unknown))) }
	sex.Set = func(v param.Value) { b.Sex = Sex(strings.TrimPrefix(v.Text, unknown)) }
	return slices.Concat(param.AllIdleIf(len(m.Policies) > 0, "the policies come from portfolio.file",
		param.Whole("policy.elapsed", "Years elapsed", &b.Elapsed).In(sim.Years, 0, oldestEnd-youngestEntry-1, 1).
			Says("Whole years since entry. The age today is the entry age plus this."),
		param.Either("policy.status", "Status", &b.Claiming, "active", "claiming").
			Says("Whether the lives are healthy today, or drawing benefit."),
		param.Number("policy.claim_years", "Years in claim", &b.ClaimYears).In(sim.Years, 0, oldestEnd-youngestEntry-1, 0.5).
			Says("How long the benefit has been paid so far.").IdleIf(!b.Claiming, "policy.status is active"),
	), []param.Param{indexed}, param.AllIdleIf(m.Lives.Basis != ByTables, "lives.basis is not tables",
		sex,
		text("policy.occupation", "Occupation class", &b.Occupation).Says("Chooses rows of your tables, for policies that state none."),
	))
}

func (m *Model) ownEndAgeParam(b *Block) param.Param {
	p := param.Whole("policy.end_age", "End age", &b.OwnEndAge).In(sim.Years, youngestEntry+1, oldestEnd, 1).
		Says("The age at which this block's premiums and benefits stop.")
	p.Get = func() param.Value { return param.NumberValue(float64(cmp.Or(b.OwnEndAge, m.EndAge))) }
	return p
}

func (o *OwnRates) params(basis Basis) []param.Param {
	table := func(key, label string, t *RateTable) param.Param {
		return text(key, label, &t.Name).Then(func() { t.Rows = nil })
	}
	deaths := o.Mortality.Param(MortalityKey).Says("The mortality of active lives: a built-in table, or a file, which may be by sex.")
	return append(param.AllIdleIf(basis != ByTables, "lives.basis is not tables",
		table(InceptionKey, "Inception table", &o.Inception).
			Says("A file of the yearly chance of starting a claim, by age and perhaps sex, occupation and deferred period."),
		table(TerminationKey, "Termination table", &o.Termination).
			Says("A file of the yearly chances of recovery and of death, by year of claim and perhaps age and class."),
		deaths,
	), table(LapseKey, "Lapse table", &o.Lapse).Says("A file of the share of paying policies given up in each policy year."))
}
