package policyfile

import (
	"slices"
	"strings"

	"ruinlab/scenarios/internal/number"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// check refuses a header that lacks a column, or has two for a field that is needed.
func (h *header) check() error {
	for n, m := range h.mappings {
		isFound := len(find(h.cells, m.heading)) > 0 || m.field == Term && h.isLifelong
		if !isFound && (m.field == fields || h.options.wants(m.field)) {
			return h.misnamed(n)
		}
	}
	for _, f := range h.options.Required {
		if h.columns[f].isTied {
			candidates := h.rivalsFor(f)
			return sim.SettledBy(ColumnsKey, sim.Invalid(h.Place(h.row), "the columns %s could each be %s; set %s",
				h.quoteColumns(h.contenders(f)), f, either(ColumnsKey, candidates)), candidates...)
		}
		if h.lacks(f) {
			return h.missing(f)
		}
	}
	return nil
}

func (h *header) contenders(f Field) []int {
	return append([]int{h.columns[f].index}, h.columns[f].rivals...)
}

func (h *header) rivalsFor(f Field) (candidates []sim.Candidate) {
	for _, i := range h.contenders(f) {
		candidates = append(candidates, h.asField(f, i))
	}
	return candidates
}

// misnamed is the error for a pair of portfolio.columns whose header is not in the file.
func (h *header) misnamed(n int) error {
	m := h.mappings[n]
	h.mappings = slices.Delete(slices.Clone(h.mappings), n, n+1)
	candidates := []sim.Candidate{{Value: typed(h.pairsWithout(fields)), Label: "leave out " + typed([]param.Pair{m.Pair})}}
	if m.field != fields {
		if columns := h.candidatesFor(m.field); len(columns) > 0 {
			candidates = columns
		}
	}
	return sim.SettledBy(ColumnsKey, sim.Invalid(ColumnsKey, "%s has no column %q; its headers are %s. Set it as in %s",
		h.Place(h.row), m.heading, quoteAll(h.cells), either(ColumnsKey, candidates[:1])), candidates...)
}

func (h *header) missing(f Field) error {
	candidates := h.candidatesFor(f)
	mend := "add one"
	if len(candidates) > 0 {
		mend = "add one, or name it as in " + either(ColumnsKey, candidates[:1])
	}
	if f == Term && h.options.wants(Elapsed) {
		candidates = append(candidates, h.asLifelong())
		mend += "; if every policy is for life, set " + setting(ColumnsKey, h.asLifelong().Value) + ", with policy.kind for annuities"
	}
	return sim.SettledBy(ColumnsKey, sim.Invalid(h.Place(h.row), "no column is %s among %s; %s", f, quoteAll(h.cells), mend), candidates...)
}

func (h *header) asLifelong() sim.Candidate {
	pairs := append(h.pairsWithout(Term), param.Pair{Name: Term.String(), Value: lifelong})
	return sim.Candidate{Value: typed(pairs), Label: "every policy is for life"}
}

// candidatesFor offers the spare columns whose first rows could be the field. Those that name it come first, and serial numbers last.
func (h *header) candidatesFor(f Field) []sim.Candidate {
	fits := h.columnsWith(f.couldBe)
	var named, likely, serial []sim.Candidate
	for i, cell := range h.cells {
		owner, isUsed := h.fieldAt(i)
		switch {
		case !fits[i] || isUsed && (slices.Contains(h.options.Required, owner) || h.columns[owner].rank > vague):
		case hasWord(cell, strings.ReplaceAll(f.String(), "_", " ")):
			named = append(named, h.asField(f, i))
		case cell == "" || hasWord(cell, "id no num number ref"):
			serial = append(serial, h.asField(f, i))
		default:
			likely = append(likely, h.asField(f, i))
		}
	}
	return slices.Concat(named, likely, serial)
}

// columnsWith marks the columns that have such a cell in their first rows.
func (h *header) columnsWith(isSuch func(cell string) bool) []bool {
	const rowsToSample = 20
	fits := make([]bool, len(h.cells))
	seen := 0
	// A fault in the rows is reported when they are read.
	_ = h.Rows(func(row int, cells []string) bool {
		if row <= h.row {
			return true
		}
		for i, cell := range cells[:min(len(cells), len(fits))] {
			fits[i] = fits[i] || isSuch(cell)
		}
		seen++
		return seen < rowsToSample
	})
	return fits
}

func (f Field) couldBe(cell string) bool {
	const longestLife = 130
	x, numeric := number.ParseEither(cell)
	switch specs[f].holds {
	case words, labels:
		return cell != ""
	case dates:
		_, ok := readDate(cell, false)
		return ok
	case age:
		return numeric && x >= 0 && x <= longestLife
	case years:
		return numeric && x > 0 && (x <= 12*longestLife || x == endless)
	}
	return numeric
}
