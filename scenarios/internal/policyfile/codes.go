package policyfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
)

type dictionary struct {
	// own holds the office's codes, from portfolio.kinds or portfolio.codes.
	own   map[string]string
	known tabular.Memo[string]
	// unknown are codes with no meaning, and suspect those whose usual meaning their rows belie.
	unknown, suspect codeList
}

type codeList struct {
	codes    []string
	policies float64
}

func (l *codeList) add(cell string, policies float64) {
	const most = 100
	l.policies += policies
	if len(l.codes) < most && !slices.Contains(l.codes, cell) {
		l.codes = append(l.codes, strings.Clone(cell))
	}
}

func (r *reader) chooseCodes() error {
	hasCodes := func(f Field) bool { return declared[f].Sort == tabular.Codes }
	for f := range fields {
		r.dictionaries[f] = dictionary{own: map[string]string{}, known: tabular.Memo[string]{}}
		if hasCodes(f) {
			r.Means(f, func(cell string) string { return r.word(f, cell) })
		}
	}
	var err error
	for _, pair := range r.options.Kinds {
		if kinds.Word(pair.Value) == "" && kinds.Word(pair.Name) != "" {
			pair.Name, pair.Value = pair.Value, pair.Name
		}
		err = cmp.Or(err, r.define(KindsKey, Kind, pair.Name, pair.Value))
	}
	for _, pair := range r.options.Codes {
		name, cell, _ := strings.Cut(pair.Name, " ")
		f, ok := r.Named(name)
		if !ok || !hasCodes(f) || cell == "" {
			return tabular.Ask(CodesKey, nil, CodesKey, "%q is not a field and a code; write FIELD CODE:MEANING, as in sex 2:female, for %s",
				pair.Name, tabular.Join(tabular.Map(tabular.Keep(r.Wanted, hasCodes), Field.String)))
		}
		err = cmp.Or(err, r.define(CodesKey, f, strings.TrimSpace(cell), pair.Value))
	}
	return err
}

func (r *reader) define(key string, f Field, cell, word string) error {
	all := declared[f].Words
	r.dictionaries[f].own[tabular.Code(cell)] = all.Word(word)
	if all.Word(word) == "" {
		return sim.SettledBy(key, sim.Invalid(key, "%q is no %s; use one of %q", word, f, all.Words()), r.meanings(f, cell, all.Words())...)
	}
	return nil
}

// word returns the standard word for a field's cell, or "" if it is blank or not known.
func (r *reader) word(f Field, cell string) string {
	d := &r.dictionaries[f]
	return d.known.Of(cell, func(cell string) string {
		if word := cmp.Or(d.own[tabular.Code(cell)], d.own[tabular.Code(tabular.Typable(cell))]); word != "" {
			return word
		}
		if word, differs := incomeStatuses[tabular.Code(cell)]; differs && f == Status && r.Wants(Benefit) {
			return word
		}
		if f == Escalation && strings.Contains(cell, "%") && tabular.Code(cell) != "0" {
			// A rate of 1% is not the flag 1.
			return ""
		}
		return declared[f].Words.Word(cell)
	})
}

// meanings returns the whole value of the field's key, for each of some meanings of a code.
func (r *reader) meanings(f Field, cell string, words []string) []sim.Candidate {
	pairs, prefix := r.options.Codes, f.String()+" "
	if f == Kind {
		pairs, prefix = r.options.Kinds, ""
	}
	return tabular.Map(words, func(word string) sim.Candidate {
		return sim.Candidate{Value: tabular.With(pairs, prefix+tabular.Typable(cell), word), Label: fmt.Sprintf("%.40q is %s", cell, word)}
	})
}

var withoutCode = map[Field]string{
	Status: "taken to be in force", inForce: "taken to be in force", frequency: "taken to pay yearly", Escalation: "left to policy.indexed",
	benefitFrequency: "taken to have a yearly benefit", claimFlag: "taken not to be in claim", Sex: "given no sex",
}

// checkCodes refuses unknown kinds, which no default could stand for, and warns of other unknown codes.
// Nothing shows what a code means, so the example is of one alone, and the rest are asked about in turn.
func (r *reader) checkCodes() error {
	for _, f := range r.present {
		unknown, b := r.dictionaries[f].unknown, r.Bound[f]
		if len(unknown.codes) == 0 || f == frequency && !r.byInstalment[Premium] {
			continue
		}
		key, words := CodesKey, declared[f].Words.Words()
		if f == Kind {
			key = KindsKey
			words = tabular.Keep(words, func(word string) bool { return r.options.Sold == nil || slices.Contains(r.options.Sold, word) })
		}
		candidates := r.meanings(f, slices.Min(unknown.codes), words)
		mend := fmt.Sprintf("Give each a meaning (%s), as in %s=%s", tabular.Join(words), key, tabular.ForShell(candidates[0].Value))
		if f != Kind || gives(r.table, Term) {
			mend += ", or set the column aside with " + ColumnsKey + "=" + tabular.ForShell(r.Ignoring(b.Index).Value)
		}
		if f == Kind {
			return sim.SettledBy(key, sim.Invalid(r.Path, "column %.40q has codes that are not known as kinds of policy: %s. %s",
				b.Text, tabular.Quoted(unknown.codes...), mend), candidates...)
		}
		r.Warn(key, "Column %.40q has codes that are not known, on %s that were %s: %s. %s.",
			b.Text, Policies(unknown.policies), withoutCode[f], tabular.Quoted(unknown.codes...), mend)
		r.Choices = append(r.Choices, sim.Choice{Key: key, Candidates: candidates})
	}
	if suspect := r.dictionaries[Status].suspect; len(suspect.codes) > 0 {
		code := suspect.codes[0]
		r.Query(CodesKey, r.meanings(Status, code, []string{InClaim, r.word(Status, code)}),
			"The status %.40q was read as %s, which sets aside %s that may be in claim.", code, r.word(Status, code), Policies(suspect.policies))
	}
	return nil
}

// suspectStatus keeps the status of an income policy that is set aside, if a claim is running or D may be for disabled.
func (r *reader) suspectStatus(row tabular.Row, p *Row) {
	cell, d := r.Cell(row, Status), &r.dictionaries[Status]
	mayBeClaiming := p.Numbers[ClaimYears] > 0 || p.Words[claimFlag] == yes || strings.EqualFold(cell, "d")
	if mayBeClaiming && r.Wants(Benefit) && d.own[tabular.Code(tabular.Typable(cell))] == "" {
		d.suspect.add(cell, p.Or(Count, 1))
	}
}
