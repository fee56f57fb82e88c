package reuse

import (
	"sync"
	"sync/atomic"
)

// The states of a place in a store.
const (
	empty = iota
	beingDrawn
	drawn
)

// A Store keeps numbered draws, such as paths. Any number of runs may share one. A nil store keeps nothing.
type Store[T any] struct {
	pages    []page[T]
	newItems func(n int) []T
	count    atomic.Int64
}

const pageSize = 128

// A page gets its memory when it is first needed.
type page[T any] struct {
	once   sync.Once
	items  []T
	states *[pageSize]atomic.Uint32
}

// NewStore returns one with room for about the first so many draws.
func NewStore[T any](room int, newItems func(n int) []T) *Store[T] {
	return &Store[T]{pages: make([]page[T], (room+pageSize-1)/pageSize), newItems: newItems}
}

// Load returns a kept draw, or else has it made: in its place if that is free, and otherwise in spare.
// draw reports whether it finished.
func (s *Store[T]) Load(number int, spare *T, draw func(*T) bool) *T {
	if s == nil || number >= len(s.pages)*pageSize {
		draw(spare)
		return spare
	}
	p := &s.pages[number/pageSize]
	p.once.Do(func() {
		p.items = s.newItems(pageSize)
		p.states = new([pageSize]atomic.Uint32)
	})
	item, state := &p.items[number%pageSize], &p.states[number%pageSize]
	switch {
	case state.Load() == drawn:
	case !state.CompareAndSwap(empty, beingDrawn):
		draw(spare)
		return spare
	case draw(item):
		state.Store(drawn)
		s.count.Add(1)
	default:
		// The place stays taken, as its cancelled run may go on reading it.
	}
	return item
}

// Count is the number of draws kept.
func (s *Store[T]) Count() int {
	if s == nil {
		return 0
	}
	return int(s.count.Load())
}
