package scenarios

import (
	"embed"
	"io/fs"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

//go:embed presets/*.toml
var presetFiles embed.FS

// Presets returns the presets' names, with each model's base preset before its others.
func Presets() (names []string) {
	for _, k := range kinds {
		files, _ := fs.Glob(presetFiles, "presets/"+k.name+"-*.toml")
		names = append(names, k.name)
		for _, file := range files {
			names = append(names, strings.TrimSuffix(strings.TrimPrefix(file, "presets/"), ".toml"))
		}
	}
	return names
}

// Preset returns a built-in scenario. It never reads the user's files.
func Preset(name string) (Scenario, error) {
	if !slices.Contains(Presets(), name) {
		return Scenario{}, sim.Invalid("", "%.60q is not a preset or a file; the nearest preset is %s, and ruinlab list shows them all",
			name, text.Nearest(name, Presets()))
	}
	data, err := presetFiles.ReadFile("presets/" + name + ".toml")
	if err != nil {
		return Scenario{}, err
	}
	s, err := parse(name, data)
	// The description is the preset's, so it is not saved with changes to it.
	s.about = s.settings["description"].value.Text
	delete(s.settings, "description")
	for key, set := range s.settings {
		s.settings[key] = setting{value: set.value}
	}
	return s, err
}

// Descriptions returns each preset's name, with its line of description as the title.
func Descriptions() (all []Info) {
	for _, name := range Presets() {
		s, _ := Preset(name)
		all = append(all, Info{name, s.about})
	}
	return all
}

// Base returns the base preset of one of the Models, ready to run. For an unknown
// name it returns a scenario whose Model gives the error when it is validated or run.
func Base(model string) *Resolved {
	s, err := Preset(model)
	if err != nil {
		return &Resolved{Model: noModel{err}}
	}
	resolved, err := s.Resolve()
	if err != nil {
		return &Resolved{Model: noModel{err}}
	}
	return resolved
}
