package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
)

func (r *Report) sayPaths(paths int, more string) {
	r.Lead = append(r.Lead, fmt.Sprintf("%s paths a run, on shared random numbers; ± is one standard error%s.", format.Count(paths), more))
}

// sayPathsOver allows for points whose economies have different numbers of scenarios.
func (r *Report) sayPathsOver(points []study.Point) {
	fewest, most := sim.MaxPaths, 0
	for _, point := range points {
		fewest = min(fewest, point.Result.Paths)
		most = max(most, point.Result.Paths)
	}
	if fewest == most {
		r.sayPaths(most, "")
		return
	}
	r.Lead = append(r.Lead, fmt.Sprintf("The runs have from %s to %s paths, on shared random numbers; ± is one standard error.",
		format.Count(fewest), format.Count(most)))
}

// warningsOver has the first warning of each kind among the points' runs.
func warningsOver(points []study.Point) (warnings sim.Notes) {
	counts := map[string]int{}
	for _, point := range points {
		for _, warning := range point.Result.KeyedNotes.Warnings() {
			if counts[format.Gist(warning)]++; counts[format.Gist(warning)] == 1 {
				warnings = append(warnings, warning)
			}
		}
	}
	for i, warning := range warnings {
		if count := counts[format.Gist(warning)]; count < len(points) {
			warnings[i].Text = fmt.Sprintf("In %d of the %d runs: %s", count, len(points), warning.Text)
		}
	}
	return warnings
}

// OfSweep reports a sweep that has been run.
func OfSweep(s *study.Sweep) *Report {
	arguments := []string{"--measure", s.Measure.Key}
	brief := Table{Name: "Sweep"}
	var varied []param.Param
	for _, axis := range s.Axes {
		var values []string
		for _, v := range axis.Values {
			values = append(values, v.String())
		}
		p, _ := s.Base.Param(axis.Key)
		joined := strings.Join(values, ",")
		if strings.Count(joined, ",") >= len(values) {
			joined = strings.Join(values, ";")
		}
		arguments = append(arguments, "--vary", axis.Key+"="+joined)
		brief.Columns = append(brief.Columns, Column{Key: axis.Key, Label: p.Label})
		varied = append(varied, p)
	}
	r := about(s.Base, "sweep", arguments...)
	r.sayPathsOver(s.Points)
	r.Notes = r.Notes.With(warningsOver(s.Points)...)
	r.Figures = []figure.Figure{figure.OfSweep(s)}
	for _, axis := range s.Axes {
		if p, _ := s.Base.Find(axis.Key); p.Idle != "" && len(s.Axes) == 1 {
			r.Lead = append(r.Lead, fmt.Sprintf("%s has no effect: %s.", p.Key, p.Idle))
		}
	}

	full := Table{Name: "All measures", Columns: slices.Clone(brief.Columns)}
	all := s.Points[0].Result.Measures
	for _, q := range all {
		full.Columns = append(full.Columns, Column{q.Key, q.Label, true})
	}
	brief.Columns = append(brief.Columns, Column{s.Measure.Key, s.Measure.Label, true})
	for _, point := range s.Points {
		var cells []Cell
		for i, v := range point.Values {
			cells = append(cells, choice(varied[i], v))
		}
		brief.Rows = append(brief.Rows, append(slices.Clone(cells), measured(point.Measure(s.Measure.Key))))
		for _, q := range all {
			cells = append(cells, measured(point.Measure(q.Key)))
		}
		full.Rows = append(full.Rows, cells)
	}
	r.Tables = []Table{brief}
	r.sheets = func() []Table { return []Table{full} }
	r.setData(full)
	r.document = func() object { return append(header(s.Base), member{"points", pointsNode(s)}) }
	return r
}

func pointsNode(s *study.Sweep) (points list) {
	for _, point := range s.Points {
		var set object
		for i, v := range point.Values {
			set = append(set, member{s.Axes[i].Key, valueNode(v)})
		}
		points = append(points, object{
			{"set", set},
			{"engine", quoted(point.Result.Engine)},
			{"measures", measuresNode(point.Result.Measures)},
		})
	}
	return points
}

