package ui_test

import (
	"bytes"
	"errors"
	"flag"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ruinlab/ui/internal/build"
	"ruinlab/ui/internal/cli"
)

var update = flag.Bool("update", false, "remake the files in testdata/golden, and add to those in testdata/promised")

// testdata is absolute because some tests change their folder.
var testdata, _ = filepath.Abs("testdata")

// ruinlab runs a command line that must succeed, and returns its output without the version.
func ruinlab(t *testing.T, line string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	status := cli.Main(t.Context(), strings.Fields(line), strings.NewReader(""), &stdout, &stderr)
	if status != 0 {
		t.Fatalf("%s: status %d, %s", line, status, &stderr)
	}
	return withoutVersion(stdout.String())
}

func withoutVersion(text string) string {
	version := regexp.MustCompile(`(^|[ ",])` + regexp.QuoteMeta(build.Version) + `([",\n])`)
	return version.ReplaceAllString(text, "${1}VERSION${2}")
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil && (!*update || !errors.Is(err, fs.ErrNotExist)) {
		t.Fatal(err)
	}
	// Git may have given the file Windows line ends.
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644))
	if err != nil {
		t.Fatal(err)
	}
}

// checkGolden compares text with a file in testdata/golden, which -update remakes.
func checkGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join(testdata, "golden", name)
	if *update {
		writeFile(t, path, got)
	}
	gotLines := strings.Split(got, "\n")
	wantLines := strings.Split(readFile(t, path), "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if !sameLine(gotLines[i], wantLines[i]) {
			t.Errorf("%s, line %d:\n got %s\nwant %s\nIf that is meant, run go test ./ui -update", name, i+1, gotLines[i], wantLines[i])
			return
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Errorf("%s: got %d lines, want %d", name, len(gotLines), len(wantLines))
	}
}

var numeral = regexp.MustCompile(`-?\d+(\.\d+)?(e[-+]?\d+)?`)

// sameLine lets the last digits of long numbers differ, as they do on processors that fuse multiplication with addition.
func sameLine(got, want string) bool {
	if !slices.Equal(numeral.Split(got, -1), numeral.Split(want, -1)) {
		return false
	}
	return slices.EqualFunc(numeral.FindAllString(got, -1), numeral.FindAllString(want, -1), sameNumber)
}

func sameNumber(got, want string) bool {
	const longNumber, tolerance = 12, 1e-6
	x, _ := strconv.ParseFloat(got, 64)
	y, _ := strconv.ParseFloat(want, 64)
	isLong := max(len(got), len(want)) >= longNumber
	return got == want || isLong && math.Abs(x-y) <= tolerance*max(math.Abs(y), 0.01)
}

// checkPromised fails if a line of a file in testdata/promised is no longer offered.
// An addition passes. -update records additions, and never drops a line.
func checkPromised(t *testing.T, name string, offered []string) {
	t.Helper()
	path := filepath.Join(testdata, "promised", name)
	promised := strings.FieldsFunc(readFile(t, path), func(r rune) bool { return r == '\n' })
	for _, line := range promised {
		if !slices.Contains(offered, line) {
			t.Errorf("%s: this was released, and is now gone or changed: %s", name, line)
		}
	}
	if *update {
		all := slices.Concat(promised, offered)
		slices.Sort(all)
		writeFile(t, path, strings.Join(slices.Compact(all), "\n")+"\n")
	}
}
