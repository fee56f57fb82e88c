package figure

import (
	"math"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/sim/whatif"
	"ruinlab/ui/internal/format"
)

// OfComparison charts a measure as bars, and each ruin curve that the runs share.
func OfComparison(c study.Comparison, measure sim.Quantity) []Figure {
	bars := New(Bars, "compare", measure.Label, measure.Help)
	bars.X = AxisOf(measure)
	for _, run := range c.Runs {
		bars.Bars = append(bars.Bars, Bar{Name: run.Scenario.Name, Measure: run.Measure(measure.Key)})
	}
	figures := []Figure{bars}
	for _, first := range c.Runs[0].Result.Curves {
		f := New(Lines, first.Key, first.Title, first.Help)
		f.plot(AxisOf(first.Against), AxisOf(first.Quantity))
		for _, run := range c.Runs {
			if curve, ok := run.Result.Curve(first.Key); ok {
				f.Lines = append(f.Lines, LineOf(curve, run.Scenario.Name))
			}
		}
		if isRuin(first) {
			f.Paths = c.Runs[0].Result.Paths
		}
		if first.Shape == sim.Line && first.Over == "" && len(f.Lines) == len(c.Runs) {
			figures = append(figures, f)
		}
	}
	for i := range figures {
		figures[i].Fit()
	}
	return figures
}

// OfSensitivity returns the tornado chart of the inputs that have been run.
func OfSensitivity(s *study.Sensitivity) Figure {
	f := New(Bars, "tornado", "What moves "+format.Lower(s.Measure.Label),
		"Each bar is the percentage change in the measure for each 1% added to that input. A pale one could be chance.")
	f.Group = ManyRuns
	f.X = Axis{Label: "Elasticity: % change for each 1%"}
	for _, e := range s.Ranked() {
		if !math.IsNaN(e.Elasticity.Value) {
			bar := Bar{Name: e.Param.Label, Measure: e.Elasticity}
			if math.Abs(bar.Value) < 2*bar.SE {
				bar.Role = Ghost
			}
			f.Bars = append(f.Bars, bar)
		}
	}
	f.Fit()
	return f
}

// OfSolve charts the measure around the solution, from the rough survey.
func OfSolve(s *study.Solve) Figure {
	f := New(Lines, "solve", s.Goal.Label+" against "+format.Lower(s.For.Label), "The line across marks the target.")
	f.plot(AxisOf(s.For.Quantity), AxisOf(s.Goal.Quantity))
	f.Reference = s.Goal.Value
	f.Here = markAt(s.Input)
	var line Line
	add := func(p whatif.Point) {
		if len(line.X) == 0 || p.Input > line.X[len(line.X)-1] {
			line.X = append(line.X, p.Input)
			line.add(p.Measure)
		}
	}
	for _, point := range nearSolution(s) {
		if point.Input >= s.Input {
			add(s.Point)
		}
		add(point)
	}
	f.Lines = []Line{line}
	f.Fit()
	return f
}

// nearSolution leaves out the far points of a long range, which would squeeze the near ones together.
func nearSolution(s *study.Solve) []whatif.Point {
	const longRange, before, beyond = 100, 4, 2
	if s.For.Max-s.For.Min <= longRange*s.For.Step {
		return s.Scan
	}
	next := slices.IndexFunc(s.Scan, func(p whatif.Point) bool { return p.Input >= s.Input })
	if next < 0 {
		next = len(s.Scan)
	}
	return s.Scan[max(next-before, 0):min(next+beyond, len(s.Scan))]
}
