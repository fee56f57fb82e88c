package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const maxCells = 20_000_000

func openWorkbook(path string, data []byte, limit int64) (sheets []*Sheet, err error) {
	defer recoverDamage(path, &err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(path, err)
	}
	// The zip reader refuses a part that is longer than it claims, so the claims can be trusted.
	room := uint64(limit)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return nil, sim.Invalid(path, "the workbook unpacks past the limit of %d MB; save the sheet as .csv", limit/text.Megabyte)
		}
		room -= part.UncompressedSize64
	}
	for _, part := range archive.File {
		if err := checkWidth(path, part); err != nil {
			return nil, err
		}
	}
	// With both limits equal, excelize writes no temporary files, so there is nothing to close.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: limit, UnzipXMLSizeLimit: limit})
	if err != nil {
		return nil, damaged(path, err)
	}
	properties, err := book.GetWorkbookProps()
	if err != nil {
		return nil, damaged(path, err)
	}
	for _, name := range book.GetSheetList() {
		w := &worksheet{path: path, book: book, name: name}
		sheets = append(sheets, &Sheet{Path: path, Name: name, Date1904: properties.Date1904 != nil && *properties.Date1904, Rows: w.rows})
	}
	if len(sheets) == 0 {
		return nil, sim.Invalid(path, "this is not an Excel workbook with sheets; save it as .xlsx or .csv")
	}
	return sheets, nil
}

func damaged(path string, err error) error {
	return sim.Invalid(path, "the workbook cannot be read (%v); save it again as .xlsx or .csv", err)
}

// recoverDamage reports a panic inside excelize, which a damaged file can cause, as bad input.
func recoverDamage(path string, err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(path, fmt.Errorf("%v", cause))
	}
}

// A worksheet keeps the rows that it has parsed, because parsing is slow and they are visited again.
type worksheet struct {
	path, name string
	book       *excelize.File
	stream     *excelize.Rows
	parsed     [][]string
	cells      int
	finished   bool
}

func (w *worksheet) rows(visit Visitor) error {
	var scratch []string
	for i := 0; ; i++ {
		if i == len(w.parsed) {
			if err := w.parseRow(); err != nil || w.finished {
				return err
			}
		}
		scratch = append(scratch[:0], w.parsed[i]...)
		if len(scratch) > 0 && !visit(i+1, scratch) {
			return nil
		}
	}
}

func (w *worksheet) parseRow() (err error) {
	defer recoverDamage(w.path, &err)
	if w.stream == nil {
		if w.stream, err = w.book.Rows(w.name); err != nil {
			return damaged(w.path, err)
		}
	}
	var cells []string
	w.finished = w.finished || !w.stream.Next()
	if w.finished {
		err = w.stream.Error()
	} else {
		cells, err = w.stream.Columns(excelize.Options{RawCellValue: true})
	}
	if err != nil {
		return damaged(w.path, err)
	}
	kept := tidy(cells)
	if len(kept) > maxColumns {
		return tooWide((&Sheet{Path: w.path, Name: w.name}).Place(len(w.parsed) + 1))
	}
	w.cells += len(cells)
	if w.cells > maxCells || len(w.parsed) > MaxRows {
		return sim.Invalid(w.path, "the sheet is past the limit of 20,000,000 cells; save the columns that matter as .csv")
	}
	if !w.finished {
		w.parsed = append(w.parsed, slices.Clip(kept))
	}
	return nil
}
