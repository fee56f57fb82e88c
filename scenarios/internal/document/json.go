package document

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// Saved is what a JSON result records besides its scenario.
type Saved struct {
	Engine   string
	Seed     uint64
	Paths    int
	Measures map[string]struct {
		// Value and SE are nil for a figure that was undefined.
		Value, SE *float64
		Bound     float64
	}
	// Files is nil in a result from before they were recorded, which has only the policy file's Totals.
	Files  []struct{ Key, Path, SHA256 string }
	Totals *struct{ Rows, Policies, Total float64 } `json:"portfolio_file"`
}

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
	if !bytes.HasPrefix(result.Scenario, []byte("{")) {
		return nil, sim.Invalid(path, `there is no "scenario" in the file; use a result from run --format json`)
	}
	r := &jsonReader{path: path}
	// A result whose figures cannot be read still gives its scenario.
	if saved := new(Saved); json.Unmarshal(data, saved) == nil {
		r.Saved = saved
	}
	return &r.Document, cmp.Or(
		r.value("format", result.Format),
		r.value("model", result.Model),
		r.value("", result.Scenario),
	)
}

// A jsonReader is given only valid JSON.
type jsonReader struct {
	Document
	path string
	keys int
}

type member struct {
	name  string
	value json.RawMessage
}

func (r *jsonReader) value(key string, raw json.RawMessage) error {
	var v param.Value
	holds := func(kind param.Kind, err error) bool {
		v.Kind = kind
		return err == nil
	}
	switch {
	case raw == nil:
		return nil
	case len(key) > longestKey || strings.Count(key, ".") > deepest:
		return keyTooLong(r.path)
	case raw[0] == '{':
		return r.object(key, raw)
	case raw[0] == '[' && key == blocksKey:
		return r.blocks(raw)
	case raw[0] != '"' && bytes.Contains(raw, []byte("null")):
		// The decoder would take it for zero.
		return sim.Invalid(r.path, "%.60q holds null; give it a value, or remove the key to have its default", key)
	case holds(param.KindNumber, json.Unmarshal(raw, &v.Number)), holds(param.KindText, json.Unmarshal(raw, &v.Text)),
		holds(param.KindFlag, json.Unmarshal(raw, &v.Flag)), holds(param.KindList, json.Unmarshal(raw, &v.List)):
		return r.add(key, v, r.path)
	}
	return sim.Invalid(r.path, "%.60q holds something that is not a setting; use a result from run --format json", key)
}

func (r *jsonReader) object(key string, raw json.RawMessage) error {
	members, err := r.members(raw)
	if err != nil {
		return err
	}
	if len(members) == 0 {
		return r.add(key, emptyTable, r.path)
	}
	slices.SortFunc(members, func(a, b member) int { return strings.Compare(a.name, b.name) })
	for _, m := range members {
		if err := r.value(join(key, m.name), m.value); err != nil {
			return err
		}
	}
	return nil
}

func (r *jsonReader) blocks(raw json.RawMessage) error {
	blocks, err := r.members(raw)
	for i := 0; i < len(blocks) && err == nil; i++ {
		err = r.value(r.addBlock(r.path), blocks[i].value)
	}
	return err
}

// members splits an object or a list. Unlike a map, it keeps a repeated name, and can stop at the limit.
func (r *jsonReader) members(raw json.RawMessage) (members []member, err error) {
	decoder := json.NewDecoder(bytes.NewReader(raw))
	_, err = decoder.Token()
	for err == nil && decoder.More() {
		r.keys++
		if r.keys > mostKeys {
			return nil, tooManyKeys(r.path, "80,000 keys")
		}
		var m member
		if raw[0] == '{' {
			name, _ := decoder.Token()
			m.name, _ = name.(string)
		}
		err = decoder.Decode(&m.value)
		members = append(members, m)
	}
	return members, err
}
