package document

import (
	"bytes"
	"errors"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

type tomlReader struct {
	Document
	path   string
	parser unstable.Parser
	// Keys arrive in order, so lines are counted once.
	line, counted int
}

// ParseTOML reads decoded TOML. It uses the library's syntax tree, because decoding into values loses the lines.
func ParseTOML(path string, data []byte) (*Document, error) {
	data, err := CleanTOML(path, data)
	if err != nil {
		return nil, err
	}
	r := &tomlReader{path: path, line: 1}
	r.parser.Reset(data)
	for prefix := ""; r.parser.NextExpression(); {
		node := r.parser.Expression()
		key, at := r.key(node)
		switch {
		case node.Kind == unstable.KeyValue:
			if err := r.value(join(prefix, key), node.Value(), at); err != nil {
				return nil, err
			}
		case node.Kind == unstable.ArrayTable && key == blocksKey:
			prefix = r.addBlock(at)
		case node.Kind == unstable.ArrayTable:
			return nil, sim.Invalid(at, "[[%.60s]] is not a list that a scenario has; use [[blocks]], or single brackets", key)
		case len(r.Blocks) > 0 && strings.HasPrefix(key, blocksKey+"."):
			prefix = blocksKey + "." + strconv.Itoa(len(r.Blocks)) + key[len(blocksKey):]
		default:
			prefix = key
		}
	}
	return &r.Document, CheckTOML(path, data, r.parser.Error())
}

// CleanTOML returns decoded text as valid TOML within the limits on keys, or says why it is not.
func CleanTOML(path string, data []byte) ([]byte, error) {
	check := func() error {
		if err := countKeys(path, data); err != nil {
			return err
		}
		return CheckTOML(path, data, toml.Unmarshal(data, &struct{}{}))
	}
	const noBreakSpace = "\u00a0"
	err := check()
	if err != nil && bytes.Contains(data, []byte(noBreakSpace)) {
		// Text pasted from a page or a document often has them.
		data = bytes.ReplaceAll(data, []byte(noBreakSpace), []byte(" "))
		err = check()
	}
	return data, err
}

// CheckTOML turns the library's error, if there is one, into one that names the line and the likely mend.
func CheckTOML(path string, data []byte, err error) error {
	if err == nil {
		return nil
	}
	problem := strings.TrimPrefix(err.Error(), "toml: ")
	fault, located := errors.AsType[*toml.DecodeError](err)
	if !located {
		return sim.Invalid(path, "%s; correct the TOML", problem)
	}
	number, _ := fault.Position()
	lines := bytes.Split(data, []byte("\n"))
	line := lines[max(min(number, len(lines))-1, 0)]
	mend := `write each line as [section] or key = value, with text such as "fair" or "5%" in quotation marks`
	switch {
	case bytes.ContainsAny(line, "“”‘’"):
		mend = "use straight quotation marks"
	case bytes.Contains(line, []byte(`\`)):
		mend = `write a path with / or inside 'single quotation marks'`
	case strings.Contains(problem, "already"):
		mend = "keep one"
	}
	return sim.Invalid(place(path, number), "%s in %.60q; %s", problem, bytes.TrimSpace(line), mend)
}

func (r *tomlReader) key(node *unstable.Node) (key, at string) {
	for parts := node.Key(); parts.Next(); {
		part := parts.Node()
		if offset := int(part.Raw.Offset); offset > r.counted {
			r.line += bytes.Count(r.parser.Data()[r.counted:offset], []byte("\n"))
			r.counted = offset
		}
		key = join(key, string(part.Data))
	}
	return key, place(r.path, r.line)
}

func (r *tomlReader) value(key string, node *unstable.Node, at string) error {
	switch node.Kind {
	case unstable.InlineTable:
		if strings.Count(key, ".") > deepest {
			return sim.Invalid(at, "the tables nest too deeply; use the keys that ruinlab show prints")
		}
		if node.Child() == nil {
			return r.add(key, emptyTable, at)
		}
		for entries := node.Children(); entries.Next(); {
			name, at := r.key(entries.Node())
			if err := r.value(join(key, name), entries.Node().Value(), at); err != nil {
				return err
			}
		}
		return nil
	case unstable.Array:
		return r.array(key, node, at)
	}
	return r.add(key, scalar(node), at)
}

func (r *tomlReader) array(key string, node *unstable.Node, at string) error {
	list := param.Value{Kind: param.KindList}
	for items := node.Children(); items.Next(); {
		switch item := items.Node(); {
		case key == blocksKey && item.Kind == unstable.InlineTable:
			if err := r.value(r.addBlock(at), item, at); err != nil {
				return err
			}
		case scalar(item).Kind == param.KindNumber:
			list.List = append(list.List, scalar(item).Number)
		default:
			return sim.Invalid(at, "%.60q has a list of things that are not numbers; write it like [0.1, 0.05]", key)
		}
	}
	if key == blocksKey && len(r.Blocks) > 0 {
		return nil
	}
	return r.add(key, list, at)
}

func scalar(node *unstable.Node) param.Value {
	written := string(node.Data)
	switch node.Kind {
	case unstable.Bool:
		return param.Value{Kind: param.KindFlag, Flag: written == "true"}
	case unstable.Integer, unstable.Float:
		if n, err := strconv.ParseInt(written, 0, 64); err == nil {
			return param.NumberValue(float64(n))
		}
		if x, err := strconv.ParseFloat(strings.ReplaceAll(written, "_", ""), 64); err == nil {
			return param.NumberValue(x)
		}
	}
	return param.Value{Kind: param.KindText, Text: written}
}
