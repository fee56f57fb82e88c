package sim

import "fmt"

// A Choice is a question that a file leaves open, and that a key answers.
type Choice struct {
	// Key is the scenario key to set.
	Key string
	// Candidates are the answers. There are none where one must be typed, as a date must.
	Candidates []Candidate
}

// A Candidate is one answer to a Choice.
type Candidate struct {
	// Value is the key's whole value, as it would be typed.
	Value string
	// Label says what it means.
	Label string
}

// An UnsettledError is input that can be read once a key says how, such as dates that may be day first or month first.
type UnsettledError struct {
	Choice
	Err error
}

func (e *UnsettledError) Error() string { return fmt.Sprint(e.Err) }

func (e *UnsettledError) Unwrap() error { return e.Err }

// SettledBy marks an error as one that setting a key, perhaps to one of some candidates, would settle.
func SettledBy(key string, err error, candidates ...Candidate) error {
	return &UnsettledError{Choice{key, candidates}, err}
}
