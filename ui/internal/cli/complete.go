package cli

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"ruinlab/scenarios"
	"ruinlab/sim/mortality"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/lesson"
)

// The scripts call ruinlab with this word and then the words typed so far.
const completeWord = "__complete"

var completionScripts = map[string]string{
	// Bash splits words at "=", so the line is split again and only the part after it is offered.
	"bash": `_ruinlab() {
    local line=${COMP_LINE:0:COMP_POINT} words
    read -ra words <<<"$line"
    [[ $line == *' ' ]] && words+=('')
    mapfile -t COMPREPLY < <(ruinlab __complete "${words[@]:1}" | grep .)
    [[ ${words[${#words[@]}-1]} == *=* ]] && COMPREPLY=("${COMPREPLY[@]#*=}")
    [[ ${COMPREPLY[0]} == *= ]] && compopt -o nospace 2>/dev/null
    return 0
}
complete -o default -F _ruinlab ruinlab`,
	"zsh": `#compdef ruinlab
_ruinlab() {
    local -a found=(${(f)"$(ruinlab __complete "${(@)words[2,CURRENT]}")"})
    (( $#found )) || { _files; return }
    compadd -S '' -- ${(M)found:#*=}
    compadd -- ${found:#*=}
}
compdef _ruinlab ruinlab`,
	"fish": `complete -c ruinlab -a '(ruinlab __complete (commandline -opc)[2..-1] (commandline -ct | string collect --allow-empty))'`,
}

type completionCommand struct {
	Shell string `arg:"" enum:"bash,zsh,fish" help:"bash, zsh or fish. Load it with: source <(ruinlab completion bash)"`
}

func (c *completionCommand) Run(env *environment) error { return env.print(completionScripts[c.Shell]) }

// complete returns the ways to finish the last word.
func complete(root *kong.Node, words []string) []string {
	words = append([]string{""}, words...)
	typed := words[len(words)-1]
	before := words[max(len(words)-2, 0)]
	command := root.DefaultCmd
	var options []string
	for _, child := range root.Children {
		if slices.Contains(words[:len(words)-1], child.Name) {
			command = child
		} else if len(words) <= 2 {
			options = append(options, child.Name)
		}
	}
	flags := slices.Concat(root.Flags, command.Flags)
	pending := slices.IndexFunc(flags, func(f *kong.Flag) bool { return "--"+f.Name == before && !f.IsBool() })
	switch {
	case pending >= 0:
		options = completeValue(flags[pending], typed, words)
	case strings.HasPrefix(typed, "-"):
		options = nil
		for _, flag := range flags {
			options = append(options, "--"+flag.Name)
		}
	default:
		options = append(options, arguments(command.Name)...)
	}
	return slices.DeleteFunc(options, func(option string) bool { return !strings.HasPrefix(option, typed) })
}

func arguments(command string) (names []string) {
	switch command {
	case "learn":
		return lesson.Names()
	case "table":
		return mortality.BuiltIn()
	case "completion":
		return []string{"bash", "fish", "zsh"}
	case "reproduce":
		for _, model := range scenarios.Models() {
			names = append(names, model.Name)
		}
		return names
	case "list", "policies":
		return nil
	}
	return scenarios.Presets()
}

func completeValue(flag *kong.Flag, typed string, words []string) (options []string) {
	s := scenarioAmong(words)
	switch flag.Name {
	case "format":
		return []string{"text", "json", "csv"}
	case "theme":
		return flag.EnumSlice()
	case "lesson":
		return lesson.Names()
	case "measure", "target":
		for _, q := range s.Model.Measures() {
			options = append(options, q.Key+map[string]string{"target": "="}[flag.Name])
		}
	case "for", "key", "knob":
		for _, p := range s.Params {
			if p.Accepts&param.KindNumber != 0 {
				options = append(options, p.Key)
			}
		}
	case "set", "vary":
		for _, p := range s.Params {
			if !strings.HasPrefix(typed, p.Key+"=") {
				options = append(options, p.Key+"=")
				continue
			}
			if p.Accepts == param.KindFlag {
				p.Words = []string{"true", "false"}
			}
			for _, word := range p.Words {
				options = append(options, p.Key+"="+word)
			}
		}
	}
	return options
}

// scenarioAmong returns the base scenario of the model that a command line is about.
func scenarioAmong(words []string) *scenarios.Resolved {
	model := scenarios.Models()[0].Name
	for _, word := range words {
		if slices.Contains(scenarios.Presets(), word) || strings.HasSuffix(word, ".toml") {
			if s, err := scenarios.Load(word); err == nil {
				model = s.ModelName()
			}
		}
	}
	return scenarios.Base(model)
}
