package cli

import (
	"strings"
	"testing"

	"ruinlab/internal/effort"
)

func TestReproduceFlagsSomeFiguresAndNotOthers(t *testing.T) {
	figures := asJSON(t, "reproduce --table 3.1,3.16 --paths 500").Figures
	base, level := figures[1], figures[9]
	if len(figures) != 14 || base.Differs || !level.Differs || level.Source != "Apere (2005), Table 3.16" {
		t.Errorf("the base case should agree, and the company's level differ: %v", figures)
	}
	alone := asJSON(t, strings.TrimPrefix(level.Command, "ruinlab ")+" --paths 500").Measures["relative_insolvency_level"]
	if *alone.Value != *level.Ours.Value {
		t.Errorf("%s gives %g, and the table has %g", level.Command, *alone.Value, *level.Ours.Value)
	}
}

func TestAsComputedShowsThreeFiguresAndSaysThatTheSlipsAreInferred(t *testing.T) {
	t.Parallel()
	const line = "reproduce --table 2001:3.7 --as-computed --paths 50"
	first := asJSON(t, line).Figures[0]
	if *first.Ours.Value > 185 || *first.AsComputed.Ours.Value < 200 || !strings.Contains(succeed(t, line), "inferred") {
		t.Errorf("ours is %g, and %g with the slips", *first.Ours.Value, *first.AsComputed.Ours.Value)
	}
}

func TestFindingsComeWithVerdicts(t *testing.T) {
	r := asJSON(t, "reproduce break-up --findings --paths 200")
	if len(r.Figures) > 0 || r.Findings[0].Verdict != "holds" || r.Findings[4].Verdict != "reversed" {
		t.Errorf("got %v", r.Findings)
	}
}

func TestTheListCoversTheThesisAndItsPicturesCanBeDrawn(t *testing.T) {
	t.Parallel()
	tables, figures := 0, 0
	drawn := map[string]bool{}
	for _, e := range asJSON(t, "reproduce --list").Exhibits {
		if e.Paper == "2005" && e.Status == "reproduced" {
			tables++
			figures += e.Figures
		}
		// Each chart is drawn once, as the maps are many and alike. Everyday tests draw one sweep and one standard map.
		_, chart, _ := strings.Cut(strings.Replace(e.Command, "--vary", "--chart", 1), "--chart")
		for _, slow := range []string{"--vary", "ruin_map"} {
			if !effort.IsThorough() && strings.Contains(e.Command, slow) {
				chart = slow
			}
		}
		if e.Status == "drawn" && !drawn[chart] {
			drawn[chart] = true
			succeed(t, strings.TrimPrefix(e.Command, "ruinlab ")+" --paths 2")
		}
	}
	if tables < 35 || figures < 400 {
		t.Errorf("%d tables and %d figures are covered", tables, figures)
	}
}

func TestOnlyTheNamedTablesTakeTheSolvedParametersAndEachRowSaysSo(t *testing.T) {
	t.Parallel()
	const line = "reproduce life-office --table 3.1,3.4 --as-computed --paths 50"
	for _, format := range []string{"text", "csv", "json"} {
		if rows := strings.Count(succeed(t, line+" --format "+format), "solved from Table 3.3"); rows < 8 || rows > 9 {
			t.Errorf("in %s, %d rows of 8 say where their parameters are from", format, rows)
		}
	}
	for _, f := range asJSON(t, line).Figures {
		command := f.AsComputed.Command
		hasAll := strings.Contains(command, "=written-off") && strings.Contains(command, "=idle") && strings.Contains(f.Command, "=by-block")
		if !hasAll || strings.Contains(command, "response=0.2") != strings.HasSuffix(f.Source, "3.4") {
			t.Errorf("%s is computed by %s", f.Source, command)
		}
	}
}
