package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// OfStresses reports the stresses of a scenario, as far as they have been run. typed are the user's own, if any.
func OfStresses(s *scenarios.Resolved, x *study.Stresses, typed []string) *Report {
	var arguments []string
	for _, stress := range typed {
		arguments = append(arguments, "--stress", stress)
	}
	r := about(s, "stress", arguments...)
	// The bonds' duration is idle without a stress, and the point of some with one.
	r.Notes = slices.DeleteFunc(x.Base.Notes(), func(note sim.Note) bool { return note.Key == "assets.bond_duration" })
	briefing := s.Briefing()
	r.Lead = append(r.Lead, briefing.Situation, StressesInWords(x))
	r.Figures = []figure.Figure{figure.OfStresses(x)}
	r.runs = []study.Run{x.Base}

	funds := Table{
		Name: "Own funds under each stress",
		Columns: []Column{
			{Key: "name", Label: "Stress"}, {"own_funds", "Own funds", true}, {"change", "Change", true}, {"breaks_at", "Breaks at", true},
		},
		Rows: [][]Cell{{text("No stress"), total(x.OwnFunds, briefing.Policies), {}, {}}},
		Note: "Money is in total. Breaks at is the multiple of the stress that leaves no own funds. These are not regulatory figures.",
	}
	ruin := Table{
		Name:    "Ruin under each stress",
		Columns: []Column{{Key: "name", Label: "Stress"}, {"ruin_probability", "Ruin", true}, {Key: "set", Label: "Shocks"}},
		Rows:    [][]Cell{{text("No stress"), measured(x.Base.Measure(study.Headline)), {}}},
		Note:    fmt.Sprintf("%s paths a run, on shared random numbers; ± is one standard error.", format.Count(s.Paths)),
	}
	data := Table{Name: "Stresses", Columns: slices.Concat(columns("name", "set"), funds.Columns[1:3], ruin.Columns[1:2], funds.Columns[3:])}
	var nodes list
	for _, row := range x.Rows {
		change, breaksAt := total(row.Change, briefing.Policies), measured(row.BreaksAt)
		change.Signed = true
		if math.IsNaN(row.BreaksAt.Value) {
			breaksAt = text("none")
		} else if row.BreaksAt.SE == 0 {
			breaksAt.Value = toDigits(row.BreaksAt.Value, 3)
		}
		funds.Rows = append(funds.Rows, []Cell{text(row.Name), total(row.OwnFunds, briefing.Policies), change, breaksAt})
		ruin.Rows = append(ruin.Rows, []Cell{text(row.Name), measured(row.Ruin), text(figure.Shocks(row.Shocks))})
		data.Rows = append(data.Rows, []Cell{
			text(row.Name), text(figure.Shocks(row.Shocks)),
			measured(row.OwnFunds), measured(row.Change), measured(row.Ruin), measured(row.BreaksAt),
		})
		nodes = append(nodes, stressNode(row))
	}
	r.Tables = []Table{funds, ruin}
	r.briefTables = r.Tables
	r.sheets = func() []Table { return []Table{data} }
	r.setData(data)
	r.document = func() object {
		return append(header(s), member{"measures", measuresNode(x.Base.Result.Measures)}, member{"stresses", nodes})
	}
	return r
}

// total leaves out the pence, unless the amount is small.
func total(perPolicy sim.Measure, policies float64) Cell {
	m := format.Times(perPolicy, policies)
	if m.Unit == sim.Money && math.Abs(m.Value) >= 100 {
		m.Value = math.Round(m.Value)
	}
	return measured(m)
}

func stressNode(row study.StressRow) object {
	var set object
	for _, shock := range row.Shocks {
		set = append(set, member{shock.Key, number(shock.Size)})
	}
	var breaksAt node = literal("null")
	if !math.IsNaN(row.BreaksAt.Value) {
		breaksAt = measureNode(row.BreaksAt)
	}
	return object{
		{"name", quoted(row.Name)}, {"set", set}, {"own_funds", measureNode(row.OwnFunds)}, {"change", measureNode(row.Change)},
		{"ruin_probability", measureNode(row.Ruin)}, {"breaks_at", breaksAt},
	}
}

// StressesInWords says which stress costs most, and which are not covered.
func StressesInWords(x *study.Stresses) string {
	policies := x.Base.Scenario.Briefing().Policies
	words := "Own funds are " + format.Short(policies*x.OwnFunds.Value, sim.Money) + "."
	if len(x.Rows) == 0 {
		return words
	}
	worst := slices.MinFunc(x.Rows, func(a, b study.StressRow) int { return cmp.Compare(a.Change.Value, b.Change.Value) })
	if !(worst.Change.Value < 0) {
		return words + " No stress lowers them."
	}
	words += fmt.Sprintf(" The worst stress, %q, costs %s.", worst.Name, format.Short(-policies*worst.Change.Value, sim.Money))
	uncovered := len(slices.DeleteFunc(slices.Clone(x.Rows), func(row study.StressRow) bool { return row.OwnFunds.Value >= 0 }))
	switch {
	case x.OwnFunds.Value <= 0:
		return words + " With no own funds to start from, none is covered."
	case uncovered == 0:
		return words + " They cover every stress."
	}
	return words + fmt.Sprintf(" They do not cover %d of the %d.", uncovered, len(x.Rows))
}

// Opening returns the start of a text report: its answer and its leading table.
func (r *Report) Opening() *Report {
	return &Report{Title: r.Title, Lead: r.Lead, Scenarios: r.Scenarios, briefTables: r.briefTables[:1]}
}

// AfterOpening returns the rest of it.
func (r *Report) AfterOpening() *Report {
	rest := *r
	rest.followsOpening = true
	return &rest
}
