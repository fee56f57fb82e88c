package report

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"ruinlab/scenarios"
	"ruinlab/sim"
	"ruinlab/sim/param"
	"ruinlab/ui/internal/build"
)

// A node is part of a JSON document. encoding/json cannot keep keys in order,
// write NaN as null, or keep a list of numbers on one line.
type node interface {
	write(out *bufio.Writer, indent string)
}

type (
	literal string
	list    []node
	object  []member
	member  struct {
		key   string
		value node
	}
)

func (l literal) write(out *bufio.Writer, _ string) { put(out, string(l)) }

func (l list) write(out *bufio.Writer, indent string) {
	writeItems(out, indent, "[]", len(l), false, func(i int) { l[i].write(out, indent+"  ") })
}

func (o object) write(out *bufio.Writer, indent string) {
	small := len(o) <= 3 && !slices.ContainsFunc(o, func(m member) bool {
		l, isLiteral := m.value.(literal)
		return !isLiteral || len(l) > 30
	})
	writeItems(out, indent, "{}", len(o), small, func(i int) {
		put(out, string(quoted(o[i].key))+": ")
		o[i].value.write(out, indent+"  ")
	})
}

func writeItems(out *bufio.Writer, indent, brackets string, n int, oneLine bool, item func(int)) {
	first, between, last := "\n"+indent+"  ", ",\n"+indent+"  ", "\n"+indent
	if oneLine || n == 0 {
		first, between, last = "", ", ", ""
	}
	put(out, brackets[:1]+first)
	for i := range n {
		if i > 0 {
			put(out, between)
		}
		item(i)
	}
	put(out, last+brackets[1:])
}

func number(x float64) literal { return literal(appendJSONNumber(nil, x)) }

func whole(n int) literal { return literal(strconv.Itoa(n)) }

func flag(b bool) literal { return literal(strconv.FormatBool(b)) }

// quoted also escapes the control characters that JSON lets through, as it may be shown on a terminal.
func quoted(s string) literal {
	encoded, _ := json.Marshal(s)
	var out strings.Builder
	for _, r := range string(encoded) {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
			continue
		}
		for _, unit := range utf16.Encode([]rune{r}) {
			fmt.Fprintf(&out, `\u%04x`, unit)
		}
	}
	return literal(out.String())
}

func row[T any](items []T, write func(T) literal) literal {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = string(write(item))
	}
	return literal("[" + strings.Join(texts, ", ") + "]")
}

func numbers(xs []float64) literal { return row(xs, number) }

func sentences(texts []string) (l list) {
	for _, s := range texts {
		l = append(l, quoted(s))
	}
	return l
}

func warningsNode(notes sim.Notes) (l list) {
	for _, warning := range notes.Warnings() {
		l = append(l, object{{"key", quoted(warning.Key)}, {"text", quoted(warning.Text)}})
	}
	return l
}

func measureNode(m sim.Measure) object {
	o := object{{"value", number(m.Value)}, {"se", number(m.SE)}}
	if m.Bound > 0 {
		o = append(o, member{"bound", number(math.Abs(m.Value - m.Bound))})
	}
	return o
}

func measuresNode(measures []sim.Measure) (o object) {
	for _, m := range measures {
		o = append(o, member{m.Key, measureNode(m)})
	}
	return o
}

func valueNode(v param.Value) node {
	switch v.Kind {
	case param.KindNumber:
		return number(v.Number)
	case param.KindFlag:
		return flag(v.Flag)
	case param.KindList:
		return numbers(v.List)
	case param.KindPairs:
		o := object{}
		for _, pair := range v.Pairs {
			value := quoted(pair.Value)
			if x, err := strconv.ParseFloat(pair.Value, 64); err == nil && string(number(x)) == pair.Value {
				value = number(x)
			}
			o = append(o, member{pair.Name, value})
		}
		return o
	case param.KindWord, param.KindText:
		return quoted(v.Text)
	}
	return literal("null")
}

// with returns the object with a value at a dotted path.
func (o object) with(path string, value node) object {
	key, rest, nested := strings.Cut(path, ".")
	if !nested {
		return append(o, member{key, value})
	}
	i := slices.IndexFunc(o, func(m member) bool { return m.key == key })
	if i < 0 {
		i = len(o)
		o = append(o, member{key, object{}})
	}
	inner, _ := o[i].value.(object)
	o[i].value = inner.with(rest, value)
	return o
}

// scenarioNode holds every key, nested as in a scenario file.
func scenarioNode(s *scenarios.Resolved) (o object) {
	var blocks list
	for _, section := range s.Sections() {
		var block object
		for _, p := range section.Params {
			if strings.HasPrefix(section.Name, "blocks.") {
				block = block.with(p.Key[len(section.Name)+1:], valueNode(p.Get()))
			} else {
				o = o.with(p.Key, valueNode(p.Get()))
			}
		}
		if block != nil {
			blocks = append(blocks, block)
		}
	}
	if blocks != nil {
		o = append(o, member{"blocks", blocks})
	}
	return o
}

// versioned starts a document with the version of its format and of the program.
func versioned(members object) object {
	return append(object{{"format", whole(scenarios.Format)}, {"version", quoted(build.Version)}}, members...)
}

// header starts every document about one scenario.
func header(s *scenarios.Resolved, engine ...member) object { return headerWith(s, s.Files, engine...) }

func headerWith(s *scenarios.Resolved, files []scenarios.DataFile, engine ...member) object {
	o := slices.Concat(
		versioned(object{{"model", quoted(s.ModelName())}}),
		engine,
		object{{"seed", number(float64(s.Seed))}, {"paths", whole(s.Paths)}, {"scenario", scenarioNode(s)}},
	)
	var nodes list
	for _, file := range files {
		nodes = append(nodes, object{{"key", quoted(file.Key)}, {"path", quoted(file.Path)}, {"sha256", quoted(file.SHA256)}})
	}
	if nodes != nil {
		o = append(o, member{"files", nodes})
	}
	return o
}

// WriteJSON writes the report as a JSON document. The same report gives the same bytes.
func (r *Report) WriteJSON(w io.Writer) error {
	out := bufio.NewWriterSize(w, bufferSize)
	document := append(r.document(), member{"warnings", warningsNode(r.Notes)}, member{"notes", sentences(r.Notes.Texts())})
	document.write(out, "")
	put(out, "\n")
	return out.Flush()
}
