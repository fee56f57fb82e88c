package app

import (
	"slices"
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

// until delivers news until something holds.
func (h *harness) until(holds func() bool) {
	for !holds() {
		h.Deliver(h.Next())
	}
}

func BenchmarkKeyToFirstPicture(b *testing.B) {
	for _, model := range []string{"1", "2", "3"} {
		h := newHarness(b, Config{}).typed(model)
		b.Run(h.session().Scenario().Name, func(b *testing.B) {
			for turn := 0; b.Loop(); turn++ {
				h.tap([]string{"→", "←"}[turn%2]).until(func() bool { return !h.session().IsStale() && h.session().Shown().Result.Paths > 0 })
				h.View()
			}
			h.finish()
		})
	}
}

// BenchmarkFollowingAKnob reports the slowest of each tab's headline knobs, from choosing it to the first and the last picture.
func BenchmarkFollowingAKnob(b *testing.B) {
	for _, model := range []string{"1", "2", "3"} {
		h := newHarness(b, Config{}).typed(model)
		b.Run(h.session().Scenario().Name, func(b *testing.B) {
			knobs := len(h.session().Knobs())
			first, complete := make([]float64, knobs), make([]float64, knobs)
			for b.Loop() {
				for i := range knobs {
					h.tab().Panel.MoveAmongKnobs(-knobs)
					h.tab().Panel.MoveAmongKnobs(i)
					began := time.Now()
					h.tap("a").until(func() bool { return h.session().StateOf(figure.RuinByKnobKey) == session.Current })
					first[i] += time.Since(began).Seconds()
					h.finish()
					complete[i] += time.Since(began).Seconds()
				}
			}
			b.ReportMetric(1000*slices.Max(first)/float64(b.N), "first-ms")
			b.ReportMetric(1000*slices.Max(complete)/float64(b.N), "complete-ms")
		})
	}
}
