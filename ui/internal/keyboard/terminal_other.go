//go:build !unix

package keyboard

import (
	"io"
	"os"
)

// FromTerminal leaves a Windows console as it is, because that reports whole keys.
func FromTerminal(terminal *os.File) io.Reader { return terminal }
