package report

import (
	"fmt"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// OfStudies reports the papers' findings and figures beside ours. command is the one that asked for them.
func OfStudies(studies []study.Study, command string, paths int, seed uint64) *Report {
	r := &Report{Title: "Published figures and ours", Seed: seed}
	r.Commands = []string{fmt.Sprintf("%s --paths %d --seed %d", command, paths, seed)}
	r.sayPaths(paths, "")
	findings := r.addFindings(studies)
	figures := r.addFigures(studies)
	r.document = func() object {
		return append(plainHeader(seed, paths), member{"figures", figures}, member{"findings", findings})
	}
	return r
}

// A tally counts figures, and those that differ from ours without the slips and with them.
type tally struct{ figures, differ, differAsComputed int }

func tallyOf(figures []study.Published) (t tally) {
	for _, p := range figures {
		t.figures++
		if p.Differs() {
			t.differ++
		}
		if p.AsComputed != nil && p.AsComputed.Differs() {
			t.differAsComputed++
		}
	}
	return t
}

func (r *Report) addFigures(studies []study.Study) (nodes list) {
	if len(studies[0].Figures) == 0 {
		return nil
	}
	hasSlips := studies[0].Figures[0].AsComputed != nil
	r.Lead = append(r.Lead, `"differs" marks a gap of more than three standard errors, the study's and ours combined.`)
	shared := slices.Concat(columns("case", "published"), []Column{{"ours", "Ours", true}}, columns("flag"))
	counts := Table{Name: "Figures that differ", Columns: columns("table", "figures", "differ")}
	var slipColumns []Column
	shown := shared
	if hasSlips {
		slipColumns = []Column{{"as_computed", "With slips", true}, {Key: "as_computed_flag", Label: "Flag"}}
		slipColumns = append(slipColumns, Column{Key: "as_computed_parameters", Label: "Parameters"})
		shown = slices.Concat(shared[:3], slipColumns[:1], columns("differs"))
		counts.Columns = append(counts.Columns, Column{Key: "as_computed", Label: "With slips"})
	}
	counts.Columns = append(counts.Columns, columns("title")...)
	all := Table{Columns: slices.Concat(columns("study", "table"), shared)}
	var tables []Table
	var later [][]Cell
	for _, s := range studies {
		for _, e := range s.Exhibits {
			figures := s.FiguresOf(e)
			if len(figures) == 0 {
				continue
			}
			t := Table{Name: fmt.Sprintf("%s: %s, %s", e.Paper, e.Name, e.Title), Columns: shown, Note: e.Note}
			if solvedNote(&figures[0]) != "" {
				t.Columns = slices.Concat(shown, columns("parameters"))
			}
			for _, p := range figures {
				cells := slices.Concat([]Cell{text(p.Label), exact(p.Value, p.Ours.Unit)}, oursAndFlag(&p))
				t.Rows = append(t.Rows, besideSlips(cells, &p))
				all.Rows = append(all.Rows, append([]Cell{text(s.Name), text(p.Table), text(p.Case)}, cells[1:]...))
				later = append(later, append([]Cell{text(e.Source), text(p.Label), text(Command(p.Setup))}, oursAndFlag(p.AsComputed)...))
				if hasSlips {
					later[len(later)-1] = append(later[len(later)-1], text(solvedNote(&p)))
				}
				nodes = append(nodes, figureNode(s.Name, &p))
			}
			n := tallyOf(figures)
			if n.differ > 0 {
				t.Note = strings.TrimSpace(fmt.Sprintf("%d of %d differ. %s %s", n.differ, n.figures, e.Reason, e.Note))
			}
			tables = append(tables, t)
			row := []Cell{text(e.Paper + ":" + e.Number), count(n.figures), count(n.differ), count(n.differAsComputed)}
			counts.Rows = append(counts.Rows, append(row[:len(counts.Columns)-1], text(e.Title)))
		}
		r.Notes = append(r.Notes, summaryOf(s, hasSlips)...)
	}
	if len(tables) > 1 {
		r.Tables = append(r.Tables, counts)
	} else {
		r.Lead = append(r.Lead, tables[0].Name+".")
	}
	r.Tables = append(r.Tables, tables...)
	// The first release's columns keep their places.
	r.data = func() Table {
		data := r.withRecord(all)
		data.Columns = slices.Concat(data.Columns, columns("source", "label", "case_command"), slipColumns)
		for i, cells := range later {
			data.Rows[i] = append(data.Rows[i], cells...)
		}
		return data
	}
	return nodes
}

func oursAndFlag(p *study.Published) []Cell {
	switch {
	case p == nil:
		return nil
	case p.Differs():
		return []Cell{measured(p.Ours), text("differs")}
	}
	return []Cell{measured(p.Ours), {}}
}

// besideSlips puts a figure with the slips, if there is one, beside ours, and says which of the two differ.
func besideSlips(cells []Cell, p *study.Published) []Cell {
	if p.AsComputed == nil {
		return cells
	}
	which := ""
	switch {
	case p.Differs() && p.AsComputed.Differs():
		which = "both"
	case p.Differs():
		which = "ours"
	case p.AsComputed.Differs():
		which = "slips"
	}
	cells = slices.Concat(cells[:len(cells)-1], []Cell{measured(p.AsComputed.Ours), text(which)})
	if note := solvedNote(p); note != "" {
		cells = append(cells, text(note))
	}
	return cells
}

// solvedNote is empty unless the figure as computed has parameters that its paper does not state.
func solvedNote(p *study.Published) string {
	if p.AsComputed == nil || p.AsComputed.Setup.SolvedFrom == "" {
		return ""
	}
	return "solved from " + p.AsComputed.Setup.SolvedFrom
}

func figureNode(studyName string, p *study.Published) object {
	comparison := func(p *study.Published) object {
		return object{
			{"published_se", number(p.PublishedSE)}, {"ours", measureNode(p.Ours)}, {"differs", flag(p.Differs())},
			{"command", quoted(Command(p.Setup))},
		}
	}
	o := slices.Concat(
		object{{"study", quoted(studyName)}, {"table", quoted(p.Table)}, {"case", quoted(p.Case)}, {"published", number(p.Value)}},
		comparison(p), object{{"source", quoted(p.Exhibit.Source)}, {"label", quoted(p.Label)}},
	)
	if p.AsComputed != nil {
		asComputed := comparison(p.AsComputed)
		if note := solvedNote(p); note != "" {
			asComputed = append(asComputed, member{"parameters", quoted(note)})
		}
		o = append(o, member{"as_computed", asComputed})
	}
	return o
}

func summaryOf(s study.Study, hasSlips bool) sim.Notes {
	all := tallyOf(s.Figures)
	if !hasSlips {
		return sim.Notes{sim.Remark("%s: %d of %d figures differ. %s Source: %s.", s.Name, all.differ, all.figures, s.Remark, s.Source)}
	}
	if s.Name == "life-office" {
		return thesisAsComputed(s)
	}
	var notes sim.Notes
	for _, isBehindSlips := range []bool{true, false} {
		n := tallyOf(slices.DeleteFunc(slices.Clone(s.Figures), func(p study.Published) bool { return p.Exhibit.ShowsSlips != isBehindSlips }))
		which := "other figures"
		if isBehindSlips {
			which = "premiums, spreads, capitals and loadings of 2004"
		}
		if n.figures > 0 {
			notes = append(notes, sim.Remark("Of the %d %s, %d differ from ours, and %d from ours with the slips.",
				n.figures, which, n.differ, n.differAsComputed))
		}
	}
	return append(notes, sim.Remark("The slips, study.thinning and study.escalation, are inferred from the printed figures: "+
		"the papers do not describe them, and neither is a right way to compute. They have no fitted parameter. "+
		"A run with them follows every life, so it has at most %s paths. Source: %s.", format.Count(study.SlipPaths), s.Source))
}

func thesisAsComputed(s study.Study) sim.Notes {
	all := tallyOf(s.Figures)
	notes := sim.Notes{sim.Remark("Of the thesis's %s figures, %d differ from ours, and %d from ours as computed. "+
		"Its slips, study.deficits and study.strain, are inferred from the printed figures, and contradict its text. Source: %s.",
		format.Count(all.figures), all.differ, all.differAsComputed, s.Source)}
	var worse, solved []string
	for _, e := range s.Exhibits {
		figures := s.FiguresOf(e)
		if n := tallyOf(figures); n.differAsComputed > n.differ {
			worse = append(worse, fmt.Sprintf("%s (%d to %d)", e.Number, n.differ, n.differAsComputed))
		}
		if len(figures) > 0 && solvedNote(&figures[0]) != "" {
			solved = append(solved, e.Number)
		}
	}
	if worse != nil {
		notes = append(notes, sim.Remark("As computed, these tables get worse, with more figures that differ: %s.", strings.Join(worse, ", ")))
	}
	if solved != nil {
		notes = append(notes, sim.Remark("As computed, these tables also take a second set of parameters: %s. "+
			"The thesis does not state it: it was solved from Table 3.3, so that table is no test of it.", strings.Join(solved, ", ")))
	}
	return notes
}

// Command returns the command that runs a setup, or solves it.
func Command(s study.Setup) string {
	if key, target := s.Goal(); key != "" {
		return fmt.Sprintf("%s --for %s --target %s=%g", commandFor("solve", s), key, s.Measure, target)
	}
	return commandFor("run", s)
}

func commandFor(verb string, s study.Setup) string {
	return strings.Join(append([]string{"ruinlab " + verb + " " + s.Preset}, s.Settings...), " --set ")
}
