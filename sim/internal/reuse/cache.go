// Package reuse lets a run take over the slow work of the one before it.
//
// A piece of work is a Step: a struct of inputs, and a method that can see nothing else. The struct
// is its own cache key, so an input cannot reach the work without being compared.
package reuse

import (
	"reflect"
	"slices"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
)

// A Step is the inputs of some work. What they point to must not change afterwards.
type Step[Out any] interface {
	Compute(batch.Runner) (Out, error)
}

// A Made is what a step gave. A pointer to one can be an input of a later step.
type Made[Out any] struct {
	// Value is a function because those are never deeply equal, so that only the pointer is compared.
	Value func() Out
}

type entry struct{ step, made any }

// A Cache holds the steps of one run. It is for one goroutine until Kept.
type Cache struct {
	Runner           batch.Runner
	earlier, entries []entry
	stores           []sim.Reusable
}

// New returns a cache that can draw on an earlier result, which may be nil.
func New(runner batch.Runner, previous *sim.Result) *Cache {
	c := &Cache{Runner: runner}
	if previous != nil {
		if kept, ok := previous.Kept.(*Cache); ok {
			c.earlier = kept.entries
		}
	}
	return c
}

// Get returns what an equal step gave in this run or the last, or else computes it.
func Get[Out any](c *Cache, step Step[Out]) (*Made[Out], error) {
	if made := find(c.entries, step); made != nil {
		return made, nil
	}
	made := find(c.earlier, step)
	if made == nil {
		out, err := step.Compute(c.Runner)
		if err != nil {
			return nil, err
		}
		made = &Made[Out]{func() Out { return out }}
	}
	c.entries = append(c.entries, entry{step, made})
	if store, ok := any(made.Value()).(sim.Reusable); ok {
		c.stores = append(c.stores, store)
	}
	return made, nil
}

// Intern makes a long list an input of later steps. It is compared far faster than they would compare it.
func Intern[T comparable](c *Cache, list []T) *Made[[]T] {
	made := &Made[[]T]{func() []T { return list }}
	for _, e := range slices.Concat(c.earlier, c.entries) {
		if known, ok := e.made.(*Made[[]T]); ok && slices.Equal(known.Value(), list) {
			made = known
		}
	}
	c.entries = append(c.entries, entry{made: made})
	return made
}

func find[Out any](entries []entry, step Step[Out]) *Made[Out] {
	for _, e := range entries {
		if made, ok := e.made.(*Made[Out]); ok && reflect.DeepEqual(e.step, step) {
			return made
		}
	}
	return nil
}

// Kept frees what the last run had and this one did not use, and returns the rest for the next.
func (c *Cache) Kept() sim.Reusable {
	c.earlier = nil
	c.Runner = batch.Runner{}
	return c
}

// Paths is the number of paths that a later run can reuse.
func (c *Cache) Paths() (paths int) {
	for _, store := range c.stores {
		paths = max(paths, store.Paths())
	}
	return paths
}
