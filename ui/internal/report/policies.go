package report

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
)

// OfPolicies reports a scenario's policy file as it was understood. It reads nothing.
func OfPolicies(s *scenarios.Resolved) *Report {
	if s.Contents == nil {
		return &Report{Title: "No policy file", document: func() object { return nil }, data: func() Table { return Table{} }}
	}
	file := s.Contents
	r := &Report{Title: file.Path, Notes: s.KeyedNotes(), Shown: 1, Figures: []figure.Figure{ageChart(file)}}
	r.Scenarios = []*scenarios.Resolved{s}
	r.Lead = []string{fmt.Sprintf("As the %s model reads it. %s", s.ModelName(), Reading(s.Read))}
	totals := controlTotals(s)
	r.Tables = []Table{columnTable(file), totals}
	if len(file.SetAside) > 0 {
		r.Tables = append(r.Tables, asideTable(file))
	}
	r.sheets = func() []Table { return []Table{ageTable(file)} }
	r.data = func() Table { return policyData(s, totals) }
	r.document = func() object {
		var totalsNode, ages object
		for _, cells := range totals.Rows {
			totalsNode = append(totalsNode, member{cells[2].Text, number(cells[1].Value)})
		}
		for _, cells := range ageTable(file).Rows {
			ages = append(ages, member{fmt.Sprint(cells[0].Value), number(cells[1].Value)})
		}
		return versioned(object{
			{"file", quoted(file.Path)}, {"model", quoted(s.ModelName())},
			{"columns", columnsNode(file)}, {"totals", totalsNode}, {"set_aside", asidesNode(file)}, {"by_age", ages},
			{"choices", choicesNode(s.Choices)},
		})
	}
	return r
}

func columnTable(file *scenarios.Contents) Table {
	t := Table{Name: "Columns", Columns: columns("column", "header", "meaning")}
	for _, c := range file.Columns {
		meaning := c.Field + ", " + c.Remark
		t.Rows = append(t.Rows, []Cell{text(c.Letter), text(c.Header), text(strings.Trim(meaning, ", "))})
	}
	return t
}

// amount shows a figure to the unit, since a control total is there to be matched.
func amount(x float64) Cell { return exact(x, sim.Count) }

func controlTotals(s *scenarios.Resolved) Table {
	t := Table{Name: "Control totals", Columns: columns("total", "value", "key")}
	t.Rows = [][]Cell{
		{text("Rows in force"), count(s.Read.Rows), text("rows")},
		{text("Policies"), amount(s.Read.Policies), text("policies")},
		{text("Total " + s.Read.TotalOf), amount(s.Read.Total), text("total")},
	}
	if slices.ContainsFunc(s.Contents.Columns, func(c scenarios.FileColumn) bool { return c.Field == "premium" }) {
		t.Rows = append(t.Rows, []Cell{text("Premiums a year"), amount(s.Contents.Premiums), text("premiums")})
	}
	return t
}

func asideTable(file *scenarios.Contents) Table {
	t := Table{Name: "Set aside", Columns: columns("reason", "rows", "policies", "total", "first_rows")}
	for _, a := range file.SetAside {
		first := strings.Trim(string(row(a.First, whole)), "[]")
		t.Rows = append(t.Rows, []Cell{text(a.Reason), count(a.Rows), amount(a.Policies), amount(a.Total), text(first)})
	}
	return t
}

func ageTable(file *scenarios.Contents) Table {
	t := Table{Name: "By age", Columns: columns("age", "policies")}
	for age, policies := range file.ByAge {
		if policies > 0 {
			t.Rows = append(t.Rows, []Cell{exact(float64(age), sim.Years), amount(policies)})
		}
	}
	return t
}

func ageChart(file *scenarios.Contents) figure.Figure {
	chart := figure.New(figure.Lines, "by_age", "Policies by age", "")
	chart.X = figure.Axis{Label: "Age last birthday", Unit: sim.Years}
	chart.Y = figure.Axis{Label: "Policies", Unit: sim.Count}
	chart.Reference = 0
	// Empty ages on either side give even a single one a width.
	const margin = 2
	line := figure.Line{Filled: true}
	for age, policies := range file.ByAge {
		near := file.ByAge[max(age-margin, 0):]
		if slices.Max(near) > 0 && slices.Max(file.ByAge[:min(age+margin+1, len(file.ByAge))]) > 0 {
			line.X = append(line.X, float64(age))
			line.Y = append(line.Y, policies)
		}
	}
	chart.Lines = []figure.Line{line}
	chart.Fit()
	return chart
}

// policyData holds the whole report with one fact to a row.
func policyData(s *scenarios.Resolved, totals Table) Table {
	t := Table{Columns: columns("kind", "key", "statistic", "value", "text")}
	add := func(kind string, key Cell, statistic string, value Cell, words string) {
		t.Rows = append(t.Rows, []Cell{text(kind), key, text(statistic), value, text(words)})
	}
	for _, cells := range columnTable(s.Contents).Rows {
		add("column", cells[1], cells[0].Text, Cell{}, cells[2].Text)
	}
	for _, cells := range totals.Rows {
		add("total", cells[2], "", cells[1], "")
	}
	for _, cells := range asideTable(s.Contents).Rows {
		add("set_aside", cells[0], "rows", cells[1], cells[4].Text)
		add("set_aside", cells[0], "policies", cells[2], "")
		add("set_aside", cells[0], "total", cells[3], "")
	}
	for _, cells := range ageTable(s.Contents).Rows {
		add("age", cells[0], "policies", cells[1], "")
	}
	for _, note := range s.KeyedNotes() {
		add("note", text(note.Key), "", Cell{}, note.Text)
	}
	return t
}

func columnsNode(file *scenarios.Contents) (l list) {
	for _, c := range file.Columns {
		l = append(l, object{
			{"column", quoted(c.Letter)}, {"header", quoted(c.Header)}, {"field", quoted(c.Field)}, {"remark", quoted(c.Remark)},
		})
	}
	return l
}

func asidesNode(file *scenarios.Contents) (l list) {
	for _, a := range file.SetAside {
		l = append(l, object{
			{"reason", quoted(a.Reason)}, {"rows", whole(a.Rows)}, {"policies", number(a.Policies)}, {"total", number(a.Total)},
			{"first_rows", row(a.First, whole)},
		})
	}
	return l
}

func choicesNode(choices []sim.Choice) (l list) {
	for _, choice := range choices {
		var candidates list
		for _, c := range choice.Candidates {
			candidates = append(candidates, object{{"value", quoted(c.Value)}, {"label", quoted(c.Label)}})
		}
		l = append(l, object{{"key", quoted(choice.Key)}, {"candidates", candidates}})
	}
	return l
}
