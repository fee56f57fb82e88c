package tabular

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/text"
)

// A Period is a length of time, as the number of them in a year. Zero is none.
type Period int

const (
	Year      Period = 1
	HalfYear  Period = 2
	Quarter   Period = 4
	Month     Period = 12
	Fortnight Period = 26
	Week      Period = 52
	Day       Period = 365
)

type periodName struct {
	Period
	name    string
	pattern func() *regexp.Regexp
}

func named(p Period, name, words string) periodName {
	return periodName{p, name, text.Pattern(`(?:\b(?:per|in|a) )?(?:` + words + `)`)}
}

// periods are tried in order, against a heading in lower case. The longer words may run into their neighbours.
var periods = []periodName{
	named(HalfYear, "half-year", `half[ -]?year(ly|s)?|semi[ -]?annual(ly)?`),
	named(Fortnight, "fortnight", `fortnight(ly|s)?|bi[ -]?weekly`),
	named(Quarter, "quarter", `quarter(ly|s)?|\bqtr(ly|s)?\b`),
	named(Month, "month", `month(ly|s)?|mn?th(ly|s)?\b|\b(mos?|mons?|p[./]?c?m|monate?|monatlich|mois|meses)\b`),
	named(Week, "week", `week(ly|s)?|\b(wk(ly|s)?|p[./]?w|wochen|semaines)\b`),
	named(Day, "day", `days\b|\b(day|daily|tage|jours)\b`),
	named(Year, "year", `annual(ly|i[sz]ed)?|annum|year(ly|s)?|yrs?\b|\b(ann|annprem\w*|p[./]?a|jahre|ans)\b|(premium|benefit)pa\b`),
}

func (p Period) String() string {
	return Keep(periods, func(n periodName) bool { return n.Period == cmp.Or(p, Year) })[0].name
}

func (p Period) In(other Period) float64 {
	days := map[Period]float64{Day: 1, Week: 7}[p]
	switch {
	case days > 0 && other == Week:
		return days / 7
	case days > 0 && other == Year:
		return days / 365.25
	}
	return float64(other) / float64(p)
}

// A Unit is what a heading, a title or a key says of a column's numbers.
type Unit struct {
	// Power of ten is what the numbers are to be multiplied by, if HasScale. For a rate, its sign means nothing.
	Power    int
	HasScale bool
	// IsShare marks a scale such as "per 1,000", which no amount has, and isBare a plain number, which in a title is a count.
	IsShare, isBare bool
	Period          Period
}

// RatePower is the power of ten that makes fractions of rates, which are headed both "per 1000" and "x 1000".
func (u Unit) RatePower() int { return min(u.Power, -u.Power) }

// Over returns the unit, with what it does not state taken from another.
func (u Unit) Over(under Unit) Unit {
	period := cmp.Or(u.Period, under.Period)
	if !u.HasScale {
		u = under
	}
	u.Period = period
	return u
}

var scaleWords = []struct {
	power   int
	isShare bool
	pattern func() *regexp.Regexp
}{
	{-2, true, text.Pattern(`(^|[^\d ]|\D ) ?%|(?:\bin )?(?:per ?cent(?:ages?)?|pct|\bpc\b|prozent)`)},
	{-3, true, text.Pattern(`‰|\b(?:per|pro|pour) ?mill?e?\b`)},
	{-4, true, text.Pattern(`\b(?:bps?|basis points?)\b`)},
	{0, false, text.Pattern(`\b(?:fractions?|decimals?|per[ -]one|ones)\b`)},
	{-2, false, text.Pattern(`\b(?:in )?(?:pence|cents)\b`)},
	{3, false, text.Pattern(`(^|[^\d,.' ]|\D[ ']) ?000['’]?s?\b|[£$€]k\b|\bk[£$€]|\b[kt](?:gbp|eur|usd|chf|nok)\b`)},
	{6, false, text.Pattern(`[£$€]mn?\b|\b(?:mn|mio)\b`)},
}

