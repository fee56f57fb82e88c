package ui_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"ruinlab/scenarios"
	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/cli"
	"ruinlab/ui/internal/lesson"
)

var (
	commandInHelp  = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)
	flagInHelp     = regexp.MustCompile(`(?m)^ +((?:-\w, )?--[\w-]+(?:=\S+)?)`)
	argumentInHelp = regexp.MustCompile(`(?m)^  (\[?<\S+)`)
	variableInHelp = regexp.MustCompile(`\((\$\w+)\)`)
)

func TestEveryCommandKeepsItsFlags(t *testing.T) {
	var offered []string
	for _, command := range commandInHelp.FindAllStringSubmatch(ruinlab(t, "--help"), -1) {
		help := ruinlab(t, command[1]+" --help")
		for _, pattern := range []*regexp.Regexp{flagInHelp, argumentInHelp, variableInHelp} {
			for _, found := range pattern.FindAllStringSubmatch(help, -1) {
				offered = append(offered, command[1]+" "+found[1])
			}
		}
	}
	checkPromised(t, "flags.txt", offered)
}

// chartKeys reads them from the complaint about one that is unknown.
func chartKeys(t *testing.T, model string) []string {
	t.Helper()
	var complaint strings.Builder
	cli.Main(t.Context(), []string{"run", model, "--chart", "?"}, nil, &complaint, &complaint)
	_, keys, _ := strings.Cut(strings.TrimSpace(complaint.String()), "use one of ")
	return strings.Split(keys, ", ")
}

func TestEveryNameThatUsersTypeIsKept(t *testing.T) {
	var offered []string
	for _, name := range scenarios.Presets() {
		offered = append(offered, "preset "+name)
	}
	for _, name := range lesson.Names() {
		offered = append(offered, "lesson "+name)
	}
	for _, model := range scenarios.Models() {
		for _, p := range scenarios.Base(model.Name).Params {
			offered = append(offered, fmt.Sprintf("%s key %s defaults to %q", model.Name, p.Key, p.Get()))
			for _, word := range p.Words {
				offered = append(offered, fmt.Sprintf("%s key %s takes %s", model.Name, p.Key, word))
			}
		}
		for _, key := range chartKeys(t, model.Name) {
			offered = append(offered, model.Name+" chart "+key)
		}
	}
	checkPromised(t, "names.txt", offered)
}

func TestEveryPublishedFigureKeepsItsName(t *testing.T) {
	studies, err := study.Studies("")
	if err != nil {
		t.Fatal(err)
	}
	var offered []string
	for _, s := range studies {
		for _, p := range s.Figures {
			offered = append(offered, fmt.Sprintf("%s: %s: %s", s.Name, p.Table, p.Case))
		}
	}
	checkPromised(t, "figures.txt", offered)
}

func TestEveryPresetKeepsItsKeysMeasuresAndCharts(t *testing.T) {
	t.Parallel()
	var offered []string
	for _, name := range scenarios.Presets() {
		s := scenarios.Base(name)
		for _, p := range s.Params {
			offered = append(offered, s.ModelName()+" key "+p.Key)
		}
		for _, q := range s.Model.Measures() {
			offered = append(offered, s.ModelName()+" measure "+q.Key)
		}
		for _, key := range chartKeys(t, name) {
			offered = append(offered, s.ModelName()+" chart "+key)
		}
	}
	checkPromised(t, "presets.txt", offered)
}

var placeInList = regexp.MustCompile(`\.\d+\b`)

func TestEveryCommandKeepsItsJSONKeysAndCSVColumns(t *testing.T) {
	t.Chdir(testdata + "/saved")
	commands := maps.Clone(dataCommands)
	commands["run-book"] = "run 24ce056/book.toml --paths 20 --chart ruin_map"
	commands["policies"] = "policies policies.csv --set portfolio.columns=sum_assured:Promised"
	var offered []string
	for name, line := range commands {
		values := map[string]string{}
		flatten("", json.RawMessage(ruinlab(t, line+" --format json")), values)
		for key := range values {
			// The scenario's own keys are in names.txt.
			parts := strings.Split(placeInList.ReplaceAllString(key, ""), ".")
			if !slices.Contains(parts, "scenario") {
				offered = append(offered, name+" json "+strings.Join(parts[1:], "."))
			}
		}
		header, _, _ := strings.Cut(ruinlab(t, line+" --format csv"), "\n")
		for column := range strings.SplitSeq(strings.TrimSpace(header), ",") {
			offered = append(offered, name+" csv "+column)
		}
	}
	checkPromised(t, "data.txt", offered)
}
