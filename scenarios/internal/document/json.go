package document

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// ParseResult reads the scenario that a JSON result records, with its format and model.
func ParseResult(path string, data []byte) (*Document, error) {
	var result struct {
		Format   json.RawMessage `json:"format"`
		Model    json.RawMessage `json:"model"`
		Scenario json.RawMessage `json:"scenario"`
	}
	if err := json.Unmarshal(data, &result); err != nil {
		at := path
		if fault, ok := errors.AsType[*json.SyntaxError](err); ok {
			at = place(path, 1+bytes.Count(data[:min(int(fault.Offset), len(data))], []byte("\n")))
		}
		return nil, sim.Invalid(at, "%v; use a whole result from --format json", err)
	}
	if result.Scenario == nil {
		return nil, sim.Invalid(path, `there is no "scenario" in the file; use a result from run --format json`)
	}
	d := new(Document)
	return d, errors.Join(
		d.addJSON("format", result.Format, path),
		d.addJSON("model", result.Model, path),
		d.addJSON("", result.Scenario, path),
	)
}

func (d *Document) addJSON(key string, raw json.RawMessage, path string) error {
	var (
		object map[string]json.RawMessage
		blocks []json.RawMessage
		v      param.Value
	)
	holds := func(kind param.Kind, err error) bool {
		v.Kind = kind
		return err == nil
	}
	switch {
	case raw == nil || string(raw) == "null":
		return nil
	case strings.Count(key, ".") <= deepest && json.Unmarshal(raw, &object) == nil:
		for _, name := range slices.Sorted(maps.Keys(object)) {
			if err := d.addJSON(join(key, name), object[name], path); err != nil {
				return err
			}
		}
		return nil
	case key == blocksKey && json.Unmarshal(raw, &blocks) == nil:
		for _, block := range blocks {
			if err := d.addJSON(d.addBlock(path), block, path); err != nil {
				return err
			}
		}
		return nil
	case holds(param.KindNumber, json.Unmarshal(raw, &v.Number)), holds(param.KindText, json.Unmarshal(raw, &v.Text)),
		holds(param.KindFlag, json.Unmarshal(raw, &v.Flag)), holds(param.KindList, json.Unmarshal(raw, &v.List)):
		return d.add(key, v, path)
	}
	return sim.Invalid(path, "%.60q holds something that is not a setting; use a result from run --format json", key)
}
