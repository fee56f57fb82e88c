package ratefile

import (
	"regexp"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// The fields of a table.
const (
	sex = iota
	occupation
	deferredWeeks
	age
	year
	rate
	death
	fields
)

// A Form is one kind of table: the headers of each field, of which the first is the one that messages use.
type Form struct {
	spellings [fields]string
	required  []int
}

const (
	sexHeaders        = "sex gender"
	occupationHeaders = "occupation occclass occupationclass occupationalclass occ class"
	deferredHeaders   = "deferred_weeks deferred deferredperiod deferredperiodweeks dp deferment waitingperiod"
	ageHeaders        = "age attainedage agelastbirthday agelast ageband agegroup ages x"
)

// The forms.
var (
	Inception = &Form{[fields]string{
		sex: sexHeaders, occupation: occupationHeaders, deferredWeeks: deferredHeaders, age: ageHeaders,
		rate: "inception_rate inception inceptions incidence incidencerate claiminception claiminceptionrate claimrate rate ix q qx",
	}, []int{age, rate}}
	Termination = &Form{[fields]string{
		sex: sexHeaders, occupation: occupationHeaders, deferredWeeks: deferredHeaders, age: ageHeaders,
		year:  "claim_year claimdurationyear claimdurationyears yearofclaim claimduration durationyear durationyears duration year",
		rate:  "recovery_rate recovery recoveries",
		death: "death_rate mortratesick mortrate death deaths mortality mortalityrate sickmortality claimmortality",
	}, []int{year, rate, death}}
	Lapse = &Form{[fields]string{
		year: "policy_year policyyears year years duration policyduration t",
		rate: "lapse_rate lapse lapses withdrawal withdrawalrate rate w",
	}, []int{year, rate}}
)

func (f *Form) name(field int) string { return strings.Fields(f.spellings[field])[0] }

var (
	units       = regexp.MustCompile(`(?i)[(\[].*[)\]]|%|‰|\bper ?(cent|mille|thousand|1,?000)\b|\bp\.?a\.?$`)
	perHundred  = regexp.MustCompile(`(?i)%|per ?cent`)
	perThousand = regexp.MustCompile(`(?i)‰|per ?(mille|thousand|1,?000)`)
	notYearly   = regexp.MustCompile(`(?i)month|quarter|week|\bdays?\b`)
)

func (f *Form) fieldOf(heading string) int {
	folded := text.Fold(units.ReplaceAllString(heading, ""))
	return slices.IndexFunc(f.spellings[:], func(names string) bool {
		return slices.ContainsFunc(strings.Fields(names), func(name string) bool { return text.Fold(name) == folded })
	})
}

// A header is a sheet's row of headings, with the column of each field or -1.
type header struct {
	*sheet.Sheet
	*Form
	row     int
	cells   []string
	columns [fields]int
	// spread lists the columns of rates, in a table with one for each sex or deferred period.
	spread []spreadColumn
}

// findHeader returns the first row that names all the fields required.
func (f *Form) findHeader(s *sheet.Sheet) (*header, error) {
	const rowsToSearch = 100
	var best *header
	most := -1
	err := s.Rows(func(row int, cells []string) bool {
		h := &header{Sheet: s, Form: f, row: row, cells: slices.Clone(cells)}
		found := 0
		for field := range fields {
			h.columns[field] = slices.IndexFunc(cells, func(cell string) bool { return f.fieldOf(cell) == field })
			found += min(h.columns[field]+1, 1)
		}
		h.findSpread()
		found += min(len(h.spread), 1)
		if found > most {
			best, most = h, found
		}
		return row < rowsToSearch && best.missing() >= 0
	})
	switch {
	case err != nil:
		return nil, err
	case best == nil:
		return nil, sim.Invalid(s.Path, "the file is empty; it needs a header and a row for each rate")
	}
	return best, best.check()
}

func (h *header) missing() int {
	i := slices.IndexFunc(h.required, func(field int) bool { return h.columns[field] < 0 && (field != rate || h.spread == nil) })
	if i < 0 {
		return -1
	}
	return h.required[i]
}

func (h *header) check() error {
	if field := h.missing(); field >= 0 {
		return sim.Invalid(h.Place(h.row), "no column is %s among %.40q; give each rate its own row, and head its column %[1]s",
			h.name(field), h.cells[:min(len(h.cells), 20)])
	}
	for column, cell := range h.cells {
		field := h.fieldOf(cell)
		switch {
		case field >= 0 && h.columns[field] != column:
			return sim.Invalid(h.Place(h.row), "columns %.40q and %.40q could each be %s; rename or remove one",
				h.cells[h.columns[field]], cell, h.name(field))
		case field >= year && notYearly.MatchString(cell), field == deferredWeeks && strings.Contains(strings.ToLower(cell), "month"):
			return sim.Invalid(h.Place(h.row), "%.40q is in another unit; give yearly rates by year, and deferred periods in weeks", cell)
		}
	}
	return nil
}

func (h *header) unused() (headings []string) {
	for column, cell := range h.cells {
		isSpread := slices.ContainsFunc(h.spread, func(c spreadColumn) bool { return c.index == column })
		if cell != "" && h.fieldOf(cell) < 0 && !isSpread {
			headings = append(headings, cell)
		}
	}
	return headings
}
