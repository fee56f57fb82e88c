package scenarios

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/scenarios/internal/ratefile"
	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	ip "ruinlab/sim/incomeprotection"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

// A rateKind is one of an office's tables of rates.
type rateKind struct {
	key, label string
	form       *ratefile.Form
	like       keyExamples
	in         func(*ip.OwnRates) *ip.RateTable
}

var rateKinds = []rateKind{
	{
		ip.InceptionKey, "Inception", ratefile.Inception, keyExamples{"inception_rate:ix", "inception_rate:per 1000", "Smoker:N"},
		func(o *ip.OwnRates) *ip.RateTable { return &o.Inception },
	},
	{
		ip.TerminationKey, "Termination", ratefile.Termination, keyExamples{"death_rate:qx", "claim_year:months", "Cause:All"},
		func(o *ip.OwnRates) *ip.RateTable { return &o.Termination },
	},
	{
		ip.LapseKey, "Lapse", ratefile.Lapse, keyExamples{"lapse_rate:wx", "lapse_rate:percent a month", "Channel:Broker"},
		func(o *ip.OwnRates) *ip.RateTable { return &o.Lapse },
	},
}

// rateRequest holds the section too, since one workbook may serve for several tables.
type rateRequest struct {
	tabular.Section
	tabular.Settings
}

// rateParams declares how each table of rates is read.
func (c *common) rateParams(m model) (params []param.Param) {
	income, hasRates := m.(incomeModel)
	if !hasRates {
		return nil
	}
	for _, kind := range rateKinds {
		section := kind.form.Section
		c.rates[section] = cmp.Or(c.rates[section], new(tabular.Settings))
		reading := sectionParams(section, kind.label, c.rates[section], kind.like)
		params = append(params, param.AllIdleIf(kind.in(&income.Own).Name == "", "there is no "+kind.key, reading...)...)
	}
	return params
}

// rateKeyOf returns the model's key for a file whose header names the rates that it holds.
func (k *kind) rateKeyOf(path string, data []byte) (key string, isRates bool) {
	for _, rates := range rateKinds {
		if k.isTableKey(rates.key) && rates.form.IsNamedIn(path, data) {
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
		request := rateRequest{kind.form.Section, *c.rates[kind.form.Section]}
		parse := func(path string, data []byte, r rateRequest) (ratefile.Table, error) {
			return kind.form.Parse(path, data, r.Settings)
		}
		read, err := remembered(r.files, &r.files.rates, table.Name, ratefile.MaxBytes, request, parse)
		if err != nil {
			return fmt.Errorf("%s: %w", kind.key, err)
		}
		table.Rows = read.Rows
		if examples[table.Name] == nil {
			r.record(filepath.Base(text.NameOf(table.Name)), read.Findings)
		}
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
	for _, half := range []string{tabular.Female, tabular.Male} {
		options := c.tables
		options.Sex = half
		read, err := r.files.table(source.Name, options)
		if err != nil {
			return err
		}
		r.record(read.Table.Name, read.Findings)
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
	r.found.Remark("%s: each sex is valued on its own table.", source.Table.Name)
	return nil
}

// warnOfOtherSex counts the policies that are valued on a table whose labels give the other sex.
func (m incomeModel) warnOfOtherSex(r *Resolved, read tablefile.Reading) {
	if !m.hasFile() || m.Lives.Basis != ip.ByTables {
		return
	}
	others := map[string]float64{tabular.Male: m.file.females, tabular.Female: m.file.males}[read.Sex]
	if others > 0 {
		r.found.Warn(ip.MortalityKey, "The rates read from %s are %s, but value %s of the other sex too. "+
			"Give a file with both sexes, and leave the choice between them to the policies.",
			read.Table.Name, read.Sex, policyfile.Policies(others))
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
	if len(unused) > 0 {
		r.found.Query(policyfile.ColumnsKey, []sim.Candidate{r.report.Without(unused...)},
			`The file gives the %s, but the rates are the same for all. lives.basis "tables" can use such columns in %s.`,
			strings.Join(given, " and the "), ip.InceptionKey)
	}
}
