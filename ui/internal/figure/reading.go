package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/format"
)

// Points is the number of places that a cursor can read.
func (f *Figure) Points() int {
	if len(f.Lines) > 0 {
		return len(f.Lines[0].X)
	}
	return len(f.Boxes) + len(f.Bars) + len(f.Lives) + len(f.Grid.X)*len(f.Grid.Y)
}

// FirstPoint is where a cursor starts: at the scenario's own place, or else at the end.
func (f *Figure) FirstPoint() int {
	switch {
	case f.Key == OutcomeByKnobKey:
		return max(slices.IndexFunc(f.Boxes, func(b Box) bool { return b.Role == Present }), 0)
	case f.Kind == Bars:
		return max(slices.IndexFunc(f.Bars, func(b Bar) bool { return b.Role == Present || b.Role == Ruined }), 0)
	case f.Kind == Lives || f.Kind == Map:
		return 0
	case len(f.Lines) > 0 && !math.IsNaN(f.Here.X):
		next, _ := slices.BinarySearch(f.Lines[0].X, f.Here.X)
		return min(next, f.Points()-1)
	}
	return f.Points() - 1
}

// Cell returns the column and row of a map's point.
func (g *Grid) Cell(point int) (column, row int) { return point % len(g.X), point / len(g.X) }

// Reading says what is at the cursor: where that is, and its figures with their errors.
func (f *Figure) Reading() (where, what string) {
	i := f.Cursor
	switch f.Kind {
	case Boxes:
		return cmp.Or(f.Boxes[i].Name, f.X.name(f.Boxes[i].X)), f.readBox(f.Boxes[i])
	case Bars:
		if f.Stresses != nil {
			return f.Bars[i].Name + " (" + Shocks(f.Stresses[i].Shocks) + ")", readStress(f.Stresses[i])
		}
		return strings.TrimSpace(f.Y.Label + " " + f.Bars[i].Name), format.Lower(f.X.Label) + " " + format.Measure(f.Bars[i].Measure)
	case Lives:
		return fmt.Sprintf("Life %d", i+1), readLife(f.Lives[i])
	case Map:
		column, row := f.Grid.Cell(i)
		return f.X.name(f.Grid.X[column]) + ", " + format.Lower(f.Y.name(f.Grid.Y[row])),
			format.Lower(f.Grid.Of.Label) + " " + f.estimate(f.Grid.Z[row][column], f.Grid.SE[row][column], f.Grid.Of.Unit)
	}
	where = f.X.name(f.Lines[0].X[i])
	if f.AreFutures() {
		return where, f.readFutures(i)
	}
	return where, f.readLines(f.Lines[0].X[i])
}

// name says which value of the axis this is.
func (a *Axis) name(x float64) string {
	if len(a.Names) > 0 {
		return a.Label + " " + a.TickLabel(x)
	}
	return a.Label + " " + format.Full(x, a.Unit)
}

// estimate writes a figure with its error. A probability of ruin that no path met is written as its bound.
func (f *Figure) estimate(value, se float64, unit sim.Unit) string {
	m := sim.Measure{Quantity: sim.Quantity{Unit: unit}, Value: value, SE: se}
	if f.ShowsRuin() && (value == 0 || value == 1) {
		m.Bound = 1 - math.Pow(0.05, 1/float64(f.Paths))
	}
	return format.Measure(m)
}

func (f *Figure) readBox(b Box) string {
	at := func(value, se float64) string { return f.estimate(value, se, f.Y.Unit) }
	return fmt.Sprintf("median %s; middle half %s to %s; whiskers %s to %s",
		at(b.P50, b.SE.P50), at(b.P25, b.SE.P25), at(b.P75, b.SE.P75), at(b.P5, b.SE.P5), at(b.P95, b.SE.P95))
}

func (f *Figure) readLines(x float64) string {
	var parts []string
	for _, drawn := range f.Lines {
		line := drawn.Estimated()
		errors := Line{X: line.X, Y: line.SE}
		se := 0.0
		if len(line.SE) > 0 {
			se = errors.At(x)
		}
		if y := line.At(x); !math.IsNaN(y) {
			parts = append(parts, cmp.Or(line.Name, format.Lower(f.Y.Label))+" "+f.estimate(y, se, f.Y.Unit))
		}
	}
	return cmp.Or(strings.Join(parts, "; "), "not run yet")
}

func (f *Figure) readFutures(year int) string {
	ruined := 0
	for _, line := range f.Lines {
		if line.Role == Ruined && len(line.Y) <= year+1 {
			ruined++
		}
	}
	return fmt.Sprintf("%d of these %d futures ruined so far", ruined, len(f.Lines))
}

func readLife(life sim.Life) string {
	claims, years := 0, 0.0
	for _, s := range life.Sicknesses {
		if s.To > s.ClaimFrom {
			claims++
			years += s.To - s.ClaimFrom
		}
	}
	return fmt.Sprintf("sicknesses %d, claims %d, years claiming %.1f; %s at %.0f",
		len(life.Sicknesses), claims, years, life.Exit, math.Floor(life.To))
}
