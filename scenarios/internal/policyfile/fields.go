package policyfile

import "strings"

// A Field is something that a column can hold. To add one, name it here and give it an entry in specs.
type Field int

// The fields. Those that are not exported stand in for the others, or say whether a row counts.
const (
	EntryAge Field = iota
	Term
	SumAssured
	Benefit
	Elapsed
	Count
	Premium
	PremiumTerm
	DeferredWeeks
	ClaimYears
	Kind
	Status
	Sex
	Escalation
	Occupation
	ageNow
	expiryAge
	remainingTerm
	frequency
	benefitFrequency
	inForce
	claimFlag
	birthDate
	issueDate
	expiryDate
	exitDate
	claimDate
	fields
)

// A content is the sort of thing that a column holds.
type content int

const (
	years content = iota
	age
	weeks
	money
	weight
	words
	// labels are words with no vocabulary.
	labels
	dates
)

// A spec is all that the reader knows of a field.
type spec struct {
	holds content
	// spellings lists the field's own name, then other headers for it, folded. Those after "?" are used only when there is no plainer one.
	spellings string
	// meanings is the vocabulary of a field that holds words.
	meanings []meaning
	// serves lists the fields for whose sake this one is read, even if a model does not ask for it.
	serves []Field
	// otherwise says what a file without the column gets.
	otherwise string
	// matters means that a model which cannot use the column must warn of it.
	matters bool
}

// everyModel stands in serves for all models, since each needs an age.
var everyModel = []Field{EntryAge}

