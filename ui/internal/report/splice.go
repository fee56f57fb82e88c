package report

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// splicePaths copies a workbook, adding each table's paths to its sheet on the way.
// excelize would keep those rows in a temporary file, and then the whole archive in memory.
func splicePaths(w io.Writer, workbook []byte, tables []Table, styles []int) error {
	from, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return err
	}
	withPaths := map[string]Table{}
	for i, t := range tables {
		if t.paths.count > 0 {
			withPaths[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = t
		}
	}
	to := zip.NewWriter(w)
	// Digits compress little better at the usual level, which is several times slower.
	to.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	// excelize writes the parts in no fixed order.
	slices.SortFunc(from.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	for _, part := range from.File {
		if t, found := withPaths[part.Name]; found {
			err = spliceSheet(to, from, part.Name, t, styles)
		} else {
			err = to.Copy(part)
		}
		if err != nil {
			return err
		}
	}
	return to.Close()
}

func spliceSheet(to *zip.Writer, from *zip.Reader, name string, t Table, styles []int) error {
	sheet, err := fs.ReadFile(from, name)
	if err != nil {
		return err
	}
	end := bytes.LastIndex(sheet, []byte("</sheetData>"))
	if end < 0 {
		return fmt.Errorf("the sheet %q has no place for its rows", t.Name)
	}
	letters := make([]string, len(t.Columns))
	for i := range letters {
		if letters[i], err = excelize.ColumnNumberToName(i + 1); err != nil {
			return err
		}
	}
	part, err := to.Create(name)
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(part, bufferSize)
	put(out, string(sheet[:end]))
	if err := t.paths.writeSheet(out, styles, letters); err != nil {
		return err
	}
	put(out, string(sheet[end:]))
	return out.Flush()
}
