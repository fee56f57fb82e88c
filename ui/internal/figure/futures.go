package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// ofLuck returns the charts of single futures and lives.
func ofLuck(result *sim.Result) (figures []Figure) {
	if tested := TestedIn(result); len(tested) > 0 && len(result.Futures) > 0 {
		// The last is in today's money, where a model has that, so the early years can be seen.
		figures = append(figures, ofFutures(tested[len(tested)-1], result))
	}
	if len(result.Lives) > 0 {
		f := New(Lives, LivesKey, "Single lives", "Each row is one life in the first future. Most sickness ends before the benefit starts, "+
			"and a few long claims make most of the cost.")
		f.X = Axis{Label: "Age", Unit: sim.Years}
		f.Lives = result.Lives
		f.Group = singleFutures
		figures = append(figures, f)
	}
	if i := slices.IndexFunc(result.Distributions, func(d sim.Distribution) bool { return len(d.Samples) > 0 }); i >= 0 {
		figures = append(figures, ofSamples(result.Distributions[i]))
	}
	return figures
}

// TestedIn returns the distributions in which single futures can be seen to be ruined.
func TestedIn(result *sim.Result) []sim.Distribution {
	showsNone := func(d sim.Distribution) bool { return len(d.Samples) == 0 || d.LastTested == 0 }
	return slices.DeleteFunc(slices.Clone(result.Distributions), showsNone)
}

// sampleLine is one future, up to a year.
func sampleLine(d sim.Distribution, path, lastYear int) (line Line) {
	for i, year := range d.Years {
		if year <= lastYear {
			line.X = append(line.X, float64(year))
			line.Y = append(line.Y, d.Samples[path][i])
		}
	}
	return line
}

func ofSamples(d sim.Distribution) Figure {
	const few = 3
	f := byYear(Lines, d)
	f.Key = "sample_paths"
	f.Title = "Three futures: " + format.Lower(d.Label)
	f.Help = "A few of the simulated futures, one line each. The box plots sum up thousands of them."
	f.Group = singleFutures
	for path := range min(len(d.Samples), few) {
		line := sampleLine(d, path, math.MaxInt)
		line.Name = fmt.Sprint("future ", path+1)
		f.Lines = append(f.Lines, line)
	}
	return f
}

// ofFutures takes the first futures of each kind, so many that the ruined ones are their true share.
func ofFutures(d sim.Distribution, result *sim.Result) Figure {
	const most = 20
	f := byYear(Lines, d)
	f.Key = FuturesKey
	f.Group = singleFutures
	ruin, _ := result.Measure(study.Headline)
	f.Help = "Each line is one future. They are picked to match the true ruin, " + format.Measure(ruin) + "."
	count := min(most, len(result.Futures))
	available := len(slices.DeleteFunc(slices.Clone(result.Futures), func(future sim.Future) bool { return future.RuinYear == 0 }))
	wanted := map[Role]int{Ruined: min(int(math.Round(ruin.Value*float64(count))), available)}
	wanted[Other] = count - wanted[Ruined]
	ruined := 0
	for path, future := range result.Futures {
		role, lastYear := Other, d.LastTested
		if future.RuinYear > 0 {
			role, lastYear = Ruined, future.RuinYear
		}
		if wanted[role] == 0 {
			continue
		}
		wanted[role]--
		line := sampleLine(d, path, lastYear)
		line.Role = role
		f.Lines = append(f.Lines, line)
		if role == Ruined {
			ruined++
		}
	}
	// The cursor reads along the first line, so that is the longest.
	slices.SortStableFunc(f.Lines, func(a, b Line) int { return len(b.X) - len(a.X) })
	f.Title = fmt.Sprintf("%d futures, %d ruined", len(f.Lines), ruined)
	return f
}

// OfFuture draws one future up to a year, inside the fan of them all, and beside the same luck in an earlier run.
func OfFuture(result *sim.Result, earlier Earlier, path, year int) Figure {
	d := TestedIn(result)[0]
	f := byYear(Lines, d)
	f.Key = "future"
	f.Fan = slices.DeleteFunc(boxesOf(d, Other), func(b Box) bool { return b.X > f.RuinTo })
	f.Lines = []Line{sampleLine(d, path, cmp.Or(result.Futures[path].RuinYear, d.LastTested))}
	// The axes are those of the whole future, so that they hold still as it grows.
	f.Fit()
	f.limitFan()
	f.Lines[0] = sampleLine(d, path, year)
	if was, _ := earlier.Distribution(d.Key); path < len(was.Samples) {
		line := sampleLine(was, path, year)
		line.Role = earlier.Role
		f.Lines = append(f.Lines, line)
	}
	f.Here = markAt(float64(year))
	if ruinYear := result.Futures[path].RuinYear; ruinYear > 0 && year >= ruinYear {
		f.Here.Role = Ruined
	}
	return f
}

// limitFan lets the fan run off the plot where it would squeeze the future into a level line.
func (f *Figure) limitFan() {
	const mostSpans = 2
	own := Axis{Low: f.Reference, High: f.Reference}
	own.cover(f.Lines[0].Y...)
	own.widen()
	room := mostSpans * (own.High - own.Low)
	f.Y.Low = max(f.Y.Low, own.Low-room)
	f.Y.High = min(f.Y.High, own.High+room)
}

// OfRoom draws a run's first futures as the members of a room, with the assets of their merger if those are given.
func OfRoom(result *sim.Result, members int, merged []float64) Figure {
	d := TestedIn(result)[0]
	f := byYear(Lines, d)
	f.Key = FuturesKey
	f.Title = fmt.Sprintf("The room's %d insurers", members)
	for path, future := range result.Futures[:members] {
		line := sampleLine(d, path, d.LastTested)
		line.Role = Other
		if future.RuinYear > 0 {
			line.Role = Ruined
		}
		f.Lines = append(f.Lines, line)
	}
	if merged != nil {
		f.Title += ", and their merger, ●"
		f.Lines = slices.Insert(f.Lines, 0, Line{X: f.Lines[0].X, Y: merged})
		f.Here = markAt(float64(d.LastTested))
	}
	f.Fit()
	return f
}