// OfSolve reports a solve that has been run.
func OfSolve(s *study.Solve) *Report {
	r := about(s.Base, "solve", "--for", s.For.Key, "--target", s.Goal.Key+"="+param.NumberValue(s.Goal.Value).String())
	r.Lead = slices.Insert(r.Lead, 0, Solution(s))
	r.Notes = r.Notes.With(s.Warnings...)
	r.sayPaths(s.Base.Paths, "")
	r.Figures = []figure.Figure{figure.OfSolve(s)}
	r.Tables = []Table{{
		Name: "Solution",
		Columns: slices.Concat(
			columns("key"), []Column{{"value", "Value", true}},
			columns("measure", "target"), []Column{{"achieved", "Achieved", true}},
			columns("found"),
		),
		Rows: [][]Cell{{
			text(s.For.Key), measured(s.Answer()),
			text(s.Goal.Key), exact(s.Goal.Value, s.Goal.Unit), measured(s.Measure),
			text(fmt.Sprint(s.Found)),
		}},
	}}
	r.setData(r.Tables[0])
	r.document = func() object {
		solution := object{{"key", quoted(s.For.Key)}, {"found", flag(s.Found)}, {"value", number(s.Input)}, {"se", number(s.InputSE)}}
		if !s.Found {
			solution[2].value = number(math.NaN())
			solution = append(solution, member{"nearest", number(s.Input)})
		}
		solution = append(solution,
			member{"measure", quoted(s.Goal.Key)},
			member{"target", number(s.Goal.Value)},
			member{"achieved", measureNode(s.Measure)},
			member{"others", numbers(s.Others)},
			member{"message", quoted(Solution(s))},
		)
		return append(header(s.Base), member{"solution", solution})
	}
	return r
}

// Solution says what a solve found.
func Solution(s *study.Solve) string {
	measure := format.Lower(s.Goal.Label)
	goal := format.Full(s.Goal.Value, s.Goal.Unit)
	achieved := format.Measure(s.Measure)
	if !s.Found {
		text := fmt.Sprintf("No %s in range brings %s to %s. The nearest is %s, which gives %s.",
			format.Lower(s.For.Label), measure, goal, format.Full(s.Input, s.For.Unit), achieved)
		if p, _ := s.Base.Find(s.For.Key); p.Idle != "" {
			text += " It has no effect: " + p.Idle + "."
		}
		return text
	}
	value, se := format.Parts(s.Answer(), false)
	if s.For.Whole {
		value = format.Full(s.Input, s.For.Unit)
	}
	text := fmt.Sprintf("%s %s gives %s %s.", s.For.Label, strings.TrimSpace(value+" "+se), measure, achieved)
	if s.For.Whole && math.Abs(s.Value-s.Goal.Value) > 2*s.SE {
		text += " That is the whole number nearest to the target of " + goal + "."
	}
	if len(s.Others) > 0 {
		var others []string
		for _, other := range s.Others {
			others = append(others, format.Short(other, s.For.Unit))
		}
		text += " Several values reach it: there are others near " + strings.Join(others, ", ") + "."
	}
	return text
}

// OfSensitivity reports a sensitivity analysis that has been run.
func OfSensitivity(s *study.Sensitivity) *Report {
	arguments := []string{"--measure", s.Measure.Key}
	for _, key := range s.Keys {
		arguments = append(arguments, "--key", key)
	}
	r := about(s.Base, "sensitivity", arguments...)
	r.Notes = r.Notes.With(s.Warnings...)
	r.Lead = append(r.Lead, fmt.Sprintf("%s is %s. An elasticity is its percentage change for each 1%% on an input.",
		s.Measure.Label, format.Measure(s.Measure)))
	r.sayPaths(s.Base.Paths, "")
	r.Figures = []figure.Figure{figure.OfSensitivity(s)}
	t := Table{Name: "Elasticities", Columns: append(columns("key", "setting"), Column{"elasticity", "Elasticity", true})}
	var effects list
	for _, e := range s.Effects {
		t.Rows = append(t.Rows, []Cell{text(e.Param.Key), setting(e.Param.Get(), e.Param.Unit), measured(e.Elasticity)})
		effects = append(effects, object{
			{"key", quoted(e.Param.Key)}, {"elasticity", measureNode(e.Elasticity)},
			{"below", append(object{{"set", number(e.Below.Input)}}, measureNode(e.Below.Measure)...)},
			{"above", append(object{{"set", number(e.Above.Input)}}, measureNode(e.Above.Measure)...)},
		})
	}
	r.Tables = []Table{t}
	r.setData(t)
	r.document = func() object {
		return append(header(s.Base),
			member{"measure", quoted(s.Measure.Key)},
			member{"base", measureNode(s.Measure)},
			member{"elasticities", effects},
		)
	}
	return r
}

func plainHeader(seed uint64, paths int) object {
	return versioned(object{{"seed", number(float64(seed))}, {"paths", whole(paths)}})
}
