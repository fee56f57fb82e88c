package sheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

// Both libraries build a whole row before they return it, at some forty bytes a cell, so rows are limited before then.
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

// checkWidth counts the cells in each row of a workbook's part as it is unpacked. It leaves damage for excelize to describe.
func checkWidth(path string, part *zip.File) error {
	if !strings.Contains(strings.ToLower(part.Name), "worksheets") {
		return nil
	}
	unpacked, err := part.Open()
	if err != nil {
		return nil
	}
	defer func() { _ = unpacked.Close() }()
	tags := bufio.NewReader(unpacked)
	rows := 0
	cells := 0
	// Cells that are empty but formatted may run to Excel's last column.
	for cells <= excelize.MaxColumns {
		tag, err := tags.ReadSlice('<')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return nil
		}
		name := tag[:max(bytes.IndexAny(tag, " \t\r\n/>"), 0)]
		switch string(name[bytes.IndexByte(name, ':')+1:]) {
		case "row":
			rows++
			cells = 0
		case "c":
			cells++
		}
	}
	return tooWide(fmt.Sprintf("%s, %s, row %d", path, part.Name, rows))
}
