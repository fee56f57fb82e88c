package scenarios

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/breakup"
	"ruinlab/sim/incomeprotection"
	"ruinlab/sim/lifeoffice"
)

// An extract collects a policy file's rows for one model.
type extract interface {
	add(row *policyfile.Row) error
	// apply makes the rows the model's portfolio, and says what that approximates.
	apply(m model) (notes sim.Notes, err error)
}

type breakUpExtract struct {
	policies []breakup.Policy
	// stated marks the policies with a kind of their own. The rest follow policy.kind.
	stated []bool
}

func basisOf(m model) *breakup.Basis { return &m.(*breakup.Model).Basis }

func (e *breakUpExtract) add(row *policyfile.Row) error {
	policy := breakup.Policy{
		Kind: breakup.Kind(cmp.Or(row.Kind, string(breakup.Term))), EntryAge: row.Numbers[policyfile.EntryAge], Term: row.Numbers[policyfile.Term],
		Elapsed: row.Or(policyfile.Elapsed, 0), SumAssured: row.Numbers[policyfile.SumAssured], Count: int(row.Or(policyfile.Count, 1)),
		Premium: row.Or(policyfile.Premium, 0), PremiumGiven: !math.IsNaN(row.Numbers[policyfile.Premium]),
	}
	if err := policy.Validate(); err != nil {
		return err
	}
	e.policies, e.stated = append(e.policies, policy), append(e.stated, row.Kind != "")
	return nil
}

func (e *breakUpExtract) apply(m model) (sim.Notes, error) {
	own := m.(*breakup.Model)
	if own.Policies = e.policies; own.Kind != breakup.Term {
		own.Policies = slices.Clone(e.policies)
		for i, stated := range e.stated {
			if !stated {
				own.Policies[i].Kind = own.Kind
			}
		}
	}
	return nil, nil
}

// A blockKey is what the policies of one block have in common. Zero is a figure that is not given or not shared.
type blockKey struct {
	age, length     int
	kind            string
	priced          bool
	amount, premium float64
}

func (k blockKey) compare(other blockKey) int {
	return cmp.Or(k.age-other.age, k.length-other.length, cmp.Compare(k.kind, other.kind), cmp.Compare(k.amount, other.amount),
		cmp.Compare(k.premium, other.premium), cmp.Compare(fmt.Sprint(k.priced), fmt.Sprint(other.priced)))
}

type blockTotals struct{ policies, amount, premium float64 }

// A grouping merges identical policies. If that leaves too many blocks, it
// merges those that differ only in amount and premium, at their averages.
type grouping struct {
	identical, similar map[blockKey]blockTotals
	fractionalAges     bool
}

func (g *grouping) add(row *policyfile.Row, length int, amount float64, most int) {
	count, age, premium := row.Or(policyfile.Count, 1), row.Numbers[policyfile.EntryAge], row.Numbers[policyfile.Premium]
	if count == 0 {
		return
	}
	if g.similar == nil {
		g.identical, g.similar = map[blockKey]blockTotals{}, map[blockKey]blockTotals{}
	}
	key := blockKey{age: int(age), length: length, kind: row.Kind, priced: !math.IsNaN(premium)}
	premium, g.fractionalAges = row.Or(policyfile.Premium, 0), g.fractionalAges || age != math.Trunc(age)
	addTo := func(blocks map[blockKey]blockTotals) {
		t := blocks[key]
		blocks[key] = blockTotals{t.policies + count, t.amount + count*amount, t.premium + count*premium}
	}
	addTo(g.similar)
	if key.amount, key.premium = amount, premium; len(g.identical) <= most {
		addTo(g.identical)
	}
}

// each visits the blocks in order, with their averages.
func (g *grouping) each(most int, visit func(key blockKey, policies int, amount, premium float64)) (notes sim.Notes, err error) {
	blocks := g.identical
	if len(blocks) > most {
		blocks = g.similar
		notes = append(notes, sim.Warning(FileKey, "Like policies were merged into %d blocks at their average amount and premium, "+
			"which leaves out the extra risk from a few large policies.", len(blocks)))
	}
	if len(blocks) > most {
		return nil, sim.Invalid("", "the policies make %d blocks, past the limit of %d; band the ages or terms", len(blocks), most)
	}
	if g.fractionalAges {
		notes = append(notes, sim.Remark("Entry ages were taken at the last birthday."))
	}
	for _, key := range slices.SortedFunc(maps.Keys(blocks), blockKey.compare) {
		t := blocks[key]
		visit(key, int(t.policies), t.amount/t.policies, t.premium/t.policies)
	}
	return notes, nil
}

