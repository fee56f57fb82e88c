package policyfile

import (
	"cmp"
	"regexp"
	"strings"
	"sync"

	"ruinlab/scenarios/internal/text"
)

// How surely a header names a field.
const (
	unrecognised = iota
	vague
	abbreviated
	plain
	ownName
	mapped
)

var (
	bracketed = regexp.MustCompile(`[(\[].*[)\]]`)
	unitWords = regexp.MustCompile(`(?i)(^|[^a-z])((in|per)[ _])?` +
		`(years?|yrs?|months?|mths?|monthly|weeks?|weekly|fortnightly|quarterly|p[mw]|pcm|` +
		`gbp|usd|eur|nok|[kK][£$€]|'?000'?s?|thousands)($|[^a-z])`)
	camelBreak  = regexp.MustCompile(`([a-z])([A-Z])`)
	inMonths    = regexp.MustCompile(`(?i)month|mth`)
	inThousands = regexp.MustCompile(`(?i)000|thousand|[(\[][£$€]?k[£$€]?[)\]]|k[£$€]`)
	inMillions  = regexp.MustCompile(`(?i)million|[(\[][£$€]?mn?[£$€]?[)\]]`)
	inWeeks     = regexp.MustCompile(`(?i)week|wk`)
	inDays      = regexp.MustCompile(`(?i)(\b|_)days?\b`)
)

// abbreviations are the words that administration systems shorten.
var abbreviations = map[string]string{
	"amt": "amount", "assd": "assured", "ben": "benefit", "cnt": "count", "comm": "commencement", "dt": "date", "dte": "date",
	"iss": "issue", "mat": "maturity", "mthly": "monthly", "qtrly": "quarterly", "wkly": "weekly",
}

var letters = regexp.MustCompile(`[A-Za-z]+`)

// spelledOut returns a header with its words apart and in full.
func spelledOut(header string) string {
	return letters.ReplaceAllStringFunc(camelBreak.ReplaceAllString(header, "$1 $2"), func(word string) string {
		return cmp.Or(abbreviations[strings.ToLower(word)], word)
	})
}

// A heading is a column's header, folded: as it is written, without its units, and also spelled out.
type heading struct{ whole, bare, spelled string }

func newHeading(cell string) heading {
	const longest = 200
	cell = cell[:min(len(cell), longest)]
	spaced := camelBreak.ReplaceAllString(bracketed.ReplaceAllString(cell, ""), "$1 $2")
	withoutUnits := func(header string) string { return text.Fold(unitWords.ReplaceAllString(header, " ")) }
	return heading{text.Fold(cell), withoutUnits(spaced), withoutUnits(spelledOut(spaced))}
}

// ranks holds, for each field, how surely each folded spelling names it.
var ranks = sync.OnceValue(func() (all [fields]map[string]int) {
	for f := range fields {
		rank := ownName
		all[f] = map[string]int{}
		for name := range strings.FieldsSeq(specs[f].spellings) {
			if name == "?" {
				rank = vague
				continue
			}
			all[f][text.Fold(name)] = rank
			rank = min(rank, plain)
		}
	}
	return all
})

func (f Field) rank(h heading) int {
	if h.whole != h.bare && (f == inForce || f == claimFlag || f.isDate() && strings.HasSuffix(h.whole, "year")) {
		// "Years in force" is no flag, and "Start year" is no date.
		return unrecognised
	}
	return max(ranks()[f][h.whole], ranks()[f][h.bare], min(ranks()[f][h.spelled], abbreviated))
}

// scale converts the unit that a header states to the field's own, and describes it.
func (f Field) scale(header string) (factor float64, unit string) {
	holds := specs[f].holds
	switch months := inMonths.MatchString(header); {
	case holds == money:
		times, period := timesAYear(header)
		size, multiple := multipleOf(header)
		return times * size, multiple + period
	case months && (holds == years || holds == age):
		return 1.0 / 12, " in months"
	case months && holds == weeks:
		return 52.0 / 12, " in months"
	case inDays.MatchString(header) && holds == weeks:
		return 1.0 / 7, " in days"
	case inDays.MatchString(header) && holds == years:
		return 1 / 365.25, " in days"
	case inWeeks.MatchString(header) && holds == years:
		return 7 / 365.25, " in weeks"
	}
	return 1, ""
}

func multipleOf(header string) (factor float64, unit string) {
	switch {
	case inMillions.MatchString(header):
		return 1e6, " in millions"
	case inThousands.MatchString(header):
		return 1000, " in thousands"
	}
	return 1, ""
}

var periods = []struct {
	named *regexp.Regexp
	times float64
	unit  string
}{
	{regexp.MustCompile(`(?i)month|mth|(^|[^a-z])p[./]?c?m($|[^a-z])`), 12, " a month"},
	{regexp.MustCompile(`(?i)fortnight|bi-?week`), 26, " a fortnight"},
	{regexp.MustCompile(`(?i)week|wk|(^|[^a-z])p[./]?w($|[^a-z])`), 52, " a week"},
	{regexp.MustCompile(`(?i)quarter|qtr`), 4, " a quarter"},
}

// timesAYear is how often an amount falls due, if its header names a period shorter than a year.
func timesAYear(header string) (times float64, unit string) {
	for _, period := range periods {
		if period.named.MatchString(header) {
			return period.times, period.unit
		}
	}
	return 1, ""
}
