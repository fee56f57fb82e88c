package cli

import (
	"context"
	"strings"
	"testing"
)

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestAnInterruptionEndsOutputThatIsFlowingOrStuck(t *testing.T) {
	for _, isStuck := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		stdout := writerFunc(func(p []byte) (int, error) {
			cancel()
			if isStuck {
				<-t.Context().Done()
			}
			return len(p), nil
		})
		var stderr strings.Builder
		status := Main(ctx, strings.Fields("run life-office --paths 5000 --per-path --format csv"), nil, stdout, &stderr)
		if status != failure || !strings.Contains(stderr.String(), "the output is incomplete") {
			t.Errorf("status %d with %q", status, &stderr)
		}
	}
}
