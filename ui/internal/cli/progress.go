package cli

import (
	"fmt"
	"time"

	"ruinlab/scenarios/study"
	"ruinlab/ui/internal/format"
)

// withRunner does some work, with a progress bar on the terminal if it takes long.
func (env *environment) withRunner(work func(*study.Runner) error) error {
	const patience, interval, cells = 300 * time.Millisecond, 100 * time.Millisecond, 24
	runner := &study.Runner{Context: env.context}
	if _, ok := terminalOf(env.stderr); !ok {
		return work(runner)
	}
	start := time.Now()
	var drawn time.Time
	var last float64
	theme := env.theme()
	runner.Progress = func(done float64) {
		if done < last {
			start = time.Now()
		}
		elapsed := time.Since(start)
		last = done
		if done <= 0 || elapsed < patience || time.Since(drawn) < interval {
			return
		}
		drawn = time.Now()
		bar := theme.Spell(format.Bar(done, cells))
		secondsLeft := elapsed.Seconds() * (1 - done) / done
		_, _ = fmt.Fprintf(env.stderr, "\r\x1b[K%s %3.0f%%  about %.0f s left; Ctrl-C stops", bar, 100*done, secondsLeft)
	}
	err := work(runner)
	if !drawn.IsZero() {
		_, _ = fmt.Fprint(env.stderr, "\r\x1b[K")
	}
	return err
}
