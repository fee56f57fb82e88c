package tablefile

import (
	"math"
	"slices"

	"ruinlab/sim"
)

// Holds says which function of a life table a file gives.
type Holds string

// The functions that death rates are read from.
const (
	Probabilities Holds = "qx"
	CentralRates  Holds = "mx"
	Survivors     Holds = "lx"
)

func (h Holds) role() role {
	return map[Holds]role{Probabilities: deathRate, CentralRates: centralRate, Survivors: survivors}[h]
}

func holdsOf(r role) Holds {
	return map[role]Holds{deathRate: Probabilities, centralRate: CentralRates, survivors: Survivors}[r]
}

func (h Holds) candidate() sim.Candidate {
	labels := map[Holds]string{Probabilities: "chances of dying", CentralRates: "central death rates", Survivors: "numbers of survivors"}
	return sim.Candidate{Value: string(h), Label: labels[h]}
}

// A series is a column's numbers in order of age, without its blanks.
type series struct {
	ages   []int
	values []float64
}

func (s *series) add(age int, value float64) {
	if !math.IsNaN(value) {
		s.ages = append(s.ages, age)
		s.values = append(s.values, value)
	}
}

func seriesOf(lines []line) (s series) {
	for _, l := range lines {
		s.add(l.age, l.rates[0])
	}
	return s
}

// looksLikeSurvivors reports whether the values fall from a radix, and gently, as the rates of childhood do not.
func (s series) looksLikeSurvivors() bool {
	// An expectation of life falls too, but from less than this.
	const leastRadix, firstOldAge = 100, 80
	n := len(s.values)
	if n < 2 || s.values[n-1] >= s.values[0] || s.values[0] < leastRadix && s.values[0] != 1 {
		return false
	}
	for i := 1; i < n; i++ {
		steep := i == 1 && s.ages[0] < firstOldAge && s.values[1] < s.values[0]/2
		if steep || s.values[i] > s.values[i-1] {
			return false
		}
	}
	return true
}

// highestCentralRate is above any that is published, even for the oldest ages.
const highestCentralRate = 6

// looksLikeRates reports whether the values start below 1 and rise, or are a child's.
func (s series) looksLikeRates() bool {
	const adult = 20
	n := len(s.values)
	if n == 0 || s.values[0] >= 1 || slices.Min(s.values) < 0 || slices.Max(s.values) > highestCentralRate {
		return false
	}
	return s.values[n-1] > s.values[0] || s.values[0] > 0 && (n == 1 || s.ages[n-1] < adult)
}

// isCentralRateOf reports whether the values are m where the other's are q. The two part most at the oldest ages.
func (s series) isCentralRateOf(other series) bool {
	var apart, unexplained float64
	for i, m := range s.values {
		if at, shared := slices.BinarySearch(other.ages, s.ages[i]); shared && other.values[at] < 1 {
			q := other.values[at]
			apart += math.Abs(m - q)
			unexplained += math.Abs(fromCentralRate(m) - q)
		}
	}
	return unexplained < apart/4
}

// fromCentralRate is q = m / (1 + m/2), for deaths that are spread evenly over the year.
func fromCentralRate(m float64) float64 { return min(m/(1+m/2), 1) }

// convert turns the ultimate lines, which are in order, into chances of dying.
func (d *draft) convert() error {
	switch d.holds {
	case survivors:
		return d.fromSurvivors()
	case centralRate:
		d.remark("The central rates m were turned into chances of dying by q = m / (1 + m/2).")
		for _, l := range slices.Concat(d.ultimate, d.selected) {
			for i, m := range l.rates {
				l.rates[i] = fromCentralRate(m)
			}
		}
	case survivalRate:
		for _, l := range d.ultimate {
			l.rates[0] = 1 - l.rates[0]
		}
	}
	return nil
}

func (d *draft) fromSurvivors() error {
	lines := d.ultimate
	alive := seriesOf(lines)
	for i := 1; i < len(lines); i++ {
		before, now := lines[i-1].rates[0], lines[i].rates[0]
		switch {
		case before == 0:
			lines = lines[:i]
		case now > before && alive.looksLikeRates():
			return ask(HoldsKey, []sim.Candidate{Probabilities.candidate(), CentralRates.candidate()}, lines[i].place,
				"survivors rise from %g to %g, so these are rates", before, now)
		case now > before:
			return sim.Invalid(lines[i].place, "survivors rise from %g to %g; they can only fall", before, now)
		}
	}
	last := len(lines) - 1
	if last < 0 {
		return nil
	}
	// The last year has a rate only if no one outlives it: the row says so, or no more are left than died the year before.
	left := lines[last].rates[0]
	extinct := left > 0 && (d.openEnded || last > 0 && 2*left <= lines[last-1].rates[0])
	for i, l := range lines[:last] {
		l.rates[0] = (l.rates[0] - lines[i+1].rates[0]) / l.rates[0]
	}
	d.ultimate = lines[:last]
	if extinct {
		d.remark("The last survivors, at age %d, were taken to die within the year.", lines[last].age)
		lines[last].rates[0] = 1
		d.ultimate = lines
	}
	return nil
}
