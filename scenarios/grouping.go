package scenarios

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"ruinlab/scenarios/internal/policyfile"
	"ruinlab/sim"
)

// A blockKey is what the policies of one block have in common. Zero is a figure that is not given or not shared.
type blockKey struct {
	age, length     int
	kind            string
	priced          bool
	amount, premium float64
}

func (k blockKey) compare(other blockKey) int {
	return cmp.Or(k.age-other.age, k.length-other.length, cmp.Compare(k.kind, other.kind), cmp.Compare(k.amount, other.amount),
		cmp.Compare(k.premium, other.premium), cmp.Compare(fmt.Sprint(k.priced), fmt.Sprint(other.priced)))
}

type blockTotals struct{ policies, amount, premium float64 }

// A grouping merges identical policies. If that leaves too many blocks, it
// merges those that differ only in amount and premium, at their averages.
type grouping struct {
	identical, similar map[blockKey]blockTotals
	fractionalAges     bool
}

func (g *grouping) add(row *policyfile.Row, length int, amount float64, most int) {
	count := row.Or(policyfile.Count, 1)
	if count == 0 {
		return
	}
	if g.similar == nil {
		g.identical = map[blockKey]blockTotals{}
		g.similar = map[blockKey]blockTotals{}
	}
	age := row.Numbers[policyfile.EntryAge]
	g.fractionalAges = g.fractionalAges || age != math.Trunc(age)
	premium := row.Or(policyfile.Premium, 0)
	key := blockKey{age: int(age), length: length, kind: row.Words[policyfile.Kind], priced: !math.IsNaN(row.Numbers[policyfile.Premium])}
	addTo := func(blocks map[blockKey]blockTotals) {
		t := blocks[key]
		blocks[key] = blockTotals{t.policies + count, t.amount + count*amount, t.premium + count*premium}
	}
	addTo(g.similar)
	if len(g.identical) <= most {
		key.amount = amount
		key.premium = premium
		addTo(g.identical)
	}
}

func (*grouping) finish() error { return nil }

// eachGroup visits the blocks in order, with their averages.
func (g *grouping) eachGroup(most int, visit func(key blockKey, policies int, amount, premium float64)) (notes sim.Notes, err error) {
	blocks := g.identical
	if len(blocks) > most {
		blocks = g.similar
		notes = append(notes, sim.Warning(FileKey, "Like policies were merged into %d blocks at their average amount and premium, "+
			"which leaves out the extra risk from a few large policies.", len(blocks)))
	}
	if len(blocks) > most {
		return nil, sim.Invalid("", "the policies make %d blocks, past the limit of %d; band the ages or terms", len(blocks), most)
	}
	if g.fractionalAges {
		notes = append(notes, sim.Remark("Entry ages were taken at the last birthday."))
	}
	rounded := 0.0
	for _, key := range slices.SortedFunc(maps.Keys(blocks), blockKey.compare) {
		t := blocks[key]
		size := max(math.Round(t.policies), 1)
		if math.Abs(size-t.policies) > 1e-6 {
			rounded += t.policies
		}
		visit(key, int(size), t.amount/size, t.premium/size)
	}
	if rounded > 0 {
		notes = append(notes, sim.Warning(FileKey, "This model takes whole lives, so blocks that hold %s were rounded. "+
			"Each keeps its total amount and premium.", policyfile.Policies(rounded)))
	}
	return notes, nil
}

// inRange checks one of a row's figures, if it is given.
func inRange(row *policyfile.Row, f policyfile.Field, low, high float64) error {
	x := row.Or(f, low)
	if x < low || x > high {
		return sim.Invalid(f.String(), "%g is out of range; use %.0f to %.0f", x, low, math.Floor(high))
	}
	return nil
}

func isWhole(row *policyfile.Row, f policyfile.Field) error {
	x := row.Or(f, 0)
	if math.Abs(x-math.Round(x)) > 0.01 {
		return sim.Invalid(f.String(), "%g is not whole; round it", x)
	}
	return nil
}
