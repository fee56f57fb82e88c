package tablefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

// A series is a column's numbers in order of age, without its blanks.
type series []point

type point struct {
	age   int
	value float64
}

func (s series) with(age int, value float64) series {
	if math.IsNaN(value) {
		return s
	}
	return append(s, point{age, value})
}

func seriesOf(lines []line) (s series) {
	for _, l := range lines {
		s = s.with(l.age, l.rates[0])
	}
	return s
}

func (s series) has(test func(value float64) bool) bool {
	return slices.ContainsFunc(s, func(p point) bool { return test(p.value) })
}

func (s series) isWhole() bool { return !s.has(func(x float64) bool { return x != math.Trunc(x) }) }

// looksLikeSurvivors reports whether the values fall from a radix, with hardly a slip, and gently, as the rates of childhood do not.
func (s series) looksLikeSurvivors() bool {
	// An expectation of life falls too, but from less than this.
	const leastRadix, firstOldAge, stepsPerSlip = 100, 80, 20
	n, rises := len(s), 0
	for i := 1; i < n; i++ {
		if s[i].value > s[i-1].value {
			rises++
		}
	}
	return n > 1 && s[n-1].value < s[0].value && (s[0].value >= leastRadix || s[0].value == 1) &&
		(s[0].age >= firstOldAge || s[1].value >= s[0].value/2) && rises <= (n+stepsPerSlip/2)/stepsPerSlip
}

// highestCentralRate is above any that is published, even for the oldest ages.
const highestCentralRate = 6

// looksLikeRates reports whether the values start below 1 and rise, or are a child's.
func (s series) looksLikeRates() bool {
	const adult = 20
	n := len(s)
	return n > 0 && s[0].value < 1 && !s.has(func(x float64) bool { return x < 0 || x > highestCentralRate }) &&
		(s[n-1].value > s[0].value || s[0].value > 0 && (n == 1 || s[n-1].age < adult))
}

// dying returns the chances of dying that some survivors give, where they are large enough to show through the rounding.
func (s series) dying() (chances series) {
	for i := 1; i < len(s); i++ {
		chances = chances.with(s[i-1].age, 1-s[i].value/s[i-1].value)
	}
	return tabular.Keep(chances, func(p point) bool { return p.value > 0.03 })
}

// isCentralRateOf reports whether the values are m where the other's are q. The two part most at the oldest ages.
func (s series) isCentralRateOf(other series) bool {
	var apart, unexplained float64
	for _, m := range s {
		if at := slices.IndexFunc(other, func(q point) bool { return q.age == m.age }); at >= 0 && other[at].value < 1 {
			apart += math.Abs(m.value - other[at].value)
			unexplained += math.Abs(fromCentralRate(m.value) - other[at].value)
		}
	}
	return unexplained < apart/4
}

// fromCentralRate is q = m / (1 + m/2), for deaths that are spread evenly over the year.
func fromCentralRate(m float64) float64 { return min(m/(1+m/2), 1) }

// oddness is the factor by which the values, read in a unit, typically differ from a rough modern table.
func (s series) oddness(u tabular.Unit) float64 {
	ratios := tabular.Map(tabular.Keep(s, func(p point) bool { return p.value > 0 }), func(p point) float64 {
		return p.value * math.Pow10(u.RatePower()) * float64(max(u.Period, 1)) / min(0.0005+0.00003*math.Exp(0.093*float64(p.age)), 0.6)
	})
	slices.Sort(ratios)
	median := append(ratios, 1)[len(ratios)/2]
	return max(median, 1/median)
}

// growth is the yearly factor by which the values change through adult life. It is NaN if they cover too little of it.
func (s series) growth() float64 {
	const adult, fewestYears = 30, 10
	adults := tabular.Keep(s, func(p point) bool { return p.age >= adult && p.value > 0 && p.value != 1 })
	if n := len(adults); n > fewestYears {
		return math.Pow(adults[n-1].value/adults[0].value, 1/float64(adults[n-1].age-adults[0].age))
	}
	return math.NaN()
}

type Scale string

var Scales = []Scale{"per-one", "percent", "per-thousand", "per-10000", "per-100000"}

func (s Scale) unit() tabular.Unit { return tabular.ReadHeading(string(s)).Unit }

func (s Scale) candidate() sim.Candidate {
	return sim.Candidate{Value: string(s), Label: fmt.Sprintf("out of %.0f", math.Pow10(-s.unit().RatePower()))}
}

// power of ten turns the rates into probabilities. It is the file's own unless the scale is set.
func (d *draft) power() int { return d.Scale.unit().Over(d.unit).RatePower() }

// written returns the first rate of each line as the file has it.
func (d *draft) written(lines []line) series {
	return tabular.Map(seriesOf(lines), func(p point) point { return point{p.age, number.Shift(p.value, -d.power())} })
}

