package policyfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/sheet"
	"ruinlab/sim"
)

// faults are the bad rows: all counted, and the first few quoted.
type faults struct {
	rows   int
	quoted []string
	// keys are the fields at fault, each once.
	keys []string
}

func (r *reader) addFault(row int, err error) {
	r.faults.rows++
	if r.faults.rows <= rowsToQuote {
		r.faults.quoted = append(r.faults.quoted, r.locate(row, err))
	}
	if fault, ok := errors.AsType[*sim.InputError](err); ok && !slices.Contains(r.faults.keys, fault.Key) {
		r.faults.keys = append(r.faults.keys, fault.Key)
	}
}

// badRows is the error for the faults. If they are all in one column that is not needed, it offers to set that aside.
func (r *reader) badRows() error {
	count := fmt.Sprintf("%d bad rows", r.faults.rows)
	if r.faults.rows == 1 {
		count = "1 bad row"
	}
	message := fmt.Sprintf("%s\n%s in all.", strings.Join(r.faults.quoted, "\n"), count)
	if len(r.faults.keys) == 1 {
		f, ok := fieldNamed(r.faults.keys[0])
		if ok && r.has(f) && (slices.Contains(r.options.Optional, f) || f == exitDate) && (f != Kind || r.hasTerm()) {
			without := r.asIgnored(r.columns[f].index)
			err := sim.Invalid("", "%s To do without the column, set %s.", message, setting(ColumnsKey, without.Value))
			if r.report.Rows > 0 {
				// A column that mostly reads should be corrected, so this is no open choice.
				return err
			}
			return sim.SettledBy(ColumnsKey, err, without)
		}
	}
	return sim.Invalid("", "%s", message)
}

// locate puts the file, row and column before a row's fault.
func (r *reader) locate(row int, err error) string {
	fault, ok := errors.AsType[*sim.InputError](err)
	if !ok || fault.Key == "" {
		return fmt.Sprintf("%s: %v", r.Place(row), err)
	}
	if f, ok := r.fieldAtFault(fault.Key); ok {
		return fmt.Sprintf("%s, column %s (%.40q): %s", r.Place(row), sheet.ColumnName(r.columns[f].index), r.heading(f), fault.Problem)
	}
	return fmt.Sprintf("%s: %v", r.Place(row), err)
}

// fieldAtFault returns the field with a name, or the one that stood in for it.
func (r *reader) fieldAtFault(name string) (Field, bool) {
	standIns := map[Field][]Field{
		EntryAge: {birthDate, ageNow}, Elapsed: {issueDate, ageNow}, Term: {expiryDate, expiryAge, remainingTerm}, ClaimYears: {claimDate},
	}
	named, ok := fieldNamed(name)
	all := append([]Field{named}, standIns[named]...)
	i := slices.IndexFunc(all, r.has)
	return all[max(i, 0)], ok && i >= 0
}
