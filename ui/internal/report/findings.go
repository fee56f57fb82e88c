package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/format"
)

// addFindings lists each study's, and makes them the report's data.
func (r *Report) addFindings(studies []study.Study) (nodes list) {
	data := Table{Columns: slices.Concat(
		columns("study", "source", "finding", "verdict", "check"), []Column{{"value", "Value", true}}, columns("above", "below", "check_verdict"),
	)}
	verdicts := map[study.Verdict]int{}
	for _, s := range studies {
		t := Table{Name: "Findings: " + s.Name, Columns: columns("verdict", "finding", "evidence"), IsList: true}
		for _, f := range s.Findings {
			verdict := string(f.Verdict())
			verdicts[f.Verdict()]++
			t.Rows = append(t.Rows, []Cell{text(verdict), text(fmt.Sprintf("%s (%s §%s)", f.Says, f.Paper, f.Section)), text(evidence(&f))})
			for _, c := range f.Checks() {
				data.Rows = append(data.Rows, []Cell{
					text(s.Name), text(f.Source), text(f.Says), text(verdict),
					text(c.Label), measured(c.Measure), ifFinite(c.Above), ifFinite(c.Below), text(string(c.Verdict())),
				})
			}
			nodes = append(nodes, findingNode(s.Name, &f))
		}
		if len(t.Rows) > 0 {
			r.Tables = append(r.Tables, t)
		}
	}
	if len(nodes) > 0 {
		r.Lead = append(r.Lead, fmt.Sprintf("Of the papers' %d findings, %d hold, %d are reversed and %d are not distinguishable. "+
			"A verdict needs three paired standard errors, and one reversed step reverses a ranking. "+
			"Codes such as M3 are the papers' own; --format json gives the command for each.",
			len(nodes), verdicts[study.Holds], verdicts[study.Reversed], verdicts[study.NotDistinguishable]))
	}
	r.setData(data)
	return nodes
}

// evidence gives a ranking's cases and its steps that do not hold, or else every check.
func evidence(f *study.Finding) string {
	var cases, checks []string
	isRanking := len(f.Cases) > 1
	for _, c := range f.Checks() {
		isRanking = isRanking && c.Above == 0 && math.IsInf(c.Below, 1)
		if !isRanking || c.Verdict() != study.Holds {
			checks = append(checks, c.Label+": "+format.Measure(c.Measure))
		}
	}
	if !isRanking {
		return inTurn(checks)
	}
	for _, c := range f.Cases {
		cases = append(cases, c.Label+": "+format.Measure(c.Ours))
	}
	if len(checks) == 0 {
		return inTurn(cases)
	}
	return inTurn(cases) + " Paired, " + inTurn(checks)
}

func inTurn(parts []string) string { return strings.Join(parts, "; ") + "." }

func findingNode(studyName string, f *study.Finding) object {
	var cases, checks list
	for _, c := range f.Cases {
		cases = append(cases, object{
			{"case", quoted(c.Label)}, {"measure", quoted(c.Setup.Measure)}, {"ours", measureNode(c.Ours)}, {"command", quoted(Command(c.Setup))},
		})
	}
	for _, c := range f.Checks() {
		checks = append(checks, object{
			{"check", quoted(c.Label)}, {"ours", measureNode(c.Measure)},
			{"above", number(c.Above)}, {"below", number(c.Below)}, {"verdict", quoted(string(c.Verdict()))},
		})
	}
	return object{
		{"study", quoted(studyName)}, {"source", quoted(f.Source)}, {"finding", quoted(f.Says)}, {"verdict", quoted(string(f.Verdict()))},
		{"cases", cases}, {"checks", checks},
	}
}
