package incomeprotection

import (
	"reflect"

	"ruinlab/sim/strategy"
)

// Paths past this many years in all, about 90 MB, are drawn again when needed.
const mostYearsKept = 2_000_000

// A store keeps drawn paths, so that a change of premium, initial assets,
// investment or test of ruin only replays them.
type store struct {
	origin origin
	covers map[coverKey]*solved
	years  int
	// There is room for the first paths, and the first of those have been drawn.
	room, drawn int
	markets     []market
	flows       []flows[float32]
}

// An origin is all that the drawn paths depend on.
type origin struct {
	seed    uint64
	model   Model
	weights []float64
}

func originOf(p *plan, seed uint64) origin {
	o := origin{seed: seed, model: *p.Model}
	m := &o.model
	m.Block, m.Blocks = Block{}, nil
	m.Loading, m.InitialAssets, m.Reserves.Discount = 0, 0, 0
	m.Review, m.Risk, m.Investment = Review{}, Risk{}, strategy.Investment{}
	for i := range p.books {
		block := p.books[i].Block
		block.Premium = Premium{}
		m.Blocks, o.weights = append(m.Blocks, block), append(o.weights, p.books[i].weight)
	}
	return o
}

// newStore starts from the previous store's paths if they still hold. It never
// writes to them, because an earlier run may still be reading.
func newStore(p *plan, seed uint64, paths int, previous *store) *store {
	s := &store{origin: originOf(p, seed), covers: p.covers, years: p.years, room: min(paths, mostYearsKept/p.years)}
	if previous != nil && reflect.DeepEqual(previous.origin, s.origin) {
		s.drawn = min(previous.drawn, s.room)
	}
	if s.drawn == s.room {
		s.markets, s.flows = previous.markets, previous.flows
		return s
	}
	s.markets, s.flows = make([]market, s.room*(s.years+1)), make([]flows[float32], s.room*s.years)
	if s.drawn > 0 {
		copy(s.markets, previous.markets[:s.drawn*(s.years+1)])
		copy(s.flows, previous.flows[:s.drawn*s.years])
	}
	return s
}

func (s *store) path(number int) path {
	return path{s.markets[number*(s.years+1):][:s.years+1], s.flows[number*s.years:][:s.years]}
}

// upTo returns a view of the store in which the first paths are drawn.
func (s *store) upTo(paths int) *store {
	view := *s
	view.drawn = max(s.drawn, min(paths, s.room))
	return &view
}

// Paths is the number of paths that a later run can reuse.
func (s *store) Paths() int { return s.drawn }
