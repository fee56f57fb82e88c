package sheet

import (
	"bytes"
	"errors"
	"io"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// The CSV reader builds a whole row before it returns it, at some forty bytes a cell, so rows are limited before then.
const (
	maxColumns  = 2000
	maxRowBytes = text.Megabyte
)

var errLongRow = errors.New("the row is too long")

func tooWide(place string) error {
	return sim.Invalid(place,
		"the row is past the limit of 2,000 columns or 1 MB; check its line ends and quotation marks, and keep the columns that matter")
}

// A rowLimiter fails once it has given more than a row's worth since used was last reset.
type rowLimiter struct {
	from io.Reader
	used int
}

func (l *rowLimiter) Read(p []byte) (int, error) {
	if l.used > maxRowBytes {
		return 0, errLongRow
	}
	n, err := l.from.Read(p)
	// Empty lines are no part of a row.
	l.used += n - bytes.Count(p[:n], []byte("\n"))
	return n, err
}
