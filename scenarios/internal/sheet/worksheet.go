package sheet

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const maxCells = 20_000_000

type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	percentCell
	// A dateCell is kept as the text of its date, so that it cannot pass for an amount.
	dateCell
)

type storedCell struct {
	text string
	kind cellKind
}

// A storedRow's kinds start at firstKind in those of its worksheet.
type storedRow struct {
	cells             []string
	number, firstKind int32
}

// A worksheet keeps the rows that it has parsed, because parsing is slow and they are visited again.
type worksheet struct {
	book    *workbook
	sheet   *Sheet
	part    string
	decoder *xml.Decoder
	merges  *merges
	parsed  []storedRow
	kinds   []cellKind
	// row and cells are the row being parsed.
	row      int
	cells    []storedCell
	isHidden bool
	// stopped is why no more rows can be parsed, which is io.EOF for a sound sheet.
	stopped error
}

func (w *worksheet) rows(visit Visitor) error {
	var scratch []string
	for i := 0; ; i++ {
		for i == len(w.parsed) && w.stopped == nil {
			w.stopped = w.parseRow()
		}
		if i == len(w.parsed) {
			if errors.Is(w.stopped, io.EOF) {
				return nil
			}
			return w.stopped
		}
		scratch = append(scratch[:0], w.parsed[i].cells...)
		if !visit(int(w.parsed[i].number), scratch) {
			return nil
		}
	}
}

func (w *worksheet) kind(row, column int) cellKind {
	if w == nil {
		return textCell
	}
	i, found := slices.BinarySearchFunc(w.parsed, row, func(r storedRow, row int) int { return int(r.number) - row })
	if !found || column < 0 || column >= len(w.parsed[i].cells) {
		return textCell
	}
	return w.kinds[int(w.parsed[i].firstKind)+column]
}

func (w *worksheet) damaged(cause error) error { return damaged(w.sheet.Place(max(w.row, 1)), cause) }

// parseRow reads to the end of the next row, or to the end of the part, where its checksum is tested.
func (w *worksheet) parseRow() (err error) {
	if w.decoder == nil {
		if w.decoder, err = w.book.decoder(w.part); err != nil {
			return w.damaged(err)
		}
		w.merges = findMerges(w.book, w.part)
	}
	w.cells = w.cells[:0]
	for column := 0; err == nil; {
		token, tokenErr := w.decoder.Token()
		if errors.Is(tokenErr, io.EOF) {
			return io.EOF
		} else if tokenErr != nil {
			return w.damaged(tokenErr)
		}
		switch element := token.(type) {
		case xml.StartElement:
			switch element.Name.Local {
			case "row":
				w.isHidden, _ = strconv.ParseBool(attribute(element, "hidden"))
				err = w.startRow(attribute(element, "r"))
			case "c":
				column, err = w.parseCell(element, column+1)
			}
		case xml.EndElement:
			if element.Name.Local == "row" {
				return w.keepRow()
			}
		}
	}
	return err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *worksheet) startRow(label string) error {
	w.row++
	if label == "" {
		return nil
	}
	number, err := strconv.Atoi(label)
	if err != nil || number < 1 || number > MaxRows+roomForHeadings || len(w.parsed) > 0 && number <= int(w.parsed[len(w.parsed)-1].number) {
		return w.damaged(fmt.Errorf("a row is numbered %.20q", label))
	}
	w.row = number
	return nil
}

// parseCell reads a cell and returns its column, from 1, which is next unless the cell gives its own.
func (w *worksheet) parseCell(start xml.StartElement, next int) (column int, err error) {
	column = next
	if name := attribute(start, "r"); name != "" {
		if column, _, err = excelize.CellNameToCoordinates(name); err != nil {
			return 0, w.damaged(err)
		}
	}
	cell, err := w.readCell(start)
	switch {
	case err != nil:
		return 0, w.damaged(err)
	case cell.text == "":
		return column, nil
	case column > maxColumns:
		return 0, tooWide(w.sheet.Place(w.row))
	}
	w.cells = placed(w.cells, column-1, cell)
	return column, nil
}

func placed(cells []storedCell, column int, cell storedCell) []storedCell {
	for len(cells) <= column {
		cells = append(cells, storedCell{})
	}
	cells[column] = cell
	return cells
}

type cellContent struct {
	value                string
	hasValue, hasFormula bool
}

func (w *worksheet) readContent() (content cellContent, err error) {
	inValue := false
	for depth := 1; depth > 0; {
		token, err := w.decoder.Token()
		if err != nil {
			return content, err
		}
		switch element := token.(type) {
		case xml.StartElement:
			if element.Name.Local == "is" {
				var inline richText
				if err := w.decoder.DecodeElement(&inline, &element); err != nil {
					return content, err
				}
				content.value = inline.String()
				continue
			}
			depth++
			inValue = element.Name.Local == "v"
			content.hasValue = content.hasValue || inValue
			content.hasFormula = content.hasFormula || element.Name.Local == "f"
		case xml.CharData:
			if inValue {
				content.value += string(element)
			}
		case xml.EndElement:
			depth--
			inValue = false
		}
	}
	return content, nil
}

func (w *worksheet) readCell(start xml.StartElement) (storedCell, error) {
	content, err := w.readContent()
	value := text.Trim(content.value)
	kind := cmp.Or(attribute(start, "t"), "n")
	savedAsEmptyText := content.hasValue && kind == "str"
	switch {
	case err != nil:
		return storedCell{}, err
	case value == "" && content.hasFormula && !savedAsEmptyText:
		return storedCell{text: Unsaved}, nil
	case value == "":
		return storedCell{}, nil
	case kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(w.book.strings) {
			return storedCell{}, errors.New("the text of a cell is lost")
		}
		return storedCell{text: text.Trim(string(w.book.strings[i]))}, nil
	case kind == "b":
		return storedCell{text: strings.ToUpper(strconv.FormatBool(value == "1" || value == "true"))}, nil
	case kind != "n":
		return storedCell{text: value}, nil
	}
	return w.shownAs(value, attribute(start, "s")), nil
}

func (w *worksheet) shownAs(value, styleNumber string) storedCell {
	const lastDay = 2_958_465
	x, err := strconv.ParseFloat(value, 64)
	style, _ := strconv.Atoi(cmp.Or(styleNumber, "0"))
	switch {
	case err != nil:
		return storedCell{text: value}
	case style < 0 || style >= len(w.book.shown):
	case w.book.shown[style] != dateCell:
		return storedCell{value, w.book.shown[style]}
	case x >= 1 && x <= lastDay:
		return storedCell{text: w.sheet.Day(int(x)).Format(time.DateOnly)}
	}
	return storedCell{value, numberCell}
}

func (w *worksheet) keepRow() error {
	if len(w.cells) == 0 {
		return nil
	}
	w.cells = w.merges.fill(w.row, w.cells)
	if len(w.kinds)+len(w.cells) > maxCells || len(w.parsed) > MaxRows {
		return sim.Invalid(w.book.path, "the sheet is past the limit of 20,000,000 cells; save the columns that matter as .csv")
	}
	row := storedRow{cells: make([]string, len(w.cells)), number: int32(w.row), firstKind: int32(len(w.kinds))}
	for i, cell := range w.cells {
		row.cells[i] = cell.text
		w.kinds = append(w.kinds, cell.kind)
	}
	w.parsed = append(w.parsed, row)
	if w.isHidden {
		w.sheet.HiddenRows++
	}
	return nil
}
