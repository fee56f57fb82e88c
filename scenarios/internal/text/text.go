// Package text reads files as people save them, and is the one place that decodes them.
package text

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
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

// ReadFile returns a file's bytes, refusing one past the limit without reading it.
func ReadFile(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, unreadable(path, err)
	}
	if info.IsDir() {
		return nil, sim.Invalid(path, "this is a folder; name a file in it")
	}
	var data bytes.Buffer
	if info.Size() <= limit {
		data.Grow(int(info.Size()) + bytes.MinRead)
		// A pipe has no size, so the limit applies to the reading too.
		if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
			return nil, unreadable(path, err)
		}
	}
	if max(info.Size(), int64(data.Len())) > limit {
		return nil, sim.Invalid(path, "the file is past the limit of %d MB; use a smaller one", limit/Megabyte)
	}
	return data.Bytes(), nil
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
	}, width.Fold.String(s))
}
