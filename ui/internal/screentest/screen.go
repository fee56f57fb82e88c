// Package screentest reads a program's output as a terminal would show it.
package screentest

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
)

// patience only ends a test that has hung; nothing is timed against it.
const patience = 2 * time.Minute

// A Screen is a terminal that answers no query.
type Screen struct {
	t        testing.TB
	keyboard io.Writer
	mutex    sync.Mutex
	emulator *vt.Emulator
	raw      strings.Builder
	// watch sees what is sent until it returns true.
	watch func(sent string) bool
}

// New returns a screen that shows what it reads from output.
func New(t testing.TB, width, height int, output io.Reader, keyboard io.Writer) *Screen {
	s := &Screen{t: t, keyboard: keyboard, emulator: vt.NewEmulator(width, height)}
	// The emulator blocks until its answers to queries are read.
	go func() { _, _ = io.Copy(io.Discard, s.emulator) }()
	go func() { _, _ = io.Copy(s, output) }()
	return s
}

func (s *Screen) Write(p []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.raw.Write(p)
	if s.watch != nil && s.watch(string(p)) {
		s.watch = nil
	}
	return s.emulator.Write(p)
}

// Press sends keys.
func (s *Screen) Press(keys string) {
	if _, err := io.WriteString(s.keyboard, keys); err != nil {
		s.t.Error(err)
	}
}

// Resize changes the size of the emulated window.
func (s *Screen) Resize(width, height int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.emulator.Resize(width, height)
}

// Text returns what is showing.
func (s *Screen) Text() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.emulator.String()
}

// Raw returns all that was sent.
func (s *Screen) Raw() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.raw.String()
}

// IsRestored reports whether the main screen and the cursor are back, and the mouse is off.
func (s *Screen) IsRestored() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	raw := s.raw.String()
	return !s.emulator.IsAltScreen() && !s.emulator.CursorHidden() && strings.LastIndex(raw, "?1002l") >= strings.LastIndex(raw, "?1002h")
}

// Until waits for a condition.
func (s *Screen) Until(what string, holds func() bool) {
	s.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > patience {
			s.t.Fatalf("gave up waiting for %s on\n%s", what, s.Text())
		}
	}
}

// Await waits until all the texts are showing at once.
func (s *Screen) Await(texts ...string) {
	s.t.Helper()
	s.Until(strings.Join(texts, " and "), func() bool {
		shown := s.Text()
		for _, text := range texts {
			if !strings.Contains(shown, text) {
				return false
			}
		}
		return true
	})
}

// The arrow keys.
const (
	Up    = "\x1b[A"
	Down  = "\x1b[B"
	Right = "\x1b[C"
	Left  = "\x1b[D"
)

// WheelUpOn is what a terminal sends for one turn of the wheel over the line that holds some text.
func (s *Screen) WheelUpOn(text string) string {
	above, _, _ := strings.Cut(s.Text(), text)
	return fmt.Sprintf("\x1b[<64;10;%dM", strings.Count(above, "\n")+1)
}

// TimeUntil presses keys, and returns how long it is until one of the texts is sent.
func (s *Screen) TimeUntil(keys string, texts ...string) time.Duration {
	return s.TimeAfter(func() { s.Press(keys) }, texts...)
}

// TimeAfter does the same for any action.
func (s *Screen) TimeAfter(act func(), texts ...string) time.Duration {
	arrived := make(chan time.Time, 1)
	s.mutex.Lock()
	s.watch = func(sent string) bool {
		found := slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(sent, text) })
		if found {
			arrived <- time.Now()
		}
		return found
	}
	s.mutex.Unlock()
	pressed := time.Now()
	act()
	select {
	case at := <-arrived:
		return at.Sub(pressed)
	case <-time.After(patience):
		s.t.Errorf("%q never came", texts)
		return patience
	}
}

// Close ends the goroutine that reads the emulator's answers, so that the screen can be collected.
func (s *Screen) Close() {
	if pipe, ok := s.emulator.InputPipe().(io.Closer); ok {
		_ = pipe.Close()
	}
}
