// Package text reads files as people save them, and is the one place that decodes them.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"

	"ruinlab/sim"
)

// Megabyte is the unit that limits on size are stated in.
const Megabyte = 1 << 20

// longestLine lets a file with an endless row be refused before it is all in memory.
const longestLine = 16 * Megabyte

// Stdin stands for standard input in place of a path.
const Stdin = "-"

// NameOf returns what messages call a file.
func NameOf(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

// piped keeps what each standard input held, since a pipe can be read only once.
var piped sync.Map

// ReadFile returns a file's bytes, refusing one past the limit without reading it.
func ReadFile(path string, limit int64) ([]byte, error) {
	read := func() ([]byte, error) { return readAll(path, limit) }
	if path == Stdin {
		once, _ := piped.LoadOrStore(os.Stdin, sync.OnceValues(read))
		read = once.(func() ([]byte, error))
	}
	return read()
}

func readAll(path string, limit int64) ([]byte, error) {
	file, size, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if path = NameOf(path); size > limit {
		return nil, tooLarge(path, limit)
	}
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	lineStart := 0
	// A pipe has no size, so the limit applies to the reading too.
	for int64(data.Len()) <= limit {
		start := data.Len()
		n, err := data.ReadFrom(io.LimitReader(file, Megabyte))
		if err != nil {
			return nil, unreadable(path, err)
		}
		if n == 0 {
			return data.Bytes(), nil
		}
		if end := bytes.LastIndexAny(data.Bytes()[start:], "\r\n"); end >= 0 {
			lineStart = start + end
		}
		if data.Len()-lineStart > longestLine && !IsArchive(data.Bytes()) {
			return nil, sim.Invalid(fmt.Sprintf("%s, line %d", path, 1+bytes.Count(data.Bytes(), []byte("\n"))),
				"the line is past the limit of %d MB; check the line ends, and keep the columns that matter", longestLine/Megabyte)
		}
	}
	return nil, tooLarge(path, limit)
}

// ReadAbridged is ReadFile, except that a file past the limit is decoded and passed through abridge, which may bring it within.
func ReadAbridged(path string, limit int, abridge func(from io.Reader, limit int) ([]byte, error)) ([]byte, error) {
	file, _, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if err == nil && len(data) > limit {
		whole := io.MultiReader(bytes.NewReader(data), file)
		if from := wideEncoding(data); from != nil {
			whole = from.NewDecoder().Reader(whole)
		}
		data, err = abridge(whole, limit)
	}
	if err != nil {
		return nil, unreadable(path, err)
	}
	if len(data) > limit {
		return nil, tooLarge(path, int64(limit))
	}
	return data, nil
}

// IsArchive reports whether the bytes are a zip archive, as an XLSX file is.
func IsArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func open(path string) (file io.ReadCloser, size int64, err error) {
	if info, err := os.Stdin.Stat(); path == Stdin && (err != nil || info.Mode()&fs.ModeCharDevice != 0) {
		return nil, 0, sim.Invalid(NameOf(path), "nothing is piped in; end the command with < FILE, or name the file")
	} else if path == Stdin {
		return io.NopCloser(os.Stdin), info.Size(), nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, unreadable(path, err)
	}
	if info.IsDir() {
		return nil, 0, sim.Invalid(path, "this is a folder; name a file in it")
	}
	if file, err = os.Open(path); err != nil {
		return nil, 0, unreadable(path, err)
	}
	return file, info.Size(), nil
}

func tooLarge(path string, limit int64) error {
	return sim.Invalid(path, "the file is past the limit of %d MB; use a smaller one", limit/Megabyte)
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return sim.Invalid(path, "there is no such file; check the name and the folder")
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return sim.Invalid(path, "the file cannot be read: %v", err)
}

// Decode returns the text as UTF-8 with plain line ends. Text that is in no
// Unicode encoding is read as Windows-1252, and legacy says so.
func Decode(data []byte) (decoded []byte, legacy bool) {
	from := wideEncoding(data)
	if from == nil {
		data = bytes.TrimPrefix(data, []byte("\ufeff"))
		legacy = !utf8.Valid(data)
		if legacy {
			from = charmap.Windows1252
		}
	}
	if from != nil {
		// These decoders replace what they cannot read, and never fail.
		data, _ = from.NewDecoder().Bytes(data)
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x1a\x00")
	if bytes.IndexByte(data, '\r') >= 0 {
		for _, ending := range []string{"\r\r\n", "\r\n", "\r"} {
			if bytes.Contains(data, []byte(ending)) {
				data = bytes.ReplaceAll(data, []byte(ending), []byte("\n"))
			}
		}
	}
	return data, legacy
}

func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Without a mark, UTF-16 shows itself by a zero in every other byte.
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/8:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/8:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// Trim removes the spaces and invisible marks that surround pasted text.
func Trim(s string) string {
	if s != "" && isVisibleASCII(s[0]) && isVisibleASCII(s[len(s)-1]) {
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
}

func isVisibleASCII(b byte) bool { return b > ' ' && b < utf8.RuneSelf }

// Fold keeps only letters and digits, in lower case, so that spellings of a name compare equal.
func Fold(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, Narrow(s))
}

// Narrow respells full-width letters and digits. Plain text is spared the transformer, which is slow to start.
func Narrow(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return r >= '\u3000' }) {
		return s
	}
	return width.Fold.String(s)
}

// Pattern compiles an expression when it is first used. Those with classes of
// Unicode letters would otherwise add milliseconds to the start of every command.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
