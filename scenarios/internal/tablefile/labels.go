package tablefile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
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

// Holds says which function of a life table a file gives.
type Holds string

const Probabilities, CentralRates, Survivors Holds = "qx", "mx", "lx"

var (
	roleOf       = map[Holds]role{Probabilities: deathRate, CentralRates: centralRate, Survivors: survivors}
	symbolOf     = map[role]string{deathRate: "qx", centralRate: "mx", survivors: "lx"}
	kindsOfRates = []sim.Candidate{{Value: "qx", Label: "chances of dying"}, {Value: "mx", Label: "central death rates"}}
)

type heading struct {
	role role
	// exact is set if the header is just a usual name, such as qx, and does not merely mention one.
	exact bool
	// years is a select rate's duration, or how much older than its row an ultimate rate is.
	years    int
	unit     tabular.Unit
	selectBy SelectBy
}

var (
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
	brackets = strings.NewReplacer("{", "", "}", "", "(", "", ")", "", "−", "-")
)

// symbol matches a life table's function within a header, as in "Survivors l(x)" or "male_nqx".
func symbol(letter string) string {
	return `(?:^|[^\pL])n?` + letter + `[_ ]?[({]?[xy][)}]?(?:[^\pL]|$)`
}

type mention struct {
	role    role
	pattern func() *regexp.Regexp
}

var (
	imprecision = text.Pattern(`margin|error|deviation|variance|confidence|\b(ci|se|sd|moe|std|lower|upper)\b|improvement|trend`)
	// Capitals tell person-years from survivors, and commutation functions from deaths and central rates.
	capitalSymbol = text.Pattern(symbol("[LTDNCSR]"))
	// mentions are tried in order, against a header in lower case: symbols first, and then words.
	mentions = []mention{
		{deathRate, text.Pattern(symbol("q"))},
		{centralRate, text.Pattern(symbol("m") + `|central|\bmu|μ|force|hazard|intensit`)},
		{survivors, text.Pattern(symbol("l"))},
		{survivalRate, text.Pattern(symbol("p"))},
		{notRates, text.Pattern(symbol("[adet]") + `|expect|life ?exp|lifexp|erwartung|espérance|esperanza|speranza|verwachting|` +
			`lived|person.?years|pyliv|expos|^pop(ulation|n?$)|stationary|lapse|interest|premium`)},
		{survivalRate, text.Pattern(`prob.*surviv|probsurv|surviv.*prob|überlebenswahr|overlevingskans`)},
		{deathRate, text.Pattern(`(prob|chance|risk).*(d[ey]a?(th|ing)|décès|muerte|morte)|(death|mort).*(prob|rate)|proportion dying|` +
			`sterbewahr|sterftekans|quotient|riesgo de muerte|dödsrisk|dødssann|死亡率|死亡概率|사망확률`)},
		{survivors, text.Pattern(`surviv|survie|alive|number (of )?(lives|living)|überlebende|levenden|supervivientes|sopravviv`)},
		{deaths, text.Pattern(`deaths|\bdths?\b|dying|gestorbene|décès|overledenen|defunciones|decessi`)},
		{age, text.Pattern(`(^|[^\pL])(ages?|agegrp|âges?|alter|altersjahre?|leeftijd|edad|età|eta|idade|` +
			`alder|ålder|wiek|年齢|年龄|연령|나이)([^\pL]|$)`)},
	}
)

func readHeading(cell string) (h heading) {
	cell = cell[:min(len(cell), 200)]
	var name string
	name, h.unit = tabular.CutScale(strings.ToLower(tabular.OneLine(cell)))
	h.unit.Period = tabular.ReadTitle(name, tabular.Rate).Period
	h.readName(strings.Join(strings.Fields(brackets.Replace(name)), ""))
	h.exact = h.role != unknown
	switch {
	case cell == "DEATHRATE":
		// This is Eurostat's code for the central rate.
		h.role = centralRate
	case imprecision().MatchString(strings.Join(tabular.Words(cell), " ")), !h.exact && capitalSymbol().MatchString(cell):
		h.role = notRates
	case !h.exact:
		if i := slices.IndexFunc(mentions, func(m mention) bool { return m.pattern().MatchString(name) }); i >= 0 {
			h.role = mentions[i].role
		}
	}
	switch {
	case h.role != age:
	case strings.Contains(name, "entry"), strings.Contains(name, "issue"):
		h.selectBy = EntryAge
	case strings.Contains(name, "attained"):
		h.selectBy = AttainedAge
	}
	return h
}

