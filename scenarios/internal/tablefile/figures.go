package tablefile

import (
	"cmp"
	"math"
	"slices"

	"ruinlab/scenarios/internal/text"
)

// figures returns the columns that hold numbers or are named as rates, giving roles by their values to those without.
func (r *plainReader) figures() (found []*column) {
	values := map[*column]series{}
	for _, c := range r.columns {
		s := r.series(c)
		// In a group, a column of status letters may share the name of the rates beside it.
		isRates := c.exact && c.role != age && !c.grouped
		if c != r.ages && c != r.attainedAges && (isRates || len(s.values) > 0) {
			found = append(found, c)
			values[c] = s
		}
	}
	r.takeRoleFromRows(found, values)
	for _, c := range found {
		// A table's only column may have any name, such as "Population" or "Upper class".
		if len(found) == 1 && c.role == notRates && !otherRates().MatchString(c.path()) && values[c].looksLikeRates() {
			c.role = unknown
		}
		c.guess(values[c], len(r.header) == 0)
	}
	rates := keep(found, func(c *column) bool { return c.role == deathRate })
	for i, c := range rates {
		for _, neighbour := range rates[max(i-1, 0):min(i+2, len(rates))] {
			if c.guessed && values[c].isCentralRateOf(values[neighbour]) {
				c.role = centralRate
			}
		}
	}
	return found
}

func (c *column) guess(values series, headerless bool) {
	// A label that only mentions an age may be of rates, as "at age x" is.
	vague := c.role == unknown || c.role == deaths || c.role == age && !c.exact
	if !vague || c.title == "" && !headerless {
		return
	}
	switch {
	case values.looksLikeRates() || c.power != 0:
		c.role, c.guessed = deathRate, true
	case values.looksLikeSurvivors() && c.role != deaths:
		c.role, c.guessed = survivors, true
	}
}

var otherRates = text.Pattern(`(?i)lapse|improvement|interest|premium`)

var valueName = text.Pattern(`^(obs|obsvalue|value|valeur|wert|waarde|valore?|numeric)$`)

// takeRoleFromRows is for files in which a column, such as "indicator", says what the figures on each row are.
func (r *plainReader) takeRoleFromRows(figures []*column, values map[*column]series) {
	targets := keep(figures, func(c *column) bool { return valueName().MatchString(text.Fold(c.title)) })
	if targets == nil {
		targets = keep(figures, func(c *column) bool { return values[c].looksLikeRates() || values[c].looksLikeSurvivors() })
	}
	for i, cell := range r.chosen[0].cells[:min(len(r.chosen[0].cells), widestHeader)] {
		h := readHeading(cell)
		varies := slices.ContainsFunc(r.chosen, func(other record) bool { return other.cell(i) != cell })
		if varies || isNumeric(cell) || h.role == unknown || h.role == age || h.role == selectRate {
			continue
		}
		for _, c := range keep(targets, func(c *column) bool { return c.role == unknown }) {
			c.role = h.role
			c.power = cmp.Or(c.power, h.power)
		}
	}
}

// series returns a column's numbers, or none if it is mostly text.
func (r *plainReader) series(c *column) (s series) {
	parse := r.survivorParser(c)
	texts := 0
	for _, rec := range r.chosen {
		value, err := parse(rec.row, c)
		if err != nil {
			value, err = r.rateParser(0)(rec.row, c)
		}
		if err != nil {
			texts++
			value = math.NaN()
		}
		s.add(rec.age, value)
	}
	if texts > len(s.values) {
		return series{}
	}
	return s
}
