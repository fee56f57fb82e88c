package document

import (
	"bytes"

	"github.com/pelletier/go-toml/v2/unstable"

	"ruinlab/sim"
)

// The limit on keys leaves room for 500 blocks, each with its own tariff. The next two are
// lower because the TOML library's search for a repeated key takes quadratic time.
const (
	mostKeys          = 80_000
	mostOutsideBlocks = 10_000
	mostInBlock       = 1000
	mostCommas        = 200_000
	longestKey        = 500
	deepest           = 8
)

func tooManyKeys(at, limit string) error {
	return sim.Invalid(at, "the file is past the limit of %s; keep only the keys that it needs", limit)
}

func keyTooLong(at string) error {
	return sim.Invalid(at, "a key is past the limit of %d characters or %d parts; use the keys in the manual", longestKey, deepest)
}

// A keyCounter holds a TOML file to the limits. A table's heading counts as a key.
type keyCounter struct {
	path                  string
	parser                unstable.Parser
	all, outside, inBlock int
}

// countKeys leaves any fault of syntax for the decoder to describe.
func countKeys(path string, data []byte) error {
	// The parser holds the whole of a list before any of it can be counted.
	if bytes.Count(data, []byte(",")) > mostCommas {
		return tooManyKeys(path, "200,000 commas")
	}
	c := &keyCounter{path: path}
	c.parser.Reset(data)
	scope := &c.outside
	hasBlocks := false
	for c.parser.NextExpression() {
		node := c.parser.Expression()
		if node.Kind != unstable.KeyValue {
			parts := node.Key()
			underBlocks := parts.Next() && string(parts.Node().Data) == blocksKey
			if underBlocks && parts.IsLast() && node.Kind == unstable.ArrayTable {
				hasBlocks = true
				c.inBlock = 0
			}
			scope = &c.outside
			if underBlocks && hasBlocks {
				scope = &c.inBlock
			}
		}
		if err := c.key(node, scope); err != nil {
			return err
		}
	}
	return nil
}

func (c *keyCounter) key(node *unstable.Node, scope *int) error {
	var last *unstable.Node
	depth := 0
	length := 0
	for parts := node.Key(); parts.Next(); depth++ {
		last = parts.Node()
		length += len(last.Data)
	}
	at := func() string { return place(c.path, 1+bytes.Count(c.parser.Data()[:last.Raw.Offset], []byte("\n"))) }
	c.all++
	*scope++
	switch {
	case depth > deepest || length > longestKey:
		return keyTooLong(at())
	case c.all > mostKeys:
		return tooManyKeys(at(), "80,000 keys")
	case c.outside > mostOutsideBlocks:
		return tooManyKeys(at(), "10,000 keys outside blocks")
	case c.inBlock > mostInBlock:
		return tooManyKeys(at(), "1,000 keys in a block")
	case node.Kind != unstable.KeyValue:
		return nil
	}
	listsBlocks := scope == &c.outside && string(last.Data) == blocksKey && node.Value().Kind == unstable.Array
	return c.value(node.Value(), scope, listsBlocks)
}

func (c *keyCounter) value(node *unstable.Node, scope *int, listsBlocks bool) (err error) {
	for children := node.Children(); err == nil && children.Next(); {
		if listsBlocks {
			c.inBlock = 0
			scope = &c.inBlock
		}
		if child := children.Node(); child.Kind == unstable.KeyValue {
			err = c.key(child, scope)
		} else {
			err = c.value(child, scope, false)
		}
	}
	return err
}
