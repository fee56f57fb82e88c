package scenarios

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
	"ruinlab/sim/lifeoffice"
)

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

type blockSums map[blockKey]blockTotals

// An officeExtract merges identical policies. If that leaves too many blocks, it
// merges those that differ only in amount and premium, at their averages.
type officeExtract struct {
	identical, similar blockSums
	fractionalAges     bool
}

func (e *officeExtract) add(row *policyfile.Row) error {
	kind := lifeoffice.Kind(row.Words[policyfile.Kind])
	if kind != "" && kind != lifeoffice.Term && kind != lifeoffice.Endowment {
		return sim.Invalid(policyfile.Kind.String(), "the life office sells term and endowment policies, not %s; leave it out with %s",
			kind, policyfile.Section.WhereKey())
	}
	if math.IsInf(row.Numbers[policyfile.Term], 1) {
		return sim.Invalid(policyfile.Term.String(), "the life office sells no policy for life; leave it out with portfolio.where")
	}
	err := cmp.Or(
		inRange(row, policyfile.EntryAge, 0, 100),
		inRange(row, policyfile.Term, 1, 60),
		isWhole(row, policyfile.Term),
		inRange(row, policyfile.SumAssured, 1, 1e9),
		inRange(row, policyfile.Premium, 0, 1e9),
	)
	if err == nil && row.Or(policyfile.Count, 1) > 0 {
		e.include(row)
	}
	return err
}

func isWhole(row *policyfile.Row, f policyfile.Field) error {
	x := row.Or(f, 0)
	if math.Abs(x-math.Round(x)) > 0.01 {
		return sim.Invalid(f.String(), "%g is not whole; round it", x)
	}
	return nil
}

func (e *officeExtract) include(row *policyfile.Row) {
	age, amount := row.Numbers[policyfile.EntryAge], row.Numbers[policyfile.SumAssured]
	count, premium := row.Or(policyfile.Count, 1), row.Or(policyfile.Premium, 0)
	e.fractionalAges = e.fractionalAges || age != math.Trunc(age)
	key := blockKey{
		age: int(age), length: int(math.Round(row.Numbers[policyfile.Term])),
		kind: row.Words[policyfile.Kind], priced: !math.IsNaN(row.Numbers[policyfile.Premium]),
	}
	addTo := func(blocks blockSums) {
		t := blocks[key]
		blocks[key] = blockTotals{t.policies + count, t.amount + count*amount, t.premium + count*premium}
	}
	addTo(e.similar)
	if len(e.identical) <= lifeoffice.MaxBlocks {
		key.amount = amount
		key.premium = premium
		addTo(e.identical)
	}
}

func (*officeExtract) finish() error { return nil }

func (e *officeExtract) apply(to model) (sim.Notes, error) {
	m := to.(officeModel)
	blocks, isMerged := e.identical, len(e.identical) > lifeoffice.MaxBlocks
	if isMerged {
		blocks = e.similar
	}
	if len(blocks) > m.BlockLimit() {
		return nil, sim.Invalid("", "the policies make %d blocks, past the limit of %d; band the ages or terms", len(blocks), m.BlockLimit())
	}
	rounded, tariffed := 0.0, false
	for _, key := range slices.SortedFunc(maps.Keys(blocks), blockKey.compare) {
		t := blocks[key]
		size := max(math.Round(t.policies), 1)
		if math.Abs(size-t.policies) > 1e-6 {
			rounded += t.policies
		}
		block, sumAssured := m.Block, t.amount/size
		block.Product = productOfKind(lifeoffice.Kind(key.kind), block.Product)
		if key.priced {
			block.Premium = lifeoffice.FixedPremium(t.premium / size)
		} else if block.Premium.Rule == "" {
			block.Premium = lifeoffice.FixedPremium(block.Premium.At(float64(key.age)) * sumAssured / block.SumAssured)
			tariffed = true
		}
		block.EntryAge = key.age
		block.Size = int(size)
		block.Term = key.length
		block.SumAssured = sumAssured
		m.Blocks = append(m.Blocks, block)
	}
	return e.notes(m, isMerged, rounded, tariffed), nil
}

// notes say what the blocks approximate. rounded counts the policies in those that were not whole.
func (e *officeExtract) notes(m officeModel, isMerged bool, rounded float64, tariffed bool) (notes sim.Notes) {
	// The market has expected deaths, so its rows of one age, term and kind simply
	// add up, and it loses none of the risk that merging takes from a company.
	isAddedUp := isMerged && m.BlockLimit() > lifeoffice.MaxBlocks
	if isMerged && !isAddedUp {
		notes = append(notes, sim.Warning(FileKey, "Like policies were merged into %d blocks at their average amount and premium, "+
			"which leaves out the extra risk from a few large policies.", len(e.similar)))
	}
	if e.fractionalAges {
		notes = append(notes, sim.Remark("Entry ages were taken at the last birthday."))
	}
	if rounded > 0 {
		notes = append(notes, sim.Warning(FileKey, "This model takes whole lives, so blocks that hold %s were rounded. "+
			"Each keeps its total amount and premium.", policyfile.Policies(rounded)))
	}
	// These two have floors at zero, which small policies meet before large ones.
	const approximate = "Rows of one age, term and kind were added up, so %s is that of their average sum assured."
	if isAddedUp && m.Valuation.Zillmer > 0 {
		notes = append(notes, sim.Warning(zillmerKey, approximate, "the effect of the Zillmer allowance"))
	}
	if isAddedUp && m.Premium.Rule == lifeoffice.ProfitTest {
		notes = append(notes, sim.Remark(approximate, "the profit test's premium"))
	}
	if tariffed {
		notes = append(notes, sim.Warning(PremiumKey, "Premiums are the tariff's, scaled to each sum assured but not to the term. "+
			`Set policy.premium to "profit-test" to price each block.`))
	}
	return append(notes, sim.Remark("The file is taken as one year's sales."))
}

// productOfKind returns the scenario's own product if it is of that kind, and otherwise the thesis's.
func productOfKind(kind lifeoffice.Kind, own lifeoffice.Product) lifeoffice.Product {
	switch kind {
	case "", own.Kind:
		return own
	case lifeoffice.Endowment:
		return lifeoffice.PT3.Product()
	}
	return lifeoffice.PT1.Product()
}
