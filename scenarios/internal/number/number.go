// Package number reads numbers as people type them and spreadsheets write them.
package number

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/text"
)

// A Mark is the character between a number's whole part and its fraction.
type Mark byte

// The decimal marks.
const (
	Unknown Mark = 0
	Point   Mark = '.'
	Comma   Mark = ','
)

// Other returns the mark that groups thousands when m is the decimal mark.
func (m Mark) Other() Mark { return Point + Comma - m }

var currencies = []string{
	"US$", "GBP", "USD", "EUR", "CHF", "NOK", "SEK", "DKK", "CAD", "AUD", "ZAR", "INR", "JPY", "PLN", "R$", "KR.", "KR", "ZŁ",
}

// bare removes currency signs and spaces, and respells a minus.
func bare(s string) string {
	s = strings.Map(func(r rune) rune {
		switch {
		case r == '−' || r == '–':
			return '-'
		case r == '’':
			return '\''
		case unicode.IsSpace(r):
			return ' '
		case unicode.Is(unicode.Cf, r):
			return -1
		}
		return unicode.ToUpper(r)
	}, text.Narrow(s))
	// Spreadsheets write ="12" and '12 to keep a number as text.
	s = strings.Trim(strings.TrimLeft(s, "=' "), `" `)
	if strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") {
		s = "-" + s[1:len(s)-1]
	}
	s, negative := strings.CutPrefix(s, "-")
	for _, code := range currencies {
		s = strings.TrimSuffix(strings.TrimPrefix(s, code), code)
	}
	s = strings.TrimFunc(s, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) })
	if negative {
		return "-" + s
	}
	return s
}

func onlyDigitsAnd(s string, extra byte) bool {
	for i := range len(s) {
		if (s[i] < '0' || s[i] > '9') && s[i] != extra {
			return false
		}
	}
	return true
}

// Parse reads a finite number that may carry a currency sign and thousands separators.
func Parse(s string, decimal Mark) (float64, bool) {
	if decimal != Point || !onlyDigitsAnd(strings.TrimPrefix(s, "-"), '.') {
		mantissa, exponent, scientific := strings.Cut(bare(s), "E")
		whole, fraction, _ := strings.Cut(mantissa, string(rune(decimal)))
		digits := strings.TrimLeft(whole, "+-")
		ungrouped, ok := ungroup(digits, decimal.Other())
		if !ok || !onlyDigitsAnd(fraction, '0') {
			return 0, false
		}
		s = whole[:len(whole)-len(digits)] + ungrouped + "." + fraction
		if scientific {
			s += "e" + exponent
		}
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil && !math.IsInf(x, 0)
}

var otherSeparators = strings.NewReplacer(" ", "_", "'", "_")

// ungroup removes separators that stand between groups of three digits, or of two in the Indian way.
func ungroup(whole string, separator Mark) (string, bool) {
	if onlyDigitsAnd(whole, '0') {
		return whole, true
	}
	groups := strings.Split(otherSeparators.Replace(strings.ReplaceAll(whole, string(rune(separator)), "_")), "_")
	for i, group := range groups {
		n := len(group)
		leadingZero := i == 0 && strings.HasPrefix(group, "0")
		tooShort := n == 0 || i > 0 && n == 1 || i == len(groups)-1 && n < 3
		if !onlyDigitsAnd(group, '0') || leadingZero || tooShort || n > 3 {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// Evidence is what some numbers show about their decimal mark.
type Evidence struct {
	point, comma bool
	// Doubtful is a number, such as 1,234, that has a value with either mark.
	Doubtful string
}

// Add looks at one more number.
func (e *Evidence) Add(s string) {
	if !strings.Contains(s, ".") && !strings.Contains(s, ",") {
		return
	}
	if dot := strings.IndexByte(s, '.'); len(s)-dot != 4 && onlyDigitsAnd(s, '.') && strings.LastIndexByte(s, '.') == dot {
		e.point = true
		return
	}
	s = strings.TrimRight(s, "%‰ ")
	asPoint, point := Parse(s, Point)
	asComma, comma := Parse(s, Comma)
	switch {
	case point && comma && asPoint != asComma && e.Doubtful == "":
		e.Doubtful = s
	case point != comma:
		e.point = e.point || point
		e.comma = e.comma || comma
	}
}

// Merge adds what other numbers show.
func (e *Evidence) Merge(other Evidence) {
	e.point = e.point || other.point
	e.comma = e.comma || other.comma
}

// Mark returns the decimal mark, if the numbers agree on one.
func (e *Evidence) Mark() Mark {
	switch {
	case e.point == e.comma:
		return Unknown
	case e.point:
		return Point
	}
	return Comma
}

// Mixed reports whether both marks are in use.
func (e *Evidence) Mixed() bool { return e.point && e.comma }

// DoubtfulMark returns the mark inside the doubtful number.
func (e *Evidence) DoubtfulMark() Mark {
	if strings.Contains(e.Doubtful, ",") {
		return Comma
	}
	return Point
}

// ParseEither reads a number whose only mark, if it could be a decimal mark, is one.
func ParseEither(s string) (float64, bool) {
	if strings.Count(s, ",") == 1 && strings.LastIndexByte(s, ',') > strings.LastIndexByte(s, '.') {
		return Parse(s, Comma)
	}
	return Parse(s, Point)
}

// Typed reads a number such as 10,000, 10k, £220 or 5%.
func Typed(s string) (x float64, percent, ok bool) {
	s = strings.ToLower(strings.TrimSpace(s))
	for _, scale := range []struct {
		suffix string
		power  int
	}{{"%", -2}, {"k", 3}, {"m", 6}, {"bn", 9}, {"", 0}} {
		if digits, found := strings.CutSuffix(s, scale.suffix); found {
			x, ok = Parse(digits, Point)
			if ok {
				x = Shift(x, scale.power)
				return x, scale.power < 0, !math.IsInf(x, 0)
			}
		}
	}
	return 0, false, false
}

// Shift returns x times a power of ten, moving the decimal point so that 10.7% is exactly 0.107.
func Shift(x float64, power int) float64 {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(exponent)
	shifted, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(n+power), 64)
	return shifted
}
