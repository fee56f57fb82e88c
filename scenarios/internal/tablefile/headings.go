package tablefile

import (
	"regexp"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/text"
)

// A role is what a column of a plain table holds.
type role int

const (
	unknown role = iota
	deathRate
	survivors
	survivalRate
	selectRate
	centralRate
	age
	// deaths may be a count, or a loose name for a rate.
	deaths
	// notRates is any other function of a life table, such as the expectation of life.
	notRates
)

// A heading is what a column's header says.
type heading struct {
	role role
	// exact is set if the header is just a usual name, such as qx, and does not merely mention one.
	exact bool
	// years is a select rate's duration, or how much older than its row an ultimate rate is.
	years int
	// power of ten turns the rates into probabilities.
	power    int
	selectBy SelectBy
}

var (
	perPowerOfTen = text.Pattern(`(?:per|x|×|\*)?\s*(?:\b|_)1((?:[ ,.']?0){3,6})\s*(?:×|\*)?`)
	perThousand   = text.Pattern(`(per|x|×|\*)?\s*(1[ ,.]?000|thousand|mille|‰)\s*(×|\*)?`)
	perHundred    = text.Pattern(`%|per ?cent`)
	// These are matched against a header with no spaces, underscores, braces or round brackets.
	byEntry      = text.Pattern(`^q\[x\](?:\+(\d+))?$`)
	byAttained   = text.Pattern(`^q\[x-(\d+)\]\+\d+$`)
	numbered     = text.Pattern(`^(?:qx?)?(?:select|sel|duration|dur|policyyear|year|s|d)?(?:qx?)?(\d{1,2})$`)
	laterAge     = text.Pattern(`^qx\+(\d+)$`)
	ultimateName = text.Pattern(`^(qx?|qx?ult(imate)?|ult(imate)?(qx?|rate)?|` +
		`rate|mortality(rate)?|deathrate|probabilityofdeath|(durations?|dur)?\d+(\+|andover|ormore))$`)
	labelledRate = text.Pattern(`^qx[a-z]+$|^[a-z]+qx$`)
	ageName      = text.Pattern(`^(x|agex?|ages|ageyears?|attainedage|entryage|ageatentry|issueage|` +
		`age(last|nearest)(birthday)?|alter|alder|âge|edad)$`)
	brackets = strings.NewReplacer("_", "", "{", "", "}", "", "(", "", ")", "", "−", "-")
)

// symbol matches a life table's function within a header, as in "Survivors l(x)" or "male_nqx".
func symbol(letter string) string {
	return `(?:^|[^\pL])n?` + letter + `[_ ]?[({]?[xy][)}]?(?:[^\pL]|$)`
}

var (
	imprecision = text.Pattern(`margin|error|variance|confidence|\b(ci|se|lower|upper)\b|improvement|trend`)
	// Capitals tell person-years from survivors, and commutation functions from deaths and central rates.
	capitalSymbol = text.Pattern(symbol("[LTDNCSR]"))
	// mentions are tried in order, against a header in lower case: symbols first, and then words.
	mentions = []struct {
		role    role
		pattern func() *regexp.Regexp
	}{
		{deathRate, text.Pattern(symbol("q"))},
		{centralRate, text.Pattern(symbol("m") + `|central`)},
		{survivors, text.Pattern(symbol("l"))},
		{survivalRate, text.Pattern(symbol("p"))},
		{notRates, text.Pattern(symbol("[adet]") + `|expect|life ?exp|lifexp|erwartung|espérance|esperanza|speranza|verwachting|` +
			`lived|person.?years|pyliv|expos|^population|stationary|lapse|interest|premium`)},
		{survivalRate, text.Pattern(`prob.*surviv|probsurv|surviv.*prob|überlebenswahr|overlevingskans`)},
		{deathRate, text.Pattern(`(prob|chance|risk).*(d[ey]a?(th|ing)|décès|muerte|morte)|(death|mort).*(prob|rate)|proportion dying|` +
			`sterbewahr|sterftekans|quotient|riesgo de muerte|dödsrisk|dødssann|死亡率`)},
		{survivors, text.Pattern(`surviv|survie|alive|number (of )?(lives|living)|überlebende|levenden|supervivientes|sopravviv`)},
		{deaths, text.Pattern(`deaths|dying|gestorbene|décès|overledenen|defunciones|decessi`)},
		{age, text.Pattern(`(^|[^\pL])(ages?|agegrp|âges?|alter|altersjahre?|leeftijd|edad|età|eta|idade|alder|ålder|wiek|年齢)([^\pL]|$)`)},
	}
)

func readHeading(cell string) heading {
	cell = cell[:min(len(cell), 200)]
	var h heading
	var name string
	name, h.power = cutScale(strings.ToLower(oneLine(cell)))
	h.readName(strings.Join(strings.Fields(brackets.Replace(name)), ""))
	h.exact = h.role != unknown
	spaced := strings.Join(words(cell), " ")
	switch {
	case cell == "DEATHRATE":
		// This is Eurostat's code for the central rate.
		h.role = centralRate
	case imprecision().MatchString(spaced):
		h.role = notRates
	case h.exact:
	case capitalSymbol().MatchString(cell):
		h.role = notRates
	default:
		h.role = mentioned(strings.ReplaceAll(name, "q_x_", " qx "))
	}
	if h.role == age {
		h.selectBy = ageBasis(name)
	}
	return h
}

func mentioned(name string) role {
	for _, m := range mentions {
		if m.pattern().MatchString(name) {
			return m.role
		}
	}
	return unknown
}

func ageBasis(name string) SelectBy {
	switch {
	case strings.Contains(name, "entry"), strings.Contains(name, "issue"):
		return EntryAge
	case strings.Contains(name, "attained"):
		return AttainedAge
	}
	return ""
}

// cutScale takes words such as "per 1,000" out of a header.
func cutScale(name string) (rest string, power int) {
	// The x of qx is not a sign of multiplication.
	guarded := strings.Replace(name, "qx", "q_x_", 1)
	if found := perPowerOfTen().FindStringSubmatch(guarded); found != nil {
		return perPowerOfTen().ReplaceAllString(guarded, ""), -strings.Count(found[1], "0")
	}
	if perThousand().MatchString(name) {
		return perThousand().ReplaceAllString(guarded, ""), -3
	}
	if perHundred().MatchString(name) {
		return perHundred().ReplaceAllString(name, ""), -2
	}
	return name, 0
}

// readName recognises a header that is just a usual name.
func (h *heading) readName(name string) {
	matches := func(pattern func() *regexp.Regexp, name string) bool {
		found := pattern().FindStringSubmatch(name)
		if found != nil {
			h.years, _ = strconv.Atoi(found[1])
			h.years = min(h.years, oldestAge)
		}
		return found != nil
	}
	switch folded := text.Fold(name); {
	case ageName().MatchString(folded):
		h.role = age
	case matches(byEntry, name):
		h.role = selectRate
		if h.years > 0 {
			h.selectBy = EntryAge
		}
	case matches(byAttained, name):
		h.role = selectRate
		h.selectBy = AttainedAge
	case matches(laterAge, name), ultimateName().MatchString(name), ultimateName().MatchString(folded), labelledRate().MatchString(folded):
		h.role = deathRate
	case matches(numbered, folded), folded == "select", folded == "qselect":
		h.role = selectRate
	case folded == "lx" || folded == "l" || folded == "survivors":
		h.role = survivors
	case folded == "px":
		h.role = survivalRate
	}
}
