package scenarios

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/ratefile"
	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

// A rateKind is one of an office's tables of rates.
type rateKind struct {
	key  string
	form *ratefile.Form
	in   func(*ip.OwnRates) *ip.RateTable
}

var rateKinds = []rateKind{
	{ip.InceptionKey, ratefile.Inception, func(o *ip.OwnRates) *ip.RateTable { return &o.Inception }},
	{ip.TerminationKey, ratefile.Termination, func(o *ip.OwnRates) *ip.RateTable { return &o.Termination }},
	{ip.LapseKey, ratefile.Lapse, func(o *ip.OwnRates) *ip.RateTable { return &o.Lapse }},
}

type rateRequest struct {
	path string
	form *ratefile.Form
}

func (f *fileCache) rateTable(request rateRequest) (ratefile.Table, error) {
	return remembered(f, &f.rates, request, func() (ratefile.Table, error) {
		data, err := f.bytes(request.path, ratefile.MaxBytes)
		if err != nil {
			return ratefile.Table{}, err
		}
		return request.form.Parse(request.path, data)
	})
}

// rateKeyOf returns the model's key for a file whose header names the rates that it holds.
func (k *kind) rateKeyOf(path string) (key string, isRates bool) {
	if !k.isTableKey(ip.InceptionKey) {
		return "", false
	}
	data, err := text.ReadFile(path, ratefile.MaxBytes)
	if err != nil {
		return "", false
	}
	for _, rates := range rateKinds {
		if rates.form.IsNamedIn(path, data) {
			return rates.key, true
		}
	}
	return "", false
}

// onOwnRates puts the tables of sickness to use once they are all there, unless another basis was asked for.
func (r *Resolved) onOwnRates() *Resolved {
	const basisKey = "lives.basis"
	if _, isSet := r.settings[basisKey]; isSet {
		return r
	}
	changed, err := r.With(basisKey, param.WordValue(string(ip.ByTables)))
	if err != nil {
		return r
	}
	if onTables, err := changed.Resolve(); err == nil {
		return onTables
	}
	return r
}

func (m incomeModel) readTables(r *Resolved, c *common) error {
	for _, kind := range rateKinds {
		table := kind.in(&m.Own)
		if table.Name == "" {
			continue
		}
		read, err := r.files.rateTable(rateRequest{table.Name, kind.form})
		if err != nil {
			return fmt.Errorf("%s: %w", kind.key, err)
		}
		table.Rows = read.Rows
		r.recordNotes(filepath.Base(table.Name), read.Notes)
	}
	if err := m.readMortality(r, c); err != nil {
		return fmt.Errorf("%s: %w", ip.MortalityKey, err)
	}
	if m.hasFile() {
		m.warnOfClasses(r)
	}
	return nil
}

// readMortality reads the table for active lives, and gives each sex its half of one that holds both.
func (m incomeModel) readMortality(r *Resolved, c *common) error {
	source := &m.Own.Mortality
	if source.IsBuiltIn() {
		return nil
	}
	halves := map[ip.Sex]*mortality.Table{}
	for _, half := range []tablefile.Sex{tablefile.Female, tablefile.Male} {
		options := c.tables
		options.Sex = half
		read, err := r.files.table(tableRequest{source.Name, options})
		if err != nil {
			return err
		}
		r.recordReading(read)
		if !read.BySex {
			source.Table = read.Table
			m.warnOfOtherSex(r, read)
			return nil
		}
		halves[ip.Sex(half)] = read.Table
	}
	m.Own.BySex = halves
	// The model refuses a policy of no sex, so this values none. It only spares the file a third reading.
	source.Table = halves[ip.Male]
	r.notes = r.notes.With(sim.Remark("%s: each sex is valued on its own table.", source.Table.Name))
	return nil
}

// warnOfOtherSex counts the policies that are valued on a table whose labels give the other sex.
func (m incomeModel) warnOfOtherSex(r *Resolved, read tablefile.Reading) {
	if !m.hasFile() || m.Lives.Basis != ip.ByTables {
		return
	}
	others := map[tablefile.Sex]float64{tablefile.Male: m.file.females, tablefile.Female: m.file.males}[read.Sex]
	if others > 0 {
		r.notes = r.notes.With(sim.Warning(ip.MortalityKey, "The rates read from %s are %s, but value %s of the other sex too. "+
			"Give a file with both sexes, and leave the choice between them to the policies.",
			read.Table.Name, read.Sex, policyfile.Policies(others)))
	}
}

// warnOfClasses counts the policies whose sex or occupation no table tells apart.
func (m incomeModel) warnOfClasses(r *Resolved) {
	var rows []ip.RateRow
	var bySex bool
	if m.Lives.Basis == ip.ByTables {
		rows = slices.Concat(m.Own.Inception.Rows, m.Own.Termination.Rows)
		bySex = len(m.Own.BySex) > 0 || slices.ContainsFunc(rows, func(row ip.RateRow) bool { return row.Sex != "" })
	}
	byOccupation := slices.ContainsFunc(rows, func(row ip.RateRow) bool { return row.Occupation != "" })
	var unused []policyfile.Field
	var given []string
	note := func(f policyfile.Field, policies float64, isUsed bool) {
		if policies > 0 && !isUsed {
			unused = append(unused, f)
			given = append(given, fmt.Sprintf("%s for %s", f, policyfile.Policies(policies)))
		}
	}
	note(policyfile.Sex, m.file.males+m.file.females, bySex)
	note(policyfile.Occupation, m.file.withOccupation, byOccupation)
	if len(unused) == 0 {
		return
	}
	without := r.report.Without(unused...)
	r.notes = r.notes.With(sim.Warning(policyfile.ColumnsKey, "The file gives the %s, but the rates are the same for all. "+
		`Use lives.basis "tables" with such columns in %s, or accept this with %s="%s".`,
		strings.Join(given, " and the "), ip.InceptionKey, policyfile.ColumnsKey, without.Value))
	r.Choices = append(r.Choices, sim.Choice{Key: policyfile.ColumnsKey, Candidates: []sim.Candidate{without}})
}
