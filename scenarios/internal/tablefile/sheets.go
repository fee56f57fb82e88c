package tablefile

import (
	"cmp"
	"errors"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// An attempt is what came of reading one sheet.
type attempt struct {
	name    string
	reading Reading
	usual   bool
	err     error
}

// holdsTable reports whether the sheet was read, or would be once a question of its own is answered.
func (a attempt) holdsTable() bool {
	open, isOpen := errors.AsType[*sim.UnsettledError](a.err)
	return a.err == nil || isOpen && len(open.Candidates) > 0 && !errors.As(a.err, new(mismatchError))
}

func readSheet(s *sheet.Sheet, o Options) attempt {
	a := attempt{name: s.Name}
	rows, err := allRows(s)
	var d *draft
	switch {
	case err != nil:
	case isExport(rows):
		d, err = readExport(s, rows, o)
	default:
		d, err = readPlain(s, rows, o)
	}
	if a.err = err; err == nil {
		a.usual = d.usual
		a.reading, a.err = d.reading(s.Path, o)
	}
	return a
}

// readText reads delimited text or, if there is no table in that, columns that are aligned by spaces.
func readText(s *sheet.Sheet, data []byte, o Options) (Reading, error) {
	a := readSheet(s, o)
	if isNoTable(a.err) {
		if aligned := readSheet(sheet.Aligned(s.Path, data), o); !isNoTable(aligned.err) {
			a = aligned
		}
	}
	return a.reading, a.err
}

func readWorkbook(sheets []*sheet.Sheet, o Options) (Reading, error) {
	var attempts []attempt
	var fault error
	for _, s := range sheets {
		if o.Sheet != "" && !s.IsNamed(o.Sheet) {
			continue
		}
		a := readSheet(s, o)
		if o.Sheet != "" || sheet.IsDamage(a.err) {
			return a.reading, a.err
		}
		if fault == nil || isNoTable(fault) && !isNoTable(a.err) {
			fault = a.err
		}
		attempts = append(attempts, a)
	}
	if o.Sheet != "" {
		return Reading{}, noSuchSheet(sheets, o)
	}
	var f findings
	tables := ofSex(&f, o.Sex, keep(attempts, attempt.holdsTable), func(a attempt) Sex { return sexOf(a.name) })
	if len(tables) == 0 {
		return Reading{}, fault
	}
	chosen := tables[0]
	if len(tables) > 1 {
		// One simple table among sheets of workings is most likely the one meant.
		simple := keep(tables, func(a attempt) bool { return a.err == nil && a.usual })
		if len(simple) != 1 {
			return Reading{}, ask(SheetKey, sheetCandidates(tables), sheets[0].Path, "%d sheets hold tables", len(tables))
		}
		chosen = simple[0]
		others := keep(tables, func(a attempt) bool { return a.name != chosen.name })
		f.doubt(SheetKey, sheetCandidates(append(simple, others...)), "The sheet %q was read, of %d that hold tables.", chosen.name, len(tables))
	}
	read := chosen.reading
	read.Notes = append(f.notes, read.Notes...)
	read.Choices = append(f.choices, read.Choices...)
	read.BySex = read.BySex || f.bySex
	return read, chosen.err
}

func noSuchSheet(sheets []*sheet.Sheet, o Options) error {
	var attempts []attempt
	for _, s := range sheets {
		attempts = append(attempts, readSheet(s, Options{}))
	}
	tables := keep(attempts, attempt.holdsTable)
	if tables == nil {
		return cmp.Or(attempts[0].err, holdsNoRates(sheets[0].Path))
	}
	return mismatch(SheetKey, sheetCandidates(tables), "%s has no sheet %.80q", sheets[0].Path, o.Sheet)
}

func sheetCandidates(attempts []attempt) (all []sim.Candidate) {
	for _, a := range attempts {
		all = append(all, sim.Candidate{Value: a.name, Label: "the sheet " + a.name})
	}
	return all
}
