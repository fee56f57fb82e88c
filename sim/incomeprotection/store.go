package incomeprotection

import (
	"reflect"

	"ruinlab/sim"
	"ruinlab/sim/strategy"
)

// Paths past this many years in all, about 90 MB, are drawn again when needed.
const mostYearsKept = 2_000_000

// A store keeps drawn paths, so that a change of premium, initial assets,
// investment or test of ruin only replays them.
type store struct {
	cacheKey cacheKey
	covers   map[coverKey]*solved
	whole    *wholeBook
	years    int
	// There is room for the first paths, and the first of those have been drawn.
	room, drawn int
	markets     []market
	flows       []flows[float32]
}

// A cacheKey is all that the drawn paths depend on.
type cacheKey struct {
	seed    uint64
	model   Model
	weights []float64
}

func cacheKeyOf(p *plan, seed uint64) cacheKey {
	key := cacheKey{seed: seed, model: *p.Model}
	m := &key.model
	m.Block = Block{}
	m.Blocks = nil
	m.Policies = nil
	m.Loading = 0
	m.BookLoading = 0
	m.InitialAssets = 0
	m.Reserves.Discount = 0
	if !m.Review.isOnExperience() {
		m.Review = Review{}
	}
	m.Risk = Risk{}
	m.Investment = strategy.Investment{}
	for i := range p.books {
		block := p.books[i].Block
		block.Premium = Premium{}
		m.Blocks = append(m.Blocks, block)
		key.weights = append(key.weights, p.books[i].weight)
	}
	return key
}

// newStore starts from the previous store's paths if they still hold. It never
// writes to them, because an earlier run may still be reading.
func newStore(p *plan, options sim.Options, previous *store) *store {
	s := &store{cacheKey: cacheKeyOf(p, options.Seed), covers: p.covers, whole: p.whole, years: p.years}
	replaysItself := p.Premium.Rule == BreakEven || p.Review.isOnFund()
	// Under a floor, each cohort's own counts would be too many to keep.
	if p.Reserves.Floor && p.whole == nil || options.Once && !replaysItself && previous == nil {
		return s
	}
	s.room = min(options.Paths, mostYearsKept/p.years)
	if previous != nil && previous.whole == s.whole && reflect.DeepEqual(previous.cacheKey, s.cacheKey) {
		s.drawn = min(previous.drawn, s.room)
	}
	if s.drawn == s.room {
		s.markets = previous.markets
		s.flows = previous.flows
		return s
	}
	s.markets = make([]market, s.room*(s.years+1))
	s.flows = make([]flows[float32], s.room*s.years)
	if s.drawn > 0 {
		copy(s.markets, previous.markets[:s.drawn*(s.years+1)])
		copy(s.flows, previous.flows[:s.drawn*s.years])
	}
	return s
}

func (s *store) path(number int) samplePath {
	return samplePath{markets: s.markets[number*(s.years+1):][:s.years+1], flows: s.flows[number*s.years:][:s.years]}
}

// upTo returns a view of the store in which the first paths are drawn.
func (s *store) upTo(paths int) *store {
	view := *s
	view.drawn = max(s.drawn, min(paths, s.room))
	return &view
}

// Paths is the number of paths that a later run can reuse.
func (s *store) Paths() int { return s.drawn }
