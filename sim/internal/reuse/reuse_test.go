package reuse

import (
	"slices"
	"testing"

	"ruinlab/sim"
	"ruinlab/sim/internal/batch"
)

type copying struct{ list []int }

func (c copying) Compute(batch.Runner) ([]int, error) { return slices.Clone(c.list), nil }

type counting struct{ of *Made[[]int] }

func (c counting) Compute(batch.Runner) (int, error) { return len(c.of.Value()), nil }

func run(t *testing.T, previous *sim.Result, list ...int) (*Made[int], *sim.Result) {
	t.Helper()
	cache := New(batch.NewRunner(t.Context(), nil), previous)
	copied, _ := Get(cache, copying{list})
	counted, _ := Get(cache, counting{copied})
	return counted, &sim.Result{Kept: cache.Kept()}
}

func TestAStepIsReusedOnlyWhileItAndThoseBeforeItAreEqual(t *testing.T) {
	first, result := run(t, nil, 1, 2)
	if same, _ := run(t, result, 1, 2); same != first {
		t.Error("equal steps were computed again")
	}
	other, result := run(t, result, 1, 2, 3)
	if other.Value() != 3 {
		t.Errorf("a changed step gave %d", other.Value())
	}
	if again, _ := run(t, result, 1, 2); again == first {
		t.Error("a step that the last run did not use was still held")
	}
}

func TestAStoreKeepsOnlyFinishedDrawsWithinItsRoom(t *testing.T) {
	store := NewStore(pageSize, func(n int) []int { return make([]int, n) })
	draws := 0
	load := func(number int, finishes bool) int {
		return *store.Load(number, new(int), func(item *int) bool {
			draws++
			*item = draws
			return finishes
		})
	}
	got := []int{load(0, true), load(0, true), load(1, false), load(1, true), load(pageSize, true), load(pageSize, true)}
	if !slices.Equal(got, []int{1, 1, 2, 3, 4, 5}) || store.Count() != 1 {
		t.Errorf("the draws were %v, and %d were kept", got, store.Count())
	}
}
