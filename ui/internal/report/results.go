package report

import (
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
)

// Results returns a run's measures in their groups, of which the first leads. The others leave out those that are nil or idle.
func Results(run study.Run) (groups []scenarios.Group, leftOut []string) {
	briefing := run.Scenario.Briefing()
	isLeftOut := func(q sim.Quantity) bool {
		m := run.Measure(q.Key)
		isNil := m.Value == 0 && m.SE == 0 && m.Bound == 0 || math.IsNaN(m.Value) && run.Result != nil && run.Result.Paths > 0
		if isNil || slices.Contains(briefing.Idle, q.Key) {
			leftOut = append(leftOut, q.Key)
			return true
		}
		return false
	}
	for i, group := range briefing.Groups {
		if i > 0 {
			group.Measures = slices.DeleteFunc(group.Measures, isLeftOut)
		}
		if len(group.Measures) > 0 {
			groups = append(groups, group)
		}
	}
	return groups, leftOut
}

var measureColumns = []Column{{Key: "label", Label: "Measure"}, {"value", "Value", true}, {Key: "measure", Label: "Key"}}

func measureRow(m sim.Measure, indent string) []Cell {
	return []Cell{text(indent + m.Label), measured(m), text(m.Key)}
}

// resultTables are the few figures that lead a text report, and the rest under their headings.
func resultTables(run study.Run) (leading, rest Table) {
	groups, leftOut := Results(run)
	leading = Table{Columns: measureColumns}
	for _, q := range groups[0].Measures {
		leading.Rows = append(leading.Rows, measureRow(run.Measure(q.Key), ""))
	}
	rest = Table{Name: "Other results", Columns: measureColumns}
	for _, group := range groups[1:] {
		rest.Rows = append(rest.Rows, []Cell{text(group.Name), {}, {}})
		for _, q := range group.Measures {
			rest.Rows = append(rest.Rows, measureRow(run.Measure(q.Key), "  "))
		}
	}
	if len(leftOut) > 0 {
		rest.Note = "Nil, undefined or idle here: " + strings.Join(leftOut, ", ") + "."
	}
	return leading, rest
}
