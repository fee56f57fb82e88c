package text

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate most like the word, which may be the end of a dotted key.
func Nearest(word string, candidates []string) string {
	const longest = 80
	word = strings.ToLower(word[:min(len(word), longest)])
	lastPart := func(key string) string { return key[strings.LastIndexByte(key, '.')+1:] }
	best, least := "", 0
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		distance := min(2*levenshtein.ComputeDistance(word, lower), 3+3*levenshtein.ComputeDistance(lastPart(word), lastPart(lower)))
		if len(word) >= 3 && strings.Contains(lower, word) {
			distance = min(distance, 4)
		}
		if best == "" || distance < least {
			best, least = candidate, distance
		}
	}
	return best
}
