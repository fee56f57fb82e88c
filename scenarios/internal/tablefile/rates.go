package tablefile

import (
	"cmp"
	"slices"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

var (
	otherRates = text.Pattern(`(?i)lapse|improvement|interest|premium|margin|error|deviation|variance|^d_?\(?x`)
	valueName  = text.Pattern(`^(obs|obsvalue|value|valeur|wert|waarde|valore?|numeric)$`)
)

// figures returns the columns that hold numbers or are named as rates, giving roles by their values to those without.
func (r *plainReader) figures() []*column {
	found := tabular.Keep(r.columns, func(c *column) bool {
		c.values = r.series(c)
		// In a group, a column of status letters may share the name of the rates beside it.
		return c != r.ages && c != r.attainedAges && (len(c.values) > 0 || c.exact && c.role != age && !c.IsGrouped)
	})
	r.takeRoleFromRows(found)
	for _, c := range found {
		// A table's only column may have any name, such as "Population" or "Upper class".
		if len(found) == 1 && c.role == notRates && !otherRates().MatchString(c.Path()) && c.values.looksLikeRates() {
			c.role = unknown
		}
		// A label that only mentions an age may be of rates, as "at age x" is.
		switch isVague := c.role == unknown || c.role == deaths || c.role == age && !c.exact; {
		case !isVague || c.title == "" && len(r.header) > 0:
		case c.values.looksLikeRates() || c.unit.IsShare:
			c.role, c.guessed = deathRate, true
		case c.values.looksLikeSurvivors() && c.role != deaths:
			c.role, c.guessed = survivors, true
		}
	}
	// The survivors, or the chances of dying beside it, show which is the central rate.
	witnesses := tabular.Keep(found, func(c *column) bool { return c.role == deathRate || c.role == survivors })
	for i, c := range witnesses {
		for _, other := range witnesses[max(i-1, 0):min(i+2, len(witnesses))] {
			// It takes several ages to belie a usual name.
			chances := other.values.dying()
			isBelied := other.role == survivors && (!c.exact || len(chances) > 3) && c.values.isCentralRateOf(chances)
			if c.role == deathRate && (isBelied || c.guessed && c.values.isCentralRateOf(other.values)) {
				r.Remark("Column %s holds central rates, as column %s shows.", c.Letter(), other.Letter())
				c.role = centralRate
			}
		}
	}
	return found
}

// takeRoleFromRows is for files in which a column, such as "indicator", says what the figures on each row are. It also finds their sex.
func (r *plainReader) takeRoleFromRows(figures []*column) {
	targets := tabular.Keep(figures, func(c *column) bool { return valueName().MatchString(text.Fold(c.title)) })
	if targets == nil {
		targets = tabular.Keep(figures, func(c *column) bool { return c.values.looksLikeRates() || c.values.looksLikeSurvivors() })
	}
	for i, cell := range r.chosen[0].Cells[:min(len(r.chosen[0].Cells), widestHeader)] {
		if tabular.IsNumeric(cell) || slices.ContainsFunc(r.chosen, func(other record) bool { return other.Cell(i) != cell }) {
			continue
		}
		h := readHeading(cell)
		r.Reading.Sex = cmp.Or(r.Reading.Sex, tabular.SexOf(cell))
		for _, c := range tabular.Keep(targets, func(c *column) bool { return c.role == unknown && h.role != age && h.role != selectRate }) {
			c.role, c.unit = h.role, c.unit.Over(h.unit)
		}
	}
}

// sureness scores the columns by how surely each gives the death rates. It is zero for one that cannot.
func (c *column) sureness() int {
	const roles = int(centralRate)
	switch {
	case c.role == unknown && c.title != "":
		return 1
	case c.role == unknown || c.role > centralRate:
		return 0
	case c.guessed:
		return 3*roles - int(c.role)
	case !c.exact || c.role == selectRate:
		return 4*roles - int(c.role)
	}
	return 5*roles - int(c.role)
}

// surest returns the columns of the best score. A run of select columns counts as one.
func surest(columns []*column) []*column {
	best := tabular.Best(columns, (*column).sureness)
	if best == nil || best[0].role != selectRate {
		return best
	}
	return tabular.Map(selectRuns(columns), func(run []*column) *column { return run[0] })
}

// withAlternatives adds to the chosen columns those that could be read in their place, and would give another table.
func withAlternatives(columns, chosen []*column) []*column {
	return slices.Concat(chosen, tabular.Keep(columns, func(c *column) bool {
		isLike := c.role == chosen[0].role && c.sureness() > 0 || c.role == deathRate && chosen[0].exact
		return isLike && chosen[0].role != selectRate && !slices.Contains(chosen, c)
	}))
}

// chooseRates returns the column of ultimate rates or, if there is none, the first select column.
func (r *plainReader) chooseRates(figures []*column) (chosen *column, isAlone bool, err error) {
	pool, holds := figures, roleOf[r.Holds]
	if r.Column != "" {
		if pool = named(figures, r.Column); len(pool) == 1 {
			return pool[0], true, nil
		} else if best := surest(figures); pool == nil && best != nil {
			return nil, false, r.misnamed(ColumnKey, candidates(withAlternatives(figures, best), figures), "%s has no column %.80q",
				r.Path, r.Column)
		}
	}
	if asked := tabular.Keep(pool, func(c *column) bool { return c.role != unknown && c.role == holds }); asked != nil {
		pool = asked
	}
	best := surest(pool)
	if best == nil {
		return nil, false, r.noRates(figures)
	}
	all := withAlternatives(pool, best)
	if ofOne := ofSex(&r.BySex, r.Options.Sex, all, func(c *column) string { return c.sex(all) }); len(ofOne) < len(all) {
		best = surest(ofOne)
		all = withAlternatives(ofOne, best)
	}
	chosen, offered := best[0], candidates(all, figures)
	switch isUnnamed := holds == unknown && (chosen.role == unknown || chosen.guessed && chosen.role != survivors); {
	case len(best) > 1 && r.Column == "" && !chosen.IsGrouped:
		return nil, false, tabular.Ask(ColumnKey, offered, r.placeOfHeader(), "%d columns could each be the rates", len(all))
	case len(all) > 1:
		r.Query(ColumnKey, offered, "Column %.80q was read, of %d that could each be the rates.", offered[0].Value, len(all))
	case isUnnamed && r.BySex:
		// Naming the column would give its rates to both sexes.
		r.Query(HoldsKey, kindsOfRates, "The column for each sex was read as its chance of dying, though it is not named qx.")
	case isUnnamed && !r.isBarePair():
		r.Query(ColumnKey, offered, "Column %.80q was read as the death rate, though it is not named qx.", offered[0].Value)
	}
	return chosen, false, nil
}

// sex is the one that the labels name. Beside qy, which is for women, qx is for men.
func (c *column) sex(beside []*column) string {
	isOfWomen := func(other *column) bool { return tabular.Listed("qy ly", tabular.Words(other.title)...) }
	if tabular.Listed("qx lx", tabular.Words(c.title)...) && slices.ContainsFunc(beside, isOfWomen) {
		return tabular.Male
	}
	return tabular.SexOf(c.Path())
}

func (r *plainReader) noRates(figures []*column) error {
	// A lone column of something else may be rates that are mistyped, or formulas, and reading it says which.
	for _, c := range r.columns {
		if c != r.ages && c.sureness() > 0 && len(figures) == 0 && (c.role != unknown || len(r.columns) == 2) {
			if _, err := r.lines(r.ages, []*column{c}, r.rateIn); err != nil {
				return err
			}
		}
	}
	return sim.Invalid(r.placeOfHeader(), "there is no column of death rates or survivors, as against counts; add one headed qx, mx or lx")
}

// selectRuns parts the select columns wherever a duration comes again.
func selectRuns(columns []*column) (runs [][]*column) {
	for _, c := range tabular.Keep(columns, func(c *column) bool { return c.role == selectRate }) {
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
		if len(run[0].Labels) > 1 && len(rates.Labels) > 1 && run[0].Labels[0] == rates.Labels[0] && run[0].IsGrouped {
			return run
		} else if found == nil || run[0].Index <= rates.Index {
			found = run
		}
	}
	return found
}
