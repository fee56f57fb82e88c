package session

import (
	"testing"

	"ruinlab/scenarios"
	"ruinlab/ui/internal/job"
)

// A harness drives a session with no screen.
type harness struct {
	*Session
	t *testing.T
}

func newHarness(t *testing.T, preset string, paths int) *harness {
	t.Helper()
	h := &harness{t: t}
	limits := Limits{MaxPaths: paths}
	start, err := limits.Admit(scenarios.Base(preset))
	h.must(err)
	h.Session = New(start, limits, &job.Pool{Context: t.Context()})
	return h.finish()
}

func (h *harness) must(err error) {
	h.t.Helper()
	if err != nil {
		h.t.Fatal(err)
	}
}

// finish does all the work that is wanted.
func (h *harness) finish() *harness {
	h.t.Helper()
	h.Work(h.wanted)
	for feeds := h.pool.Feeds(); len(feeds) > 0; feeds = append(feeds[1:], h.pool.Feeds()...) {
		h.must(h.pool.Receive(<-feeds[0]))
		h.Work(h.wanted)
	}
	return h
}

func (h *harness) knob(key string) Knob {
	p, _ := h.Scenario().Find(key)
	return Knob{Param: p}
}

// set turns a knob, and does not wait for its run.
func (h *harness) set(key, typed string) *harness {
	h.t.Helper()
	changed, err := h.Scenario().Set(key, typed)
	h.must(err)
	_, err = h.Change(h.knob(key), changed)
	h.must(err)
	return h
}

func (h *harness) open(preset string) *harness {
	h.t.Helper()
	s, err := h.limits.Admit(scenarios.Base(preset))
	h.must(err)
	h.Open(s)
	return h
}
