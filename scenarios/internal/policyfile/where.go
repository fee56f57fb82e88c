package policyfile

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A condition is one pair of portfolio.where: a value, or several parted by |, with "not " before them to leave those out.
type condition struct {
	index   int
	values  []string
	negated bool
	known   memo[bool]
	// others are values of the policies that fail it, to offer if none passes.
	others []string
}

// columnNamed finds a column by its header, its letter or its field. replace gives the key's value with another name.
func (r *reader) columnNamed(key, name string, replace func(name string) string) (int, error) {
	found := find(r.cells, name)
	if f, ok := fieldNamed(name); ok && len(found) == 0 && r.has(f) {
		return r.columns[f].index, nil
	}
	if len(found) == 1 {
		return found[0], nil
	}
	var candidates []sim.Candidate
	for i, cell := range r.cells {
		if cell != "" && (len(found) == 0 || slices.Contains(found, i)) {
			candidates = append(candidates, sim.Candidate{Value: replace(r.reference(i)), Label: fmt.Sprintf("%.40q", cell)})
		}
	}
	problem := sim.Invalid(key, "%s has %d columns named %q; its headers are %s", r.Place(r.row), len(found), name, quoteAll(r.cells))
	if len(found) > 1 {
		problem = fmt.Errorf("%w; set %s", problem, either(key, candidates))
	}
	return absent, sim.SettledBy(key, problem, candidates...)
}

func (r *reader) withCondition(n int, pair param.Pair) string {
	pairs := slices.Clone(r.options.Where)
	pairs[n] = pair
	return typed(pairs)
}

func (r *reader) settleRows() (err error) {
	for n, pair := range r.options.Where {
		c := condition{known: memo[bool]{}}
		c.index, err = r.columnNamed(WhereKey, pair.Name, func(name string) string {
			return r.withCondition(n, param.Pair{Name: name, Value: pair.Value})
		})
		if err != nil {
			return err
		}
		if slices.ContainsFunc(r.conditions, func(other condition) bool { return other.index == c.index }) {
			return unsettled(WhereKey, WhereKey, "%q is named twice; give its values together, parted by |", pair.Name)
		}
		var values string
		values, c.negated = strings.CutPrefix(pair.Value, "not ")
		if c.negated && Status.wordFor(pair.Value) != "" {
			// "Not in force" is a value in itself.
			values, c.negated = pair.Value, false
		}
		for value := range strings.SplitSeq(values, "|") {
			c.values = append(c.values, strings.TrimSpace(value))
		}
		r.conditions = append(r.conditions, c)
	}
	r.groupColumn = absent
	if r.options.GroupBy != "" {
		r.groupColumn, err = r.columnNamed(GroupByKey, r.options.GroupBy, func(name string) string { return name })
	}
	return err
}

func (r *reader) isChosen(cells []string) bool {
	for i := range r.conditions {
		c := &r.conditions[i]
		if !c.known.of(sheet.Cell(cells, c.index), func(cell string) bool { return r.passes(c, cell) }) {
			return false
		}
	}
	return true
}

// passes also compares the meanings of words, so that sex:female finds F.
func (r *reader) passes(c *condition, cell string) bool {
	f, isUsed := r.fieldAt(c.index)
	isListed := slices.ContainsFunc(c.values, func(value string) bool {
		isSameWord := isUsed && specs[f].holds == words && r.word(f, cell) == value && value != ""
		return isSameWord || code(value) == code(cell) || value == typable(cell)
	})
	return isListed != c.negated
}

// noteOthers keeps the values of a policy that was not chosen.
func (r *reader) noteOthers(cells []string) {
	for i := range r.conditions {
		c := &r.conditions[i]
		if cell := sheet.Cell(cells, c.index); len(c.others) < mostCodes && cell != "" && !slices.Contains(c.others, cell) {
			c.others = append(c.others, strings.Clone(cell))
		}
	}
}

// noneChosen is the error for conditions that no row meets. It blames one that no value passes, if there is one.
func (r *reader) noneChosen() error {
	for n := range r.conditions {
		c := &r.conditions[n]
		if len(c.others) == 0 || slices.ContainsFunc(c.others, func(cell string) bool { return r.passes(c, cell) }) {
			continue
		}
		var candidates []sim.Candidate
		for _, cell := range c.others {
			pair := param.Pair{Name: r.reference(c.index), Value: typable(cell)}
			candidates = append(candidates, sim.Candidate{Value: r.withCondition(n, pair), Label: fmt.Sprintf("%.40q", cell)})
		}
		return sim.SettledBy(WhereKey, sim.Invalid(WhereKey, "no row of %s has %q in column %.40q, which holds %s; set it as in %s",
			r.Path, r.options.Where[n].Value, r.cells[c.index], quoteAll(c.others), either(WhereKey, candidates[:1])), candidates...)
	}
	return unsettled(WhereKey, WhereKey, "no row of %s meets all of %q; leave a condition out", r.Path, typed(r.options.Where))
}
