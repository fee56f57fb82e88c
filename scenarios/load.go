package scenarios

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ruinlab/scenarios/internal/document"
	"ruinlab/scenarios/internal/tabular"
	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Format is the version of scenario files and JSON results.
const Format = 1

const maxScenarioBytes = 4 * text.Megabyte

// Load returns a preset, or the scenario in a TOML file or a JSON result.
func Load(nameOrPath string) (Scenario, error) {
	_, missing := os.Stat(nameOrPath)
	isBareName := missing != nil && nameOrPath != text.Stdin && !strings.ContainsAny(nameOrPath, `./\`)
	if slices.Contains(Presets(), nameOrPath) || isBareName {
		return Preset(nameOrPath)
	}
	if ext := strings.ToLower(filepath.Ext(nameOrPath)); slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xml"}, ext) {
		return Scenario{}, sim.Invalid(nameOrPath,
			"this is data, not a scenario; try break-up --set portfolio.file=FILE, or ruinlab table FILE")
	}
	data, err := text.ReadAbridged(nameOrPath, maxScenarioBytes, document.Abridge)
	if err != nil {
		return Scenario{}, err
	}
	return parse(nameOrPath, data)
}

func parse(path string, data []byte) (Scenario, error) {
	data, legacy := text.Decode(data)
	isResult := bytes.HasPrefix(bytes.TrimSpace(data), []byte("{"))
	read := document.ParseTOML
	if isResult {
		read = document.ParseResult
	}
	doc, err := read(path, data)
	if err != nil {
		return Scenario{}, err
	}
	s := Scenario{settings: map[string]setting{}, files: new(fileCache), label: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))}
	statesFormat := slices.ContainsFunc(doc.Entries, func(e document.Entry) bool { return e.Key == "format" })
	if s.kind, err = heading(path, doc); err != nil {
		return Scenario{}, err
	}
	if legacy {
		s.remarks = sim.Notes{
			sim.Remark("The scenario file is not UTF-8, and was read as Windows-1252. Save it as UTF-8 if its text looks wrong."),
		}
	}
	isFilled := map[int]bool{}
	for _, e := range s.gatherPairs(doc.Entries) {
		block, _ := splitBlock(e.Key)
		isFilled[block] = true
		if err := s.put(e.Key, e.Value, e.Place); err != nil {
			return Scenario{}, fmt.Errorf("%s: %w", e.Place, err)
		}
		if set := s.settings[e.Key]; isPath(e.Key, set.value) {
			set.value.Text = besideFile(path, set.value.Text, isResult)
			s.settings[e.Key] = set
		}
	}
	for i, place := range doc.Blocks {
		if !isFilled[i+1] {
			return Scenario{}, sim.Invalid(place,
				"blocks.%d is empty; give it a key such as entry_age or size (1 or more), or remove it", i+1)
		}
	}
	if isResult {
		_, _, redundant := s.build()
		for _, key := range redundant {
			delete(s.settings, key)
		}
	} else if statesFormat && s.kind.migrate != nil {
		s.remarks = append(s.remarks, s.kind.migrate(&s)...)
	}
	s.origin = &origin{name: path, settings: s.settings, saved: doc.Saved}
	return s, nil
}

// heading checks and removes a document's format and model.
func heading(path string, doc *document.Document) (*kind, error) {
	names := tabular.Map(kinds, func(k *kind) string { return k.name })
	var found *kind
	var rest []document.Entry
	for _, e := range doc.Entries {
		switch written := text.Trim(e.Value.String()); e.Key {
		case "format":
			if written != fmt.Sprint(Format) {
				return nil, sim.Invalid(e.Place, "format %.20q is not known to this version; use format = 1, or a newer ruinlab", written)
			}
		case "model":
			i := slices.IndexFunc(names, func(name string) bool { return text.Fold(name) == text.Fold(written) })
			if i < 0 {
				return nil, sim.Invalid(e.Place, "model %.40q is not known; use one of %q", written, names)
			}
			found = kinds[i]
		default:
			rest = append(rest, e)
		}
	}
	if found == nil {
		return nil, sim.Invalid(path, `the file names no model; start it with format = 1 and model = one of %q`, names)
	}
	doc.Entries = rest
	return found, nil
}

// gatherPairs joins the entries of a table that is one value, such as a tariff by age.
func (s Scenario) gatherPairs(entries []document.Entry) (gathered []document.Entry) {
	for _, e := range entries {
		if s.setsNothing(e) {
			continue
		}
		parent := e.Key[:max(strings.LastIndexByte(e.Key, '.'), 0)]
		_, standard := splitBlock(parent)
		if s.kind.declarations().byKey[standard].Accepts&param.KindPairs == 0 {
			gathered = append(gathered, e)
			continue
		}
		if n := len(gathered); n == 0 || gathered[n-1].Key != parent {
			gathered = append(gathered, document.Entry{Key: parent, Value: param.Value{Kind: param.KindPairs}, Place: e.Place})
		}
		pairs := &gathered[len(gathered)-1].Value.Pairs
		*pairs = append(*pairs, param.Pair{Name: e.Key[len(parent)+1:], Value: e.Value.String()})
	}
	return gathered
}

// setsNothing reports whether an entry is an empty section, or no pairs for a key that takes only pairs.
func (s Scenario) setsNothing(e document.Entry) bool {
	_, standard := splitBlock(e.Key)
	isEmpty := e.Value.Kind == param.KindPairs && len(e.Value.Pairs) == 0
	return isEmpty && s.kind.declarations().byKey[standard].Accepts&^param.KindPairs == 0
}

// besideFile resolves a path written in a file. A result records paths as they
// were typed, so for one the working folder is tried too, and then the path's tail.
func besideFile(file, path string, isResult bool) string {
	if filepath.IsAbs(path) || path == text.Stdin {
		return path
	}
	beside := func(path string) string { return filepath.Join(filepath.Dir(file), filepath.FromSlash(path)) }
	candidates := []string{beside(path), path}
	for tail, more := filepath.ToSlash(path), true; more; _, tail, more = strings.Cut(tail, "/") {
		candidates = append(candidates, beside(tail))
	}
	for _, candidate := range candidates {
		if _, missing := os.Stat(candidate); missing == nil && isResult {
			return candidate
		}
	}
	return candidates[0]
}

// CheckTOML turns an error from decoding a TOML file into one that names the line and the mend.
func CheckTOML(path string, data []byte, err error) error { return document.CheckTOML(path, data, err) }

// CleanTOML makes of a file's text what Load does: valid TOML within the limits on keys, or an error that names the line and the mend.
func CleanTOML(path string, data []byte) ([]byte, error) { return document.CleanTOML(path, data) }
