// Package sim is the vocabulary that ruinlab's models share: a Model, the
// Options of a run, and the Result that every run returns.
//
// The models are in the sub-packages incomeprotection, lifeoffice, breakup and classical.
package sim

import (
	"context"
	"fmt"
)

// Limits and defaults of a run.
const (
	DefaultPaths = 10_000
	MinPaths     = 2
	MaxPaths     = 1_000_000
)

// A Model is a complete set of inputs that can be simulated.
type Model interface {
	// Validate returns an *InputError for the first input that cannot be used.
	Validate() error
	// Measures lists what Run will measure, without simulating.
	Measures() []Quantity
	// Run simulates the model. The result depends only on the model, the
	// number of paths and the seed, never on the number of cores.
	Run(ctx context.Context, options Options) (*Result, error)
}

// Options say how a model is run.
type Options struct {
	Paths int
	Seed  uint64

	// MeasuresOnly leaves out distributions and curves, which saves time and memory.
	MeasuresOnly bool
	// RuinOnly goes further: a model may stop a path at its ruin, and report only the probability of that.
	RuinOnly bool
	// WithOutcome keeps the result's Outcome in spite of RuinOnly.
	WithOutcome bool
	// MainDistributionOnly records and summarises only the first of the distributions.
	MainDistributionOnly bool
	// Once says that no later run will be given this one as Previous, so it need keep no paths.
	Once bool
	// Progress, if set, receives results on the paths done so far.
	Progress func(partial *Result)
	// Previous, if set, is an earlier result whose paths the model may reuse.
	// It changes the time that a run takes and nothing else.
	Previous *Result
	// Gate, if set, decides when each slice of the work may use a core.
	Gate Gate
}

// Validate returns an *InputError if the number of paths is out of range.
func (o Options) Validate() error {
	if o.Paths < MinPaths || o.Paths > MaxPaths {
		return Invalid("paths", "%d is out of range; use 2 to 1,000,000", o.Paths)
	}
	return nil
}

// A Gate shares cores between runs.
type Gate interface {
	// Do calls work when its turn comes, unless ctx ends first.
	Do(ctx context.Context, work func()) error
}

// An InputError is a fault in what the user asked for, not in the program.
type InputError struct {
	// Key is the scenario key, flag or place in a file that is at fault.
	Key string
	// Problem says what is wrong and how to mend it.
	Problem string
}

func (e *InputError) Error() string {
	if e.Key == "" {
		return e.Problem
	}
	return e.Key + ": " + e.Problem
}

// Invalid returns an *InputError whose problem is formatted as by fmt.Sprintf.
func Invalid(key, format string, args ...any) error {
	return &InputError{Key: key, Problem: fmt.Sprintf(format, args...)}
}
