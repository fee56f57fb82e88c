package policyfile

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// mostCodes is how many unknown codes of a column are listed.
const mostCodes = 100

// A dictionary reads one column of words.
type dictionary struct {
	// own holds the office's codes, from portfolio.kinds or portfolio.codes.
	own     map[string]string
	known   memo[string]
	unknown []string
	// policies is how many have an unknown code.
	policies float64
}

func (r *reader) settleCodes() error {
	for f := range fields {
		r.dictionaries[f] = dictionary{own: map[string]string{}, known: memo[string]{}}
	}
	for _, pair := range r.options.Kinds {
		if Kind.wordFor(pair.Value) == "" && Kind.wordFor(pair.Name) != "" {
			pair.Name, pair.Value = pair.Value, pair.Name
		}
		if err := r.define(KindsKey, Kind, pair.Name, pair.Value); err != nil {
			return err
		}
	}
	for _, pair := range r.options.Codes {
		name, cell, _ := strings.Cut(pair.Name, " ")
		f, ok := fieldNamed(name)
		if !ok || specs[f].holds != words || cell == "" {
			return unsettled(CodesKey, CodesKey, "%q is not a field and a code; write FIELD CODE:MEANING, as in sex 2:female, for %s",
				pair.Name, strings.Join(fieldNames(func(f Field) bool { return specs[f].holds == words }), ", "))
		}
		if err := r.define(CodesKey, f, strings.TrimSpace(cell), pair.Value); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) define(key string, f Field, cell, word string) error {
	standard := f.wordFor(word)
	if standard == "" {
		return sim.SettledBy(key, sim.Invalid(key, "%q is not a %s; use %s", word, f, strings.Join(f.words(), ", ")), r.meaningsOf(f, cell)...)
	}
	r.dictionaries[f].own[code(cell)] = standard
	return nil
}

// word returns the standard word for a field's cell, or "" if it is blank or not known.
func (r *reader) word(f Field, cell string) string {
	d := &r.dictionaries[f]
	return d.known.of(cell, func(cell string) string {
		for _, written := range [...]string{cell, typable(cell)} {
			if word, ok := d.own[code(written)]; ok {
				return word
			}
		}
		if word, differs := incomeStatuses[code(cell)]; differs && f == Status && r.options.wants(Benefit) {
			return word
		}
		if f == Escalation && strings.Contains(cell, "%") && code(cell) != "0" {
			// A rate of 1% is not the flag 1.
			return ""
		}
		return f.wordFor(cell)
	})
}

func (d *dictionary) addUnknown(cell string, policies float64) {
	d.policies += policies
	if len(d.unknown) < mostCodes && !slices.Contains(d.unknown, cell) {
		d.unknown = append(d.unknown, strings.Clone(cell))
	}
}

func (f Field) codesKey() string {
	if f == Kind {
		return KindsKey
	}
	return CodesKey
}

// withCodes returns the whole value of the field's key, with some cells given a meaning.
func (r *reader) withCodes(f Field, word string, cells ...string) string {
	pairs, prefix := slices.Clone(r.options.Codes), f.String()+" "
	if f == Kind {
		pairs, prefix = slices.Clone(r.options.Kinds), ""
	}
	for _, cell := range cells {
		name := prefix + typable(cell)
		pairs = slices.DeleteFunc(pairs, func(p param.Pair) bool { return strings.EqualFold(p.Name, name) })
		pairs = append(pairs, param.Pair{Name: name, Value: word})
	}
	return typed(pairs)
}

func (r *reader) meaningsOf(f Field, cell string) (candidates []sim.Candidate) {
	for _, word := range f.words() {
		if f != Kind || len(r.options.Sold) == 0 || slices.Contains(r.options.Sold, word) {
			candidates = append(candidates, sim.Candidate{Value: r.withCodes(f, word, cell), Label: fmt.Sprintf("%.40q is %s", cell, word)})
		}
	}
	return candidates
}

// codesMend says how to give a column's unknown codes a meaning.
func (r *reader) codesMend(f Field) string {
	all := f.words()
	if f == Kind && len(r.options.Sold) > 0 {
		all = r.options.Sold
	}
	mend := func(example string) string {
		return fmt.Sprintf("Give each a meaning (%s), as in %s", strings.Join(all, ", "),
			setting(f.codesKey(), r.withCodes(f, example, r.dictionaries[f].unknown...)))
	}
	if f == Kind && !r.hasTerm() && slices.Contains(all, WholeLife) {
		return mend(WholeLife)
	}
	return mend(all[0]) + ", or set the column aside with " + setting(ColumnsKey, r.withoutColumns(r.columns[f].index))
}

// checkCodes refuses unknown kinds, which no default could stand for, and warns of other unknown codes.
func (r *reader) checkCodes() error {
	consequences := map[Field]string{
		Status: "taken to be in force", inForce: "taken to be in force", frequency: "taken to pay yearly", Escalation: "left to policy.indexed",
		benefitFrequency: "taken to have a yearly benefit", claimFlag: "taken not to be in claim",
	}
	for _, f := range r.present {
		d := &r.dictionaries[f]
		if len(d.unknown) == 0 || f == frequency && !r.byInstalment() {
			continue
		}
		candidates := r.meaningsOf(f, d.unknown[0])
		if f == Kind {
			return sim.SettledBy(KindsKey, sim.Invalid(r.Path, "column %.40q has codes that are not known as kinds of policy: %s. %s",
				r.heading(f), quoteAll(d.unknown), r.codesMend(f)), candidates...)
		}
		consequence, ok := consequences[f]
		if !ok {
			consequence = "given no " + f.String()
		}
		r.ask(CodesKey, candidates, "Column %.40q has codes that are not known, on %s that were %s: %s. %s.",
			r.heading(f), Policies(d.policies), consequence, quoteAll(d.unknown), r.codesMend(f))
	}
	return nil
}
