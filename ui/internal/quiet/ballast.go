package quiet

// The ballast puts off the first collections of garbage, which would otherwise fall while the
// program loads and cost it several milliseconds. It is never touched, so it takes no memory.
var ballast []byte //nolint:unused // Being held is its use.

func init() { ballast = make([]byte, 12<<20) }