// inRange checks one of a row's figures, if it is given.
func inRange(row *policyfile.Row, f policyfile.Field, low, high float64, whole bool) error {
	switch x := row.Or(f, low); {
	case x < low || x > high:
		return sim.Invalid(f.String(), "%g is out of range; use %.0f to %.0f", x, low, math.Floor(high))
	case whole && math.Abs(x-math.Round(x)) > 0.01:
		return sim.Invalid(f.String(), "%g is not whole; round it", x)
	}
	return nil
}

type incomeExtract struct{ grouping }

func (e *incomeExtract) add(row *policyfile.Row) error {
	err := cmp.Or(inRange(row, policyfile.EntryAge, 18, 69.999, false), inRange(row, policyfile.Benefit, 0, 1e7, false),
		inRange(row, policyfile.DeferredWeeks, 1, 52.2, false), inRange(row, policyfile.Premium, 0, 1e7, false))
	if err == nil {
		e.grouping.add(row, int(math.Round(row.Or(policyfile.DeferredWeeks, 0))), row.Numbers[policyfile.Benefit], incomeprotection.MaxBlocks)
	}
	return err
}

func (e *incomeExtract) apply(m model) (sim.Notes, error) {
	own := m.(*incomeprotection.Model)
	return e.each(incomeprotection.MaxBlocks, func(key blockKey, policies int, benefit, premium float64) {
		block := incomeprotection.Block{EntryAge: key.age, Size: policies, Benefit: benefit, DeferredWeeks: cmp.Or(key.length, own.DeferredWeeks), Premium: own.Premium}
		if key.priced {
			block.Premium = incomeprotection.Premium{Amount: premium}
		}
		own.Blocks = append(own.Blocks, block)
	})
}

type officeExtract struct{ grouping }

func (e *officeExtract) add(row *policyfile.Row) error {
	err := cmp.Or(inRange(row, policyfile.EntryAge, 0, 100, false), inRange(row, policyfile.Term, 1, 60, true),
		inRange(row, policyfile.SumAssured, 1, 1e9, false), inRange(row, policyfile.Premium, 0, 1e9, false))
	if kind := lifeoffice.Kind(row.Kind); kind != "" && kind != lifeoffice.Term && kind != lifeoffice.Endowment {
		err = sim.Invalid(policyfile.Kind.String(), "%.40q is not sold by the life office; use term or endowment", row.Kind)
	}
	if err == nil {
		e.grouping.add(row, int(math.Round(row.Numbers[policyfile.Term])), row.Numbers[policyfile.SumAssured], lifeoffice.MaxBlocks)
	}
	return err
}

func (e *officeExtract) apply(m model) (sim.Notes, error) {
	own, tariffed := m.(*lifeoffice.Model), false
	notes, err := e.each(lifeoffice.MaxBlocks, func(key blockKey, policies int, sumAssured, premium float64) {
		block := own.Block
		if kind := lifeoffice.Kind(key.kind); kind == lifeoffice.Endowment && block.Kind != kind {
			block.Product = lifeoffice.PT3.Product()
		} else if kind == lifeoffice.Term && block.Kind != kind {
			block.Product = lifeoffice.PT1.Product()
		}
		if key.priced {
			block.Premium = lifeoffice.Premium{Amount: premium}
		} else if block.Premium.Rule == "" {
			block.Premium, tariffed = lifeoffice.Premium{Amount: block.Premium.At(float64(key.age)) * sumAssured / block.SumAssured}, true
		}
		block.EntryAge, block.Size, block.Term, block.SumAssured = key.age, policies, key.length, sumAssured
		own.Blocks = append(own.Blocks, block)
	})
	if tariffed {
		notes = append(notes, sim.Warning(PremiumKey, "Premiums are the tariff's, scaled to each sum assured but not to the term. "+
			`Set policy.premium to "profit-test" to price each block.`))
	}
	return append(notes, sim.Remark("The file is taken as one year's sales.")), err
}
