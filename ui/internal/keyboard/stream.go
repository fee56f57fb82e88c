package keyboard

import (
	"context"
	"io"
	"time"
)

// FromStream reads a connection in whole keys, until that or ctx ends.
func FromStream(ctx context.Context, connection io.Reader) io.Reader {
	chunks := make(chan []byte)
	go func() {
		defer close(chunks)
		for {
			chunk := make([]byte, 256)
			n, err := connection.Read(chunk)
			select {
			case chunks <- chunk[:n]:
			case <-ctx.Done():
				return
			}
			if err != nil {
				return
			}
		}
	}()
	return &reader{source: &stream{chunks: chunks}}
}

// A stream is a connection that is read ahead, as it has no other way to be waited for.
type stream struct {
	chunks <-chan []byte
	unread []byte
}

func (s *stream) Read(p []byte) (int, error) {
	for len(s.unread) == 0 {
		chunk, isOpen := <-s.chunks
		if !isOpen {
			return 0, io.EOF
		}
		s.unread = chunk
	}
	n := copy(p, s.unread)
	s.unread = s.unread[n:]
	return n, nil
}

func (s *stream) isReady(within time.Duration) bool {
	if len(s.unread) > 0 {
		return true
	}
	select {
	case s.unread = <-s.chunks:
		return len(s.unread) > 0
	case <-time.After(within):
		return false
	}
}
