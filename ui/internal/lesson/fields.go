package lesson

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"ruinlab/scenarios"
)

// A table is decoded TOML. Its values are taken as a scenario's are, with or without quotation marks, which a struct would not allow.
type table = map[string]any

// fields reads one table, and keeps the first fault.
type fields struct {
	*parser
	values table
	err    error
}

func (p *parser) fieldsOf(written table, known ...string) *fields {
	f := &fields{parser: p, values: table{}}
	for _, key := range slices.Sorted(maps.Keys(written)) {
		if !slices.Contains(known, strings.ToLower(key)) {
			f.refuse(key, "this is not a key of a lesson; use format, title, scenario and draw, "+
				"then in each [[steps]]: scenario, set, chart, ask, choices, answer, turn, explain, claims, text, number, tolerance and room")
		}
		f.values[strings.ToLower(key)] = written[key]
	}
	return f
}

func (f *fields) refuse(key, mend string) {
	if f.err == nil {
		f.err = f.fault(key, "%s", mend)
	}
}

func asText(value any) (text string, ok bool) {
	switch value := value.(type) {
	case nil:
		return "", true
	case string, int64, bool:
		return fmt.Sprint(value), true
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64), true
	}
	return "", false
}

func (f *fields) text(key string) string {
	text, ok := asText(f.values[key])
	if !ok {
		f.refuse(key, "write it as one piece of text, in quotation marks")
	}
	return text
}

// name is text that is not prose, so the spaces around it mean nothing.
func (f *fields) name(key string) string { return strings.TrimSpace(f.text(key)) }

func (f *fields) whole(key string, otherwise int) int {
	text, isText := asText(f.values[key])
	x, isNumber := scenarios.Number(cmp.Or(text, strconv.Itoa(otherwise)))
	if !isText || !isNumber || x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		f.refuse(key, "write it as a whole number, such as 1")
	}
	return int(x)
}

// list takes a lone value as a list of one.
func (f *fields) list(key string) []any {
	value := f.values[key]
	if items, isList := value.([]any); isList || value == nil {
		return items
	}
	return []any{value}
}

func (f *fields) texts(key string) (texts []string) {
	for _, item := range f.list(key) {
		text, ok := asText(item)
		if !ok {
			f.refuse(key, `write it as a list of texts, like ["one", "two"]`)
		}
		texts = append(texts, text)
	}
	return texts
}

func (f *fields) tables(key string) (tables []table) {
	for _, item := range f.list(key) {
		t, ok := item.(table)
		if !ok {
			f.refuse(key, "write each of them under its own [["+key+"]]")
		}
		tables = append(tables, t)
	}
	return tables
}
