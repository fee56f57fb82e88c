package keyboard

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"
)

// A script is input in pieces, each of which comes after a pause. No real time passes.
type script []piece

type piece struct {
	after time.Duration
	text  string
}

func (s *script) Read(p []byte) (int, error) {
	if len(*s) == 0 {
		return 0, io.EOF
	}
	first := &(*s)[0]
	n := copy(p, first.text)
	*first = piece{0, first.text[n:]}
	if first.text == "" {
		*s = (*s)[1:]
	}
	return n, nil
}

func (s *script) isReady(within time.Duration) bool { return len(*s) > 0 && (*s)[0].after <= within }

// readsOf returns what each of Bubble Tea's reads would be given.
func readsOf(t *testing.T, pieces ...piece) (reads []string) {
	t.Helper()
	input := script(pieces)
	r := &reader{source: &input}
	for len(input) > 0 {
		var buffer [256]byte
		n, err := r.Read(buffer[:])
		if err != nil || n == len(buffer) {
			t.Fatalf("read %d bytes, with %v", n, err)
		}
		reads = append(reads, string(buffer[:n]))
	}
	return reads
}

func TestAKeyThatIsCutAnywhereArrivesWhole(t *testing.T) {
	for _, key := range []string{"\x1b[C", "\x1bOA", "\x1b[1;2D", "\x1b[<64;10;3M", "\x1b[M`*#", "\x1b[200~", "£", "漢"} {
		for cut := 1; cut < len(key); cut++ {
			if got := readsOf(t, piece{0, key[:cut]}, piece{60 * time.Millisecond, key[cut:]}); !slices.Equal(got, []string{key}) {
				t.Errorf("%q cut at %d arrives as %q", key, cut, got)
			}
		}
	}
}

func TestABurstIsCutOnlyBetweenKeys(t *testing.T) {
	const wheel = "\x1b[<64;10;3M"
	for lead := range len(wheel) {
		burst := strings.Repeat("j", lead) + strings.Repeat(wheel, 300)
		reads := readsOf(t, piece{0, burst})
		isCut := func(read string) bool { return !strings.HasSuffix(read, wheel) }
		if strings.Join(reads, "") != burst || slices.ContainsFunc(reads, isCut) {
			t.Fatalf("the reads are %q", reads)
		}
	}
}

func TestTheEscapeKeyIsToldFromAltAndFromASequence(t *testing.T) {
	const soon, late, never = 50 * time.Millisecond, time.Second, time.Hour
	for name, c := range map[string]struct {
		pieces []piece
		want   string
	}{
		"alone":                      {[]piece{{0, "\x1b"}}, "\x1b\x1b"},
		"then a letter":              {[]piece{{0, "\x1b"}, {soon, "q"}}, "\x1b\x1bq"},
		"then a bracket, later":      {[]piece{{0, "\x1b"}, {late, "["}}, "\x1b\x1b["},
		"then an arrow":              {[]piece{{0, "\x1b\x1b[A"}}, "\x1b\x1b\x1b[A"},
		"Alt-Backspace":              {[]piece{{0, "\x1b\x7f"}}, "\x1b\x7f"},
		"an arrow's rest, very late": {[]piece{{0, "\x1b"}, {late, "[C"}}, "\x1b\x1b\x1b[C"},
		"a sequence that never ends": {[]piece{{0, "j\x1b[<64;1"}, {never, "k"}}, "jk"},
		"many times":                 {[]piece{{0, strings.Repeat("\x1b", 500)}}, strings.Repeat("\x1b", 1000)},
	} {
		if got := strings.Join(readsOf(t, c.pieces...), ""); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
