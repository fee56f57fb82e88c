package policyfile

import "ruinlab/scenarios/internal/tabular"

// A Field is something that a column can hold. To add one, name it here and give it an entry in declared.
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
	issueDate
	birthDate
	expiryDate
	exitDate
	claimDate
	fields
)

func (f Field) String() string { return declared[f].Name() }

const notAnAmount = "term period duration age date freq* mode type basis status rate "

var declared = [fields]tabular.Field{
	EntryAge: {Sort: tabular.Age, Hints: "age alter âge edad leeftijd eintrittsalter",
		Not: "expir* matur* retire* end cess* ceas* current attained now today claim* spouse* depend* band group",
		Names: "entry_age ageatentry issueage ageatissue ageentry inceptionage ageatinception startage ageatstart " +
			"ageatoutset ageatpurchase issage ? age x annuitantage"},
	Term: {Usual: tabular.Between(0, 121), Most: 130, Hints: "term duration tenor laufzeit dauer durée looptijd plazo",
		Not:   "prem* pay* benefit claim* defer* remain* outstanding unexpired elapsed force if cess* guarantee* date select*",
		Names: "term policyterm contractterm coverterm termofpolicy originalterm polterm ? benefitterm n"},
	SumAssured: {Sort: tabular.Money, Hints: "sum sums assured insured cover face benefit capital annuity pension kapital versicherungssumme",
		Not: notAnAmount + "price purchase prem* consideration fund value reserve salary earn* reinsur* ceded bonus* risk",
		Names: "sum_assured suminsured faceamount facevalue sa assuredsum insuredsum insuredamount sumass " +
			"? deathbenefit cover coverage coveramount benefit benefitamount face amount sum faceamt annuityamount annualannuity"},
	Benefit: {Sort: tabular.Money, Hints: "benefit benefits rente", Not: notAnAmount + "limit* max* paid escalat* defer*",
		Names: "benefit annualbenefit yearlybenefit incomebenefit benefitamount benefitpa currentbenefit benefitinpayment " +
			"? sumassured suminsured amount cover"},
	Elapsed: {Usual: tabular.Between(0, 70), Most: 100, Hints: "duration* elapsed force",
		Not: "claim* prem* pay* defer* benefit remain* outstanding",
		Names: "elapsed timeelapsed elapsedtime elapsedduration durationinforce inforceduration durationif policyduration " +
			"durationinit initduration timeinforce yearsinforce yrsinforce monthsinforce mthsinforce daysinforce inforceyears " +
			"inforcemonths ? duration dur"},
	Count: {Sort: tabular.Count, Hints: "count pols policies freq", Not: "claim* child* depend* kg lb lbs",
		Names: "count policycount numberofpolicies noofpolicies numpolicies npolicies policies numberoflives lives polcount " +
			"polsifinit initpolsif polsif numpols nopolsif inforcecount policiesinforce ? size quantity weight"},
	Premium: {Sort: tabular.Money, Hints: "prem premium* ape api contribution*", Not: notAnAmount + "cess* waiver single paid",
		Names: "premium annualpremium grosspremium yearlypremium officepremium annualisedpremium annualizedpremium premiumpa " +
			"annualprem ? prem premiumpp premiumamount modalpremium regularpremium instalmentpremium installmentpremium annprem"},
	PremiumTerm: {Usual: tabular.Between(0, 121), Most: 130, Hints: "cess* paying", Not: "age date",
		Names: "premium_term paymentterm premterm premiumpaymentterm premiumpayingterm payingterm payterm ppt premiumperiod " +
			"premiumpaymentperiod premiumpayingperiod premperiod prempaybl ? paymentperiod payperiod"},
	DeferredWeeks: tabular.DeferredField,
	ClaimYears: {Usual: tabular.Between(0, 20), Most: 25,
		Names: "claim_years claimduration claimdur durationofclaim durationinclaim timeinclaim claimmonths claimmths claimweeks " +
			"yearsinclaim monthsinclaim weeksinclaim"},
	Kind: {Sort: tabular.Codes, Words: kinds,
		Names: "kind policykind policytype contracttype producttype covertype ? product type plan contract"},
	Status: {Sort: tabular.Codes, Words: statuses, Hints: "status", Not: "marital employ* resid* tax date",
		Names: "status policystatus polstatus contractstatus statuscode inforcestatus currentstatus coverstatus"},
	Sex: tabular.SexField,
	Escalation: {Sort: tabular.Codes, Words: escalations,
		Names: "escalation indexed indexation indexlinked escalating escalationtype escalationbasis benefitescalation cola"},
	Occupation: tabular.OccupationField,

	ageNow: {Sort: tabular.Age,
		Names: "age_now currentage attainedage ageattained agetoday ageatvaluation valuationage presentage attage ? age"},
	expiryAge: {Sort: tabular.Age, Names: "expiry_age maturityage ageatexpiry ageatmaturity ceaseage ceasingage endage terminationage " +
		"benefittoage covertoage ? retirementage nra"},
	remainingTerm: {
		Names: "remaining_term outstandingterm termremaining termoutstanding unexpiredterm termtorun residualterm termtomaturity"},
	frequency: {Sort: tabular.Codes, Words: frequencies, Hints: "freq* mode cycle billing", Not: "benefit annuit* bonus*",
		Names: "premium_frequency premiummode premiumfreq premfreq premmode paymentfrequency paymentfreq paymentmode payfreq paymode " +
			"billingfrequency billingmode ? frequency freq mode premiumtype"},
	benefitFrequency: {Sort: tabular.Codes, Words: frequencies,
		Names: "benefit_frequency benefitfreq benefitmode benefitpaymentfrequency benefitper"},
	claimFlag: {Sort: tabular.Codes, Words: claimFlags,
		Names: "in_claim onclaim isinclaim claimant claiming claimflag claimindicator claimstatus"},
	inForce: {Sort: tabular.Codes, Words: tabular.Vocabulary{yes + " 1 y t active inforce", no + " 0 n f inactive"},
		Names: "in_force inforceflag inforceindicator inforceind isinforce ifflag isactive activeflag ? active live"},

	issueDate: {Sort: tabular.Dates, Hints: "start* issue* commence* entry inception effective beginn* début rcd sold", Not: "claim* pay*",
		Names: "issue_date dateofissue startdate inceptiondate commencementdate entrydate dateofentry policydate issued " +
			"policystartdate ? effectivedate start doi"},
	birthDate:  {Sort: tabular.Dates, Names: "birth_date dateofbirth dob born birth birthday"},
	expiryDate: {Sort: tabular.Dates, Names: "expiry_date maturitydate enddate dateofexpiry expirationdate ? expiry maturity"},
	exitDate: {Sort: tabular.Dates, Names: "exit_date dateofexit terminationdate termdate dateoftermination lapsedate dateoflapse " +
		"deathdate dateofdeath surrenderdate cancellationdate canceldate"},
	claimDate: {Sort: tabular.Dates,
		Names: "claim_date claimstartdate claimstart dateofclaim claimcommencementdate paymentstartdate inpaymentsince"},
}

