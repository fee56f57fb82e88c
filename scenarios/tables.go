package scenarios

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/tablefile"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
)

func (c *common) tableParams() []param.Param {
	o := &c.tables
	return []param.Param{
		param.Choice(tablefile.RatesKey, "Table rates", &o.Scale, append([]tablefile.Scale{tablefile.Auto}, tablefile.Scales...)...).
			Says("What a mortality file's rates are out of, when the file does not say."),
		param.Choice(tablefile.SelectByKey, "Select rows by", &o.SelectBy,
			tablefile.Auto, tablefile.EntryAge, tablefile.AttainedAge, tablefile.EntryAgeThroughout).
			Says("Whether a mortality file's select rows are by age at entry or, as in some UK tables, by attained age."),
		textParam(tablefile.ColumnKey, "Table column", &o.Column,
			"The rates to use: a header, Group/header, a group's name, a column letter, or a table's number."),
		textParam(tablefile.SheetKey, "Table sheet", &o.Sheet, "The sheet to read, if several in the workbook hold tables."),
		{
			Quantity: sim.Quantity{
				Key:   tablefile.WhereKey,
				Label: "Table rows",
				Help:  "Chooses the rows of one table among several, as in Year:2017,Sex:Female.",
			},
			Accepts: param.KindPairs,
			Get:     func() param.Value { return typedPairs(o.Where) },
			Set:     func(v param.Value) { o.Where = v.String() },
		},
		textParam(tablefile.AgeKey, "Table ages", &o.Age, "The header or letter of a mortality file's column of ages."),
		param.Choice(tablefile.HoldsKey, "Table holds", &o.Holds,
			tablefile.Auto, tablefile.Probabilities, tablefile.CentralRates, tablefile.Survivors).
			Says("Whether a mortality file gives chances of dying (qx), central rates (mx) or survivors (lx)."),
		param.Flag(tablefile.CloseKey, "Close table", &o.Close).Says("Ends a mortality file that stops early with a rate of 1."),
	}
}

func (f *fileCache) table(path string, options tablefile.Options) (tablefile.Reading, error) {
	read, err := remembered(f, &f.tables, path, tablefile.MaxBytes, options, tablefile.Parse)
	if err != nil && !strings.ContainsAny(path, `./\`) && path != text.Stdin && !f.closed {
		err = fmt.Errorf("%w, or use one of the built-in tables: %s", err, strings.Join(mortality.BuiltIn(), ", "))
	}
	return read, err
}

func (r *Resolved) readTables(c *common, m fileTaker) error {
	for _, source := range m.Tables() {
		if source.IsBuiltIn() || source.Table != nil {
			continue
		}
		read, err := r.files.table(source.Name, c.tables)
		if err != nil {
			return fmt.Errorf("%s: %w", r.tableKey(source.Name), err)
		}
		source.Table = read.Table
		r.record(read.Table.Name, read.Findings)
	}
	return nil
}

func (r *Resolved) tableKey(path string) string {
	for _, key := range slices.Sorted(maps.Keys(r.settings)) {
		if isTableKey(key) && r.settings[key].value.Text == path {
			return key
		}
	}
	return "table"
}

// Table is ReadTable with the texts of the notes alone.
func Table(nameOrPath string, settings []string) (*mortality.Table, []string, error) {
	table, notes, err := ReadTable(nameOrPath, settings)
	return table, notes.Texts(), err
}

// ReadTable returns a built-in mortality table, or the one in a file, with notes
// on how it was understood. The settings are written like table.rates=percent.
func ReadTable(nameOrPath string, settings []string) (*mortality.Table, sim.Notes, error) {
	// This model alone takes every built-in table, Makeham's law included.
	s, err := Preset(breakUp.name)
	if err != nil {
		return nil, nil, err
	}
	s, err = s.SetAll(append(slices.Clone(settings), breakUp.tableKey+"="+nameOrPath))
	if err != nil {
		return nil, nil, err
	}
	c, m, _ := s.build()
	basis := m.(breakUpModel).Basis
	if basis.Mortality.IsBuiltIn() {
		table, err := basis.Mortality.Resolve(basis.Makeham)
		return table, nil, err
	}
	read, err := s.files.table(nameOrPath, c.tables)
	return read.Table, read.Notes, err
}
