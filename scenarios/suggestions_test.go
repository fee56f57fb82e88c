package scenarios

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ruinlab/internal/effort"
	"ruinlab/sim/breakup"
	ip "ruinlab/sim/incomeprotection"
)

// A spelling is a header, with what a true figure is multiplied by under it.
type spelling struct {
	header string
	factor float64
}

// A madeUpColumn has its true figure on each row, and the ways in which a file might head it.
type madeUpColumn struct {
	figure    func(row int) float64
	spellings []spelling
}

// madeUp writes some columns in any order and spelling, among decoys.
func madeUp(random *rand.Rand, columns, decoys []madeUpColumn) string {
	all := slices.Clone(columns)
	for _, i := range random.Perm(len(decoys))[:random.IntN(len(decoys))] {
		all = append(all, decoys[i])
	}
	random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	lines := make([]string, 6)
	for _, c := range all {
		s := c.spellings[random.IntN(len(c.spellings))]
		lines[0] += s.header + ";"
		for row := range lines[1:] {
			lines[1+row] += fmt.Sprintf("%.12g;", c.figure(row)*s.factor)
		}
	}
	return strings.Join(lines, "\n")
}

func rising(first, step float64) func(int) float64 {
	return func(row int) float64 { return first + step*float64(row) }
}

func headed(headers ...string) (all []spelling) {
	for _, header := range headers {
		all = append(all, spelling{header, 1})
	}
	return all
}

// followAll takes every suggestion, and those that follow from it, and returns the figures that come with no warning.
// That every policy is for life is offered only on that condition, which these files do not meet.
func followAll(t *testing.T, s Scenario, figure func(*Resolved) float64, depth int, seen map[string]bool) (confident []float64) {
	r, err := s.Resolve()
	if err == nil && len(r.KeyedNotes().Warnings()) == 0 {
		return []float64{figure(r)}
	}
	for _, setting := range suggestions(r, err) {
		next, err := s.SetAll([]string{setting})
		if err != nil {
			t.Fatalf("%s cannot be set: %v", setting, err)
		}
		state := fmt.Sprint(next.settings)
		if depth < 5 && !seen[state] && !strings.Contains(setting, "lifelong") {
			seen[state] = true
			confident = append(confident, followAll(t, next, figure, depth+1, seen)...)
		}
	}
	return confident
}

func checkSuggestions(t *testing.T, preset, key string, columns, decoys []madeUpColumn, figure func(*Resolved) float64, want float64) {
	files := 40
	if effort.IsThorough() {
		files = 150
	}
	base, folder, reached := must(t, preset), t.TempDir(), 0
	for seed := range uint64(files) {
		content := madeUp(rand.New(rand.NewPCG(seed, 22)), columns, decoys)
		// A new name for each file lets them all share what the preset has read.
		path := filepath.Join(folder, fmt.Sprint(seed, ".csv"))
		write(t, path, content)
		s, err := base.Set(key, path)
		if err != nil {
			t.Fatal(err)
		}
		confident := followAll(t, s, figure, 0, map[string]bool{})
		if i := slices.IndexFunc(confident, func(got float64) bool { return math.Abs(got/want-1) > 1e-6 }); i >= 0 {
			t.Errorf("the suggestions lead to %g with no warning, not %g, for\n%s", confident[i], want, content)
		}
		reached += min(len(confident), 1)
	}
	if reached < files/3 {
		t.Errorf("only %d of %d files reached a figure, so the test shows little", reached, files)
	}
}

func TestSuggestionsForPoliciesLeadToTheTrueFigureOrAWarning(t *testing.T) {
	columns := []madeUpColumn{
		{rising(30, 5), headed("entry_age", "AGE_AT_ENTRY", "Eintrittsalter", "client age")},
		{rising(12, 3), append(headed("Term", "POL_TERM_Y", "Laufzeit", "agreed term", "Y7"), spelling{"TERM_M", 12}, spelling{"term", 12})},
		{rising(50_000, 10_000), append(headed("SA", "capital", "Life cover", "Z9"),
			spelling{"Capital (000s)", 1e-3}, spelling{"SA (lakh)", 1e-5}, spelling{"capital_m", 1e-6})},
	}
	decoys := []madeUpColumn{
		{rising(1, 1), headed("N_pol", "Policy no", "ref", "term code")},
		{rising(80_000, 7000), headed("purchase_price", "salary", "Reserve", "annual_income", "surrender value")},
		{rising(170, 3), headed("Height", "Branch", "score")},
		{rising(2, 1), headed("Agent", "children", "Region")},
	}
	figure := func(r *Resolved) (sum float64) {
		for _, p := range r.Model.(*breakup.Model).Policies {
			sum += (p.EntryAge + p.Elapsed) * p.Term * p.SumAssured * float64(p.Count)
		}
		return sum
	}
	var want float64
	for row := range 5 {
		want += columns[0].figure(row) * columns[1].figure(row) * columns[2].figure(row)
	}
	checkSuggestions(t, "break-up", FileKey, columns, decoys, figure, want)
}

func TestSuggestionsForRatesLeadToTheTrueFigureOrAWarning(t *testing.T) {
	columns := []madeUpColumn{
		{rising(20, 10), headed("age", "AGE_ATTAINED", "Alter", "age of life")},
		{rising(0.004, 0.006), append(headed("rate", "crude incidence", "R2"), spelling{"incidence", 1000}, spelling{"ix per 10,000", 1e4},
			spelling{"Inceptions (%)", 100}, spelling{"graduated inception ‰", 1000})},
	}
	decoys := []madeUpColumn{
		{rising(9000, -500), headed("exposure", "lives")},
		{rising(30, 11), headed("claims", "inception count", "actual inceptions")},
		{rising(0.0004, 0.0002), headed("standard error", "incidence margin")},
		{rising(1, 1), headed("row", "id")},
	}
	figure := func(r *Resolved) (sum float64) {
		for _, row := range r.Model.(*ip.Model).Own.Inception.Rows {
			sum += float64(row.Age) * row.Rate
		}
		return sum
	}
	var want float64
	for row := range 5 {
		want += columns[0].figure(row) * columns[1].figure(row)
	}
	checkSuggestions(t, "income-protection-book", ip.InceptionKey, columns, decoys, figure, want)
}
