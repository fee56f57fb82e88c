//go:build unix

package keyboard

import (
	"errors"
	"io"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// FromTerminal reads a terminal in whole keys.
func FromTerminal(terminal *os.File) io.Reader {
	return wholeKeys{terminal, &reader{source: device{terminal}}}
}

// wholeKeys is still a file to Bubble Tea, which sets its modes and waits on it.
type wholeKeys struct {
	*os.File
	keys *reader
}

func (w wholeKeys) Read(p []byte) (int, error) { return w.keys.Read(p) }

type device struct{ *os.File }

// isReady uses select, because poll does not work on a terminal in macOS.
func (d device) isReady(within time.Duration) bool {
	for deadline := time.Now().Add(within); ; {
		var files unix.FdSet
		files.Set(int(d.Fd()))
		timeout := unix.NsecToTimeval(max(time.Until(deadline), 0).Nanoseconds())
		ready, err := unix.Select(int(d.Fd())+1, &files, nil, nil, &timeout)
		if !errors.Is(err, unix.EINTR) {
			return ready > 0
		}
	}
}
