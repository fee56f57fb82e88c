// Package keyboard hands a terminal's input to Bubble Tea in whole keys. Bubble Tea takes the end of each
// read as the end of a key, so an arrow that is cut in two arrives as Esc, "[" and a letter, each a command.
package keyboard

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"time"
	"unicode/utf8"
)

const (
	esc = 0x1b
	// The Esc key is the first byte of every sequence, so it is acted on only after this long.
	escapeWait = 120 * time.Millisecond
	// The rest of a sequence that has certainly begun is waited for this long.
	sequenceWait = 2 * time.Second
	// longestKey leaves room for a report of the mouse.
	longestKey = 32
)

// A source is input that can be waited for.
type source interface {
	io.Reader
	// isReady reports whether a read would return at once, now or within some time.
	isReady(within time.Duration) bool
}

// A reader keeps no bytes back between reads, because Bubble Tea waits on the terminal's file before each one.
type reader struct {
	source source
	// escapedAt is when the last read ended on the Esc key.
	escapedAt time.Time
}

var (
	// An unfinished sequence is Esc with its parameters so far, or the old form of a mouse report.
	unfinished = regexp.MustCompile(`\x1b(\[[0-?]*[ -/]*|O|\[M[^\x1b]{0,2})?$`)
	// lateRest is an arrow or a mouse report without its Esc.
	lateRest = regexp.MustCompile(`^(\[(1;\d)?[A-D]|O[A-D]|\[<\d+;\d+;\d+[Mm])`)
)

// Read gives the Esc key as two Esc bytes, which Bubble Tea cannot take for Alt with the key that follows.
func (r *reader) Read(p []byte) (int, error) {
	// Each byte may be doubled, and a read that fills p would make Bubble Tea wait for more.
	room := len(p)/2 - longestKey - 2
	if room < 1 {
		return 0, io.ErrShortBuffer
	}
	n, err := r.source.Read(p[:room])
	in := slices.Clone(p[:n])
	if time.Since(r.escapedAt) < sequenceWait && lateRest.Match(in) {
		in = slices.Insert(in, 0, esc)
	}
	r.escapedAt = time.Time{}
	// keyAt is the place of an Esc that a key followed only after a pause.
	keyAt := -1
	for err == nil && len(in) < room+longestKey && r.awaitsMore(in) {
		var next [1]byte
		n, err = r.source.Read(next[:])
		if n == 1 && in[len(in)-1] == esc && next[0] != '[' && next[0] != 'O' {
			keyAt = len(in) - 1
		}
		in = append(in, next[:n]...)
	}
	if bytes.HasSuffix(in, []byte{esc}) {
		r.escapedAt = time.Now()
	} else if rest := unfinished.FindIndex(in); rest != nil {
		in = in[:rest[0]]
	}
	return copy(p, doubleEscapeKeys(in, keyAt)), err
}

// awaitsMore reports whether the input ends within a key whose next byte comes in time.
func (r *reader) awaitsMore(in []byte) bool {
	switch {
	case bytes.HasSuffix(in, []byte{esc}), bytes.HasSuffix(in, []byte{esc, 'O'}):
		return r.source.isReady(escapeWait)
	case unfinished.Match(in), endsWithinRune(in):
		return r.source.isReady(sequenceWait)
	}
	return false
}

func endsWithinRune(in []byte) bool {
	for start := len(in) - 1; start >= max(len(in)-utf8.UTFMax, 0); start-- {
		if utf8.RuneStart(in[start]) {
			return !utf8.FullRune(in[start:])
		}
	}
	return false
}

func doubleEscapeKeys(in []byte, keyAt int) (out []byte) {
	for i, b := range in {
		out = append(out, b)
		if b == esc && (i == keyAt || i+1 == len(in) || in[i+1] == esc) {
			out = append(out, esc)
		}
	}
	return out
}