var specs = [fields]spec{
	EntryAge: {holds: age, spellings: "entry_age ageatentry issueage ageatissue ageentry inceptionage ageatinception startage ageatstart " +
		"ageatoutset ageatpurchase issage ? age x annuitantage"},
	Term: {holds: years, matters: true,
		spellings: "term policyterm contractterm coverterm termofpolicy originalterm polterm ? benefitterm n"},
	SumAssured: {holds: money, spellings: "sum_assured suminsured faceamount facevalue sa assuredsum insuredsum insuredamount sumass " +
		"? deathbenefit cover coverage coveramount benefit benefitamount face amount sum faceamt annuityamount annualannuity"},
	Benefit: {holds: money,
		spellings: "benefit annualbenefit yearlybenefit incomebenefit benefitamount benefitpa currentbenefit benefitinpayment " +
			"? sumassured suminsured amount cover"},
	Elapsed: {holds: years, otherwise: "0", matters: true,
		spellings: "elapsed timeelapsed elapsedtime elapsedduration durationinforce inforceduration durationif policyduration " +
			"durationinit initduration ? duration dur inforce"},
	Count: {holds: weight, otherwise: "1",
		spellings: "count policycount numberofpolicies noofpolicies numpolicies npolicies policies numberoflives lives polcount " +
			"polsifinit initpolsif polsif numpols nopolsif inforcecount policiesinforce ? size quantity weight"},
	Premium: {holds: money, otherwise: "as the scenario sets it",
		spellings: "premium annualpremium grosspremium yearlypremium officepremium annualisedpremium annualizedpremium premiumpa " +
			"annualprem ? prem premiumpp premiumamount modalpremium regularpremium instalmentpremium installmentpremium annprem"},
	PremiumTerm: {holds: years, matters: true,
		spellings: "premium_term paymentterm premterm premiumpaymentterm premiumpayingterm payingterm payterm ppt premiumperiod " +
			"premiumpaymentperiod premiumpayingperiod premperiod prempaybl ? paymentperiod payperiod"},
	DeferredWeeks: {holds: weeks, otherwise: "policy.deferred_weeks", matters: true,
		spellings: "deferred_weeks deferredperiod deferredperiodweeks deferred deferment defermentperiod waitingperiod " +
			"waitperiod dp ? eliminationperiod"},
	ClaimYears: {holds: years, matters: true,
		spellings: "claim_years claimduration claimdur durationofclaim durationinclaim timeinclaim claimmonths claimmths claimweeks " +
			"yearsinclaim monthsinclaim weeksinclaim claimdurationweeks claimdurationdays"},
	Kind: {holds: words, meanings: kinds, otherwise: "policy.kind",
		spellings: "kind policykind policytype contracttype producttype covertype ? product type plan contract"},
	Status: {holds: words, meanings: statuses, serves: everyModel,
		spellings: "status policystatus polstatus contractstatus statuscode inforcestatus currentstatus coverstatus"},
	Sex: {holds: words, meanings: sexes, matters: true,
		spellings: "sex gender sexcode gendercode insuredsex insuredgender annuitantsex sex1 gender1"},
	Escalation: {holds: words, meanings: escalations, otherwise: "policy.indexed", matters: true,
		spellings: "escalation indexed indexation indexlinked escalating escalationtype escalationbasis benefitescalation cola"},
	Occupation: {holds: labels, matters: true,
		spellings: "occupation occclass occupationclass occupationalclass occupationcode occcode occ ? class riskclass"},

	ageNow: {holds: age, serves: everyModel,
		spellings: "age_now currentage attainedage ageattained agetoday ageatvaluation valuationage presentage attage ? age"},
	expiryAge: {holds: age, serves: []Field{Term}, matters: true,
		spellings: "expiry_age maturityage ageatexpiry ageatmaturity ceaseage ceasingage endage terminationage benefittoage " +
			"covertoage ? retirementage nra"},
	remainingTerm: {holds: years, serves: []Field{Term}, matters: true,
		spellings: "remaining_term outstandingterm termremaining termoutstanding unexpiredterm termtorun residualterm termtomaturity"},
	frequency: {holds: words, meanings: frequencies, serves: []Field{Premium},
		spellings: "premium_frequency premiummode premiumfreq premfreq premmode paymentfrequency paymentfreq paymentmode payfreq paymode " +
			"billingfrequency billingmode ? frequency freq mode premiumtype"},
	benefitFrequency: {holds: words, meanings: frequencies, serves: []Field{Benefit},
		spellings: "benefit_frequency benefitfreq benefitmode benefitpaymentfrequency benefitper"},
	claimFlag: {holds: words, meanings: claimFlags, serves: []Field{ClaimYears}, matters: true,
		spellings: "in_claim onclaim isinclaim claimant claiming claimflag claimindicator claimstatus"},
	inForce: {holds: words, meanings: flags, serves: everyModel,
		spellings: "in_force inforceflag inforceindicator inforceind isinforce ifflag isactive activeflag ? active live"},

	birthDate: {holds: dates, serves: everyModel, spellings: "birth_date dateofbirth dob born birth birthday"},
	issueDate: {holds: dates, serves: everyModel,
		spellings: "issue_date dateofissue startdate inceptiondate commencementdate entrydate dateofentry policydate issued " +
			"policystartdate ? effectivedate start doi"},
	expiryDate: {holds: dates, serves: []Field{Term}, matters: true,
		spellings: "expiry_date maturitydate enddate dateofexpiry expirationdate ? expiry maturity"},
	exitDate: {holds: dates, serves: everyModel,
		spellings: "exit_date dateofexit terminationdate termdate dateoftermination lapsedate dateoflapse deathdate dateofdeath " +
			"surrenderdate cancellationdate canceldate"},
	claimDate: {holds: dates, serves: []Field{ClaimYears}, matters: true,
		spellings: "claim_date claimstartdate claimstart dateofclaim claimcommencementdate paymentstartdate inpaymentsince"},
}

func (f Field) String() string {
	name, _, _ := strings.Cut(specs[f].spellings, " ")
	return name
}

func fieldNamed(name string) (Field, bool) {
	for f := range fields {
		if f.String() == name {
			return f, true
		}
	}
	return 0, false
}

func (f Field) isDate() bool   { return specs[f].holds == dates }
func (f Field) isNumber() bool { return specs[f].holds < words }

// isLarge reports whether the field's values can run to thousands.
func (f Field) isLarge() bool { return specs[f].holds == money || specs[f].holds == weight }
