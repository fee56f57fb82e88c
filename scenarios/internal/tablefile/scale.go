package tablefile

import (
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
)

// A Scale says what the rates are out of.
type Scale string

// The scales.
const (
	PerOne             Scale = "per-one"
	Percent            Scale = "percent"
	PerThousand        Scale = "per-thousand"
	PerHundredThousand Scale = "per-100000"
)

var powers = map[Scale]int{PerOne: 0, Percent: -2, PerThousand: -3, PerHundredThousand: -5}

func (s Scale) isSet() bool { return s != Auto && s != "" }

// power returns the power of ten that turns rates into probabilities, which is the file's own unless the scale is set.
func (s Scale) power(ofFile int) int {
	if s.isSet() {
		return powers[s]
	}
	return ofFile
}

func scaleName(power int) string {
	for scale, p := range powers {
		if p == power {
			return string(scale)
		}
	}
	return fmt.Sprintf("per-%.0f", math.Pow10(-power))
}

// scalesFor returns the scales that make a probability of the highest rate as it is written.
func scalesFor(highest float64) (candidates []sim.Candidate) {
	for _, scale := range []Scale{PerThousand, Percent, PerHundredThousand, PerOne} {
		// Even infants' rates pass 10 in 100,000.
		if number.Shift(highest, powers[scale]) <= 1 && (scale != PerHundredThousand || highest > 10) {
			candidates = append(candidates, sim.Candidate{Value: string(scale), Label: fmt.Sprintf("out of %.0f", math.Pow10(-powers[scale]))})
		}
	}
	return candidates
}

// checkScale refuses rates that cannot be what they were taken for, and does not guess what they are out of.
func (d *draft) checkScale(scale Scale) error {
	lines := slices.Concat(d.ultimate, d.selected)
	if d.holds == survivors {
		lines = d.selected
	}
	power := scale.power(d.power)
	limit := 1.0
	if d.holds == centralRate {
		limit = highestCentralRate
	}
	for _, l := range lines {
		for i, q := range l.rates {
			// No table of ordinary lives loses a sixth of its young adults in a year.
			implausible := !scale.isSet() && power == 0 && d.holds != survivalRate && i == 0 && l.age >= 10 && l.age <= 50 && q > 0.15 && q < 1
			switch {
			case q < 0:
				return sim.Invalid(l.place, "the rate at age %d is %g; rates cannot be negative", l.age, number.Shift(q, -power))
			case q > limit || implausible:
				return d.wrongScale(lines, l, q, power)
			}
		}
	}
	if power != 0 && !scale.isSet() && len(lines) > 0 {
		d.remark("The rates were read as %s, as the file says.", scaleName(power))
	}
	return nil
}

func (d *draft) wrongScale(lines []line, at line, q float64, power int) error {
	const firstExtremeAge = 100
	highest := 0.0
	for _, l := range lines {
		for _, rate := range l.rates {
			if rate > highest {
				highest = rate
			}
		}
	}
	written := number.Shift(q, -power)
	scales := scalesFor(number.Shift(highest, -power))
	switch {
	case at.age >= firstExtremeAge && at.age > lines[0].age && highest <= highestCentralRate && d.holds != survivalRate:
		return ask(HoldsKey, []sim.Candidate{CentralRates.candidate()}, at.place,
			"the rate at age %d is %g, which is no probability but may be a central rate", at.age, written)
	case d.isStray(at) || len(scales) == 0:
		return sim.Invalid(at.place, "the rate at age %d is %g, which is no probability; correct it", at.age, written)
	}
	return ask(RatesKey, scales, at.place, "the rate at age %d is %g, so the rates may be per thousand, or on another scale", at.age, written)
}

// isStray reports whether a rate is a slip among sound ones, which no scale would mend.
func (d *draft) isStray(at line) bool {
	const leastRatio = 20
	i := slices.IndexFunc(d.ultimate, func(l line) bool { return l.age == at.age })
	if i < 1 || i == len(d.ultimate)-1 {
		return false
	}
	return at.rates[0] > 1 && at.rates[0] > leastRatio*max(d.ultimate[i-1].rates[0], d.ultimate[i+1].rates[0])
}
