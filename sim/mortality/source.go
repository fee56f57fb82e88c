package mortality

import (
	"fmt"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// The names of the built-in tables.
const (
	AM92        = "AM92"
	TM92        = "TM92"
	MakehamName = "makeham"
)

// BuiltIn lists the built-in tables.
func BuiltIn() []string { return []string{TM92, AM92, MakehamName} }

// A Source is a built-in table's name, or any other name with its Table.
type Source struct {
	Name  string
	Table *Table
}

// IsBuiltIn reports whether the name alone is enough.
func (s Source) IsBuiltIn() bool { return slices.Contains(BuiltIn(), s.Name) }

// Resolve returns the table, using the given law if the source names Makeham's.
func (s Source) Resolve(law Makeham) (*Table, error) {
	switch {
	case s.Table != nil:
		return s.Table, s.Table.Validate()
	case s.Name == AM92:
		return am92(), nil
	case s.Name == TM92:
		return tm92(), nil
	case s.Name == MakehamName:
		return fromForce(MakehamName, 0, law.Force), nil
	}
	return nil, fmt.Errorf("%q is not a table; use TM92, AM92, makeham or a file", s.Name)
}

// Param declares the source. Text other than a built-in name is a file, which
// whoever sets it must read into Table.
func (s *Source) Param(key string) param.Param {
	return param.Param{
		Quantity: sim.Quantity{Key: key, Label: "Mortality table", Help: "A built-in table, or the name of a CSV, XLSX or XTbML file."},
		Accepts:  param.KindWord | param.KindText, Words: BuiltIn(),
		Get: func() param.Value {
			if s.IsBuiltIn() {
				return param.WordValue(s.Name)
			}
			return param.Value{Kind: param.KindText, Text: s.Name}
		},
		Set: func(v param.Value) { *s = Source{Name: v.Text} },
	}
}

// Params declares the law's three parameters after a prefix.
func (m *Makeham) Params(prefix string) []param.Param {
	const law = " in Makeham's law, A + B x 10^(C x age)."
	return []param.Param{
		param.Number(prefix+"a", "Makeham A", &m.A).In(sim.Plain, 0, 0.05, 0.0001).Says("The death rate common to all ages" + law),
		param.Number(prefix+"b", "Makeham B", &m.B).In(sim.Plain, 0, 0.001, 0.000002).Says("The level of ageing" + law),
		param.Number(prefix+"c", "Makeham C", &m.C).In(sim.Plain, 0.01, 0.06, 0.001).Says("The pace of ageing" + law),
	}
}
