package lifeoffice

import (
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Readings are three sound ways to model an office, which seem to be the thesis's. The zero value has none.
type Readings struct {
	// OpensOnUnexpired leaves the cohort that has just expired out of the liabilities that set the opening assets.
	OpensOnUnexpired bool
	// FundsByBlock gives each entry age and product its own assets. Ruin is still judged on the totals.
	FundsByBlock bool
	// HoldsMaturing counts an endowment among the liabilities of the day on which it is paid.
	HoldsMaturing bool
}

const openingKey, fundsKey = "assets.opening", "new_business.funds"

func (m *Model) readingParams() []param.Param {
	r := &m.Readings
	return []param.Param{
		param.Either(openingKey, "Opening assets cover", &r.OpensOnUnexpired, "all", "unexpired").
			Says("Whether the initial solvency ratio is of all liabilities, or leaves out the policies that have just expired."),
		param.Either(fundsKey, "Funds", &r.FundsByBlock, "shared", "by-block").Reads("one shared fund", "a fund for each block").
			Says("Whether several ages and products share their assets, or each prices, sells and invests from its own."),
		param.Either("valuation.maturing", "Maturing endowments", &r.HoldsMaturing, "released", "held").
			Says("Whether an endowment still counts as a liability on the day that it is paid."),
	}
}

func (m *Model) checkReadings() error {
	if m.Readings.OpensOnUnexpired && !slices.ContainsFunc(m.blocks(), func(b Block) bool { return b.Term > 1 }) {
		return sim.Invalid(openingKey, `with a term of one year no policy is unexpired, so there would be no assets; use "all"`)
	}
	return nil
}

func (m *Model) fundNotes() sim.Notes {
	byBlock := *m
	byBlock.Readings.FundsByBlock = true
	blocks := m.blocks()
	isMixed := slices.ContainsFunc(blocks, func(b Block) bool { return byBlock.fundOf(&b) != byBlock.fundOf(&blocks[0]) })
	if !isMixed || m.Readings.FundsByBlock {
		return nil
	}
	return sim.Notes{sim.Remark("These ages and products share one fund, so a profitable one finances the others' sales. "+
		`The thesis seems to give each its own: set %s to "by-block" for that.`, fundsKey)}
}