// serves gives the field for whose sake another is read, even if a model does not ask for it. Every model needs an age.
var serves = map[Field]Field{
	Status: EntryAge, ageNow: EntryAge, inForce: EntryAge, birthDate: EntryAge, issueDate: EntryAge, exitDate: EntryAge,
	expiryAge: Term, remainingTerm: Term, expiryDate: Term,
	frequency: Premium, benefitFrequency: Benefit, claimFlag: ClaimYears, claimDate: ClaimYears,
}

// defaults says what a file without a column gets.
var defaults = map[Field]string{
	Elapsed: "0", Count: "1", Premium: "as the scenario sets it", DeferredWeeks: "policy.deferred_weeks", Kind: "policy.kind",
	Escalation: "policy.indexed",
}

// The standard words that models act on. A Row's Status is Active, PaidUp or InClaim, and rows of any other are set aside.
const (
	WholeLife, annuity      = "whole-life", "annuity"
	Active, PaidUp, InClaim = "active", "paid-up", "in-claim"
	Level, single           = "level", "single"
	yes, no                 = "yes", "no"
)

// The first meaning of a field is the example that messages give.
var (
	kinds = tabular.Vocabulary{
		"term termassurance terminsurance termlife termcover levelterm leveltermassurance temporary ta lta",
		"endowment endowmentassurance endowmentinsurance endow endw endt ea",
		"pure-endowment pe",
		annuity + " lifeannuity temporaryannuity immediateannuity pensionannuity spia",
		WholeLife + " wl wol wholeoflife wholelifeassurance wholelifeinsurance wholeoflifeassurance",
	}
	statuses = tabular.Vocabulary{
		Active + " a if inforce live current premiumpaying paying issued reinstated inpayment healthy open",
		PaidUp + " pu pup rpu reducedpaidup fullypaid fullypaidup waiver waived premiumwaiver",
		InClaim + " claim claiming claimed onclaim claimant claiminpayment sick",
		"lapsed l lapse",
		"dead d death died deceased deathclaim",
		"surrendered surrender surr",
		"ended terminated termination inactive exited exit cancelled canceled expired expiry matured maturity closed void " +
			"notinforce outofforce converted ntu nottaken nottakenup declined withdrawn",
		"pending proposal proposed quote quoted application notissued notyetissued",
	}
	escalations = tabular.Vocabulary{
		"indexed 1 y yes rpi cpi index indexlinked linked inflation escalating increasing", Level + " 0 n no none nil flat constant",
	}
	frequencies = tabular.Vocabulary{
		"yearly 1 a y annual annually year pa ann", "half-yearly 2 h hy sa semiannual semiannually halfyear biannual",
		"quarterly 4 q quarter qtr qtrly", "monthly 12 m month mth mthly", "fortnightly 26 biweekly", "weekly 52 w week",
		single + " singlepremium sp once lumpsum",
	}
	claimFlags = tabular.Vocabulary{
		yes + " 1 y t open inpayment inclaim claiming active admitted current", no + " 0 n f none noclaim closed ceased recovered ended declined",
	}
)

// incomeStatuses are the codes that mean something else, or nothing certain, where the cover is an income in sickness.
var incomeStatuses = map[string]string{
	"inpayment": InClaim, "inreceipt": InClaim, "disabled": InClaim, "incapacitated": InClaim,
	"open": "", "waiver": "", "waived": "", "premiumwaiver": "",
}

var instalmentsAYear = map[string]float64{"yearly": 1, "half-yearly": 2, "quarterly": 4, "monthly": 12, "fortnightly": 26, "weekly": 52}
