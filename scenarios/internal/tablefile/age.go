package tablefile

import (
	"math"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const oldestAge = 150

// An ageLabel is the ages that a row is for.
type ageLabel struct {
	age int
	// open is for an age and all above it, and band for several years, as in an abridged table.
	open, band bool
}

const yearWord = `(?:years?(?: old)?|yrs?|y|jahre?|ans?|jaar|años?|anos?|ann[oi]|år|lat|歳)`

var (
	infant  = text.Pattern(`^(?:y_lt|<|under|less than|unter|moins d'|moins de|menos de) ?(?:1|one|un) ?` + yearWord + `?$`)
	ageText = text.Pattern(`^(?:y_?|aged?[ _]?)?(ge|>=|≥)? ?(\d{1,3})(?: ?(?:[-–—‐−]|to|bis|à|tot) ?y?(\d{1,3}))? ?` + yearWord +
		`? ?(\+|plus|(?:and|&|or|und|oder|ou|et|of|en|y|e|o) (?:over|older|above|more|up|älter|mehr|plus|ouder|meer|más|mais|più|oltre))? ?` +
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
	cell = strings.Join(strings.Fields(strings.ToLower(strings.TrimRight(cell, ".…* "))), " ")
	if infant().MatchString(cell) {
		return ageLabel{}, true
	}
	found := ageText().FindStringSubmatch(cell)
	if found == nil {
		return ageLabel{}, false
	}
	from, _ := strconv.Atoi(found[2])
	to, _ := strconv.Atoi(found[3])
	label := ageLabel{age: from, open: found[1] != "" || found[4] != "", band: to > from+1}
	return label, from <= oldestAge && (found[3] == "" || to >= from)
}

func isAge(cell string) bool {
	_, ok := readAge(cell)
	return ok
}

func parseAge(cell, place string) (int, error) {
	if label, ok := readAge(cell); ok {
		return label.age, nil
	}
	return 0, notAnAge(cell, place)
}

func notAnAge(cell, place string) error {
	if cell == sheet.Unsaved {
		return sheet.UnsavedError(place)
	}
	return sim.Invalid(place, "%.40q is not an age; use one whole age from 0 to 150 on each row", cell)
}

func abridged(path string, step int) error {
	return sim.Invalid(path, "the ages step by %d years, as in an abridged table; use a table with a rate for every age", step)
}

// usualStep returns the step between sorted, distinct ages if most steps are more than a year, and otherwise 1.
func usualStep(ages []int) int {
	long, step := 0, 1
	for i := 1; i < len(ages); i++ {
		if ages[i]-ages[i-1] > 1 {
			long++
			step = ages[i] - ages[i-1]
		}
	}
	if long < 2 || 2*long < len(ages) {
		return 1
	}
	return step
}
