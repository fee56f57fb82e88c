package tabular

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"ruinlab/scenarios/internal/sheet"
)

// Each sheet's name says what comes of reading it.
func TestTheLikeliestSheetOnShowIsReadFaultsAndAll(t *testing.T) {
	try := func(s *sheet.Sheet) Attempt[string] {
		a := Attempt[string]{Result: s.Name, Fit: map[byte]Fit{'n': Nearly, 'w': Wholly, 'p': Plainly}[s.Name[0]]}
		if strings.Contains(s.Name, "bad") || a.Fit < Wholly {
			a.Err = errors.New("fault in " + s.Name)
		}
		return a
	}
	for _, c := range []struct{ sheets, name, want string }{
		{"contents whole", "", `The sheet "whole" was read.`},
		{"whole-bad whole-hidden", "", "fault in whole-bad"},
		{"whole whole-bad", "", "one has a fault (fault in whole-bad); set key=whole or key=whole-bad"},
		{"near whole", "", `"whole" was read, of 2 that could be meant, and one has a fault (fault in near)`},
		{"whole plain", "", `"plain" was read, of 2`},
		{"contents whole-hidden", "", "only a hidden sheet holds such a table; set key=whole-hidden"},
		{"whole whole-hidden", "WHOLE-hidden", `"whole-hidden" was read`},
		{"contents whole", "other", `no sheet "other" on show; set key=whole`},
	} {
		var sheets []*sheet.Sheet
		for name := range strings.FieldsSeq(c.sheets) {
			sheets = append(sheets, &sheet.Sheet{Path: "book", Name: name, IsHidden: strings.Contains(name, "hidden")})
		}
		_, findings, err := ChooseSheet(sheets, c.name, "key", try)
		got := strings.Join(findings.Notes.Texts(), " ")
		if err != nil {
			got = fmt.Sprint(err)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.sheets, got, c.want)
		}
	}
}
