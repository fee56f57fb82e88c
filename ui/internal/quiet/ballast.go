package quiet

// ballast puts off the first collections of garbage, which would otherwise fall while the
// program loads and cost it several milliseconds. It is never touched, so it takes no memory.
var ballast []byte

func init() { ballast = make([]byte, 12<<20) }
