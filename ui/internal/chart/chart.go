// Package chart draws figures in terminal cells. A chart is a pure function of its figure and its size.
package chart

import (
	"math"
	"strings"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

// A ruler says how far one of a figure's points is from a cell, counted from the plot's bottom right corner.
// That corner is always just inside the frame, whatever room the labels and the legend have taken.
type ruler func(point, fromRight, fromBottom int) float64

// Draw fills the canvas with the figure, framed.
func Draw(c canvas.Canvas, f *figure.Figure) { draw(c, f) }

// PointAt returns the figure's point that is nearest to a cell of a chart of this size, or -1.
func PointAt(theme *canvas.Theme, width, height int, f *figure.Figure, x, y int) int {
	distance := draw(canvas.New(theme, width, height), f)
	nearest, least := -1, math.Inf(1)
	for point := 0; distance != nil && point < f.Points(); point++ {
		d := distance(point, width-2-x, height-3-y)
		if d < least {
			nearest, least = point, d
		}
	}
	return nearest
}

func draw(c canvas.Canvas, f *figure.Figure) ruler {
	isSideways := liesSideways(f, c.Width, c.Height)
	inside := c.Frame(titleOf(c, f, isSideways))
	if f.Refitted {
		start := c.Part(1, 0, c.Width-2, 1).Right(0, " axes refitted ", canvas.Second)
		beside := c.Part(0, 0, start+2, 1)
		beside.Rule(0, '╭', ' ', titleOf(beside, f, isSideways))
	}
	if inside.Width < 16 || inside.Height < 3 {
		return nil
	}
	if needsAxisTitle(f, inside.Height) {
		inside.Text(1, 0, "↑ "+f.Y.Title(), canvas.Faint)
		inside = inside.Part(0, 1, inside.Width, inside.Height-1)
	}
	if isSideways {
		drawFooter(c, inside, "", boxKey(c, true, inside.Width))
		return drawSideways(inside, f)
	}
	inside = drawFooter(c, inside, f.X.Title(), legend(c, f))
	switch {
	case f.Kind == figure.Bars:
		return drawBars(inside, f)
	case f.Kind == figure.Map:
		return drawMap(inside, f)
	case f.Kind == figure.Boxes:
		return drawUpright(inside, f)
	case f.Kind == figure.Lives:
		return drawLives(inside, f)
	case f.IsHistogram():
		return drawHistogram(inside, f)
	}
	return drawLines(inside, f)
}

// titleOf leaves out the words that can best be spared, until the title fits.
func titleOf(c canvas.Canvas, f *figure.Figure, isSideways bool) string {
	title := f.Title
	if f.Kind == figure.Boxes && !isSideways && f.Y.Label != "" {
		title = f.Y.Title()
	}
	for _, shorter := range [][2]string{
		{"Ruin probability", "Ruin"}, {"portfolio size", "size"}, {"market size", "size"}, {"premium loading", "loading"},
		{"interest volatility", "volatility"}, {" against ", " by "}, {" ratio,", ","}, {" per policy", ""},
	} {
		if c.Measure(title) > c.Width-4 {
			title = strings.Replace(title, shorter[0], shorter[1], 1)
		}
	}
	return title
}

func needsAxisTitle(f *figure.Figure, rows int) bool {
	isInTitle := f.Kind == figure.Boxes || f.Kind == figure.Bars || strings.HasPrefix(f.Title, f.Y.Label) || f.Y.Label == ""
	isPlain := f.Y.Unit == sim.Probability && rows < 12
	return !isInTitle && !isPlain && rows > 5
}
