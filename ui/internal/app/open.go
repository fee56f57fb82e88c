package app

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/export"
	"ruinlab/ui/internal/study"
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
	var items []scenarios.Info
	entries, _ := os.ReadDir(".")
	for _, entry := range entries {
		if kind := fileKinds[strings.ToLower(filepath.Ext(entry.Name()))]; kind != "" && !entry.IsDir() {
			items = append(items, scenarios.Info{Name: entry.Name(), Title: kind})
		}
	}
	a.pick("Open a preset or a file, or type a path", append(items, scenarios.Descriptions()...), a.openFile).open = true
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
	if slices.Contains(scenarios.Presets(), path) {
		a.openPreset(path)
		return
	}
	path = export.ExpandHome(path)
	a.read(a.scenario.Scenario, func(current scenarios.Scenario) (*scenarios.Resolved, error) {
		if kind := fileKinds[strings.ToLower(filepath.Ext(path))]; kind == "" || kind == "scenario" || kind == "result" {
			return resolved(scenarios.Load(path))
		}
		return current.WithData(path)
	})
}

// settlingKey finds, in a reader's complaint, the key that would settle it.
var settlingKey = regexp.MustCompile(`portfolio\.(valuation_date|date_order|decimal|sheet|columns)|table\.(rates|column|sheet)`)

// read loads files in the background. If one is ambiguous, it asks for the key that settles it and tries again.
func (a *App) read(from scenarios.Scenario, load func(scenarios.Scenario) (*scenarios.Resolved, error)) {
	a.startTask("Reading", func(*study.Runner) outcome {
		s, err := load(from)
		return func(a *App) {
			if err == nil {
				a.announce(s)
			} else if key := settlingKey.FindString(err.Error()); key == "" || strings.Contains(err.Error(), "\n") || strings.Contains(err.Error(), ".toml") {
				a.succeeded(err)
			} else {
				a.ask(key, "", err.Error(), func(typed string) error {
					settled, err := from.Set(key, typed)
					if err == nil {
						a.read(settled, load)
					}
					return err
				})
			}
		}
	})
}

// announce opens a scenario, and shows anything about its files that is more than the list of columns.
func (a *App) announce(s *scenarios.Resolved) {
	a.say("Opened.")
	for _, p := range s.Changes() {
		if earlier, _ := a.scenario.Find(p.Key); scenarios.ReadsFiles(p.Key) && (earlier.Get == nil || !earlier.Get().Equal(p.Get())) {
			a.say(p.Label + ": " + p.Get().String())
		}
	}
	a.open(s)
	if slices.ContainsFunc(s.Notes, func(note string) bool {
		return !strings.HasPrefix(note, "Columns ") && !strings.HasPrefix(note, "Not in the file")
	}) {
		a.showNotes()
	}
}
