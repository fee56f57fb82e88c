package tabular

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/number"
)

type Sort int

// The sorts. Those up to Growth are numbers.
const (
	Span Sort = iota
	Age
	Money
	Count
	// A Rate is a chance over a period. Growth may be negative, and its reader chooses its unit.
	Rate
	Growth
	// Codes have a vocabulary, and Labels none.
	Codes
	Labels
	Dates
)

func (s Sort) isTime() bool { return s == Span || s == Age }

func (s Sort) IsNumber() bool { return s <= Growth }

// A Field is something that a column can hold. Its lists are of words in lower case, parted by spaces.
type Field struct {
	Sort Sort
	// Names lists the field's own name, then other headers for it, folded. Those after "?" serve only when there is no plainer one.
	Names string
	// Hints are words that suggest the field in any other header. Not are words that count against it.
	Hints, Not string
	// Takes are words that may stand anywhere in its header, and that its reader accounts for.
	Takes string
	Words Vocabulary
	// Own is the period that a Span is wanted in, if not years.
	Own Period
	// Usual, if set, tells the values that are to be expected, and none can be above Most. Together they show a missing unit.
	Usual func(x float64) bool
	Most  float64
}

func Between(low, high float64) func(float64) bool {
	return func(x float64) bool { return x >= low && x <= high }
}

// Fields that both policies and their rates have.
var (
	SexField = Field{Sort: Codes, Words: Sexes, Hints: "sex gender", Not: "spouse* partner* second",
		Names: "sex gender sexcode gendercode insuredsex insuredgender annuitantsex sex1 gender1 sexe sexo geschlecht geslacht"}
	OccupationField = Field{Sort: Labels,
		Names: "occupation occclass occupationclass occupationalclass occupationcode occcode occ ? class riskclass"}
	DeferredField = Field{Sort: Span, Own: Week, Most: 52.5, Hints: "defer* waiting elimination", Not: "annuit* acquisition tax",
		Names: "deferred_weeks deferredperiod deferred deferment defermentperiod waitingperiod waitperiod dp eliminationperiod elimperiod",
		Usual: func(weeks float64) bool {
			return slices.Contains([]int{1, 2, 4, 8, 9, 13, 26, 52, 104}, int(weeks+0.5))
		}}
)

func (f *Field) Name() string {
	name, _, _ := strings.Cut(f.Names, " ")
	return name
}

type Rank int

// The ranks. A Mapped column is one that a key has named.
const (
	Unrecognised Rank = iota
	Vague
	abbreviated
	plain
	ownName
	Mapped
)

func (f *Field) rankOf(name string) Rank {
	own, others, _ := strings.Cut(f.Names, " ")
	sure, vague, _ := strings.Cut(others, "?")
	switch {
	case name == "":
	case name == strings.ReplaceAll(own, "_", ""):
		return ownName
	case !strings.Contains(others, name):
	case Listed(sure, name):
		return plain
	case Listed(vague, name):
		return Vague
	}
	return Unrecognised
}

func (f *Field) Rank(h Heading) Rank {
	if whole := f.rankOf(h.whole); whole > Unrecognised && (f.Sort != Money || !h.IsShare) {
		return whole
	} else if f.refuses(h) {
		return Unrecognised
	}
	stem := h.spelled
	for word := range strings.FieldsSeq(f.Takes) {
		// Such a word may also run on from the name.
		stem = strings.TrimSuffix(stem, word)
		if slices.Contains(h.name, word) {
			stem = strings.Replace(stem, word, "", 1)
		}
	}
	rank := max(f.rankOf(h.plain), min(max(f.rankOf(h.spelled), f.rankOf(stem)), abbreviated))
	if max(f.rankOf(h.bare), f.rankOf(h.reordered)) > Vague {
		return max(rank, abbreviated)
	}
	return rank
}

// refuses reports whether a heading has a word or a unit that the field cannot, as "Years in force" has for a flag.
func (f *Field) refuses(h Heading) bool {
	switch {
	case f.Sort == Growth && Listed(f.Not, h.asides...):
		return true
	case f.Sort == Money:
		return h.IsShare
	case f.Sort == Count:
		return h.IsShare || h.Period != 0
	case f.Sort.IsNumber():
		return f.Sort.isTime() && h.HasScale || f.Sort == Rate && h.letter != ""
	}
	outside, _, _ := strings.Cut(h.Text, "(")
	return h.Period != 0 && ReadHeading(outside).Period != 0 || h.letter != "" && !strings.Contains(h.letter, "(")
}

// isHintedBy reports whether a heading has a word for the field, and none against it.
func (f *Field) isHintedBy(h Heading) bool {
	const identifiers = "id no nr num number ref reference code key"
	isSerial := f.Sort.IsNumber() && f.Sort != Count && h.Says(identifiers)
	return (h.Says(f.Hints) || f.Rank(h) > Unrecognised) && !f.refuses(h) && !h.Says(f.Not) && !isSerial
}

// couldBe reports whether a cell under a heading could be of the field.
func (f *Field) couldBe(cell string, h Heading) bool {
	const longestLife = 130
	x, _, isNumber := ReadSpan(cell)
	switch f.Sort {
	case Span, Age:
		x *= cmp.Or(h.as(f.Sort).Period, cmp.Or(f.Own, Year)).In(Year)
		return isNumber && x >= 0 && (x <= longestLife || x == 999 || x == 9999)
	case Dates:
		return IsDate(cell) || isNumber && x > 10_000
	case Codes, Labels:
		return true
	}
	return IsNumeric(cell)
}

// ReadSpan reads a number that may have a period with it, as in "13 weeks", "D13", "6M" or "Year 2".
func ReadSpan(cell string) (x float64, period Period, ok bool) {
	digits := strings.TrimFunc(cell, func(r rune) bool { return unicode.IsLetter(r) || strings.ContainsRune("_+= ", r) })
	x, ok = number.ParseEither(digits)
	before, after, _ := strings.Cut(strings.ToLower(cell), digits)
	switch word := strings.Trim(before+after, "_+= "); {
	case !ok || word == "":
		return x, 0, ok
	case word == "dp" || word == "d" && after == "":
		// Deferred periods are written so.
		return x, Week, true
	default:
		// The longest periods are the commonest.
		for _, p := range slices.Backward(periods) {
			if strings.HasPrefix(word, p.name) || p.pattern().FindString(word) == word {
				return x, p.Period, true
			}
		}
		return x, timeLetters[word], timeLetters[word] != 0
	}
}
