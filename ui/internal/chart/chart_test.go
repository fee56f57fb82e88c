package chart

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/sim"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/figure"
)

func draw(f figure.Figure, width, height int) string {
	c := canvas.New(canvas.NewTheme(lipgloss.NewRenderer(io.Discard), canvas.Either, false), width, height)
	f.Fit()
	Draw(c, &f)
	return c.String()
}

func TestABoxIsDrawnAtItsQuantiles(t *testing.T) {
	f := figure.New(figure.Boxes, "", "Assets", "")
	f.X, f.Y, f.Reference = figure.Axis{Label: "Year", Unit: sim.Years}, figure.Axis{Label: "Assets", Unit: sim.Money}, 0
	f.Boxes = []figure.Box{{}, {Year: 1, Summary: sim.Summary{P5: -2000, P25: 1000, P50: 2000, P75: 3000, P95: 4000}}}
	want := `╭ Assets, £ ───────╮
│  4k┤          ┬  │
│    │         ┌┴┐ │
│  2k┤         ╞═╡ │
│    │         └┬┘ │
│   0┼─═══──────│──│
│    │          │  │
│ -2k┤          ┴  │
│       0       1  │
╰────── Year ──────╯`
	if got := draw(f, 20, 10); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRowsLandOnRoundTicksAndHoldTheData(t *testing.T) {
	for rows := 3; rows < 60; rows++ {
		for _, axis := range []figure.Axis{
			{High: 1, Unit: sim.Probability}, {Low: -1873, High: 16_420}, {Low: 0.87, High: 2.1}, {High: 3e-9}, {Low: -4e12, High: -1e12},
		} {
			bottom, perRow, step := rowScale(&axis, rows)
			mantissa := step / math.Pow10(int(math.Floor(math.Log10(step)+1e-9)))
			round := math.Abs(math.Remainder(10, mantissa)) < 1e-6 && math.Abs(math.Remainder(step/perRow, 1)) < 1e-6
			if !round || axis.Low < bottom-0.501*perRow || axis.High > bottom+(float64(rows)-0.499)*perRow {
				t.Errorf("%v on %d rows: from %g by %g, with ticks every %g", axis, rows, bottom, perRow, step)
			}
		}
	}
}

func TestAwkwardSeriesStillDraw(t *testing.T) {
	for name, y := range map[string][]float64{
		"constant": {5, 5, 5}, "huge": {1e12, 3e15, 2e12}, "infinite": {1, math.Inf(1), 2}, "gap": {1, 2, math.NaN()},
	} {
		f := figure.New(figure.Lines, "", name, "")
		f.Lines = []figure.Line{{X: []float64{1, 2, 3}, Y: y}}
		if got := draw(f, 40, 10); !strings.ContainsAny(got, "━┃") {
			t.Errorf("%s has no line:\n%s", name, got)
		}
	}
}
