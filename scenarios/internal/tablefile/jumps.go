package tablefile

import (
	"fmt"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/mortality"
)

const (
	// An adult's rate grows by about a tenth each year, so no real table moves by this factor in one.
	leastJump = 3
	// Below this age the rates fall steeply after birth, rise steeply in youth, and rest on few deaths.
	firstSmoothAge = 25
)

// isJump ignores a rate of 1, which closes a table, and blanks.
func isJump(from, to float64) bool { return to < 1 && (to > leastJump*from || from > leastJump*to) }

func (d *draft) warnOfJumps(table *mortality.Table) {
	var found []int
	for i := 1; i < len(table.Ultimate); i++ {
		if table.FirstAge+i > firstSmoothAge && isJump(table.Ultimate[i-1], table.Ultimate[i]) {
			found = append(found, i)
		}
	}
	if found == nil {
		return
	}
	i := found[0]
	others := ""
	if len(found) > 1 {
		others = fmt.Sprintf(", and jumps at %d ages in all", len(found))
	}
	d.notes = append(d.notes, sim.Warning(ColumnKey,
		"The rate jumps from %.4g at age %d to %.4g at age %d%s. Check that the right column was read, and the figures there.",
		table.Ultimate[i-1], table.FirstAge+i-1, table.Ultimate[i], table.FirstAge+i, others))
}

// warnOfJumpToUltimate looks at the end of the select period, where most entry ages jump if the ultimate rates are mislabelled.
func (d *draft) warnOfJumpToUltimate(table *mortality.Table, setting SelectBy) {
	var ratios []float64
	period := len(table.Select[0])
	for i, rates := range table.Select {
		entryAge := table.FirstEntryAge + i
		next, err := table.UltimateRate(entryAge + period)
		if last := rates[period-1]; err == nil && entryAge >= firstSmoothAge && last > 0 && next < 1 {
			ratios = append(ratios, next/last)
		}
	}
	if ratios == nil {
		return
	}
	slices.Sort(ratios)
	ratio := ratios[len(ratios)/2]
	said := fmt.Sprintf("The rates jump by a factor of %.2g where the select period ends.", ratio)
	mayBeByEntry := ratio > 1 && table.FirstAge < table.FirstEntryAge+period
	switch {
	case ratio <= leastJump && ratio >= 1.0/leastJump:
	case setting.isSet():
		d.remark("%s", said)
	case mayBeByEntry:
		d.doubt(SelectByKey, layouts(EntryAge, EntryAgeThroughout), "%s The ultimate rates may be labelled by age at entry.", said)
	default:
		d.notes = append(d.notes, sim.Warning(ColumnKey, "%s Check that the select and ultimate rates are of one table.", said))
	}
}
