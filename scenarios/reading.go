package scenarios

import (
	"errors"
	"slices"

	"ruinlab/scenarios/internal/economyfile"
	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/ratefile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// sections have the keys that say how a table with a row for each record is read.
var sections = []tabular.Section{
	policyfile.Section, economyfile.Section, ratefile.Inception.Section, ratefile.Termination.Section, ratefile.Lapse.Section,
}

func isSectionKey(key string) bool {
	return slices.ContainsFunc(sections, func(s tabular.Section) bool {
		return key == s.SheetKey() || key == s.ColumnsKey() || key == s.UnitsKey() || key == s.WhereKey()
	})
}

// keyExamples are the values that the help for a section's keys gives.
type keyExamples struct{ column, unit, rows string }

func sectionParams(s tabular.Section, label string, to *tabular.Settings, like keyExamples) []param.Param {
	return []param.Param{
		textParam(s.SheetKey(), label+" sheet", &to.Sheet, "The sheet to read, if several in the workbook could be meant."),
		pairsParam(s.ColumnsKey(), label+" columns", &to.Columns,
			"Names the header for a field, as in "+like.column+", or sets a column aside, as in Notes:ignore."),
		pairsParam(s.UnitsKey(), label+" units", &to.Units, "States a column's unit, as in "+like.unit+"."),
		pairsParam(s.WhereKey(), label+" rows", &to.Where, "Chooses rows by their values, as in "+like.rows+"."),
	}
}

func pairsParam(key, label string, field *[]param.Pair, help string) param.Param {
	return param.Param{
		Quantity: sim.Quantity{Key: key, Label: label, Help: help}, Accepts: param.KindPairs,
		Get: func() param.Value { return param.Value{Kind: param.KindPairs, Pairs: *field} },
		Set: func(v param.Value) { *field = v.Pairs },
	}
}

// record keeps what was found in a file, once however many blocks use it. Its notes start with a label, if there is one.
func (r *Resolved) record(label string, found tabular.Findings) {
	if label != "" {
		found.Notes = tabular.Map(found.Notes, func(note sim.Note) sim.Note { return sim.Note{Key: note.Key, Text: label + ": " + note.Text} })
	}
	r.found.Add(found)
	if found.Others != nil {
		r.otherReadings = append(r.otherReadings, found.Others)
	}
}

// OtherReadings lists, for each of the scenario's files, the columns and the units that its keys could name.
// Unlike Choices, they are not suggestions: nothing in the file need support them.
func (r *Resolved) OtherReadings() (all []sim.Choice) {
	for _, list := range r.otherReadings {
		all = append(all, list()...)
	}
	return all
}

// OtherAnswers is OtherReadings for a *sim.UnsettledError: the values of its key that are possible, beside its candidates.
func OtherAnswers(err error) []sim.Candidate {
	if open, ok := errors.AsType[*tabular.UnguessedError](err); ok {
		return open.Answers
	}
	return nil
}
