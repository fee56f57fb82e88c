package economyfile

import (
	"math"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
)

const (
	// No economy's rates are this large on average, so numbers that are must be something else.
	largestUsualRate = 0.5
	largestRate      = 20
)

// settleScale turns percentages that have no sign of their own into fractions, and checks every rate's range.
func (l *listing) settleScale() error {
	var headed, unheaded []int
	for field := range rates {
		switch {
		case !l.has(field) || math.IsNaN(l.usualSize(field)):
		case inPercent.MatchString(l.cells[l.column[field]]):
			headed = append(headed, field)
		default:
			if err := l.refuseLevels(field); err != nil {
				return err
			}
			unheaded = append(unheaded, field)
		}
	}
	if len(headed) > 0 && !l.areLarge(headed) {
		l.notes = append(l.notes, sim.Warning(FileKey, "The economy's %s were read as percentages, as their headings say, "+
			"which puts them below 0.5%%. If they are fractions, take the %% out of the headings.", listed(headed)))
	}
	if l.areLarge(unheaded) {
		l.notes = append(l.notes, sim.Warning(FileKey, "The economy's %s were read as percentages, being too large for fractions. "+
			"Add (%%) to their headings to confirm that.", listed(unheaded)))
		l.fromPercent(unheaded)
	}
	l.fromPercent(headed)
	return l.checkRange()
}

// usualSize is the mean size of a column's numbers that have no percent sign, or NaN if there are none.
func (l *listing) usualSize(field int) float64 {
	var sum, count float64
	for i := range l.rows {
		if r := &l.rows[i]; !r.marked[field] {
			sum += math.Abs(r.rates[field])
			count++
		}
	}
	return sum / count
}

func (l *listing) areLarge(columns []int) bool {
	for _, field := range columns {
		if l.usualSize(field) > largestUsualRate {
			return true
		}
	}
	return false
}

// refuseLevels catches growth factors and indices, which would pass for percentages: equities never fall, or the numbers are huge.
func (l *listing) refuseLevels(field int) error {
	const largestUsualPercent, largestUsualFactor = 50, 1.5
	size := l.usualSize(field)
	isFactor := field == equities && size > largestUsualRate && size < largestUsualFactor
	isIndex := field == equities && size > largestUsualRate && l.neverFalls(field)
	if !isFactor && !isIndex && size <= largestUsualPercent {
		return nil
	}
	return sim.Invalid(l.Place(l.row), "%s average %.3g, which may be a growth factor, an index or a percentage; "+
		"give yearly rates such as 0.05, or add (%%) to the headings", spellings[field][0], size)
}

// neverFalls reports whether a long column varies but is never negative, unlike any returns on equities.
func (l *listing) neverFalls(field int) bool {
	const enoughToTell = 100
	varies := false
	for i := range l.rows {
		if l.rows[i].rates[field] < 0 {
			return false
		}
		varies = varies || l.rows[i].rates[field] != l.rows[0].rates[field]
	}
	return varies && len(l.rows) >= enoughToTell
}

func (l *listing) fromPercent(columns []int) {
	for _, field := range columns {
		for i := range l.rows {
			if r := &l.rows[i]; !r.marked[field] {
				r.rates[field] = number.Shift(r.rates[field], -2)
			}
		}
	}
}

func (l *listing) checkRange() error {
	for i := range l.rows {
		for field, rate := range l.rows[i].rates {
			if rate <= -1 || rate > largestRate {
				return sim.Invalid(l.Place(l.rows[i].number), "%s: %.6g%% is out of range; use a yearly rate above -100%% and up to 2,000%%",
					spellings[field][0], 100*rate)
			}
		}
	}
	return nil
}

func listed(columns []int) string {
	var names []string
	for _, field := range columns {
		names = append(names, spellings[field][0])
	}
	return strings.Join(names, ", ")
}
