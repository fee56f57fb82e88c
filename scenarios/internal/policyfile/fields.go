package policyfile

import (
	"regexp"
	"strings"
	"sync"

	"ruinlab/scenarios/internal/text"
)

// A Field is something that a column can hold.
type Field int

// The fields. The three dates can stand in for the entry age, the time elapsed and the term.
const (
	EntryAge Field = iota
	Term
	SumAssured
	Benefit
	Elapsed
	Count
	Premium
	DeferredWeeks
	Kind
	birthDate
	issueDate
	expiryDate
	fields
)

// spellings lists each field's own name, then other headers for it, folded.
// Those after "?" are used only when there is no plainer one.
var spellings = [fields]string{
	EntryAge: "entry_age ageatentry issueage ageatissue ageentry inceptionage ageatinception startage ageatstart ageatoutset ? age x",
	Term:     "term policyterm contractterm coverterm termofpolicy originalterm benefitterm polterm ? n",
	SumAssured: "sum_assured suminsured faceamount facevalue sa assuredsum insuredsum insuredamount sumass " +
		"? deathbenefit cover coverage coveramount benefit benefitamount face amount sum",
	Benefit: "benefit annualbenefit yearlybenefit incomebenefit benefitamount benefitpa ? sumassured suminsured amount cover",
	Elapsed: "elapsed timeelapsed elapsedtime elapsedduration durationinforce inforceduration durationif policyduration " +
		"? duration dur inforce",
	Count: "count policycount numberofpolicies noofpolicies numpolicies npolicies policies numberoflives lives polcount " +
		"? size quantity",
	Premium: "premium annualpremium grosspremium yearlypremium officepremium annualisedpremium annualizedpremium premiumpa annualprem " +
		"? prem",
	DeferredWeeks: "deferred_weeks deferredperiod deferredperiodweeks deferred deferment defermentperiod waitingperiod",
	Kind:          "kind policykind policytype contracttype producttype covertype ? product type plan contract",
	birthDate:     "birth_date dateofbirth dob born birth birthday",
	issueDate: "issue_date dateofissue startdate inceptiondate commencementdate entrydate dateofentry policydate issued policystartdate " +
		"? effectivedate start doi",
	expiryDate: "expiry_date maturitydate enddate dateofexpiry expirationdate ? expiry maturity",
}

func (f Field) String() string {
	name, _, _ := strings.Cut(spellings[f], " ")
	return name
}

func (f Field) isDate() bool   { return f >= birthDate }
func (f Field) isNumber() bool { return f < Kind }

// isLarge reports whether the field's values can run to thousands.
func (f Field) isLarge() bool { return f == SumAssured || f == Benefit || f == Count || f == Premium }

const (
	unrecognised = iota
	vague
	plain
	ownName
	mapped
)

var (
	bracketed = regexp.MustCompile(`[(\[].*[)\]]`)
	unitWords = regexp.MustCompile(`(?i)(^|[^a-z])(in[ _])?` +
		`(years?|yrs?|months?|mths?|monthly|gbp|usd|eur|nok|[kK][£$€]|'?000'?s?|thousands)($|[^a-z])`)
	camelBreak  = regexp.MustCompile(`([a-z])([A-Z])`)
	inMonths    = regexp.MustCompile(`(?i)month|mth`)
	inThousands = regexp.MustCompile(`(?i)000|thousand|[(\[][£$€]?k[£$€]?[)\]]|k[£$€]`)
	inMillions  = regexp.MustCompile(`(?i)million|[(\[][£$€]?mn?[£$€]?[)\]]`)
	inDays      = regexp.MustCompile(`(?i)\bdays?\b`)
)

// A heading is a column's header, folded with and without its units.
type heading struct{ whole, bare string }

func newHeading(cell string) heading {
	const longest = 200
	cell = cell[:min(len(cell), longest)]
	spaced := camelBreak.ReplaceAllString(bracketed.ReplaceAllString(cell, ""), "$1 $2")
	return heading{text.Fold(cell), text.Fold(unitWords.ReplaceAllString(spaced, " "))}
}

// ranks holds, for each field, how surely each folded spelling names it.
var ranks = sync.OnceValue(func() (all [fields]map[string]int) {
	for f := range fields {
		rank := ownName
		all[f] = map[string]int{}
		for name := range strings.FieldsSeq(spellings[f]) {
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

func (f Field) rank(h heading) int { return max(ranks()[f][h.whole], ranks()[f][h.bare]) }

// scale converts the unit that a header states to the field's own, and describes it.
func (f Field) scale(header string) (factor float64, unit string) {
	money := f == SumAssured || f == Benefit || f == Premium
	switch months := inMonths.MatchString(header); {
	case months && (f == Term || f == Elapsed || f == EntryAge):
		return 1.0 / 12, " in months"
	case months && f == DeferredWeeks:
		return 52.0 / 12, " in months"
	case inDays.MatchString(header) && f == DeferredWeeks:
		return 1.0 / 7, " in days"
	case inDays.MatchString(header) && (f == Term || f == Elapsed):
		return 1 / 365.25, " in days"
	case months && money:
		return 12, " a month"
	case money && inMillions.MatchString(header):
		return 1e6, " in millions"
	case money && inThousands.MatchString(header):
		return 1000, " in thousands"
	}
	return 1, ""
}

// kindOf returns the standard name of a kind of contract, or the cell as it is.
func kindOf(cell string) string {
	switch text.Fold(cell) {
	case "term", "termassurance", "terminsurance", "termlife", "termcover", "levelterm", "temporary", "ta":
		return "term"
	case "endowment", "endowmentassurance", "endowmentinsurance", "endow", "ea":
		return "endowment"
	case "pureendowment", "pe":
		return "pure-endowment"
	case "annuity", "lifeannuity", "temporaryannuity", "immediateannuity":
		return "annuity"
	}
	return cell
}
