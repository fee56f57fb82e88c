package report

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

// OfComparison reports scenarios side by side, charting the given measure. Their sources, if given, tell apart those of one name.
func OfComparison(c study.Comparison, charted sim.Quantity, sources ...string) *Report {
	first := c.Runs[0].Scenario
	r := &Report{Seed: first.Seed, Figures: figure.OfComparison(c, charted), Shown: 2, runs: c.Runs}
	keys := Table{Name: "Keys that differ", Columns: columns("key")}
	measures := Table{Name: "Measures", Columns: columns("measure")}
	var names []string
	for i, run := range c.Runs {
		s := run.Scenario
		letter := string(rune('A' + i))
		name := s.Name
		isNamesake := func(other study.Run) bool { return other.Scenario != s && other.Scenario.Name == s.Name }
		if i < len(sources) && slices.ContainsFunc(c.Runs, isNamesake) {
			name = sources[i]
		}
		names = append(names, name)
		r.Scenarios = append(r.Scenarios, s)
		r.Commands = append(r.Commands, s.Command())
		r.Lead = append(r.Lead, letter+": "+name+asSaved(run))
		for _, note := range run.Notes() {
			r.Notes = append(r.Notes, sim.Note{Key: note.Key, Text: letter + ": " + note.Text})
		}
		keys.Columns = append(keys.Columns, Column{Key: letter, Label: letter})
		measures.Columns = append(measures.Columns, Column{letter, letter, true})
		if i > 0 {
			measures.Columns = append(measures.Columns, Column{letter + "_less_A", letter + " - A", true})
		}
	}
	r.Title = strings.Join(names, " against ")
	if slices.ContainsFunc(c.Runs, func(run study.Run) bool { return run.IsSaved }) {
		r.Lead = append(r.Lead, "A file has changed since a result was saved, so saved figures are shown and not rerun. "+
			"± is one standard error, and differences are not paired.")
	} else {
		r.sayPaths(first.Paths, ", paired for differences")
	}
	if files := c.Files(); files != nil {
		r.Lead = append(r.Lead, "Files that differ: "+strings.Join(files, ", ")+".")
	}
	if slices.ContainsFunc(c.Runs, func(run study.Run) bool { return run.Scenario.Currency() != c.Runs[0].Scenario.Currency() }) {
		r.Notes = append(r.Notes, sim.Warning("currency",
			"The scenarios have different currencies. All are shown in A's, and none is converted."))
	}

	var differing object
	for _, d := range c.Keys() {
		cells := []Cell{text(d.Key)}
		values := list{}
		for _, v := range d.Values {
			cells = append(cells, setting(v, d.Unit))
			values = append(values, valueNode(v))
		}
		keys.Rows = append(keys.Rows, cells)
		differing = append(differing, member{d.Key, values})
	}
	differences := make([]object, len(c.Runs))
	for _, q := range c.Measures() {
		cells := []Cell{text(q.Key), measured(c.Runs[0].Measure(q.Key))}
		for i := 1; i < len(c.Runs); i++ {
			difference := c.Difference(i, q.Key)
			cells = append(cells, measured(c.Runs[i].Measure(q.Key)), Cell{IsFigure: true, Measure: difference, Signed: true})
			differences[i] = append(differences[i], member{q.Key, measureNode(difference)})
		}
		measures.Rows = append(measures.Rows, cells)
	}
	// A book's owner asks first about the measures that lead its briefing.
	if briefing := first.Briefing(); briefing.IsBook {
		for _, q := range briefing.Groups[0].Measures {
			if q != charted && slices.Contains(c.Measures(), q) {
				r.Lead = append(r.Lead, changeInWords(c, q))
			}
		}
	}
	r.Lead = append(r.Lead, changeInWords(c, charted))
	r.Tables = []Table{keys, measures}
	if len(keys.Rows) == 0 {
		r.Tables = r.Tables[1:]
		r.Lead = append(r.Lead, "No key that they share differs.")
	}
	r.setData(measures)
	r.document = func() object {
		var runs, changes list
		for i, run := range c.Runs {
			heading := headerWith(run.Scenario, run.Files(), member{"engine", quoted(run.Result.Engine)}, member{"as_saved", flag(run.IsSaved)})
			runs = append(runs, append(heading, member{"measures", measuresNode(run.Result.Measures)}))
			if i > 0 {
				changes = append(changes, object{{"name", quoted(run.Scenario.Name)}, {"measures", differences[i]}})
			}
		}
		return append(plainHeader(first.Seed, first.Paths),
			member{"scenarios", runs},
			member{"keys", differing},
			member{"files_that_differ", sentences(c.Files())},
			member{"differences", changes},
		)
	}
	return r
}

// changeInWords gives each run's figure for one measure.
func changeInWords(c study.Comparison, q sim.Quantity) string {
	var parts []string
	for i, run := range c.Runs {
		parts = append(parts, fmt.Sprintf("%s in %c", format.Measure(run.Measure(q.Key)), 'A'+i))
	}
	verb := " is "
	if strings.HasSuffix(q.Label, "s") {
		verb = " are "
	}
	return q.Label + verb + strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1] + "."
}

func asSaved(run study.Run) string {
	if !run.IsSaved {
		return ""
	}
	return fmt.Sprintf(", as it was saved, from %s paths", format.Count(run.Result.Paths))
}