var (
	powerOfTen = text.Pattern(`(?:(\b(?:per|pour|pro|por|par|je)[ -]?|/ ?)|(\bx|[×*]|\bin) ?)?` +
		`(10\^\d|1e\d|\d(?:[ ,.'’]?\d)*k?|(?:ten|hundred)?[ -]?(?:thousand|million|billion)|hundred|lakh|crore)('?s\b| ?[×*])?`)
	asDigits = strings.NewReplacer("thousand", "000", "million", "000000", "billion", "000000000", "hundred", "00", "ten", "0",
		"lakh", "00000", "crore", "0000000", "k", "000", " ", "", ",", "", ".", "", "'", "", "’", "", "-", "")
)

// CutScale takes words such as "per 1,000" out of a heading in lower case.
func CutScale(heading string) (rest string, u Unit) {
	heading = strings.ReplaceAll(heading, "_", " ")
	for _, found := range powerOfTen().FindAllStringSubmatch(heading, -1) {
		isWord := found[3][0] < '0' || found[3][0] > '9'
		digits := asDigits.Replace(found[3])
		zeros := strings.Count(digits, "0")
		if isExponent := strings.ContainsAny(digits, "^e"); isExponent {
			zeros = int(digits[len(digits)-1] - '0')
		} else if !isWord && strings.TrimRight(digits, "0") != "1" {
			continue
		}
		if isShare := found[1] != ""; zeros >= 3 && zeros <= 9 || zeros == 2 && found[1]+found[2]+found[4] != "" {
			u = Unit{Power: zeros, HasScale: true, IsShare: isShare, isBare: found[1]+found[2]+found[4] == ""}
			return strings.Replace(heading, found[0], " ", 1), u
		}
	}
	for _, scale := range scaleWords {
		if scale.pattern().MatchString(heading) {
			return scale.pattern().ReplaceAllString(heading, "$1 "), Unit{Power: scale.power, HasScale: true, IsShare: scale.isShare}
		}
	}
	return heading, u
}

// nameFor writes the unit as a key would, for a sort of column.
func (u Unit) nameFor(sort Sort) string {
	var parts []string
	switch {
	case !u.HasScale:
	case sort == Money || sort == Count:
		parts = append(parts, cmp.Or(map[int]string{-2: "pence", 0: "ones", 3: "thousands", 6: "millions"}[u.Power], fmt.Sprint("1e", u.Power)))
	default:
		power := u.RatePower()
		parts = append(parts, cmp.Or(map[int]string{0: "fractions", -2: "percent"}[power], fmt.Sprintf("per %.0f", math.Pow10(-power))))
	}
	switch {
	case u.Period == 0:
	case sort.isTime():
		parts = append(parts, u.Period.String()+"s")
	default:
		parts = append(parts, "a "+u.Period.String())
	}
	return strings.Join(parts, " ")
}

type Heading struct {
	Text string
	Unit
	// name holds the words outside brackets, and asides those inside. Neither holds the unit.
	name, asides []string
	// letter is a last one on its own, as in TERM_M or "Sum (k)", whose meaning depends on the column.
	letter string
	// words are all of them.
	words []string
	// These are matched against a field's names: the header, its name, that in full, that without fillers, and that after the asides.
	whole, plain, spelled, bare, reordered string
}

var (
	bracketed  = text.Pattern(`[(\[][^)\]]*[)\]]?`)
	token      = text.Pattern(`[\pL\pN]+`)
	lastLetter = text.Pattern(`[\pL\pN](?: *[(\[]([ymwdqk])[)\]]| ([ymwdqk]))$`)
)

const (
	currencies = "gbp usd eur nok sek dkk chf cad aud zar inr jpy"
	// fillers say nothing in a header, as in POLICY_END_DT.
	fillers = "policy pol contract cover gross current the"
)