func namesAge(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsLetter) && readHeading(cell).role == age
}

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
	case matches(numbered, folded) && name[0] != '!', folded == "select", folded == "qselect":
		h.role = selectRate
	case folded == "lx" || folded == "l" || folded == "survivors":
		h.role = survivors
	case folded == "px":
		h.role = survivalRate
	}
}

const oldestAge = 150

type ageLabel struct {
	age int
	// open is for an age and all above it, and band for several years, as in an abridged table.
	open, band bool
}

// A short word in any other script is taken for "years", as 세 and лет are.
const yearWord = `(?:years?(?: old)?|yrs?|y|jahre?|ans?|jaar|años?|anos?|ann[oi]|år|lat|[^\x00-\x{24f}\PL]{1,4})`

var (
	infant  = text.Pattern(`^(?:y_lt|<|under|less than|unter|moins d'|moins de|menos de) ?(?:1|one|un) ?` + yearWord + `?$`)
	ageText = text.Pattern(`^(?:y_?|aged?[ _]?)?(ge|>=|≥)? ?(\d{1,3})(?: ?(?:[-–—‐−]|to|bis|à|tot) ?y?(\d{1,3}))? ?` + yearWord +
		`? ?(\+|plus|이상|以上|` +
		`(?:and|&|or|und|oder|ou|et|of|en|y|e|o) (?:over|older|above|more|up|älter|mehr|plus|ouder|meer|más|mais|più|oltre))? ?` +
		yearWord + `?$`)
)

// readAge reads an age in any of the ways that tables write one, such as 40, 110+, 40–41, 40 Jahre or Y40.
func readAge(cell string) (ageLabel, bool) {
	if age, ok := number.ParseEither(cell); ok {
		return ageLabel{age: int(age)}, age == math.Trunc(age) && age >= 0 && age <= oldestAge
	}
	const longest = 100
	if cell == "" || len(cell) > longest {
		return ageLabel{}, false
	}
	// Printed tables follow an age with a row of dots, or the mark of a footnote.
	cell = tabular.OneLine(strings.ToLower(strings.TrimRight(cell, ".…* ")))
	if infant().MatchString(cell) {
		return ageLabel{}, true
	}
	found := ageText().FindStringSubmatch(cell)
	if found == nil {
		return ageLabel{}, false
	}
	from, _ := strconv.Atoi(found[2])
	to, _ := strconv.Atoi(found[3])
	label := ageLabel{age: from, open: found[1]+found[4] != "" || strings.HasSuffix(cell, "以上"), band: to > from+1}
	return label, from <= oldestAge && (found[3] == "" || to >= from)
}

func isAge(cell string) bool {
	_, ok := readAge(cell)
	return ok
}

func parseAge(cell, place string) (int, error) {
	if label, ok := readAge(cell); ok {
		return label.age, nil
	} else if cell == sheet.Unsaved {
		return 0, sheet.UnsavedError(place)
	}
	return 0, sim.Invalid(place, "%.40q is not an age; use one whole age from 0 to 150 on each row", cell)
}

// refuseAbridged returns an error if most steps between some ages are of several years.
func refuseAbridged(path string, ages []int) error {
	ages = slices.Compact(slices.Sorted(slices.Values(ages)))
	long, step := 0, 1
	for i := 1; i < len(ages); i++ {
		if ages[i]-ages[i-1] > 1 {
			long, step = long+1, ages[i]-ages[i-1]
		}
	}
	if long < 2 || 2*long < len(ages) {
		return nil
	}
	return sim.Invalid(path, "the ages step by %d years, as in an abridged table; use a table with a rate for every age", step)
}
