package app

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/sim"
	"ruinlab/ui/internal/export"
)

var fileKinds = map[string]string{
	".toml": "scenario", ".json": "result", ".xml": "mortality table",
	".csv": "policies or table", ".tsv": "policies or table", ".xlsx": "policies or table", ".txt": "policies or table",
}

func (a *App) chooseFile() {
	if a.Guest {
		a.pick("Open a preset", scenarios.Descriptions(), a.openPreset)
		return
	}
	a.browse(cmp.Or(a.folder, "."))
}

// browse offers a folder's files and folders, and the presets.
func (a *App) browse(folder string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		a.succeeded(sim.Invalid(folder, "the folder cannot be read: %v", errors.Unwrap(err)))
		return
	}
	a.folder = folder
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
	a.pick(title, slices.Concat(files, folders, scenarios.Descriptions()), a.openChoice).open = true
}

// isFolder follows links, which a folder's own entries do not.
func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// openChoice opens a preset, or a file or folder that is named from the folder on show.
func (a *App) openChoice(name string) {
	path := export.ExpandHome(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(a.folder, path)
	}
	switch {
	case slices.Contains(scenarios.Presets(), name):
		a.openPreset(name)
	case isFolder(path):
		a.browse(path)
	default:
		a.openFile(path)
	}
}

func (a *App) openPreset(name string) {
	s, err := resolved(scenarios.Preset(name))
	if err == nil {
		s, err = a.admit(s)
	}
	if a.succeeded(err) {
		a.open(s)
		a.say(s.Description + ".")
	}
}

func resolved(s scenarios.Scenario, err error) (*scenarios.Resolved, error) {
	if err != nil {
		return nil, err
	}
	return s.Resolve()
}

func (a *App) openFile(path string) {
	if kind := fileKinds[strings.ToLower(filepath.Ext(path))]; kind != "" && kind != "scenario" && kind != "result" {
		a.read(a.scenario.Scenario, func(s scenarios.Scenario) (*scenarios.Resolved, error) { return s.WithData(path) })
		return
	}
	a.startTask("Reading", func(*study.Runner) outcome {
		s, err := scenarios.Load(path)
		if err != nil {
			return failed(err)
		}
		return func(a *App) { a.read(s, scenarios.Scenario.Resolve) }
	})
}

// A loader reads the files that a scenario needs.
type loader func(scenarios.Scenario) (*scenarios.Resolved, error)

// read loads files in the background. If one is ambiguous, it asks for the key that settles it and tries again.
func (a *App) read(from scenarios.Scenario, load loader) {
	a.startTask("Reading", func(*study.Runner) outcome {
		s, err := load(from)
		if unsettled, ok := errors.AsType[*sim.UnsettledError](err); ok {
			return func(a *App) { a.askToSettle(unsettled.Choice, err.Error(), from, load) }
		}
		if err != nil {
			return failed(err)
		}
		return func(a *App) { a.announce(s) }
	})
}

// announce opens a scenario. It shows how any files were understood, or else its notes if one is a warning.
func (a *App) announce(s *scenarios.Resolved) {
	a.say("Opened.")
	isTableFirst := false
	for _, p := range s.Changes() {
		if earlier, _ := a.scenario.Find(p.Key); scenarios.ReadsFiles(p.Key) && !earlier.Get().Equal(p.Get()) {
			a.say(p.Label + ": " + p.Get().String())
			isTableFirst = !strings.HasPrefix(p.Key, "portfolio.")
		}
	}
	a.open(s)
	if !a.previewFiles(isTableFirst) && len(s.KeyedNotes().Warnings()) > 0 {
		a.showNotes()
	}
}
