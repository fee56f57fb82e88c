package app

import (
	"testing"
	"time"

	"github.com/muesli/termenv"

	"ruinlab/ui/internal/figure"
	"ruinlab/ui/internal/session"
)

func BenchmarkFrame(b *testing.B) {
	for name, size := range map[string][2]int{"80x24": {80, 24}, "200x60": {200, 60}} {
		h := newHarness(b, Config{Width: size[0], Height: size[1], Theme: themeFor(termenv.ANSI256, false)}).typed("p→")
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				h.View()
			}
		})
	}
}

// BenchmarkAKnob times each headline knob of some presets: from choosing it to the first picture of its range,
// to the whole range and to the refined one, and then from turning it to the first new picture of the run.
func BenchmarkAKnob(b *testing.B) {
	for _, preset := range []string{"income-protection", "life-office", "break-up", "classical", "income-protection-one-year"} {
		b.Run(preset, func(b *testing.B) {
			h := newHarness(b, Config{}).open(preset)
			for place, knob := range h.session().Knobs() {
				b.Run(knob.Key, func(b *testing.B) { h.benchmarkKnob(b, place) })
			}
		})
	}
}

func (h *harness) benchmarkKnob(b *testing.B, place int) {
	var times [4]time.Duration
	for b.Loop() {
		h.tab().Panel.MoveAmongKnobs(-len(h.session().Knobs()))
		h.tab().Panel.MoveAmongKnobs(place)
		h.timeAKnob(&times)
	}
	for i, name := range []string{"first-ms", "whole-ms", "refined-ms", "turned-ms"} {
		b.ReportMetric(1000*times[i].Seconds()/float64(b.N), name)
	}
}

func (h *harness) timeAKnob(times *[4]time.Duration) {
	s, began := h.session(), time.Now()
	h.tap("a").until(func() bool { return s.StateOf(figure.RuinByKnobKey) == session.Current })
	times[0] += time.Since(began)
	h.until(func() bool {
		_, isDrawn := s.FollowedKnob()
		return isDrawn
	})
	times[1] += time.Since(began)
	h.finish()
	times[2] += time.Since(began)
	began = time.Now()
	h.tap("→").until(s.HasPaths)
	h.View()
	times[3] += time.Since(began)
	h.tap("u").finish()
}
