// Package tabular is what every reader of a table shares. It finds the header, splits each heading into a name and its
// qualifiers, knows units, sexes and dates, chooses sheets and rows, and words the questions.
package tabular

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
)

type Row struct {
	Number int
	Cells  []string
	// Shift is how many columns further right the cells stand in the file.
	Shift int
}

func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

func (r Row) Filled() int { return len(Keep(r.Cells, func(cell string) bool { return cell != "" })) }

func (r Row) Has(test func(cell string) bool) bool { return slices.ContainsFunc(r.Cells, test) }

func (r Row) IsRemark() bool {
	first := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
	cell := r.Cell(first)
	alone := first == len(r.Cells)-1 && cell != sheet.Unsaved
	words := strings.Contains(cell, " ") && strings.ContainsAny(strings.ToLower(cell), "aeiou") && !strings.ContainsAny(cell, "\n\t")
	return strings.HasPrefix(cell, "# ") || alone && (words || strings.HasPrefix(cell, "#") || text.Fold(cell) == "")
}

func Head(s *sheet.Sheet, most int) (rows []Row, err error) {
	err = s.Rows(func(number int, cells []string) bool {
		rows = append(rows, Row{Number: number, Cells: Map(cells, strings.Clone)})
		return len(rows) < most
	})
	return rows, err
}

var blanks = []string{"-", "–", "—", ".", "..", "...", "…", ":", "na", "n/a", "null", "none", "nan", "nat"}

func IsBlank(cell string) bool {
	mayBeMark := cell != "" && len(cell) <= 4 && (cell[0] < '0' || cell[0] > '9')
	return cell == "" || mayBeMark && slices.Contains(blanks, strings.ToLower(cell))
}

func IsTotalLabel(cell string) bool {
	folded := text.Fold(cell)
	return strings.Contains(folded, "total") || Listed("sum sums summe gesamt somme totaal average mean", folded)
}

// ReadRate reads a number times 10^power, unless it has a sign of its own, such as %. Rates are small, so a comma is a decimal mark.
func ReadRate(cell string, power int) (x float64, ok bool) {
	if before, after, found := strings.Cut(cell, "%"); found {
		cell, power = before+after, -2
	} else if before, found := strings.CutSuffix(cell, "‰"); found {
		cell, power = before, -3
	}
	x, ok = number.ParseEither(cell)
	if power == 0 {
		return x, ok
	}
	return number.Shift(x, power), ok
}

// IsNumeric reports whether a cell holds a number, or a formula that should have given one.
func IsNumeric(cell string) bool {
	_, ok := ReadRate(cell, 0)
	return ok || cell == sheet.Unsaved
}

func IsFraction(cell string) bool {
	x, ok := ReadRate(cell, 0)
	return ok && x != float64(int64(x)) || cell == sheet.Unsaved
}

// Code returns a cell in the form in which codes are compared. Numbers keep their sign and point, so 1.0 is 1 and not 10.
func Code(cell string) string {
	if x, err := strconv.ParseFloat(cell, 64); err == nil && cell[0] <= '9' {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	switch folded := text.Fold(cell); folded {
	case "":
		return cell
	case "true":
		return "1"
	case "false":
		return "0"
	default:
		return folded
	}
}

// A Memo keeps what has been worked out from a column's cells, of which there are usually few.
type Memo[T any] map[string]T

func (m Memo[T]) Of(cell string, work func(string) T) T {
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

func Keep[T any](items []T, test func(T) bool) (kept []T) {
	for _, item := range items {
		if test(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func Map[T, U any](items []T, of func(T) U) (all []U) {
	for _, item := range items {
		all = append(all, of(item))
	}
	return all
}

func Best[T any](items []T, score func(T) int) []T {
	top := slices.Max(append(Map(items, score), 1))
	return Keep(items, func(item T) bool { return score(item) == top })
}

// abbreviations are the words that administration systems shorten.
var abbreviations = map[string]string{
	"amt": "amount", "assd": "assured", "ben": "benefit", "cnt": "count", "comm": "commencement", "dt": "date", "dte": "date",
	"iss": "issue", "mat": "maturity",
}

var (
	camelBreak = text.Pattern(`(\p{Ll})(\p{Lu})`)
	letters    = text.Pattern(`\pL+`)
)

// Words returns a label's words in lower case and in full, parting those of camelCase.
func Words(label string) []string {
	const most = 100
	return Map(letters().FindAllString(lowered(label), most), spelledOut)
}

func lowered(label string) string {
	return strings.ToLower(camelBreak().ReplaceAllString(label, "$1 $2"))
}

func spelledOut(word string) string { return cmp.Or(abbreviations[word], word) }

// Listed reports whether a list, parted by spaces, has any of the words. An entry that ends in * is a prefix.
func Listed(list string, words ...string) bool {
	for entry := range strings.FieldsSeq(list) {
		prefix, isPrefix := strings.CutSuffix(entry, "*")
		if slices.ContainsFunc(words, func(word string) bool { return word == entry || isPrefix && strings.HasPrefix(word, prefix) }) {
			return true
		}
	}
	return false
}

func OneLine(label string) string { return strings.Join(strings.Fields(label), " ") }

// A Vocabulary has an entry for each meaning: the standard word, and then the codes that files use for it.
type Vocabulary []string

func (v Vocabulary) Words() []string {
	return Map(v, func(entry string) string { return strings.Fields(entry)[0] })
}

func (v Vocabulary) Word(cell string) string {
	for i, word := range v.Words() {
		if code := Code(cell); code == text.Fold(word) || Listed(v[i], code) {
			return word
		}
	}
	return ""
}

const (
	Male   = "male"
	Female = "female"
)

// Sexes are their names in policy files, tables of rates and life tables.
var Sexes = Vocabulary{
	Male + " m males man men mle männlich männer maennlich maenner homme hommes masculin mannen hombre hombres varones " +
		"maschi homens män menn mænd qxm lxm 男 男性 남자",
	Female + " f w females woman women fmle weiblich frauen femme femmes féminin feminin vrouwen mujer mujeres " +
		"femmine mulheres kvinnor kvinner kvinder qy ly qxf lxf 女 女性 여자",
}

func SexOf(label string) string {
	words := Words(label)
	switch male, female := Listed(Sexes[0], words...), Listed(Sexes[1], words...); {
	case male == female:
		return ""
	case male:
		return Male
	}
	return Female
}
