package ui_test

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/lipgloss"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/app"
	"ruinlab/ui/internal/canvas"
	"ruinlab/ui/internal/screentest"
)

var runningTime = regexp.MustCompile(` *([\d,]+ paths ✓)( [\d.]+s)?`)

// screenAfter returns the app at 80x24, without colour, once each of the groups of keys has done its work.
func screenAfter(t *testing.T, groups ...string) string {
	t.Helper()
	model, err := app.New(app.Config{
		Context: t.Context(), Start: scenarios.Base("income-protection"), Width: 80, Height: 24, MaxPaths: 500,
		Theme: canvas.NewTheme(lipgloss.NewRenderer(io.Discard), canvas.Either, false),
	})
	if err != nil {
		t.Fatal(err)
	}
	loop := screentest.NewLoop(model)
	for _, keys := range groups {
		loop.Tap(keys)
		loop.Finish()
	}
	return runningTime.ReplaceAllString(model.View(), " $1") + "\n"
}

func TestTheScreensAreAsRecorded(t *testing.T) {
	t.Parallel()
	for name, keys := range map[string][]string{
		"income-protection": {"1"},
		"life-office":       {"2"},
		"break-up":          {"3"},
		"pinned":            {"p", "↓→"},
		"presenting":        {"f"},
		"all-keys":          {"m"},
		"lesson":            {"Lpooling\r"},
	} {
		checkGolden(t, "screens/"+name+".txt", screenAfter(t, keys...))
	}
}

var chartCommands = map[string]string{
	"boxes":           "run " + shortIncome + " --chart assets",
	"curve":           "run " + shortIncome + " --chart ruin_by_premium",
	"log-curve":       "run " + shortIncome + " --chart pooling",
	"bars":            "run " + shortIncome + " --chart risk_shares",
	"futures":         "run " + shortIncome + " --chart sample_paths",
	"outcome-by-knob": "run " + shortIncome + " --chart outcome_by_knob",
	"ruin-by-knob":    "run " + shortOffice + " --chart ruin_by_knob --knob company.solvency_ratio --log",
	"hundred-futures": "run " + shortIncome + " --chart futures",
	"lives":           "run " + shortIncome + " --chart lives",
	"histogram":       "run " + shortBreakUp + " --chart liability",
	"map":             "sweep life-office --vary assets.solvency_ratio=1:2:0.5 --vary new_business.allocation=0.2:0.6:0.2 --paths 100",
}

var framedChart = regexp.MustCompile(`(?s)╭ .*╯\n`)

func TestEachKindOfChartIsAsRecorded(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, line := range chartCommands {
		checkGolden(t, "charts/"+name+".txt", framedChart.FindString(ruinlab(t, line)))
		ruinlab(t, line+" --out "+name+".svg")
		checkGolden(t, "charts/"+name+".svg", thinned(withoutVersion(readFile(t, name+".svg"))))
	}
}

// thinned keeps a sample of the shapes of a picture that has very many.
func thinned(svg string) string {
	const mostShapes = 150
	stride := 1 + strings.Count(svg, "<path")/mostShapes
	var kept strings.Builder
	shapes := 0
	for line := range strings.Lines(svg) {
		isShape := strings.HasPrefix(line, "<path")
		if !isShape || shapes%stride == 0 {
			kept.WriteString(line)
		}
		if isShape {
			shapes++
		}
	}
	return kept.String()
}