// likeliestScale suggests the one that makes some values most like real death rates, if any does.
func likeliestScale(written series) []sim.Candidate {
	const mostOdd = 30
	// Rates are seldom out of 10,000, so that has to fit much better.
	oddness := func(s Scale) float64 {
		return written.oddness(s.unit()) * cmp.Or(map[Scale]float64{"per-10000": 4}[s], 1)
	}
	best := slices.MinFunc(Scales, func(a, b Scale) int { return cmp.Compare(oddness(a), oddness(b)) })
	if oddness(best) > mostOdd || written.has(func(x float64) bool { return number.Shift(x, best.unit().RatePower()) > highestCentralRate }) {
		return nil
	}
	return []sim.Candidate{best.candidate()}
}

// checkScale refuses rates that cannot be what they were taken for, and does not guess what they are out of.
func (d *draft) checkScale() error {
	lines := slices.Concat(d.ultimate, d.selected)
	if d.holds == survivors {
		lines = d.selected
	}
	for _, l := range lines {
		for i, q := range l.rates {
			// No table of ordinary lives loses a sixth of its young adults in a year.
			isHigh := !isSet(d.Scale) && d.power() == 0 && d.holds != survivalRate && i == 0 && l.age >= 10 && l.age <= 50 && q > 0.15 && q < 1
			if q < 0 || q > 1 && d.holds != centralRate || q > highestCentralRate || isHigh {
				return d.wrongScale(lines, l, number.Shift(q, -d.power()))
			}
		}
	}
	if len(lines) > 0 && (d.power() != 0 && !isSet(d.Scale) || d.unit.Period > tabular.Year) {
		d.Remark("The rates were read as per %.0f a %s, as the file says.", math.Pow10(-d.power()), d.unit.Period)
	}
	return nil
}

func (d *draft) wrongScale(lines []line, at line, rate float64) error {
	const firstExtremeAge, leastSlip, leastGrowth = 100, 20, 1.02
	said := fmt.Sprintf("the rate at age %d is %g", at.age, rate)
	written := d.written(lines[:cmp.Or(len(d.ultimate), len(lines))])
	i := slices.IndexFunc(written, func(p point) bool { return p.age == at.age })
	switch {
	case rate < 0:
		return sim.Invalid(at.place, "%s; rates cannot be negative", said)
	case at.age >= firstExtremeAge && at.age > lines[0].age && d.holds != survivalRate &&
		!seriesOf(lines).has(func(q float64) bool { return q > highestCentralRate }):
		return tabular.Ask(HoldsKey, kindsOfRates[1:], at.place, "%s, which is no probability but may be a central rate", said)
	case i > 0 && i < len(written)-1 && at.rates[0] > 1 && written[i].value > leastSlip*max(written[i-1].value, written[i+1].value):
		return sim.Invalid(at.place, "%s, which is no probability; correct it", said)
	}
	var why string
	candidates := likeliestScale(written)
	switch {
	case written.growth() < leastGrowth:
		candidates, why = nil, "and the figures do not grow with age, so they are factors or the like; use a table of death rates"
	case d.mayBeCounts:
		candidates, why = nil, "and the figures are whole, so they look like counts; use a column of rates"
	case candidates == nil:
		why = "which is no death rate on any usual scale; check the column, or set " + RatesKey
	default:
		why = "so the rates may be " + strings.ReplaceAll(candidates[0].Value, "-", " ")
	}
	return tabular.Unguessed(tabular.Ask(RatesKey, candidates, at.place, "%s, %s", said, why), tabular.Map(Scales, Scale.candidate))
}

const (
	// An adult's rate grows by about a tenth each year, so no real table moves by this factor in one.
	leastJump = 3
	// Below this age the rates fall steeply after birth, rise steeply in youth, and rest on few deaths.
	firstSmoothAge = 25
)

// warnOfShape holds the rates against those of real tables. A rate of 1 closes a table, and is no jump.
func (d *draft) warnOfShape() {
	const mostOdd, middleAge, fewestAges = 8, 40, 10
	rates := seriesOf(d.ultimate)
	older := series(tabular.Keep(rates, func(p point) bool { return p.age >= middleAge }))
	switch odd := older.oddness(tabular.Unit{}); {
	case rates.growth() < 1:
		d.Warn(ColumnKey, "The rates fall with age, as no death rates do. Check that the right column was read.")
	case odd > mostOdd && len(older) >= fewestAges && d.holds != survivors && !isSet(d.Scale):
		d.Query(RatesKey, likeliestScale(d.written(d.ultimate)),
			"The rates differ from those of real tables by a factor of about %.0f. Check their scale, and their ages.", odd)
	}
	for i := 1; i < len(rates); i++ {
		if from, to := rates[i-1], rates[i]; to.age > firstSmoothAge && to.age == from.age+1 && to.value < 1 &&
			(to.value > leastJump*from.value || from.value > leastJump*to.value) {
			d.Warn(ColumnKey, "The rate jumps from %.4g at age %d to %.4g at age %d. Check that the right column was read, and the figures there.",
				from.value, from.age, to.value, to.age)
			return
		}
	}
}
