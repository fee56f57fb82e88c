package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/build"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

var statistics = []string{"mean", "sd", "p5", "p25", "p50", "p75", "p95"}

func statistic(s sim.Summary, i int) float64 {
	return [...]float64{s.Mean, s.SD, s.P5, s.P25, s.P50, s.P75, s.P95}[i]
}

// OfRun reports one run. With perPath, its data are each path's own results.
func OfRun(run study.Run, perPath bool) *Report {
	s := run.Scenario
	result := run.Result
	r := about(s, "run")
	r.Notes = run.Notes()
	chance, remedies := InWords(run, nil)
	briefing := s.Briefing()
	r.Lead = append(r.Lead, briefing.Situation)
	if words := ownFundsInWords(run); briefing.IsBook && words != "" {
		r.Lead = append(r.Lead, words)
	}
	r.runs = []study.Run{run}
	r.mainKeys = briefing.Charts
	r.Lead = append(r.Lead, strings.Join(append([]string{chance}, remedies[:min(len(remedies), 1)]...), " "))
	leading, rest := resultTables(run)
	leading.Note = fmt.Sprintf("%s paths (engine: %s); ± is one standard error.", format.Count(result.Paths), result.Engine)
	r.briefTables = append([]Table{leading, rest}, groupTables(result)...)
	r.Figures = figure.OfResult(result, figure.Earlier{})
	for i := range r.Figures {
		r.Figures[i].Aim(briefing.Target)
	}
	r.Shown = 2

	measures := Table{Name: "Measures", Columns: measureColumns}
	for _, m := range result.Measures {
		measures.Rows = append(measures.Rows, measureRow(m, ""))
	}
	r.Tables = append([]Table{measures}, groupTables(result)...)
	r.sheets = func() []Table {
		sheets := []Table{distributionTable(result), curveTable(result)}
		if perPath {
			sheets = append(sheets, pathTable(result))
		}
		for _, view := range r.views {
			sheets = append(sheets, viewTable(view))
		}
		return sheets
	}
	r.data = func() Table { return r.longTable(result) }
	if perPath {
		r.setData(pathTable(result))
	}
	r.document = func() object {
		o := append(header(s, member{"engine", quoted(result.Engine)}), member{"measures", measuresNode(result.Measures)},
			member{"distributions", distributionsNode(result)}, member{"curves", curvesNode(result)})
		if read := s.Read; read != nil {
			file := object{{"rows", whole(read.Rows)}, {"policies", number(read.Policies)}, {"total", number(read.Total)}}
			o = append(o, member{"portfolio_file", file})
		}
		for _, view := range r.views {
			o = o.with("views."+view.Key, pointsNode(view))
		}
		if perPath {
			o = append(o, member{"per_path", pathTable(result).paths.node()})
		}
		return o
	}
	return r
}

func distributionsNode(result *sim.Result) (all object) {
	for _, d := range result.Distributions {
		of := func(years []sim.Summary) (o object) {
			for i, name := range statistics {
				o = append(o, member{name, row(years, func(s sim.Summary) literal { return number(statistic(s, i)) })})
			}
			return o
		}
		all = append(all, member{d.Key, slices.Concat(object{{"years", row(d.Years, whole)}}, of(d.Values), object{{"se", of(d.SE)}})})
	}
	return all
}

func curvesNode(result *sim.Result) (all object) {
	for _, c := range result.Curves {
		o := object{{"x", numbers(c.X)}, {"y", numbers(c.Y)}, {"se", numbers(c.SE)}}
		if len(c.Names) > 0 {
			o = append(o, member{"names", row(c.Names, quoted)})
		}
		all = append(all, member{c.Key, o})
	}
	return all
}

func distributionTable(result *sim.Result) Table {
	t := Table{Name: "By year", Columns: columns("distribution", "year")}
	for _, name := range statistics {
		t.Columns = append(t.Columns, Column{name, name, true})
	}
	for _, d := range result.Distributions {
		for i, year := range d.Years {
			cells := []Cell{text(d.Key), exact(float64(year), sim.Years)}
			for s := range statistics {
				cells = append(cells, estimate(statistic(d.Values[i], s), statistic(d.SE[i], s), d.Unit))
			}
			t.Rows = append(t.Rows, cells)
		}
	}
	return t
}

func curveTable(result *sim.Result) Table {
	t := Table{Name: "Curves", Columns: append(columns("curve", "name", "x"), Column{"y", "Y", true})}
	for _, c := range result.Curves {
		for i, x := range c.X {
			var name Cell
			if len(c.Names) > 0 {
				name = text(c.Names[i])
			}
			t.Rows = append(t.Rows, []Cell{text(c.Key), name, exact(x, c.Against.Unit), estimate(c.Y[i], c.SE[i], c.Unit)})
		}
	}
	return t
}

// longTable holds a whole run with one figure to a row, the shape that R and pandas filter most easily.
func (r *Report) longTable(result *sim.Result) Table {
	t := Table{Columns: slices.Concat(columns("kind", "key", "x", "statistic"), []Column{{"value", "Value", true}}, columns("text"))}
	add := func(kind, key string, x Cell, statistic string, value Cell) {
		words := Cell{}
		if !value.IsFigure {
			value, words = Cell{}, value
		}
		t.Rows = append(t.Rows, []Cell{text(kind), text(key), x, text(statistic), value, words})
	}
	for _, m := range result.Measures {
		add("measure", m.Key, Cell{}, "", measured(m))
	}
	for _, year := range distributionTable(result).Rows {
		for i, name := range statistics {
			add("distribution", year[0].Text, year[1], name, year[2+i])
		}
	}
	for _, point := range curveTable(result).Rows {
		add("curve", point[0].Text, point[2], point[1].Text, point[3])
	}
	for _, p := range r.Scenarios[0].Params {
		value := setting(p.Get(), p.Unit)
		value.SE = math.NaN()
		add("scenario", p.Key, Cell{}, "", value)
	}
	for _, fact := range [][2]string{
		{"model", result.Model},
		{"engine", result.Engine},
		{"version", build.Version},
		{"command", r.Commands[0]},
	} {
		add("record", fact[0], Cell{}, "", text(fact[1]))
	}
	add("record", "seed", Cell{}, "", estimate(float64(r.Seed), math.NaN(), sim.Plain))
	for _, file := range r.Scenarios[0].Files {
		add("file", file.Key, Cell{}, "sha256", text(file.SHA256))
	}
	for _, note := range r.Notes {
		add("note", "", Cell{}, "", text(note.Text))
	}
	for _, view := range r.views {
		for _, point := range viewTable(view).Rows {
			second := ""
			if len(view.Axes) == 2 {
				second = view.Axes[1].Key + "=" + csvFields(point[1:2])[0]
			}
			add("view", view.Key, point[0], second, point[len(point)-1])
		}
	}
	return t
}

// AddView puts the points behind one of the model's standard charts into each format of a run's data.
func (r *Report) AddView(s *study.Sweep) { r.views = append(r.views, s) }

func viewTable(s *study.Sweep) Table {
	table := OfSweep(s).Tables[0]
	table.Name = s.Key
	return table
}
