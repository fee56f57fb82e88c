package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"ruinlab/scenarios/internal/text"
)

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
