package scenarios

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim/param"
)

// A Section is the keys that share a table in a scenario file.
type Section struct {
	// Name is empty for the top of the file, and "blocks.2" for a block.
	Name   string
	Params []param.Param
}

// Sections returns every key by section, in the order of a scenario file.
func (r *Resolved) Sections() []Section {
	sections := []Section{{}}
	var blocks []Section
	for _, p := range r.Params {
		name := p.Key[:max(strings.LastIndexByte(p.Key, '.'), 0)]
		list := &sections
		if block, _ := splitBlock(p.Key); block > 0 {
			name = fmt.Sprintf("blocks.%d", block)
			list = &blocks
		}
		i := slices.IndexFunc(*list, func(s Section) bool { return s.Name == name })
		if i < 0 {
			i = len(*list)
			*list = append(*list, Section{Name: name})
		}
		(*list)[i].Params = append((*list)[i].Params, p)
	}
	return append(sections, blocks...)
}

// Changes returns the keys that the scenario sets to other than their defaults.
func (r *Resolved) Changes() (changes []param.Param) {
	for _, section := range r.Sections() {
		before := len(changes)
		for _, p := range section.Params {
			if r.isChanged(p.Key) || r.kind.isAlwaysSaved != nil && r.kind.isAlwaysSaved(r.built, p.Key) {
				changes = append(changes, p)
			}
		}
		// A block that differs in nothing must still be there.
		size, hasSize := r.Find(section.Name + ".size")
		isBlock := hasSize && strings.HasPrefix(section.Name, "blocks.")
		if isBlock && len(changes) == before {
			changes = append(changes, size)
		}
	}
	return changes
}

// TOML returns the scenario as a file to be saved in a folder. With comments
// it explains every key, and those at their defaults are commented out.
func (r *Resolved) TOML(folder string, comments bool) []byte {
	var out strings.Builder
	fmt.Fprintf(&out, "format = %d\nmodel = %q\n", Format, r.ModelName())
	changed := map[string]bool{}
	for _, p := range r.Changes() {
		changed[p.Key] = true
	}
	for _, section := range r.Sections() {
		params := section.Params
		heading := "[" + section.Name + "]"
		if strings.HasPrefix(section.Name, "blocks.") {
			heading = "[[blocks]]"
		}
		if !comments || heading == "[[blocks]]" {
			params = slices.DeleteFunc(slices.Clone(params), func(p param.Param) bool { return !changed[p.Key] })
		}
		if len(params) > 0 && section.Name != "" {
			out.WriteString("\n" + heading + "\n")
		}
		for _, p := range params {
			value := p.Get()
			name := strings.TrimPrefix(p.Key, section.Name+".")
			if isPath(p.Key, value) {
				value.Text = fromFolder(folder, value.Text)
			}
			if comments && heading != "[[blocks]]" {
				fmt.Fprintf(&out, "\n## %s\n## Takes %s.\n", p.Help, p.Allowed())
			}
			if !changed[p.Key] {
				out.WriteString("# ")
			}
			fmt.Fprintf(&out, "%s = %s\n", name, tomlValue(value))
		}
	}
	return []byte(out.String())
}

func fromFolder(folder, path string) string {
	from, fromErr := filepath.Abs(folder)
	to, toErr := filepath.Abs(path)
	if filepath.IsAbs(path) || path == text.Stdin || fromErr != nil || toErr != nil {
		return path
	}
	if relative, err := filepath.Rel(from, to); err == nil {
		return filepath.ToSlash(relative)
	}
	return to
}

func tomlValue(v param.Value) string {
	switch v.Kind {
	case param.KindWord, param.KindText:
		return tomlString(v.Text)
	case param.KindList:
		return "[" + v.String() + "]"
	case param.KindPairs:
		var pairs []string
		for _, pair := range v.Pairs {
			pairs = append(pairs, tomlToken(pair.Name, bareKey)+" = "+tomlToken(pair.Value, bareNumber))
		}
		return "{" + strings.Join(pairs, ", ") + "}"
	}
	return v.String()
}

var (
	bareKey    = regexp.MustCompile(`^[\w-]+$`)
	bareNumber = regexp.MustCompile(`^[1-9]\d{0,14}(\.\d*[1-9])?$`)
	bareWord   = regexp.MustCompile(`^[\w./=:,+-]+$`)
)

func tomlToken(s string, bare *regexp.Regexp) string {
	if bare.MatchString(s) {
		return s
	}
	return tomlString(s)
}

// tomlString escapes all that is not printable, so that the file is safe to show on a terminal.
func tomlString(s string) string {
	var out strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\U%08X`, r)
		}
	}
	return `"` + out.String() + `"`
}

// Command returns the command line that runs this scenario, quoted for a POSIX shell.
// It names the preset or the file that the scenario came from, and sets what has changed since.
func (r *Resolved) Command() string {
	from := r.origin
	if from == nil || from.name == text.Stdin {
		base, _ := Preset(r.ModelName())
		from = cmp.Or(base.origin, new(origin))
	}
	name := from.name
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	words := []string{"ruinlab", "run", ShellWord(name)}
	for _, section := range r.Sections() {
		for _, p := range section.Params {
			if r.differsFrom(from, p) && !slices.Contains([]string{"name", "description", PathsKey, SeedKey}, p.Key) {
				words = append(words, "--set", ShellWord(p.Key+"="+p.Get().String()))
			}
		}
	}
	return fmt.Sprintf("%s --paths %d --seed %d", strings.Join(words, " "), r.Paths, r.Seed)
}

// ShellWord quotes a word for a POSIX shell, if it needs it.
func ShellWord(word string) string {
	if bareWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
