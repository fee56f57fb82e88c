package chart

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

func themeOf(profile termenv.Profile) *canvas.Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(profile)
	return canvas.NewTheme(renderer, canvas.Either, false)
}

var mono, coloured = themeOf(termenv.Ascii), themeOf(termenv.ANSI256)

func drawn(theme *canvas.Theme, f *figure.Figure, width, height int) canvas.Canvas {
	c := canvas.New(theme, width, height)
	Draw(c, f)
	return c
}

func oneBox(s sim.Summary) *figure.Figure {
	f := figure.New(figure.Boxes, "", "", "")
	f.X = figure.Axis{Label: "Year", Unit: sim.Years, High: 1}
	f.Y = figure.Axis{Label: "Assets", Unit: sim.Money, Low: -2000, High: 5000}
	f.Reference = 0
	f.Boxes = []figure.Box{{X: 1, Summary: s}}
	return &f
}

func TestABoxIsAnOutlineWithCapsAndAHeavyMedian(t *testing.T) {
	c := drawn(mono, oneBox(sim.Summary{P5: -1900, P25: 500, P50: 1500, P75: 3375, P95: 4900}), 20, 10)
	var rows []string
	for y := 1; y <= 7; y++ {
		rows = append(rows, strings.Trim(c.Part(7, y, 12, 1).String(), " ▁"))
	}
	if got, want := strings.Join(rows, "/"), "─┬─/┌─┴─┐/│   │/┝━━━┥/└─┬─┘/│/─┴─"; got != want {
		t.Errorf("got %s, want %s in\n%s", got, want, c.String())
	}
}

func TestABoxThinnerThanACellShowsAndOneOffThePlotIsMarked(t *testing.T) {
	for _, theme := range []*canvas.Theme{mono, coloured} {
		empty := drawn(theme, oneBox(sim.Summary{P5: math.NaN()}), 20, 10).String()
		for y := -1900.0; y < 5000; y += 130 {
			if drawn(theme, oneBox(sim.Summary{P5: y, P25: y, P50: y, P75: y, P95: y}), 20, 10).String() == empty {
				t.Errorf("a flat box at %g is not drawn", y)
			}
		}
		got := drawn(theme, oneBox(sim.Summary{P5: -9000, P95: 9000}), 20, 10).String()
		if !strings.Contains(got, "▲") || !strings.Contains(got, "▼") {
			t.Errorf("the edges are not marked in\n%s", got)
		}
	}
}

func levelRuin(p float64) *figure.Figure {
	f := figure.New(figure.Lines, "", "Ruin probability", "")
	f.X = figure.Axis{High: 1}
	f.Y = figure.Axis{Label: "Ruin probability", Unit: sim.Probability, High: 1}
	f.Lines = []figure.Line{{X: []float64{0, 1}, Y: []float64{p, p}}}
	f.Paths = 3000
	return &f
}

// dotHeight is how many Braille dots above the bottom a level line is, in a chart as small as the overview's at 80 by 24.
func dotHeight(t *testing.T, theme *canvas.Theme, f *figure.Figure) int {
	t.Helper()
	c := drawn(theme, f, 45, 9)
	for y := range c.Height {
		if within := slices.Index([]rune("⣀⠤⠒⠉"), c.At(30, y)); within >= 0 {
			return (c.Height-3-y)*canvas.DotsDown + within
		}
	}
	t.Fatalf("there is no level line in\n%s", c.String())
	return 0
}

func TestSmallChancesOfRuinAreToldApart(t *testing.T) {
	for _, theme := range []*canvas.Theme{mono, coloured} {
		last := 0
		for _, p := range []float64{0.005, 0.01, 0.05} {
			f := levelRuin(p)
			f.ShowTail(f.Paths)
			height := dotHeight(t, theme, f)
			if height <= last {
				t.Errorf("%g is no higher than the chance before it", p)
			}
			last = height
		}
		if dotHeight(t, theme, levelRuin(0.05)) <= dotHeight(t, theme, levelRuin(0)) {
			t.Error("5% is drawn as zero")
		}
	}
}

func TestACurveInFrontLeavesTheOneBehind(t *testing.T) {
	f := levelRuin(0)
	f.Lines = append(f.Lines, levelRuin(0.05).Lines...)
	if got := drawn(coloured, f, 45, 9).String(); !strings.Contains(ansi.Strip(got), "⠛⠛⠛") {
		t.Errorf("two curves do not share their cells in\n%s", got)
	}
}

func TestAwkwardSeriesStillDraw(t *testing.T) {
	isCurve := func(r rune) bool { return r > '⠀' && r <= '⣿' || r == '━' || r == '┃' }
	for name, y := range map[string][]float64{
		"constant": {5, 5, 5}, "huge": {1e12, 3e15, 2e12}, "infinite": {1, math.Inf(1), 2}, "gap": {1, 2, math.NaN()},
	} {
		f := figure.New(figure.Lines, "", name, "")
		f.Lines = []figure.Line{{X: []float64{1, 2, 3}, Y: y}}
		f.Fit()
		for _, lines := range []bool{false, true} {
			if got := drawn(mono.WithLines(lines), &f, 40, 10).String(); !strings.ContainsFunc(got, isCurve) {
				t.Errorf("%s has no line:\n%s", name, got)
			}
		}
	}
}
