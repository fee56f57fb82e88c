package files

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/format"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/session"
)

// A Saver writes files in the background. A guest is shown their text instead.
type Saver struct {
	desk *widget.Desk
	tabs *tabs.Tabs
	pool *job.Pool
	// saves are jobs that nothing cancels.
	saves []*job.Slot
}

// NewSaver returns one for the tab on show.
func NewSaver(desk *widget.Desk, t *tabs.Tabs, pool *job.Pool) *Saver {
	return &Saver{desk: desk, tabs: t, pool: pool}
}

func (v *Saver) session() *session.Session { return v.tabs.Session() }

// takeAway shows text bare, so that it can be selected, and offers it to the terminal's clipboard.
func (v *Saver) takeAway(what, text string) *widget.Page {
	v.desk.Send(ansi.SetSystemClipboard(format.CleanLines(text)))
	page := &widget.Page{Title: what + ": copied, if your terminal allows it", Text: text, Bare: true}
	v.desk.Overlay = page
	return page
}

// CopyCommand offers the command that reproduces the run.
func (v *Saver) CopyCommand() {
	command := v.session().Scenario().Command()
	// Broken with backslashes, the lines still paste as one command.
	v.takeAway("The command", command).Text = strings.ReplaceAll(command, " --", " \\\n  --")
}

// saveAs writes a file in the background, asking first if that would replace one.
func (v *Saver) saveAs(path string, write func(io.Writer) error) error {
	exists, err := export.Check(path)
	if err != nil {
		return err
	}
	save := func() {
		// Saving has its own job, so that turning a knob does not cancel it.
		v.saves = append(slices.DeleteFunc(v.saves, func(j *job.Slot) bool { return !j.IsRunning() }), new(job.Slot))
		v.pool.Start(v.saves[len(v.saves)-1], func(runner *study.Runner, _ func(job.Outcome)) (job.Outcome, error) {
			if err := export.WriteFile(runner.Context, path, write); err != nil {
				return nil, err
			}
			return func() { v.desk.Say("Saved " + path + ".") }, nil
		})
	}
	if exists {
		v.desk.Confirm("Replace "+filepath.Base(path)+"?", save)
	} else {
		save()
	}
	return nil
}

// Finish waits for files that are still being written, and reports whether they were left to finish.
func (v *Saver) Finish() (finished bool) {
	finished = true
	for _, j := range v.saves {
		j.Wait()
		if j.IsRunning() && v.pool.Context.Err() != nil {
			finished = false
		}
	}
	return finished
}

func (v *Saver) fileName(extension string) string {
	name := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, format.Clean(v.session().Scenario().Name))
	return name + extension
}

// Save asks where to write the scenario.
func (v *Saver) Save() {
	s := v.session().Scenario()
	if v.session().Limits().Guest {
		v.takeAway("The scenario", string(s.TOML(".", false)))
		return
	}
	v.desk.Ask("Save as", v.fileName(".toml"), "Ctrl-U clears the line. Open it again with o, or with ruinlab FILE.", func(path string) error {
		path = export.ExpandHome(path)
		if path == "" {
			return sim.Invalid("", "type a name for the file")
		}
		if filepath.Ext(path) == "" {
			path += ".toml"
		}
		return v.saveAs(path, func(w io.Writer) error {
			_, err := w.Write(s.TOML(filepath.Dir(path), false))
			return err
		})
	})
}

// currentReport is what is on the screen, with the chart on show first.
func (v *Saver) currentReport(perPath, isPicture bool) (*report.Report, error) {
	s, chart := v.session(), v.tabs.Current.Gallery.Chosen()
	ofChart, isExtra := s.ReportOf(chart)
	isDrawing := isPicture && s.IsDrawing() && !s.IsRefining() && (chart == "" || figure.FollowsKnob(chart))
	if !s.IsComplete() || isDrawing || isExtra && ofChart == nil {
		return nil, sim.Invalid("", "the run has not finished; try again in a moment")
	}
	var r report.Report
	if isExtra && !perPath {
		r = *ofChart
	} else {
		r = *report.OfRun(s.Shown(), perPath)
		v.illustrate(&r)
	}
	if v.tabs.Style.ShowsTail {
		r.ShowTail()
	}
	return &r, nil
}

// illustrate gives a run's report the app's own charts, those on the screen first.
func (v *Saver) illustrate(r *report.Report) {
	r.Figures = slices.Clone(v.session().RunCharts())
	knob, isDrawn := v.session().FollowedKnob()
	if isDrawn {
		r.Figures = append(r.Figures, v.session().KnobCharts()...)
	}
	for _, key := range slices.Backward(v.tabs.Current.Gallery.Keys()) {
		if i := figure.Find(r.Figures, key); i >= 0 {
			r.Figures = slices.Concat(r.Figures[i:i+1], r.Figures[:i], r.Figures[i+1:])
		}
	}
	if figure.FollowsKnob(r.Figures[0].Key) {
		r.Commands[0] += " --knob " + knob
	}
}

// Export asks where to write the chart or the results, or each path's results.
func (v *Saver) Export(perPath bool) {
	if v.session().Limits().Guest {
		if r, err := v.currentReport(false, false); v.desk.Succeeded(err) {
			var text strings.Builder
			v.desk.Succeeded(r.WriteText(&text, export.PlainPage(v.desk.Theme.ASCII).Theme, min(v.desk.Width, 80)))
			v.takeAway("The report", text.String())
		}
		return
	}
	name := v.fileName(".png")
	hint := "This chart as .png or .svg, a report as .html or .pdf, or the results as .xlsx, .csv, .json or .txt."
	if perPath {
		name = v.fileName("-paths.csv")
		hint = "Each path's results, as .csv, .xlsx or .json."
	}
	v.desk.Ask("Export to", name, hint, func(path string) error {
		kind, err := export.FormatOf(path)
		if err != nil {
			return err
		}
		r, err := v.currentReport(perPath, kind.IsPicture() || kind == export.HTML)
		if err != nil {
			return err
		}
		layout := export.PlainPage(v.desk.Theme.ASCII)
		return v.saveAs(export.ExpandHome(path), func(w io.Writer) error { return export.Write(w, r, kind, layout) })
	})
}
