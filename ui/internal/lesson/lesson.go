// Package lesson reads guided lessons, and explains their steps from real runs.
package lesson

import (
	"embed"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// A Lesson is a sequence of predictions and experiments.
type Lesson struct {
	Name, Title string
	Steps       []Step
	Draws       []Draw

	// These are what it was read from, to make it again with other draws.
	parser parser
	start  string
	files  []stepFile
}

// A Kind is what a step does.
type Kind int

// The kinds.
const (
	// A Prediction is a choice of answers, then a turn of one knob, and then an explanation.
	Prediction Kind = iota
	Text
	// A Calculation has a number for its answer.
	Calculation
	// A Room deals each student a future, and then merges them.
	Room
)

// A Step is one part of a lesson.
type Step struct {
	Kind Kind
	// Ask is the question, or the words of a step that has none.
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

	// Asked is the measure that answers a Calculation, within a relative tolerance.
	Asked     sim.Quantity
	tolerance float64

	solved      *solved
	explanation string
	claims      []claim
	// startPlace and turnPlace are where the start and the turn are written.
	startPlace, turnPlace string
}

// IsQuestion reports whether the step takes an answer.
func (s *Step) IsQuestion() bool { return s.Kind == Prediction || s.Kind == Calculation }

// Next returns the name of the built-in lesson that follows, if there is one.
func (l *Lesson) Next() (name string, exists bool) {
	names := Names()
	i := slices.Index(names, l.Name)
	if i < 0 || i+1 == len(names) {
		return "", false
	}
	return names[i+1], true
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
func Catalogue() []scenarios.Info { return slices.Clone(catalogue()) }

// catalogue is made once, as reading a lesson resolves each of its scenarios.
var catalogue = sync.OnceValue(func() (all []scenarios.Info) {
	for _, name := range Names() {
		if l, err := BuiltIn(name); err == nil {
			all = append(all, scenarios.Info{Name: name, Title: l.Title})
		}
	}
	return all
})
