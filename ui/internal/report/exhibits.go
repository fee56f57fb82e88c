package report

import (
	"fmt"
	"strings"

	"ruinlab/scenarios/study"
)

// OfExhibits lists every table and picture of the papers, with the command for ours or the reason that there is none.
func OfExhibits(studies []study.Study) *Report {
	r := &Report{Title: "The papers' tables and figures", Lead: []string{
		"A table that is reproduced has its printed figures set beside ours. " +
			"A picture prints no numbers to compare, so ours is only drawn, from the same scenario.",
	}}
	data := Table{Columns: columns("study", "paper", "name", "source", "title", "status", "figures", "command", "note")}
	var nodes list
	for _, s := range studies {
		for i, e := range s.Exhibits {
			if i == 0 || e.Paper != s.Exhibits[i-1].Paper {
				name := strings.TrimSuffix(e.Source, ", "+e.Name)
				r.Tables = append(r.Tables, Table{Name: name, Columns: columns("name", "title", "note", "command"), IsList: true})
			}
			figures := len(s.FiguresOf(e))
			status, command := standing(e, figures)
			said := status
			if figures > 0 {
				said = fmt.Sprintf("%s, %d figures", status, figures)
			}
			t := &r.Tables[len(r.Tables)-1]
			t.Rows = append(t.Rows, []Cell{text(e.Name), text(e.Title + ": " + said + "."), text(e.Note), text(command)})
			data.Rows = append(data.Rows, []Cell{
				text(s.Name), text(e.Paper), text(e.Name), text(e.Source), text(e.Title), text(status), count(figures), text(command), text(e.Note),
			})
			nodes = append(nodes, object{
				{"study", quoted(s.Name)}, {"paper", quoted(e.Paper)}, {"name", quoted(e.Name)}, {"source", quoted(e.Source)},
				{"title", quoted(e.Title)}, {"status", quoted(status)}, {"figures", whole(figures)},
				{"command", quoted(command)}, {"note", quoted(e.Note)},
			})
		}
	}
	r.data = func() Table { return data }
	r.document = func() object { return versioned(object{{"exhibits", nodes}}) }
	return r
}

func standing(e *study.Exhibit, figures int) (status, command string) {
	switch {
	case figures > 0:
		return "reproduced", "ruinlab reproduce --table " + e.Paper + ":" + e.Number
	case len(e.Charts) > 0:
		return "drawn", commandFor("run", e.Setup) + " --chart " + strings.Join(e.Charts, ",")
	case len(e.Vary) > 0:
		return "drawn", commandFor("sweep", e.Setup) + " --vary " + strings.Join(e.Vary, " --vary ") + " --measure " + e.Setup.Measure
	}
	return "not reproduced", ""
}
