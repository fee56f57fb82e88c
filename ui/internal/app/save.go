package app

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/report"
)

// takeAway shows text bare, so that it can be selected, and offers it to the terminal's clipboard.
func (a *App) takeAway(what, text string) {
	a.Send(ansi.SetSystemClipboard(format.CleanLines(text)))
	a.overlay = &page{title: what + ": copied, if your terminal allows it", text: text, bare: true}
}

func (a *App) copyCommand() {
	a.takeAway("The command", a.scenario.Command())
	// Broken with backslashes, the lines still paste as one command.
	a.overlay.(*page).text = strings.ReplaceAll(a.scenario.Command(), " --", " \\\n  --")
}

// saveAs writes a file in the background, asking first if that would replace one.
func (a *App) saveAs(path string, write func(io.Writer) error) error {
	exists, err := export.Check(path)
	if err != nil {
		return err
	}
	save := func() {
		// Saving has its own job, so that turning a knob does not cancel it.
		a.saves = append(slices.DeleteFunc(a.saves, func(j *job) bool { return !j.running }), new(job))
		a.start(a.saves[len(a.saves)-1], func(runner *study.Runner, _ func(outcome)) outcome {
			err := export.WriteFile(runner.Context, path, write)
			return func(a *App) {
				if a.succeeded(err) {
					a.say("Saved " + path + ".")
				}
			}
		})
	}
	if exists {
		a.confirm("Replace "+filepath.Base(path)+"?", save)
	} else {
		save()
	}
	return nil
}

// FinishSaving waits for files that are still being written, and reports whether they were left to finish.
func (a *App) FinishSaving() (finished bool) {
	finished = true
	for _, j := range a.saves {
		<-j.ended
		if j.running && a.Context.Err() != nil {
			finished = false
		}
	}
	return finished
}

func (a *App) fileName(extension string) string {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, format.Clean(a.scenario.Name))
	return name + extension
}

func (a *App) askSave() {
	s := a.scenario
	if a.Guest {
		a.takeAway("The scenario", string(s.TOML(".", false)))
		return
	}
	a.ask("Save as", a.fileName(".toml"), "Ctrl-U clears the line. Open it again with o, or with ruinlab FILE.", func(path string) error {
		path = export.ExpandHome(path)
		if path == "" {
			return sim.Invalid("", "type a name for the file")
		}
		if filepath.Ext(path) == "" {
			path += ".toml"
		}
		return a.saveAs(path, func(w io.Writer) error {
			_, err := w.Write(s.TOML(filepath.Dir(path), false))
			return err
		})
	})
}

// currentReport is what is on the screen, with the chart on show first.
func (a *App) currentReport(perPath, isPicture bool) (*report.Report, error) {
	e := a.extra(a.chart)
	isDrawing := isPicture && a.followJob.running && (a.chart == "" || figure.FollowsKnob(a.chart))
	if !a.isComplete() || isDrawing || e != nil && (e.report == nil || e.drawnFor != a.scenario) {
		return nil, sim.Invalid("", "the run has not finished; try again in a moment")
	}
	var r report.Report
	if e != nil && !perPath {
		r = *e.report
	} else {
		r = *report.OfRun(a.shown, perPath)
		a.illustrate(&r)
	}
	if a.showsTail {
		r.ShowTail()
	}
	return &r, nil
}

// illustrate gives a run's report the app's own charts, those on the screen first.
func (a *App) illustrate(r *report.Report) {
	r.Figures = slices.Clone(a.figures)
	if k, _ := a.followedKnob(); len(a.knobFigures) > 0 && !a.knobFiguresAreStale && a.ranges[k.Key].isComplete {
		r.Figures = append(r.Figures, a.knobFigures...)
	}
	for _, p := range slices.Backward(a.visiblePanes()) {
		if i := figure.Find(r.Figures, p.figure.Key); i >= 0 {
			r.Figures = slices.Concat(r.Figures[i:i+1], r.Figures[:i], r.Figures[i+1:])
		}
	}
	if figure.FollowsKnob(r.Figures[0].Key) {
		r.Commands[0] += " --knob " + a.lastKnob.Key
	}
}

func (a *App) askExport(pressed string) {
	perPath := pressed == "E"
	if a.Guest {
		if r, err := a.currentReport(false, false); a.succeeded(err) {
			var text strings.Builder
			a.succeeded(r.WriteText(&text, export.PlainPage(a.Theme.ASCII).Theme, min(a.width, 80)))
			a.takeAway("The report", text.String())
		}
		return
	}
	name := a.fileName(".png")
	hint := "This chart as .png or .svg, every chart as .pdf, or the results as .xlsx, .csv, .json or .txt."
	if perPath {
		name = a.fileName("-paths.csv")
		hint = "Each path's results, as .csv, .xlsx or .json."
	}
	a.ask("Export to", name, hint, func(path string) error {
		kind, err := export.FormatOf(path)
		if err != nil {
			return err
		}
		r, err := a.currentReport(perPath, kind.IsPicture())
		if err != nil {
			return err
		}
		layout := export.PlainPage(a.Theme.ASCII)
		return a.saveAs(export.ExpandHome(path), func(w io.Writer) error { return export.Write(w, r, kind, layout) })
	})
}
