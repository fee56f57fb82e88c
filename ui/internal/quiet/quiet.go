// Package quiet stops Bubble Tea from querying the terminal as it loads, which
// stalls for five seconds on a terminal that does not answer.
//
// It works because it imports only syscall, and so is initialised before
// Bubble Tea; TestVersionAsksTheTerminalNothing guards that.
package quiet

import "syscall"

var term, wasSet = syscall.Getenv("TERM")

func init() { _ = syscall.Setenv("TERM", "dumb") }

// Restore puts TERM back. Call it first thing.
func Restore() {
	if wasSet {
		_ = syscall.Setenv("TERM", term)
	} else {
		_ = syscall.Unsetenv("TERM")
	}
}
