package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const roomForHeadings = 100

func openText(path string, data []byte) (*Sheet, error) {
	if lines := bytes.Count(data, []byte("\n")); lines > MaxRows+roomForHeadings {
		return nil, sim.Invalid(path, "%d rows are past the limit of 2,000,000; group like policies with a count column", lines)
	}
	s := &Sheet{Path: path}
	// Excel lets a first line such as "sep=;" name the separator.
	first, _, _ := bytes.Cut(data, []byte("\n"))
	namesSeparator := len(first) == 5 && bytes.EqualFold(first[:4], []byte("sep=")) && bytes.ContainsAny(first[4:], ",;|\t")
	if namesSeparator {
		s.Separator = rune(first[4])
		data = data[len(first):]
	} else {
		s.Separator = findSeparator(data)
	}
	if !bytes.Contains(data, []byte(`"`)) {
		// The CSV reader copies every row, which costs a large file a quarter of its time. Nothing writes to data.
		separator := string(s.Separator)
		s.splitLines(unsafe.String(unsafe.SliceData(data), len(data)), func(cells []string, line string) []string {
			return slices.AppendSeq(cells, strings.SplitSeq(line, separator))
		})
		return s, nil
	}
	s.Rows = func(visit Visitor) error {
		limiter := &rowLimiter{from: bytes.NewReader(data)}
		for reader := newReader(limiter, s.Separator); ; limiter.used = 0 {
			cells, err := reader.Read()
			cells = tidy(cells)
			if errors.Is(err, errLongRow) || len(cells) > maxColumns {
				row, _ := reader.FieldPos(0)
				return tooWide(s.Place(row))
			}
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err != nil {
				return sim.Invalid(path, "%v; check the quotation marks", err)
			}
			row, _ := reader.FieldPos(0)
			if len(cells) > 0 && !visit(row, cells) {
				return nil
			}
		}
	}
	return s, nil
}

// splitLines gives a sheet a row for each line of a page. split appends a line's cells.
func (s *Sheet) splitLines(page string, split func(cells []string, line string) []string) {
	s.Rows = func(visit Visitor) error {
		var cells []string
		row := 0
		for line := range strings.SplitSeq(page, "\n") {
			row++
			cells = tidy(split(cells[:0], line[:min(len(line), maxRowBytes)]))
			if len(line) > maxRowBytes || len(cells) > maxColumns {
				return tooWide(s.Place(row))
			} else if len(cells) > 0 && !visit(row, cells) {
				break
			}
		}
		return nil
	}
}

func newReader(from io.Reader, separator rune) *csv.Reader {
	reader := csv.NewReader(from)
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// findSeparator returns the separator that splits most of the first rows
// alike. The comma comes last, because it also appears inside numbers.
func findSeparator(data []byte) rune {
	best, bestScore := ',', 0
	for _, separator := range []rune{'\t', ';', '|', ','} {
		reader := newReader(bytes.NewReader(data[:min(len(data), 1<<16)]), separator)
		rowsOfWidth := map[int]int{}
		for range 2 * roomForHeadings {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			if width := len(cells); width > 1 {
				rowsOfWidth[width]++
				if rowsOfWidth[width] > bestScore {
					best, bestScore = separator, rowsOfWidth[width]
				}
			}
		}
	}
	return best
}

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

var (
	word        = regexp.MustCompile(`(?i)\S+(?: (?:and|or) (?:over|older|more))?`)
	phrase      = regexp.MustCompile(`\S+(?: \S+)*`)
	startsDigit = regexp.MustCompile(`^\s*\d`)
)

// Aligned returns a text file as columns that are aligned by spaces.
func Aligned(path string, data []byte) *Sheet {
	decoded, _ := text.Decode(data)
	page := strings.ReplaceAll(string(decoded), "\u00a0", " ")
	edges := findEdges(page)
	s := &Sheet{Path: path, Separator: ' '}
	s.splitLines(page, func(_ []string, line string) []string { return splitAligned(line, edges) })
	return s
}

// findEdges returns where the columns end, in the commonest shape of line among the first that end with a digit.
func findEdges(page string) (edges []int) {
	linesOfWidth := map[int]int{}
	for line := range strings.Lines(page[:min(len(page), 1<<16)]) {
		words := word.FindAllStringIndex(line, maxColumns)
		if len(words) < 2 || !startsDigit.MatchString(line[words[len(words)-1][0]:]) {
			continue
		}
		linesOfWidth[len(words)]++
		if linesOfWidth[len(words)] >= linesOfWidth[len(edges)] {
			edges = nil
			for _, w := range words {
				edges = append(edges, utf8.RuneCountInString(line[:w[1]]))
			}
		}
	}
	return edges
}

// splitAligned splits a full line at its spaces. Any other goes by position, so that a blank does not shift what follows it.
func splitAligned(line string, edges []int) []string {
	words := word.FindAllString(line, maxColumns)
	if len(words) == len(edges) || len(edges) == 0 {
		return words
	}
	pieces := phrase
	if startsDigit.MatchString(line) {
		pieces = word
	}
	var cells []string
	for _, piece := range pieces.FindAllStringIndex(line, maxColumns) {
		column, _ := slices.BinarySearch(edges, utf8.RuneCountInString(line[:piece[0]])+1)
		for len(cells) < column {
			cells = append(cells, "")
		}
		cells = append(cells, line[piece[0]:piece[1]])
	}
	return cells
}
