// Package files opens scenarios and their data, shows how those were understood, and saves and exports.
package files

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/app/tabs"
	"ruinlab/ui/internal/app/widget"
	"ruinlab/ui/internal/catalogue"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/job"
	"ruinlab/ui/internal/report"
	"ruinlab/ui/internal/session"
)

// An Opener reads files in the background, and asks what it must.
type Opener struct {
	desk *widget.Desk
	tabs *tabs.Tabs
	// folder is where files were last browsed.
	folder string
}

// NewOpener returns one that starts in the working folder.
func NewOpener(desk *widget.Desk, t *tabs.Tabs) *Opener {
	return &Opener{desk: desk, tabs: t, folder: "."}
}

func (o *Opener) session() *session.Session { return o.tabs.Session() }

var fileKinds = map[string]string{
	".toml": "scenario", ".json": "result", ".xml": "mortality table",
	".csv": "policies or table", ".tsv": "policies or table", ".xlsx": "policies or table", ".txt": "policies or table",
}

// Choose offers the presets and, except to a guest, the files.
func (o *Opener) Choose() {
	if o.session().Limits().Guest {
		o.desk.PickAmong("Open a preset", catalogue.Presets(), o.openPreset)
		return
	}
	o.browse(o.folder)
}

// browse offers a folder's files and folders, and the presets.
func (o *Opener) browse(folder string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		o.desk.Succeeded(sim.Invalid(folder, "the folder cannot be read: %v", errors.Unwrap(err)))
		return
	}
	o.folder = folder
	var files []scenarios.Info
	folders := []scenarios.Info{{Name: "../", Title: "the folder above"}}
	for _, entry := range entries {
		kind := fileKinds[strings.ToLower(filepath.Ext(entry.Name()))]
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case isFolder(filepath.Join(folder, entry.Name())):
			folders = append(folders, scenarios.Info{Name: entry.Name() + "/", Title: "folder"})
		case kind != "":
			files = append(files, scenarios.Info{Name: entry.Name(), Title: kind})
		}
	}
	title := "Open a preset or a file, or type a path"
	if folder != "." {
		title = "Open from " + folder
	}
	here := catalogue.Group{Heading: "In this folder", Items: append(files, folders...)}
	// Whoever has gone to another folder is looking for a file.
	place := 0
	if folder == "." {
		place = 1
	}
	o.desk.PickAmong(title, slices.Insert(catalogue.Presets(), place, here), o.openChoice).TakesAnyText = true
}

// isFolder follows links, which a folder's own entries do not.
func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// openChoice opens a preset, or a file or folder that is named from the folder on show.
func (o *Opener) openChoice(name string) {
	path := export.ExpandHome(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(o.folder, path)
	}
	switch {
	case slices.Contains(scenarios.Presets(), name):
		o.openPreset(name)
	case isFolder(path):
		o.browse(path)
	default:
		o.openFile(path)
	}
}

func (o *Opener) openPreset(name string) {
	if s := scenarios.Base(name); o.desk.Succeeded(o.tabs.Open(s)) {
		o.desk.Say(s.Description + ".")
	}
}

func (o *Opener) openFile(path string) {
	if kind := fileKinds[strings.ToLower(filepath.Ext(path))]; kind != "" && kind != "scenario" && kind != "result" {
		withData := func(s scenarios.Scenario) (*scenarios.Resolved, error) { return s.WithData(path) }
		o.read(o.session().Scenario().Scenario, loader{withData, o.reopen})
		return
	}
	o.session().StartTask("Reading", func(*study.Runner) (job.Outcome, error) {
		s, err := scenarios.Load(path)
		if err != nil {
			return nil, err
		}
		return func() { o.read(s, loader{scenarios.Scenario.Resolve, o.tabs.Open}) }, nil
	})
}

// Reread opens a scenario in which a key that names or explains a file has changed.
func (o *Opener) Reread(changed scenarios.Scenario) {
	reread := func(s scenarios.Scenario) (*scenarios.Resolved, error) { return s.Rereading().Resolve() }
	o.read(changed, loader{reread, o.reopen})
}

// A loader reads the files that a scenario needs, and then opens it.
type loader struct {
	read func(scenarios.Scenario) (*scenarios.Resolved, error)
	open func(*scenarios.Resolved) error
}

func (o *Opener) reopen(s *scenarios.Resolved) error {
	changed := s.Scenario
	isFirstFile := s.Read != nil && o.session().Scenario().Read == nil
	if isFirstFile {
		changed = withoutClassroom(s)
	}
	s, err := changed.Resolve()
	if err == nil {
		s, err = o.session().Limits().Admit(s)
	}
	if err != nil {
		return err
	}
	o.session().Reopen(s)
	if isFirstFile {
		o.tabs.Current.Panel.GreetBook()
	}
	return nil
}

// withoutClassroom drops what a tab's opening preset made up about its own policies, now that a file has replaced
// them: their assets, and any key that has no effect. A value that the user has chosen stays.
func withoutClassroom(s *scenarios.Resolved) scenarios.Scenario {
	changed := s.Scenario
	if s.Name != catalogue.Opening(s.ModelName()) || s.Name == s.ModelName() {
		return changed
	}
	for _, preset := range scenarios.Base(s.Name).Changes() {
		p, _ := s.Find(preset.Key)
		if p.Get().Equal(preset.Get()) && (p.Idle != "" || p.Key == "assets.initial") {
			changed = changed.Without(p.Key)
		}
	}
	return changed
}

// read loads files in the background. If one is ambiguous, it asks for the key that settles it and tries again.
func (o *Opener) read(from scenarios.Scenario, load loader) {
	o.session().StartTask("Reading", func(*study.Runner) (job.Outcome, error) {
		s, err := load.read(from)
		if unsettled, ok := errors.AsType[*sim.UnsettledError](err); ok {
			return func() { o.askToSettle(withOtherAnswers(unsettled.Choice, err), err.Error(), from, load) }, nil
		}
		if err != nil {
			return nil, err
		}
		return func() { o.announce(s, load) }, nil
	})
}

// withOtherAnswers lists, after those that are suggested, the answers that are merely possible.
func withOtherAnswers(choice sim.Choice, err error) sim.Choice {
	others := slices.DeleteFunc(scenarios.OtherAnswers(err), func(c sim.Candidate) bool { return slices.Contains(choice.Candidates, c) })
	choice.Candidates = slices.Concat(choice.Candidates, others)
	return choice
}

// announce opens a scenario. It shows how any files were understood, or else its notes if one is a warning.
func (o *Opener) announce(s *scenarios.Resolved, load loader) {
	o.desk.Say("Opened.")
	isTableFirst := false
	for _, p := range s.Changes() {
		if earlier, _ := o.session().Scenario().Find(p.Key); scenarios.ReadsFiles(p.Key) && !earlier.Get().Equal(p.Get()) {
			o.desk.Say(p.Label + ": " + p.Get().String())
			isTableFirst = !strings.HasPrefix(p.Key, "portfolio.")
		}
	}
	if !o.desk.Succeeded(load.open(s)) {
		return
	}
	o.SayWhatWasRead()
	if !o.previewFiles(isTableFirst) && len(o.session().Scenario().KeyedNotes().Warnings()) > 0 {
		o.ShowNotes()
	}
}

// SayWhatWasRead gives a notice of the scenario's files, if it has any.
func (o *Opener) SayWhatWasRead() {
	if s := o.session().Scenario(); s.Read != nil {
		o.desk.Say(report.Reading(s.Read) + " Press n to see how its columns were used.")
	} else if len(s.Notes) > 0 {
		o.desk.Say(s.Notes[0])
	}
}
