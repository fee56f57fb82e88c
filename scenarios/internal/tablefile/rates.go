package tablefile

import (
	"cmp"
	"slices"

	"ruinlab/sim"
)

// rank orders the columns by how surely each gives the death rates. It is negative for one that cannot.
func (c *column) rank() int {
	const roles = int(centralRate)
	switch {
	case c.role == unknown && c.title != "":
		return 4 * roles
	case c.role == unknown || c.role > centralRate:
		return -1
	case c.guessed:
		return 2*roles + int(c.role)
	case !c.exact || c.role == selectRate:
		return roles + int(c.role)
	}
	return int(c.role)
}

// surest returns the columns of the best rank. A run of select columns counts as one.
func surest(columns []*column) []*column {
	able := keep(columns, func(c *column) bool { return c.rank() >= 0 })
	if able == nil {
		return nil
	}
	top := slices.MinFunc(able, func(a, b *column) int { return a.rank() - b.rank() })
	if top.role != selectRate {
		return keep(able, func(c *column) bool { return c.rank() == top.rank() })
	}
	var leaders []*column
	for _, run := range selectRuns(able) {
		leaders = append(leaders, run[0])
	}
	return leaders
}

// alternatives returns the columns that could be read in place of the chosen ones, and would give another table.
func alternatives(columns, chosen []*column) []*column {
	role := chosen[0].role
	return keep(columns, func(c *column) bool {
		sameKind := c.role == role && role != selectRate && c.rank() >= 0
		return !slices.Contains(chosen, c) && (sameKind || c.role == deathRate && role != selectRate && chosen[0].exact)
	})
}

// chooseRates returns the column of ultimate rates or, if there is none, the first select column.
func (r *plainReader) chooseRates(figures []*column) (chosen *column, alone bool, err error) {
	pool := figures
	if r.Column != "" {
		if pool = r.named(figures, r.Column); pool == nil {
			return nil, false, r.noSuchColumn(figures)
		}
		if len(pool) == 1 {
			r.sex = cmp.Or(pool[0].sex(figures), r.sex)
			return pool[0], true, nil
		}
	}
	if asked := keep(pool, func(c *column) bool { return c.role != unknown && c.role == r.Holds.role() }); asked != nil {
		pool = asked
	}
	best := surest(pool)
	if best == nil {
		return nil, false, r.noRates(figures)
	}
	all := slices.Concat(best, alternatives(pool, best))
	if ofOne := ofSex(&r.findings, r.Sex, all, func(c *column) Sex { return c.sex(all) }); len(ofOne) < len(all) {
		best = surest(ofOne)
		all = slices.Concat(best, alternatives(ofOne, best))
	}
	chosen = best[0]
	r.sex = cmp.Or(chosen.sex(figures), r.sex)
	candidates := r.candidates(all, figures)
	unnamed := chosen.role == unknown || chosen.guessed && chosen.role != survivors
	switch barePair := len(r.header) == 0 && len(r.columns) == 2; {
	case len(best) > 1 && r.Column == "" && !chosen.grouped:
		return nil, false, ask(ColumnKey, candidates, r.placeOfHeader(), "%d columns could each be the rates", len(all))
	case len(all) > 1:
		r.doubt(ColumnKey, candidates, "Column %.80q was read, of %d that could each be the rates.", candidates[0].Value, len(all))
	case unnamed && r.bySex && r.Holds.role() == unknown:
		// Naming the column would give its rates to both sexes.
		holds := []sim.Candidate{{Value: string(Probabilities), Label: "chances of dying"}, {Value: string(CentralRates), Label: "central rates"}}
		r.doubt(HoldsKey, holds, "The column for each sex was read as its chance of dying, though it is not named qx.")
	case unnamed && !barePair && r.Holds.role() == unknown:
		r.doubt(ColumnKey, candidates, "Column %.80q was read as the death rate, though it is not named qx.", candidates[0].Value)
	}
	return chosen, false, nil
}

// sex is the one that the labels name. Beside qy, which is for women, qx is for men.
func (c *column) sex(beside []*column) Sex {
	names := func(c *column, symbols ...string) bool {
		return slices.ContainsFunc(words(c.title), func(word string) bool { return slices.Contains(symbols, word) })
	}
	if names(c, "qx", "lx") && slices.ContainsFunc(beside, func(other *column) bool { return names(other, "qy", "ly") }) {
		return Male
	}
	return sexOf(c.path())
}

func (r *plainReader) noSuchColumn(figures []*column) error {
	best := surest(figures)
	if best == nil {
		return r.noRates(figures)
	}
	candidates := r.candidates(slices.Concat(best, alternatives(figures, best)), figures)
	return mismatch(ColumnKey, candidates, "%s has no column %.80q", r.Path, r.Column)
}

func (r *plainReader) noRates(figures []*column) error {
	// A lone column of something else may be rates that are mistyped, or formulas, and reading it says which.
	for _, c := range r.columns {
		if c != r.ages && c.rank() >= 0 && len(figures) == 0 && (c.role != unknown || len(r.columns) == 2) {
			if _, err := r.lines(r.ages, []*column{c}, r.rateParser(0)); err != nil {
				return err
			}
		}
	}
	return sim.Invalid(r.placeOfHeader(), "there is no column of death rates or survivors; add one headed qx, mx or lx")
}

// selectRuns parts the select columns wherever a duration comes again.
func selectRuns(columns []*column) (runs [][]*column) {
	for _, c := range keep(columns, func(c *column) bool { return c.role == selectRate }) {
		if runs == nil || slices.ContainsFunc(runs[len(runs)-1], func(before *column) bool { return before.years == c.years }) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], c)
	}
	return runs
}

// selectsBeside returns the select columns of the same table as a column: those of its group, or else the nearest before it.
func selectsBeside(rates *column, figures []*column) (found []*column) {
	for _, run := range selectRuns(figures) {
		if len(run[0].labels) > 1 && len(rates.labels) > 1 && run[0].labels[0] == rates.labels[0] && run[0].grouped {
			return run
		}
		if found == nil || run[0].index <= rates.index {
			found = run
		}
	}
	return found
}
