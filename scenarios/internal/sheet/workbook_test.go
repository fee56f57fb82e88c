package sheet

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"ruinlab/scenarios/internal/text"
	"ruinlab/sim"
)

const sheetEnd = "</sheetData></worksheet>"

// packed returns a workbook of one sheet, given its XML from the first row on. Styles 1 and 2 are percentages, and 4 and 5 dates.
func packed(rows string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, body := range map[string]string{
		"xl/workbook.xml":            `<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="worksheets/one.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><r><t>q</t></r><r><t>x_x000D_</t></r><rPh><t>sound</t></rPh></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.000%"/><numFmt numFmtId="165" formatCode="0\%"/>` +
			`<numFmt numFmtId="166" formatCode="dd/mm/yyyy"/><numFmt numFmtId="167" formatCode="0 &quot;days&quot;"/></numFmts>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/>` +
			`<xf numFmtId="14"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>`,
		"xl/worksheets/one.xml": "<worksheet><sheetData>" + rows,
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(body))
	}
	_ = archive.Close()
	return data.Bytes()
}

// described lists a workbook's cells, with # after a stored number and % after a percentage.
func described(data []byte) (string, error) {
	sheets, err := Open("book.xlsx", data, text.Megabyte)
	if err != nil {
		return "", err
	}
	var rows []string
	s := sheets[0]
	err = s.Rows(func(row int, cells []string) bool {
		for i := range cells {
			if s.IsNumber(row, i) {
				cells[i] += "#"
			}
			if s.IsPercent(row, i) {
				cells[i] += "%"
			}
		}
		rows = append(rows, fmt.Sprintf("%d:%s", row, strings.Join(cells, "|")))
		return true
	})
	return strings.Join(rows, " "), err
}

var soundSheets = map[string][2]string{
	"numbers and text": {`<row r="3"><c r="B3"><v>1.234</v></c><c t="inlineStr"><is><t>1.234</t></is></c><c t="s"><v>0</v></c></row>` +
		sheetEnd, "3:|1.234#|1.234|qx"},
	"percentages": {`<row><c s="1"><v>0.1</v></c><c s="2"><v>0.2</v></c><c s="3"><v>3</v></c></row>` + sheetEnd, "1:0.1#%|0.2#%|3#"},
	"dates": {`<row><c s="4"><v>43924</v></c><c s="5"><v>43924.5</v></c><c s="6"><v>90</v></c></row>` + sheetEnd,
		"1:2020-04-03|2020-04-03|90#"},
	"truth values": {`<row><c t="b"><v>1</v></c><c t="b"><v>0</v></c></row>` + sheetEnd, "1:TRUE|FALSE"},
	"formulas": {`<row><c><f>A9</f><v>2</v></c><c t="str"><f>""</f><v></v></c><c t="str"><f>A9</f></c><c><f>A9</f><v/></c></row>` +
		sheetEnd, "1:2#||" + Unsaved + "|" + Unsaved},
	"merged cells": {`<row><c><v>1</v></c><c><v>7</v></c></row><row><c><v>2</v></c></row><row/><row><c><v>4</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="B1:B3"/><mergeCell ref="A4:B4"/></mergeCells></worksheet>`, "1:1#|7# 2:2#|7# 4:4#"},
}

func TestCellsAreReadAsTheyAreStored(t *testing.T) {
	for name, c := range soundSheets {
		if got, err := described(packed(c[0])); err != nil || got != c[1] {
			t.Errorf("%s: got %q, %v, want %q", name, got, err, c[1])
		}
	}
}

func TestDamageIsRefusedWithItsRow(t *testing.T) {
	const first = `<row r="1"><c><v>1</v></c></row>`
	whole := packed(first + sheetEnd)
	for want, data := range map[string][]byte{
		"row 2: the workbook cannot be read (invalid character":  packed(first + `<row><c><v>A & B</v></c></row>` + sheetEnd),
		"row 7: the workbook cannot be read (it is cut short":    packed(first + `<row r="7"><c><v>1`),
		"row 1: the workbook cannot be read (it is cut short":    packed(first),
		"row 2: the workbook cannot be read (the text of a cell": packed(first + `<row><c t="s"><v>5</v></c></row>` + sheetEnd),
		"row 2: the workbook cannot be read (a row is numbered":  packed(first + first + sheetEnd),
		"xlsx: the workbook cannot be read (it is cut short":     whole[:len(whole)/2],
	} {
		if _, err := described(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	for _, c := range soundSheets {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, rows string) {
		if _, err := described(packed(rows)); err != nil && !errors.As(err, new(*sim.InputError)) {
			t.Errorf("%v is not reported as bad input", err)
		}
	})
}
