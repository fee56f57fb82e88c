// Package lesson reads guided lessons, and explains their steps from real runs.
package lesson

import (
	"embed"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Lesson is a sequence of predictions and experiments.
type Lesson struct {
	Name, Title string
	Steps       []Step
}

// A Step asks for a prediction, has one knob turned, and explains the outcome.
type Step struct {
	Ask     string
	Choices []string
	// Answer is the right choice, counted from 0.
	Answer int

	Start *scenarios.Resolved
	Knob  string
	To    param.Value
	Chart string
	// Measures are those that the explanation speaks of.
	Measures []string

	explanation string
	claims      []claim
	// startPlace and turnPlace are where the start and the turn are written.
	startPlace, turnPlace string
}

//go:embed lessons/*.toml
var builtIn embed.FS

// files are numbered in teaching order, as in "01-pooling.toml".
func files() []string {
	names, _ := fs.Glob(builtIn, "lessons/*.toml")
	return names
}

// Names returns the built-in lessons' names, in teaching order.
func Names() (names []string) {
	for _, file := range files() {
		_, name, _ := strings.Cut(strings.TrimSuffix(path.Base(file), ".toml"), "-")
		names = append(names, name)
	}
	return names
}

// BuiltIn returns a built-in lesson. It never reads the user's files.
func BuiltIn(name string) (*Lesson, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return nil, sim.Invalid("", "%.60q is not a lesson; use a TOML file, or one of %s", name, strings.Join(Names(), ", "))
	}
	data, err := builtIn.ReadFile(files()[i])
	if err != nil {
		return nil, err
	}
	return parse(name, data)
}

// Load returns a built-in lesson, or the one in a file.
func Load(nameOrPath string) (*Lesson, error) {
	_, missing := os.Stat(nameOrPath)
	isBareName := missing != nil && !strings.ContainsAny(nameOrPath, `./\`)
	if slices.Contains(Names(), nameOrPath) || isBareName {
		return BuiltIn(nameOrPath)
	}
	data, err := scenarios.ReadText(nameOrPath)
	if err != nil {
		return nil, err
	}
	return parse(nameOrPath, data)
}

// Catalogue returns each built-in lesson's name and title.
func Catalogue() (all []scenarios.Info) {
	for _, name := range Names() {
		if l, err := BuiltIn(name); err == nil {
			all = append(all, scenarios.Info{Name: name, Title: l.Title})
		}
	}
	return all
}
