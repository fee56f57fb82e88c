package tabular

import (
	"errors"
	"fmt"
	"slices"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// A Fit is how much a sheet looks like the table that is wanted, whatever faults it has.
type Fit int

const (
	Unlike Fit = iota
	Slightly
	Nearly
	Wholly
	// Plainly is for a simple table, which is likelier to be meant than the workings beside it.
	Plainly
)

type Attempt[T any] struct {
	Result T
	Fit    Fit
	Err    error
	sheet  *sheet.Sheet
}

// ChooseSheet returns what try makes of the named sheet or, with no name, of the likeliest that is not hidden.
// A fault in that one is returned, and never passed over for another. key is the setting that names a sheet.
func ChooseSheet[T any](sheets []*sheet.Sheet, name, key string, try func(*sheet.Sheet) Attempt[T]) (result T, f Findings, err error) {
	path := sheets[0].Path
	isMeant := func(s *sheet.Sheet) bool { return s.Name == "" || s.IsNamed(name) || name == "" && !s.IsHidden }
	attempts, err := tryEach(Keep(sheets, isMeant), try)
	if err != nil {
		return result, f, err
	}
	best := Best(attempts, func(a Attempt[T]) int { return int(a.Fit) + 1 })
	if len(best) == 0 || name == "" && best[0].Fit < Nearly {
		others, _ := tryEach(Keep(sheets, func(s *sheet.Sheet) bool { return !isMeant(s) }), try)
		able := Keep(others, func(a Attempt[T]) bool { return a.Fit >= Wholly })
		switch {
		case name == "" && len(able) > 0:
			return result, f, Ask(key, sheetCandidates(able), path, "only a hidden sheet holds such a table")
		case len(able) > 0:
			others = able
		}
		if len(best) == 0 {
			return result, f, Ask(key, sheetCandidates(others), key, "%s has no sheet %.80q on show", path, name)
		}
	}
	chosen := best[0]
	rivals := Keep(attempts, func(a Attempt[T]) bool { return a.sheet != chosen.sheet && a.Fit >= Nearly })
	all := slices.Insert(rivals, 0, chosen)
	switch {
	case len(best) > 1 && chosen.Fit >= Wholly:
		all = Keep(all, func(a Attempt[T]) bool { return a.Fit >= Wholly })
		return result, f, Ask(key, sheetCandidates(all), path, "%d sheets could each be meant%s", len(all), firstFault(all))
	case len(rivals) > 0:
		f.Query(key, sheetCandidates(all), "The sheet %q was read, of %d that could be meant%s.", chosen.sheet.Name, len(all), firstFault(all))
	case chosen.sheet.Name != "":
		f.Remark("The sheet %q was read.", chosen.sheet.Name)
	}
	return chosen.Result, f, chosen.Err
}

// tryEach stops at damage, since a damaged workbook cannot be trusted whichever sheet is wanted.
func tryEach[T any](sheets []*sheet.Sheet, try func(*sheet.Sheet) Attempt[T]) (attempts []Attempt[T], err error) {
	for _, s := range sheets {
		a := try(s)
		if sheet.IsDamage(a.Err) {
			return nil, a.Err
		}
		a.sheet = s
		attempts = append(attempts, a)
	}
	return attempts, nil
}

func firstFault[T any](attempts []Attempt[T]) string {
	for _, a := range attempts {
		if a.Err != nil && !errors.As(a.Err, new(*sim.UnsettledError)) {
			return fmt.Sprintf(", and one has a fault (%v)", a.Err)
		}
	}
	return ""
}

func sheetCandidates[T any](attempts []Attempt[T]) []sim.Candidate {
	return Map(attempts, func(a Attempt[T]) sim.Candidate {
		return sim.Candidate{Value: a.sheet.Name, Label: "the sheet " + a.sheet.Name}
	})
}

func (f *Findings) NoteHiddenRows(s *sheet.Sheet) {
	if s.HiddenRows > 0 {
		f.Remark("The sheet hides %d of its rows. Hidden rows were read like the rest.", s.HiddenRows)
	}
}
