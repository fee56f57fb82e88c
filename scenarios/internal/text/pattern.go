package text

import (
	"regexp"
	"sync"
)

// Pattern compiles an expression when it is first used. Those with classes of
// Unicode letters would otherwise add milliseconds to the start of every command.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
