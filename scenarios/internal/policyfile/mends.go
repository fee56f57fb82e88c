package policyfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// unsettled returns an error at a place, which setting the key would mend.
func unsettled(key, place, format string, args ...any) error {
	return sim.SettledBy(key, sim.Invalid(place, format, args...))
}

// ask warns of a reading that the candidates would confirm or change.
func (r *reader) ask(key string, candidates []sim.Candidate, format string, args ...any) {
	r.report.note(sim.Warning(key, format, args...))
	r.report.Choices = append(r.report.Choices, sim.Choice{Key: key, Candidates: candidates})
}

// setting writes a key and its value so that they can be pasted after --set.
func setting(key, value string) string { return key + `="` + value + `"` }

func typed(pairs []param.Pair) string {
	return param.Value{Kind: param.KindPairs, Pairs: pairs}.String()
}

// typable drops what would break a list of pairs or a shell's quotes. Matching ignores it anyway.
func typable(cell string) string {
	plain := strings.Join(strings.FieldsFunc(cell, func(r rune) bool {
		return !unicode.IsGraphic(r) || unicode.IsSpace(r) || strings.ContainsRune(",;:=\"'`$\\!|{}", r)
	}), " ")
	if plain == "" {
		return "?"
	}
	return plain
}

// reference names a column by its header or, if that would be mistaken, by its letter.
func (h *header) reference(i int) string {
	name := typable(sheet.Cell(h.cells, i))
	if found := find(h.cells, name); len(found) != 1 || found[0] != i || name == ignore || name == lifelong {
		return "column " + sheet.ColumnName(i)
	}
	return name
}

// find returns the columns that a header, or "column D", names.
func find(cells []string, name string) (found []int) {
	folded := text.Fold(name)
	for i, cell := range cells {
		if folded != "" && text.Fold(cell) == folded {
			found = append(found, i)
		}
	}
	if letters, ok := strings.CutPrefix(folded, "column"); ok && len(found) == 0 {
		for i := range cells {
			if strings.EqualFold(letters, sheet.ColumnName(i)) {
				return []int{i}
			}
		}
	}
	return found
}

// pairsWithout returns portfolio.columns, less its pairs for a field and for some columns.
func (h *header) pairsWithout(f Field, columns ...int) (pairs []param.Pair) {
	for _, m := range h.mappings {
		found := find(h.cells, m.heading)
		isReplaced := m.field == f && f != fields || len(found) == 1 && slices.Contains(columns, found[0])
		if !isReplaced {
			pairs = append(pairs, m.Pair)
		}
	}
	return pairs
}

// withColumn returns the whole of portfolio.columns, with a column given to a field.
func (h *header) withColumn(f Field, i int) string {
	return typed(append(h.pairsWithout(f, i), param.Pair{Name: f.String(), Value: h.reference(i)}))
}

// withoutColumns returns the whole of portfolio.columns, with some columns set aside.
func (h *header) withoutColumns(columns ...int) string {
	pairs := h.pairsWithout(fields, columns...)
	for _, i := range columns {
		pairs = append(pairs, param.Pair{Name: h.reference(i), Value: ignore})
	}
	return typed(pairs)
}

func (h *header) asField(f Field, i int) sim.Candidate {
	return sim.Candidate{Value: h.withColumn(f, i), Label: fmt.Sprintf("%.40q (column %s) is %s", h.cells[i], sheet.ColumnName(i), f)}
}

func (h *header) asIgnored(columns ...int) sim.Candidate {
	return sim.Candidate{Value: h.withoutColumns(columns...), Label: "set aside " + h.quoteColumns(columns)}
}

func (h *header) quoteColumns(columns []int) string {
	var cells []string
	for _, i := range columns {
		cells = append(cells, h.cells[i])
	}
	return quoteAll(cells)
}

// either writes candidates as alternative settings.
func either(key string, candidates []sim.Candidate) string {
	var settings []string
	for _, c := range candidates {
		settings = append(settings, setting(key, c.Value))
	}
	return strings.Join(settings, " or ")
}

func quoteAll(cells []string) string {
	var quoted []string
	for _, cell := range cells {
		if cell != "" {
			quoted = append(quoted, fmt.Sprintf("%.200q", cell))
		}
	}
	return strings.Join(quoted, ", ")
}

// Policies writes a number of policies for a message.
func Policies(n float64) string {
	if n == 1 {
		return "1 policy"
	}
	return strconv.FormatFloat(math.Round(n*1e4)/1e4, 'f', -1, 64) + " policies"
}
