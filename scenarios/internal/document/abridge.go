package document

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const space = " \t\r\n"

var usedMembers = []string{`"format"`, `"model"`, `"scenario"`, `"measures"`, `"files"`, `"portfolio_file"`}

// Abridge reads a JSON result of any size, and empties the lists and objects that are not read, such as
// the paths. It stops once it has kept more than limit bytes, which is what happens to text of any other kind.
func Abridge(from io.Reader, limit int) ([]byte, error) {
	var a abridger
	chunk := make([]byte, 1<<16)
	for len(a.kept) <= limit {
		n, err := from.Read(chunk)
		for _, b := range chunk[:n] {
			a.take(b)
		}
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
	}
	return a.kept, nil
}

// An abridger follows only strings and brackets. encoding/json would hold each value in memory to skip it.
type abridger struct {
	kept                        []byte
	depth, skippedLines         int
	hasOpened, isResult         bool
	inString, escaped, skipping bool
}

func (a *abridger) take(b byte) {
	// Skipped lines are kept as empty ones, so that an error names the right line, unless there is one for each path.
	const mostSkippedLines = 1 << 20
	wasSkipping := a.skipping
	switch {
	case a.escaped:
		a.escaped = false
	case a.inString:
		a.escaped = b == '\\'
		a.inString = b != '"'
	case b == '"':
		a.inString = true
	case b == '{' || b == '[':
		a.depth++
		if a.depth == 1 && !a.hasOpened {
			a.hasOpened = true
			a.isResult = b == '{' && len(bytes.Trim(a.kept, space+"\ufeff")) == 0
		}
		if a.depth == 2 {
			a.skipping = a.isResult && a.isInUnusedMember()
		}
	case b == '}' || b == ']':
		a.depth--
		a.skipping = a.skipping && a.depth >= 2
	}
	switch {
	case !wasSkipping || !a.skipping:
		a.kept = append(a.kept, b)
	case b == '\n' && a.skippedLines < mostSkippedLines:
		a.kept = append(a.kept, b)
		a.skippedLines++
	}
}

func (a *abridger) isInUnusedMember() bool {
	name, isMember := bytes.CutSuffix(bytes.TrimRight(a.kept, space), []byte(":"))
	name = bytes.TrimRight(name, space)
	isNamed := func(quoted string) bool { return bytes.HasSuffix(name, []byte(quoted)) }
	return isMember && !slices.ContainsFunc(usedMembers, isNamed)
}
