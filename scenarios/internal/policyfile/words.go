package policyfile

import (
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
)

// A meaning is a standard word, and the codes that files use for it.
type meaning struct{ word, codes string }

// The standard words that models act on.
const (
	WholeLife = "whole-life"
	annuity   = "annuity"

	// A Row's Status is Active, PaidUp or InClaim. Rows of any other are set aside.
	Active  = "active"
	PaidUp  = "paid-up"
	InClaim = "in-claim"

	Male   = "male"
	Female = "female"

	Level = "level"

	single  = "single"
	yes, no = "yes", "no"
)

// The first meaning of a field is the example that messages give.
var (
	kinds = []meaning{
		{"term", "termassurance terminsurance termlife termcover levelterm leveltermassurance temporary ta lta"},
		{"endowment", "endowmentassurance endowmentinsurance endow endw endt ea"},
		{"pure-endowment", "pe"},
		{annuity, "lifeannuity temporaryannuity immediateannuity pensionannuity spia"},
		{WholeLife, "wl wol wholeoflife wholelifeassurance wholelifeinsurance wholeoflifeassurance"},
	}
	statuses = []meaning{
		{Active, "a if inforce live current premiumpaying paying issued reinstated inpayment healthy open"},
		{PaidUp, "pu pup rpu reducedpaidup fullypaid fullypaidup waiver waived premiumwaiver"},
		{InClaim, "claim claiming claimed onclaim claimant claiminpayment sick"},
		{"lapsed", "l lapse"},
		{"dead", "d death died deceased deathclaim"},
		{"surrendered", "surrender surr"},
		{"ended", "terminated termination inactive exited exit cancelled canceled expired expiry matured maturity closed void " +
			"notinforce outofforce converted ntu nottaken nottakenup declined withdrawn"},
		{"pending", "proposal proposed quote quoted application notissued notyetissued"},
	}
	sexes = []meaning{
		{Male, "m man men males homme masculin männlich"},
		{Female, "f w woman women females femme féminin weiblich"},
	}
	escalations = []meaning{
		{"indexed", "1 y yes true rpi cpi index indexlinked linked inflation escalating increasing"},
		{Level, "0 n no false none nil flat constant"},
	}
	frequencies = []meaning{
		{"yearly", "1 a y annual annually year pa ann"},
		{"half-yearly", "2 h hy sa semiannual semiannually halfyear biannual"},
		{"quarterly", "4 q quarter qtr qtrly"},
		{"monthly", "12 m month mth mthly"},
		{"fortnightly", "26 biweekly"},
		{"weekly", "52 w week"},
		{single, "singlepremium sp once lumpsum"},
	}
	claimFlags = []meaning{
		{yes, "1 y t true open inpayment inclaim claiming active admitted current"},
		{no, "0 n f false none noclaim closed ceased recovered ended declined"},
	}
	flags = []meaning{{yes, "1 y t true active inforce"}, {no, "0 n f false inactive"}}
)

// incomeStatuses are the codes that mean something else, or nothing certain, where the cover is an income in sickness.
var incomeStatuses = map[string]string{
	"inpayment": InClaim, "inreceipt": InClaim, "disabled": InClaim, "incapacitated": InClaim,
	"open": "", "waiver": "", "waived": "", "premiumwaiver": "",
}

var instalmentsAYear = map[string]float64{"yearly": 1, "half-yearly": 2, "quarterly": 4, "monthly": 12, "fortnightly": 26, "weekly": 52}

// code returns a cell in the form in which codes are compared. Numbers keep their sign and point, so 1.0 is 1 and not 10.
func code(cell string) string {
	if x, err := strconv.ParseFloat(cell, 64); err == nil && cell[0] <= '9' {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	if folded := text.Fold(cell); folded != "" {
		return folded
	}
	return cell
}

func (f Field) words() (all []string) {
	for _, m := range specs[f].meanings {
		all = append(all, m.word)
	}
	return all
}

// wordFor returns the standard word for a cell, or "".
func (f Field) wordFor(cell string) string {
	folded := code(cell)
	for _, m := range specs[f].meanings {
		if folded == text.Fold(m.word) || slices.Contains(strings.Fields(m.codes), folded) {
			return m.word
		}
	}
	return ""
}

// A memo keeps what has been worked out from a column's cells, of which there are usually few.
type memo[T any] map[string]T

func (m memo[T]) of(cell string, work func(string) T) T {
	const most = 10_000
	result, known := m[cell]
	if known {
		return result
	}
	result = work(cell)
	if len(m) < most {
		m[strings.Clone(cell)] = result
	}
	return result
}
