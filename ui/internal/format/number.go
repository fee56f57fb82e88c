// Package format writes figures and users' text for people to read.
package format

import (
	"math"
	"strconv"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Undefined stands for a figure that does not exist.
const Undefined = "n/a"

// Grouped writes x to some decimals, with commas between thousands.
func Grouped(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if x < 0 && strings.Trim(digits, "0.") != "" {
		return "-" + digits
	}
	return digits
}

// Count writes a whole number with commas.
func Count(n int) string { return Grouped(float64(n), 0) }

func isPercent(unit sim.Unit) bool { return unit == sim.Share || unit == sim.Probability }

// A style is a unit at a scale: what a figure is multiplied by, and what goes round it.
type style struct {
	factor                float64
	prefix, scale, suffix string
}

// styleFor abbreviates figures of at least the given size.
func styleFor(x float64, unit sim.Unit, abbreviateFrom float64) style {
	s := style{factor: 1}
	switch {
	case isPercent(unit):
		s.factor, s.suffix = 100, "%"
	case unit == sim.Money:
		s.prefix = "£"
	case unit == sim.Multiple:
		s.suffix = "×"
	}
	size := math.Abs(x) * s.factor
	switch power := 3 * math.Floor(math.Log10(size)/3+1e-9); {
	case size < abbreviateFrom || math.IsInf(size, 0):
	case power <= 12:
		s.factor, s.scale = s.factor/math.Pow(10, power), []string{"", "k", "m", "bn", "tn"}[int(power)/3]
	default:
		s.factor, s.scale = s.factor/math.Pow(10, power), "e"+strconv.Itoa(int(power))
	}
	return s
}

func (s style) wrap(digits string) string {
	if rest, negative := strings.CutPrefix(digits, "-"); negative {
		return "-" + s.prefix + rest + s.scale + s.suffix
	}
	return s.prefix + digits + s.scale + s.suffix
}

// decimalsFor gives x some significant digits.
func decimalsFor(x float64, digits int) int {
	if x == 0 {
		return 0
	}
	return min(max(digits-1-int(math.Floor(math.Log10(math.Abs(x)))), 0), 8)
}

func trimmed(x float64, digits int) string {
	s := Grouped(x, decimalsFor(x, digits))
	if strings.Contains(s, ".") {
		s = strings.TrimSuffix(strings.TrimRight(s, "0"), ".")
	}
	return s
}

// Short writes a figure to three digits or so, as in £182, 19.6% or £4.07m.
func Short(x float64, unit sim.Unit) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Undefined
	}
	s := styleFor(x, unit, 1e5)
	if scaled := x * s.factor; unit == sim.Money && s.scale == "" && math.Abs(scaled) < 100 && scaled != math.Trunc(scaled) {
		return s.wrap(Grouped(scaled, 2))
	}
	return s.wrap(trimmed(x*s.factor, 3))
}

// Full writes an exact figure to about six digits, and money to the penny below £100,000.
func Full(x float64, unit sim.Unit) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Undefined
	}
	s := styleFor(x, unit, 1e15)
	if unit == sim.Money && math.Abs(x) < 1e5 && x != math.Trunc(x) {
		return s.wrap(Grouped(x, 2))
	}
	if isPercent(unit) {
		return s.wrap(trimmed(x*s.factor, 4))
	}
	return s.wrap(trimmed(x*s.factor, 6))
}

// Tick writes an axis label, whose unit the axis's title carries.
func Tick(x float64, unit sim.Unit) string {
	s := styleFor(x, unit, 1e3)
	s.prefix = ""
	return s.wrap(trimmed(x*s.factor, 6))
}

// Parts writes a measure, and its standard error as "±0.4", to the digits that
// the error allows. A probability of 0 or 1 is written as its 95% bound.
func Parts(m sim.Measure, brief bool) (value, se string) { return parts(m, brief, 1e5) }

// Compact is Measure for a narrow place: it has thousands as k, and no space.
func Compact(m sim.Measure) string {
	value, se := parts(m, true, 1e4)
	return value + se
}

func parts(m sim.Measure, brief bool, abbreviateFrom float64) (value, se string) {
	// In full, an error that starts with a 1 keeps a second digit.
	exact, finest := Full, m.SE/2
	if brief {
		exact, finest = Short, m.SE*1.05
	}
	switch {
	case m.Bound > 0 && m.Value == 0:
		return "<" + trimmed(100*m.Bound, 2) + "%", ""
	case m.Bound > 0:
		return ">" + Grouped(100*(1-m.Bound), decimalsFor(100*m.Bound, 1)) + "%", ""
	case !(m.SE > 1e-9*math.Abs(m.Value)) || math.IsNaN(m.Value):
		return exact(m.Value, m.Unit), ""
	}
	s := styleFor(max(math.Abs(m.Value), m.SE), m.Unit, abbreviateFrom)
	decimals := min(decimalsFor(finest*s.factor, 1), max(decimalsFor(m.Value*s.factor, 6), 2), 5)
	// Aimed paths can tell rarer chances apart than three decimals show.
	if isRare := m.Unit == sim.Probability && math.Abs(m.Value) < 0.0005; isPercent(m.Unit) && !isRare {
		decimals = min(decimals, 3)
	}
	lastDigit := math.Pow(10, -float64(decimals))
	return s.wrap(Grouped(m.Value*s.factor, decimals)), "±" + Grouped(max(m.SE*s.factor, lastDigit), decimals) + s.scale
}

// Measure writes a measure with its standard error, briefly.
func Measure(m sim.Measure) string {
	value, se := Parts(m, true)
	return strings.TrimSpace(value + " " + se)
}

// Change is Measure for a difference, which shows its sign.
func Change(m sim.Measure) string {
	if m.Value > 0 {
		return "+" + Measure(m)
	}
	return Measure(m)
}

// Setting writes a parameter's value in its unit.
func Setting(v param.Value, unit sim.Unit) string {
	switch v.Kind {
	case param.KindNumber:
		return Full(v.Number, unit)
	case param.KindFlag:
		if v.Flag {
			return "on"
		}
		return "off"
	case param.KindList:
		items := make([]string, len(v.List))
		for i, x := range v.List {
			items[i] = Full(x, unit)
		}
		return strings.Join(items, ", ")
	}
	return Clean(v.String())
}

// Choice is Setting for a reader, to whom a parameter's words are put as phrases.
func Choice(p param.Param, v param.Value) string {
	if v.Kind == param.KindWord {
		return p.Phrase(v.Text)
	}
	if v.Kind == param.KindNumber && v.Number == 0 && p.ZeroMeans != "" {
		return p.ZeroMeans
	}
	return Setting(v, p.Unit)
}

// Times returns a figure and its error multiplied by a constant, as for a total from an amount per policy.
func Times(m sim.Measure, factor float64) sim.Measure {
	return sim.Measure{Quantity: m.Quantity, Value: m.Value*factor + 0, SE: m.SE * math.Abs(factor)}
}
