package scenarios

import (
	"ruinlab/sim"
	"ruinlab/sim/lifeoffice"
)

// eachBlock visits a file's blocks. The market has expected deaths, so its rows of one age, term and kind
// simply add up, and it loses none of the risk that merging takes from a company.
func (e *officeExtract) eachBlock(m officeModel, visit func(key blockKey, policies int, sumAssured, premium float64)) (sim.Notes, error) {
	if len(e.identical) <= lifeoffice.MaxBlocks || m.BlockLimit() == lifeoffice.MaxBlocks {
		return e.eachGroup(lifeoffice.MaxBlocks, visit)
	}
	added := e.grouping
	added.identical = added.similar
	notes, err := added.eachGroup(m.BlockLimit(), visit)
	// These two have floors at zero, which small policies meet before large ones.
	const approximate = "Rows of one age, term and kind were added up, so %s is that of their average sum assured."
	if m.Valuation.Zillmer > 0 {
		notes = append(notes, sim.Warning(zillmerKey, approximate, "the effect of the Zillmer allowance"))
	}
	if m.Premium.Rule == lifeoffice.ProfitTest {
		notes = append(notes, sim.Remark(approximate, "the profit test's premium"))
	}
	return notes, err
}
