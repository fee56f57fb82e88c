// Package document flattens a TOML scenario, or the scenario in a JSON result,
// into dotted keys with the lines that they were written on.
package document

import (
	"fmt"
	"strconv"

	"ruinlab/sim"
	"ruinlab/sim/param"
)

// An Entry is one key and its value. Text is left as KindText for its parameter to interpret.
type Entry struct {
	Key   string
	Value param.Value
	Place string
}

// A Document is a file's entries in order. Tables of an array are numbered from 1, as in "blocks.2.size".
type Document struct {
	// Saved is set for a JSON result.
	Saved   *Saved
	Entries []Entry
	// Blocks holds the place of each table of the "blocks" array.
	Blocks []string
	seen   map[string]string
}

const blocksKey = "blocks"

func place(path string, line int) string { return fmt.Sprintf("%s, line %d", path, line) }

func join(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return prefix + "." + name
}

func (d *Document) add(key string, value param.Value, place string) error {
	switch earlier, twice := d.seen[key]; {
	case twice && earlier == place:
		return sim.Invalid(place, "%.60q is set twice; keep one", key)
	case twice:
		return sim.Invalid(place, "%.60q is already set at %s; keep one", key, earlier)
	}
	if d.seen == nil {
		d.seen = map[string]string{}
	}
	d.seen[key] = place
	d.Entries = append(d.Entries, Entry{key, value, place})
	return nil
}

// addBlock starts the next block and returns the prefix of its keys.
func (d *Document) addBlock(place string) string {
	d.Blocks = append(d.Blocks, place)
	return join(blocksKey, strconv.Itoa(len(d.Blocks)))
}

// emptyTable is the value of a key that is written as {}.
var emptyTable = param.Value{Kind: param.KindPairs}