func ReadHeading(cell string) Heading {
	const longest = 200
	h := Heading{Text: cell}
	cell = text.Narrow(cell[:min(len(cell), longest)])
	h.words, h.whole = Words(cell), text.Fold(cell)
	var rest string
	rest, h.Unit = CutScale(OneLine(lowered(cell)))
	for _, p := range periods {
		if !p.pattern().MatchString(rest) {
			continue
		}
		if h.Period != 0 {
			h.asides = append(h.asides, p.name)
		}
		h.Period = cmp.Or(h.Period, p.Period)
		rest = p.pattern().ReplaceAllString(rest, " ")
	}
	if found := lastLetter().FindStringSubmatch(rest); found != nil {
		h.letter = cmp.Or(found[2], "("+found[1]+")")
		rest = rest[:strings.LastIndex(rest, found[1]+found[2])]
	}
	tokens := func(part string) []string {
		return Keep(token().FindAllString(part, -1), func(word string) bool { return !Listed(currencies, word) })
	}
	h.name = tokens(bracketed().ReplaceAllString(rest, " "))
	h.asides = append(h.asides, tokens(strings.Join(bracketed().FindAllString(rest, -1), " "))...)
	spelled := Map(h.name, spelledOut)
	h.plain, h.spelled = strings.Join(h.name, ""), strings.Join(spelled, "")
	h.bare = strings.Join(Keep(spelled, func(word string) bool { return !Listed(fillers, word) }), "")
	h.reordered = strings.Join(h.asides, "") + h.spelled
	return h
}

// Says reports whether the heading has any word of a list. An entry that ends in * is a prefix.
func (h Heading) Says(list string) bool { return Listed(list, h.words...) }

var (
	timeLetters   = map[string]Period{"y": Year, "q": Quarter, "m": Month, "w": Week, "d": Day}
	amountLetters = map[string]int{"k": 3, "(k)": 3, "(m)": 6}
)

// as returns the heading with its last letter read for a sort of column, or else left among the asides.
func (h Heading) as(sort Sort) Heading {
	letter := strings.Trim(h.letter, "()")
	switch {
	case h.letter == "":
	case sort.isTime() && timeLetters[letter] != 0:
		h.Period = cmp.Or(h.Period, timeLetters[letter])
	case sort == Money && amountLetters[h.letter] != 0:
		h.Unit = h.Over(Unit{Power: amountLetters[h.letter], HasScale: true})
	default:
		h.asides = append(slices.Clone(h.asides), letter)
	}
	return h
}

// SaysOnly reports whether all that the heading has, beside a unit, is plain words and those of a list.
func (h Heading) SaysOnly(list string) bool {
	return !slices.ContainsFunc(slices.Concat(h.name, h.asides), func(word string) bool { return !Listed(plainWords+" "+list, word) })
}

// isUnit reports whether a cell gives a unit and nothing else, as those under a header may.
func isUnit(cell string) bool {
	h := ReadHeading(cell)
	return h.SaysOnly("") && !h.isBare
}

func statesUnit(cell string) bool {
	return !IsNumeric(cell) && isUnit(cell) && ReadHeading(cell).Unit != Unit{}
}

// plainWords qualify a heading without changing its figures.
const plainWords = "a an at as in of the per s x q no number amount gross nominal effective exact last birthday attained " +
	"complete completed whole date text unit lives life policy policies insured assured old rate ratio probability dd mm yyyy"

var (
	titlePer = text.Pattern(`(?i)\b(daily|weekly|monthly|quarterly|per (day|week|month|quarter))\b`)
	titleIn  = text.Pattern(`(?i)\bin (days|weeks|months|quarters)\b`)
)

// ReadTitle returns the unit that a title gives to a sort of column. Titles hold other numbers and periods, so it takes only the clearest.
func ReadTitle(title string, sort Sort) Unit {
	if sort.isTime() {
		return Unit{Period: ReadHeading(titleIn().FindString(title)).Period}
	}
	var u Unit
	for rest, more := strings.ToLower(title), true; more; more = u.isBare {
		rest, u = CutScale(rest)
	}
	if sort == Money && u.IsShare || sort != Money && !u.IsShare && !Listed("x", Words(strings.ReplaceAll(title, "×", " x "))...) {
		u = Unit{}
	}
	u.Period = ReadHeading(titlePer().FindString(title)).Period
	return u
}
